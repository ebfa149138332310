"""Numbers as people write them, read exactly."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from lifeprice.files.sheets.options import DecimalMark, Unit
from lifeprice.files.sheets.spelling import best_spellings
from lifeprice.files.sheets.values import Percent, Value, tidy

MARKS: tuple[DecimalMark, ...] = ("point", "comma")
POWERS: dict[Unit, int] = {
    "fraction": 0,
    "percent": 2,
    "per_mille": 3,
    "basis_points": 4,
    "per_100000": 5,
}
_SIGNS: dict[str, Unit] = {
    "%": "percent",
    "persen": "percent",
    "percent": "percent",
    "‰": "per_mille",
    "bp": "basis_points",
    "bps": "basis_points",
}
_WHOLE = re.compile(r"([0-9]{1,8})(?:[.,]0+)?")
_MAX_LENGTH = 60
_FLOAT_NOISE = Decimal("1e-15")


def _pattern(mark: str, grouping: str) -> re.Pattern[str]:
    return re.compile(
        rf"(?P<sign>[-+]?)(?=[{mark}]?\d)"
        rf"(?P<whole>[1-9]\d{{0,2}}(?:[{grouping} ']\d{{3}})+(?!e)|\d*)"
        rf"(?:[{mark}](?P<decimals>\d*))?(?P<exponent>e[-+]?\d{{1,3}})?"
        rf" ?(?:(?P<unit>{'|'.join(_SIGNS)})(?: ?p\.? ?a\.?)?)?",
        re.ASCII | re.IGNORECASE,
    )


_PATTERNS = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}


class Number(NamedTuple):
    """The digits as written, and the unit if the cell itself shows one."""

    amount: Decimal
    unit: Unit | None = None


def read_number(value: Value, mark: DecimalMark) -> Number | None:
    """The number in a cell whose column has that decimal mark, if it holds one."""
    if isinstance(value, Decimal):
        return Number(value)
    if isinstance(value, Percent):
        return Number(value.shown, "percent")
    text = tidy(value)
    parts = _PATTERNS[mark].fullmatch(text) if len(text) <= _MAX_LENGTH else None
    if parts is None:
        return None
    whole = re.sub(r"\D", "", parts["whole"])
    amount = Decimal(f"{parts['sign']}0{whole}.{parts['decimals'] or ''}{parts['exponent'] or ''}")
    return Number(amount, _SIGNS.get((parts["unit"] or "").lower()))


def decimal_marks(values: Iterable[Value]) -> list[DecimalMark]:
    """A column's decimal mark; both, if all that it shows is the likes of 1.234."""
    return best_spellings(values, MARKS, read_number)


def is_number(value: Value) -> bool:
    """Whether `read_number` finds one under either mark."""
    if isinstance(value, Decimal | Percent):
        return True
    text = tidy(value)
    return len(text) <= _MAX_LENGTH and any(_PATTERNS[mark].fullmatch(text) for mark in MARKS)


def whole_number(value: Value) -> int | None:
    """An age, a year or a count of up to eight digits, written 12 or 12.0."""
    digits = _WHOLE.fullmatch(tidy(value))
    return int(digits[1]) if digits else None


def is_sequence(values: Sequence[Value]) -> bool:
    """Whether the values are whole numbers that count up or down in ones."""
    numbers = [number for value in values if (number := whole_number(value)) is not None]
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    return len(numbers) == len(values) and steps in ({1}, {-1})


def without_residue(number: Decimal, noise: Decimal | None = None) -> Decimal:
    """5.24 for 5.239999999999999, which is how binary arithmetic writes it.

    Only a number within `noise` of a much shorter one changes. The default is a float's own.
    """
    noise = noise or abs(number) * _FLOAT_NOISE
    short = round(number, -noise.adjusted() - 6)
    return Decimal(f"{short.normalize():f}") if 0 < abs(short - number) <= noise else number


def as_fraction(amount: Decimal, unit: Unit) -> Decimal:
    """Moving the decimal point is exact, where dividing a float by 100 is not."""
    return amount.scaleb(-POWERS[unit])
