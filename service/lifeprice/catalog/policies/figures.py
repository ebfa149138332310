"""Readers of amounts, lengths of time, rates and plain numbers."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property

from lifeprice.catalog.files.numbers import MARKS, Number, as_fraction, read_number
from lifeprice.catalog.files.options import DecimalMark, PolicyOptions
from lifeprice.catalog.files.refusals import ambiguous
from lifeprice.catalog.files.values import Value, tidy
from lifeprice.catalog.policies import vocabulary
from lifeprice.catalog.policies.cells import CellError, Cells, Reader
from lifeprice.catalog.policies.columns import Column
from lifeprice.catalog.policies.headers import Heading

_CURRENCY = rf"(?:{'|'.join(vocabulary.CURRENCIES)}|us\$|[$€£])"
_MONEY = re.compile(
    rf"(?P<before>{_CURRENCY}\.? ?)?(?P<figure>.*?\d)(?:[.,]-+)?"
    rf" ?(?P<scale>{'|'.join(filter(str.isalpha, vocabulary.POWERS_OF_TEN))})?"
    rf" ?(?P<after>{_CURRENCY})?"
)
_TIME = re.compile(rf"(?P<figure>.*?\d) ?(?P<unit>{'|'.join(vocabulary.MONTHS_IN)})?\.?")
_USUAL_MONEY = {
    "point": re.compile(r"(?:Rp ?)?([0-9]{1,18}|[1-9][0-9]{0,2}(?:,[0-9]{3}){2,5})(\.[0-9]{1,2})?"),
    "comma": re.compile(r"(?:Rp ?)?([0-9]{1,18}|[1-9][0-9]{0,2}(?:\.[0-9]{3}){2,5})(,[0-9]{1,2})?"),
}
_PLAIN = re.compile(r"[0-9]{1,9}(?:[.,][0-9]{1,20})?")
_ONES = str.maketrans("023456789", "1" * 9)
_HIGH_RATE = 0.2


class Figures(Reader):
    """A column of numbers too small to have thousands, so either mark is a decimal mark."""

    def __init__(self, column: Column, heading: Heading, options: PolicyOptions) -> None:
        super().__init__(column, heading, options)
        self.marks: set[DecimalMark] = set()

    def observe(self, cells: Cells) -> None:
        text = "".join(value for value in cells if isinstance(value, str))
        self.marks.update(m for m, sign in zip(MARKS, ".,", strict=True) if _between(sign, text))

    def settle(self, readers: Sequence[Reader]) -> None:
        pass

    def read(self, value: Value) -> float:
        number = _small_number(value)
        if number is None or number.unit not in (None, self._own_unit):
            raise CellError("is not a plain number")
        return float(number.amount)

    @property
    def _own_unit(self) -> str | None:
        return "per_mille" if self.field.path.endswith("per_mille") else None


class Times(Figures):
    """Years or months. A cell or the header may say which."""

    in_dozens = in_others = 0

    @cached_property
    def _months(self) -> tuple[int, int]:
        """In the unit of a bare cell, and in the field's own."""
        own = 12 if self.field.kind == "years" else 1
        return next(map(vocabulary.MONTHS_IN.__getitem__, self.heading.units), own), own

    def observe(self, cells: Cells) -> None:
        super().observe(cells)
        if self.heading.name in vocabulary.LOAN_TERMS and not self.heading.units:
            for number in filter(None, map(_small_number, cells)):
                like_months = number.amount > 30 or number.amount in (6, 12, 18, 24)
                self.in_dozens += like_months and number.amount % 6 == 0
                self.in_others += number.amount % 6 != 0

    def settle(self, readers: Sequence[Reader]) -> None:
        if self.in_dozens > self.in_others:
            letter = self.column.letter
            raise ambiguous(
                "columns",
                f"{self.column} could be in months or in years; "
                f"set columns to {letter}=term_months or {letter}=term",
            )
        self.spelling = "years" if self._months[0] == 12 else "months"

    def read(self, value: Value) -> float:
        bare, own = self._months
        if isinstance(value, str) and _PLAIN.fullmatch(value) and bare == own:
            return float(value.replace(",", "."))
        parts = _TIME.fullmatch(tidy(value).lower())
        number = parts and _small_number(parts["figure"])
        if not parts or not number or number.unit:
            raise CellError(f"is not a number of {self.field.kind}")
        return float(number.amount * vocabulary.MONTHS_IN.get(parts["unit"], bare) / own)


class Fractions(Figures):
    """Rates and shares. A bare number is a fraction, unless the header or an option says not."""

    low = high = large = signed = 0

    def observe(self, cells: Cells) -> None:
        super().observe(cells)
        most = 1 if self.field.kind == "rate" else 10
        for value in cells:
            if isinstance(value, str) and _PLAIN.fullmatch(value):
                size = float(value.replace(",", "."))
            elif (number := _small_number(value)) and not number.unit:
                size = abs(float(number.amount))
            else:
                self.signed += number is not None
                continue
            self.low += 0 < size < _HIGH_RATE * most
            self.high += _HIGH_RATE * most <= size < most
            self.large += size >= most

    def settle(self, readers: Sequence[Reader]) -> None:
        headed = any(unit in vocabulary.PER_CENT for unit in self.heading.units)
        option = self.options.rate_unit
        if self.field.kind == "share" and not headed and not self.large:
            option = None  # A multiplier of 1.5 beside rates in per cent is still 1.5.
        if headed:
            doubtful = self.low and not self.high + self.large
        else:
            doubtful = self.large > self.low + self.high
        if doubtful and not option:
            raise ambiguous(
                "rate_unit",
                f"{self.column} could hold fractions or per cent (4.93% is 0.0493); "
                "set rate_unit to percent or fraction",
            )
        self.spelling = option or ("percent" if headed else "fraction")

    def read(self, value: Value) -> float:
        if isinstance(value, str) and _PLAIN.fullmatch(value):
            bare = float(value.replace(",", ".") + ("e-2" if self.spelling == "percent" else ""))
        elif (number := _small_number(value)) is None:
            raise CellError("is not a number such as 0.0475 or 4.75%")
        elif number.unit or self.spelling == "percent":
            return float(as_fraction(number.amount, number.unit or "percent"))
        else:
            bare = float(number.amount)
        mixed = (self.large or self.signed) and not self.options.rate_unit
        doubtful = self.field.kind == "rate" and _HIGH_RATE <= abs(bare) < 1
        if mixed and doubtful and self.spelling == "fraction":
            raise CellError("could be a fraction or per cent; add a % sign, or set rate_unit")
        return bare


class Amounts(Figures):
    """Money, where 100.000 is a hundred or a hundred thousand as the rest of the column shows."""

    doubt: tuple[DecimalMark, str] | None = None
    mark: DecimalMark = "point"
    has_thousandths = False

    @cached_property
    def _power(self) -> int:
        return sum(vocabulary.POWERS_OF_TEN.get(unit, 0) for unit in self.heading.units)

    def observe(self, cells: Cells) -> None:
        texts = (value for value in cells if isinstance(value, str) and not value.isdigit())
        for value in {text.translate(_ONES): text for text in texts}.values():
            readings = self._readings(value)
            if len(readings) == 1:
                self.marks.update(readings)
                self.has_thousandths |= bool(re.search(r"(\d{4}|[.,]\d{3})[.,]\d{3}\d", value))
                self.has_thousandths |= bool(re.fullmatch(r"\d{4,}[.,]\d{3}|\d+[.,]\d{4,}", value))
            elif len(set(readings.values())) > 1:
                smaller = min(readings, key=readings.__getitem__)
                self.doubt = smaller, self._place(value, cells[value])

    def settle(self, readers: Sequence[Reader]) -> None:
        shown = next(iter(self.marks)) if len(self.marks) == 1 else None
        mark = self.options.decimal or shown
        if self.doubt and not self.options.decimal:
            as_decimals, place = self.doubt
            if mark is None or (mark == as_decimals and not self.has_thousandths):
                raise ambiguous(
                    "decimal",
                    f"{place} could have a thousands separator or decimals; "
                    "set decimal to the file's decimal mark, point or comma",
                )
        self.mark = mark or "point"
        said = [f"decimal {mark}"] * bool(mark) + [f"times {10**self._power:,}"] * bool(self._power)
        self.spelling = ", ".join(said) or None

    def read(self, value: Value) -> float:
        if isinstance(value, str) and (usual := _USUAL_MONEY[self.mark].fullmatch(value)):
            whole = usual[1].replace(",", "").replace(".", "")
            return float(f"{whole}.{(usual[2] or '')[1:]}e{self._power}")
        readings = self._readings(value)
        if not readings:
            raise CellError("is not an amount")
        if self.options.decimal and self.mark not in readings:
            raise CellError(f"is not an amount with a decimal {self.mark}")
        return float(readings.get(self.mark, max(readings.values())))

    def _readings(self, value: Value) -> dict[DecimalMark, Decimal]:
        if isinstance(value, Decimal):
            return dict.fromkeys(MARKS, value.scaleb(self._power))
        parts = _MONEY.fullmatch(text) if len(text := tidy(value).lower()) < 60 else None
        if not parts:
            return {}
        power = vocabulary.POWERS_OF_TEN.get(parts["scale"], self._power)
        numbers = {mark: read_number(parts["figure"], mark) for mark in MARKS}
        found = {m: n.amount.scaleb(power) for m, n in numbers.items() if n and not n.unit}
        if len(set(found.values())) > 1 and not power and (parts["before"] or parts["after"]):
            # No sum of these currencies is written with three decimals.
            del found[min(found, key=found.__getitem__)]
        return found


def _small_number(value: Value) -> Number | None:
    if isinstance(value, str):
        return read_number(value, "comma" if "," in value else "point")
    return read_number(value, "point")


def _between(sign: str, text: str) -> bool:
    return bool(re.search(rf"\d[{sign}]\d", text))
