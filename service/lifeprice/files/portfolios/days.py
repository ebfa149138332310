"""The reader of dates."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import lru_cache

from lifeprice.core.lazy import cached_property
from lifeprice.files.portfolios.blocks import Cells
from lifeprice.files.portfolios.readers import CellError, Reader
from lifeprice.files.sheets.dates import LAST_SHORT_YEAR, read_date
from lifeprice.files.sheets.options import DateOrder
from lifeprice.files.sheets.questions import ambiguous
from lifeprice.files.sheets.values import Value

LAST_SHORT_BIRTH_YEAR = 2035
_ORDERS: tuple[DateOrder, ...] = ("day_first", "month_first", "year_first")
_IN_HEADER: dict[tuple[str, ...], DateOrder] = {
    ("dd", "mm"): "day_first",
    ("mm", "dd"): "month_first",
    ("yy", "mm"): "year_first",
}
_REMEMBERED = 1 << 16
_EPOCH = date(1970, 1, 1).toordinal()


class Days(Reader):
    """Gives days since 1970. `orders` are those that can read every date seen so far."""

    orders = frozenset(_ORDERS)
    order: DateOrder = "day_first"
    doubt: str | None = None
    year_doubt: str | None = None
    # Of the cells that a workbook holds as dates and not as text.
    swappable: str | None = None
    latest_day = 0

    @cached_property
    def _readings(self) -> Callable[[Value], tuple[int | None, ...]]:
        return lru_cache(_REMEMBERED)(self._in_each_order)

    def observe(self, cells: Cells) -> None:
        for value in cells.distinct:
            if isinstance(value, date):
                self.latest_day = max(self.latest_day, value.day)
                if value.day != value.month:
                    self.swappable = self.swappable or self._place(value, cells)
                continue
            day_first, month_first, year_first = readings = self._readings(value)
            if day_first == month_first == year_first:
                continue
            self.orders &= {o for o, day in zip(_ORDERS, readings, strict=True) if day is not None}
            if None not in (day_first, month_first) and day_first != month_first:
                self.doubt = self.doubt or self._place(value, cells)
            if year_first not in (None, day_first, month_first):
                self.year_doubt = self.year_doubt or self._place(value, cells)

    def settle(self, readers: Sequence[Reader]) -> None:
        """The column's own dates decide; failing that its header, or the other columns' dates."""
        self._check_conversion()
        headed = _IN_HEADER.get(self.heading.units[:2])
        shared = self.orders.intersection(*(r.orders for r in readers if isinstance(r, Days)))
        possible = {headed} if headed in self.orders else shared or self.orders
        # A two-digit year comes last unless some date shows that it cannot.
        fitting = [order for order in _ORDERS[:2] if order in possible] or list(possible)
        doubt = self.doubt or (None if fitting else self.year_doubt)
        if doubt and len(fitting) != 1 and not self.options.date_order:
            raise ambiguous(
                "date_order",
                f"{doubt} could have the day or the month first; "
                "set date_order to day_first or month_first",
            )
        self.order = self.options.date_order or (fitting[0] if fitting else "day_first")
        if self.doubt or self.orders != frozenset(_ORDERS):
            self.spelling = self.order

    def read(self, value: Value) -> int:
        readings = self._readings(value)
        day = readings[_ORDERS.index(self.order)]
        if day is None:
            other = any(each is not None for each in readings)
            raise CellError(f"is not a date when read {self.order}" if other else "is not a date")
        return day

    def _check_conversion(self) -> None:
        """A spreadsheet that expects the other order swaps what it can and leaves the rest."""
        half_converted = (
            self.latest_day <= 12 and len(self.orders) < len(_ORDERS) and not self.doubt
        )
        if self.swappable and half_converted and not self.options.date_order:
            raise ambiguous(
                "date_order",
                f"{self.swappable} stands among dates that are text, so a spreadsheet may have "
                "swapped its day and month; if it is right, set date_order to the text's order",
            )

    def _in_each_order(self, value: Value) -> tuple[int | None, ...]:
        last = LAST_SHORT_BIRTH_YEAR if self.field.path == "birth_date" else LAST_SHORT_YEAR
        found = (read_date(value, order, last) for order in _ORDERS)
        return tuple(
            date(*when[:3]).toordinal() - _EPOCH if when and when.day else None for when in found
        )
