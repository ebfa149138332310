"""The reader of dates."""

import re
from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np
import pyarrow.compute as pc

from lifeprice.core.arrays import Ints
from lifeprice.files.portfolios.instructions import plain_choices
from lifeprice.files.portfolios.readers import Reader, Readings
from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.cells import DATE, TEXT, Block, TypedCells, WrittenCells
from lifeprice.files.sheets.dates import LAST_SHORT_YEAR, YEARS, read_in_orders
from lifeprice.files.sheets.options import DateOrder
from lifeprice.files.sheets.values import Value

LAST_SHORT_BIRTH_YEAR = 2035
_LAST_SHORT_YEARS = {"birth_date": LAST_SHORT_BIRTH_YEAR, "end_date": 2079}
_ORDERS: tuple[DateOrder, ...] = ("day_first", "month_first", "year_first")
_IN_HEADER: dict[tuple[str, ...], DateOrder] = {
    ("dd", "mm"): "day_first",
    ("mm", "dd"): "month_first",
    ("yy", "mm"): "year_first",
}
_REMEMBERED = 1 << 16
_EPOCH = date(1970, 1, 1).toordinal()
_FIRST, _LAST = (date(year, 1, 1).toordinal() - _EPOCH for year in (YEARS.start, YEARS.stop))
# Systems that must give cover for life an end date give it one in the year 9999.
_NEVER = re.compile(r"(?<!\d)9999(?:1231)?(?!\d)")
_ENDLESS = date(9999, 1, 1).toordinal() - _EPOCH
_TIME_OF_DAY = r"(\d)[T ]\d\d?:\d\d[^/-]*(-\d\d:?\d\d)?$"


class Days(Reader):
    """Gives days since 1970. `orders` are those that can read every date seen so far."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.orders = frozenset(_ORDERS)
        self.order: DateOrder = "day_first"
        self._doubt: str | None = None
        self._year_doubt: str | None = None
        # Of the cells that a workbook holds as dates and not as text.
        self._swappable: str | None = None
        self._latest_day = 0
        # A century has few days, so each is read once however many policies share it.
        self._known: dict[Value, tuple[int | None, ...]] = {}

    def observe(self, block: Block) -> None:
        if self._typed(block) is not None:
            return
        _, firsts, values = self._distinct(block)
        for value, row in zip(values, block.numbers[firsts].tolist(), strict=True):
            if value not in self._known:
                self._observe(value, row)

    def settle(self, readers: Sequence[Reader], notes: Sequence[str]) -> None:
        """The column's own dates decide; failing that its header, or the other columns' dates."""
        headed = _IN_HEADER.get(self.heading.units[:2])
        shared = self.orders.intersection(*(r.orders for r in readers if isinstance(r, Days)))
        possible = {headed} if headed in self.orders else shared or self.orders
        # A two-digit year comes last unless some date shows that it cannot.
        fitting = [order for order in _ORDERS[:2] if order in possible] or list(possible)
        self.order = self.options.date_order or (fitting[0] if fitting else "day_first")
        if self._doubt or self.orders != frozenset(_ORDERS):
            self.spelling = self.order
            self.why = "The dates can be read in no other order."
            if self.options.date_order or headed in self.orders:
                source = "An option" if self.options.date_order else "The header"
                self.why = f"{source} states the order."
        if self.options.date_order:
            return
        # A spreadsheet that expects the other order swaps what it can and leaves the rest.
        half_converted = self._latest_day <= 12 and self.spelling and not self._doubt
        if self._swappable and half_converted:
            doubt = (
                f"{self._swappable} stands among dates that are text, so a spreadsheet may have "
                "swapped its day and month; correct it if so"
            )
            self._ask("dates_swapped", doubt, "date_order", plain_choices(self.order))
        elif (place := self._doubt or (not fitting and self._year_doubt)) and len(fitting) != 1:
            doubt = f"{place} could have the day or the month first"
            self._ask("date_order", doubt, "date_order", plain_choices(*_ORDERS[:2]))

    def read(self, block: Block) -> Readings:
        if (typed := self._typed(block)) is not None:
            readings = Readings(days := typed.days())
            late = (days >= _LAST) & ((days < _ENDLESS) | (self.field.path != "end_date"))
            self._refuse(block, readings, (days < _FIRST) | late, "is not a date")
            return readings
        codes, _, values = self._distinct(block)
        known, order = self._known, _ORDERS.index(self.order)
        found = [known.get(value) or self._in_each_order(value) for value in values]
        days = np.array([each[order] for each in found], np.float64)
        reasons = {
            code: "is not a date" + f" when read {self.order}" * (set(found[code]) != {None})
            for code in np.flatnonzero(np.isnan(days)).tolist()
            if not self._is_nothing(values[code])
        }
        return Readings(days[codes], None, self._faults(block, codes, reasons))

    def _typed(self, block: Block) -> TypedCells | None:
        cells = block.columns[self.column.position]
        return cells if isinstance(cells, TypedCells) and cells.styles == [DATE] else None

    def _distinct(self, block: Block) -> tuple[Ints, Ints, list[Value]]:
        cells = block.columns[self.column.position]
        if list(cells.styles) == [TEXT] and arrow.any_holds(cells.as_texts(), ":"):
            cells = WrittenCells(pc.replace_substring_regex(cells.as_texts(), _TIME_OF_DAY, r"\1"))
        codes, firsts = cells.distinct()
        return codes, firsts, cells.values(firsts)

    def _observe(self, value: Value, row: int) -> None:
        day_first, month_first, year_first = readings = self._in_each_order(value)
        if day_first == _ENDLESS:
            return
        if isinstance(value, date):
            self._latest_day = max(self._latest_day, value.day)
            if value.day != value.month:
                self._swappable = self._swappable or self._place(value, row)
        elif not day_first == month_first == year_first:
            self.orders &= {o for o, day in zip(_ORDERS, readings, strict=True) if day is not None}
            if None not in (day_first, month_first) and day_first != month_first:
                self._doubt = self._doubt or self._place(value, row)
            if year_first not in (None, day_first, month_first):
                self._year_doubt = self._year_doubt or self._place(value, row)

    def _in_each_order(self, value: Value) -> tuple[int | None, ...]:
        if self.field.path == "end_date" and _NEVER.search(str(value)):
            return (_ENDLESS,) * len(_ORDERS)
        last = _LAST_SHORT_YEARS.get(self.field.path, LAST_SHORT_YEAR)
        days = tuple(
            date(when.year, when.month, when.day).toordinal() - _EPOCH
            if when and when.day
            else None
            for when in read_in_orders(value, _ORDERS, last)
        )
        if len(self._known) < _REMEMBERED and len(str(value)) < 60:
            self._known[value] = days
        return days
