"""Readers of amounts, lengths of time, rates and plain numbers."""

import re
from collections.abc import Sequence
from decimal import Decimal

from lifeprice.core.lazy import cached_property
from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.assignment import Column
from lifeprice.files.portfolios.blocks import Cells
from lifeprice.files.portfolios.headers import Heading
from lifeprice.files.portfolios.readers import CellError, Reader
from lifeprice.files.sheets.numbers import MARKS, Number, as_fraction, read_number
from lifeprice.files.sheets.options import DecimalMark, PolicyOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.values import Value, tidy

_CURRENCY = rf"(?:{'|'.join(lexicon.CURRENCIES)}|us\$|[$€£])"
_CODES = {"rp": "idr", "rupiah": "idr", "us$": "usd", "$": "usd", "€": "eur", "£": "gbp"}
_MONEY = re.compile(
    rf"(?P<before>{_CURRENCY}\.? ?)?(?P<figure>.*?\d)(?:[.,]-+)?"
    rf" ?(?P<scale>{'|'.join(filter(str.isalpha, lexicon.POWERS_OF_TEN))})?"
    rf" ?(?P<after>{_CURRENCY})?"
)
_TIME = re.compile(rf"(?P<figure>.*?\d) ?(?P<unit>{'|'.join(lexicon.MONTHS_IN)})?\.?")
_USUAL_MONEY = {
    "point": re.compile(r"(?:Rp ?)?([0-9]{1,18}|[1-9][0-9]{0,2}(?:,[0-9]{3}){2,5})(\.[0-9]{1,2})?"),
    "comma": re.compile(r"(?:Rp ?)?([0-9]{1,18}|[1-9][0-9]{0,2}(?:\.[0-9]{3}){2,5})(,[0-9]{1,2})?"),
}
_PLAIN = re.compile(r"[0-9]{1,9}(?:[.,][0-9]{1,20})?")
_ONES = str.maketrans("023456789", "1" * 9)
# A percentage is seldom below the first figure, and a fraction seldom reaches the second.
_USUAL_SIZES = {"rate": (0.2, 0.2), "share": (0.5, 2), "factor": (10, 10)}


class Figures(Reader):
    """A column of numbers too small to have thousands, so either mark is a decimal mark."""

    def __init__(self, column: Column, heading: Heading, options: PolicyOptions) -> None:
        super().__init__(column, heading, options)
        self.marks: set[DecimalMark] = set()

    def observe(self, cells: Cells) -> None:
        text = "".join(value for value in cells.distinct if isinstance(value, str))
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

    like_months = like_years = 0

    @cached_property
    def _months(self) -> tuple[int, int]:
        """In the unit of a bare cell, and in the field's own."""
        own = 12 if self.field.kind == "years" else 1
        return next(map(lexicon.MONTHS_IN.__getitem__, self.heading.units), own), own

    def observe(self, cells: Cells) -> None:
        super().observe(cells)
        if self.field.path == "term" and self.heading.name != "term" and not self.heading.units:
            for number in filter(None, map(_small_number, cells.distinct)):
                length = float(number.amount)
                self.like_months += length % 6 == 0 and length != 30
                self.like_years += length % 6 != 0

    def settle(self, readers: Sequence[Reader]) -> None:
        """Terms such as 12, 24 and 36 are likelier months, the more so under a lender's word."""
        if self.heading.name in lexicon.LOAN_TERMS:
            doubtful = self.like_months > self.like_years
        else:
            doubtful = self.like_months > 1 and not self.like_years
        if doubtful:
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
        return float(number.amount * lexicon.MONTHS_IN.get(parts["unit"], bare) / own)


class Fractions(Figures):
    """Rates, shares and factors. A bare number is a fraction, unless the header says per cent.

    A misfit is a bare number whose size suggests the other unit.
    """

    fits = misfits = 0
    unit_stated = per_cent = False

    @cached_property
    def _is_extra(self) -> bool:
        multiplies = self.field.path.endswith("rating.multiplier")
        return multiplies and lexicon.says_extra(self.column.header)

    @cached_property
    def _headed(self) -> str:
        return "percent" if set(self.heading.units) & set(lexicon.PER_CENT) else "fraction"

    @property
    def in_doubt(self) -> bool:
        return self.misfits > self.fits

    def observe(self, cells: Cells) -> None:
        super().observe(cells)
        for bare in filter(None, map(_bare_digits, cells.distinct)):
            if size := float(bare):
                misfit = self._is_misfit(size)
                self.fits, self.misfits = self.fits + (not misfit), self.misfits + misfit

    def settle(self, readers: Sequence[Reader]) -> None:
        """`rate_unit` overrules the columns that are in doubt; if none is, the interest rates."""
        option = self.options.rate_unit
        if self.in_doubt and not option:
            raise ambiguous(
                "rate_unit",
                f"{self.column} could hold fractions or per cent (4.93% is 0.0493); "
                "set rate_unit to percent or fraction",
            )
        needed = any(each.in_doubt for each in readers if isinstance(each, Fractions))
        overruled = self.in_doubt if needed else self.field.kind == "rate"
        self.spelling = option if option and overruled else self._headed
        self.unit_stated, self.per_cent = self.spelling == option, self.spelling == "percent"
        if self._is_extra:
            self.spelling += ", added to 1"

    def read(self, value: Value) -> float:
        return self._is_extra + self._fraction(value)

    def _fraction(self, value: Value) -> float:
        if bare := _bare_digits(value):
            if not self.unit_stated and self._is_misfit(float(bare)):
                raise CellError("could be a fraction or per cent (4.93% is 0.0493); add a % sign")
            return float(f"{bare}e-2" if self.per_cent else bare)
        number = _small_number(value)
        if not (number and number.unit):
            raise CellError("is not a number such as 0.0475 or 4.75%")
        return float(as_fraction(number.amount, number.unit))

    def _is_misfit(self, bare: float) -> bool:
        least_per_cent, most_fraction = _USUAL_SIZES[self.field.kind]
        if self._headed == "percent":
            return 0 < abs(bare) < least_per_cent
        return abs(bare) >= most_fraction


class Amounts(Figures):
    """Money, where 100.000 is a hundred or a hundred thousand as the rest of the column shows."""

    def __init__(self, column: Column, heading: Heading, options: PolicyOptions) -> None:
        super().__init__(column, heading, options)
        self.mark: DecimalMark = "point"
        self.has_thousandths = False
        self.currencies: set[str] = set()
        # For each mark, a cell in which it could also separate thousands.
        self.doubts: dict[DecimalMark, str] = {}

    @cached_property
    def _power(self) -> int:
        return sum(lexicon.POWERS_OF_TEN.get(unit, 0) for unit in self.heading.units)

    def observe(self, cells: Cells) -> None:
        texts = [each for each in cells.distinct if isinstance(each, str) and not each.isdigit()]
        one_of_each_shape = {text.translate(_ONES): text for text in reversed(texts)}
        for value in reversed(one_of_each_shape.values()):
            readings = self._readings(value)
            if readings and (sign := re.search(_CURRENCY, tidy(value).lower())):
                self.currencies.add(_CODES.get(sign[0], sign[0]).upper())
            if len(readings) == 1:
                self.marks.update(readings)
                self.has_thousandths |= bool(re.search(r"(\d{4}|[.,]\d{3})[.,]\d{3}\d", value))
                self.has_thousandths |= bool(re.fullmatch(r"\d{4,}[.,]\d{3}|\d+[.,]\d{4,}", value))
            elif len(set(readings.values())) > 1:
                smaller = min(readings, key=readings.__getitem__)
                if smaller not in self.doubts:
                    self.doubts[smaller] = self._place(value, cells)

    def settle(self, readers: Sequence[Reader]) -> None:
        if len(self.currencies) > 1:
            raise unreadable(
                f"{self.column} has amounts in {' and '.join(sorted(self.currencies))}, which "
                "would share expenses and totals; give each currency a file of its own"
            )
        shown = next(iter(self.marks)) if len(self.marks) == 1 else None
        mark = self.options.decimal or shown
        for as_decimals, place in () if self.options.decimal else self.doubts.items():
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
        power = lexicon.POWERS_OF_TEN.get(parts["scale"], self._power)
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


def _bare_digits(value: Value) -> str | None:
    """A number that shows no unit, with a decimal point."""
    if isinstance(value, str) and _PLAIN.fullmatch(value):
        return value.replace(",", ".")
    number = _small_number(value)
    return f"{number.amount:f}" if number and not number.unit else None


def _between(sign: str, text: str) -> bool:
    return bool(re.search(rf"\d[{sign}]\d", text))
