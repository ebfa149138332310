"""The unit of bare numbers: the heading's if the figures bear it out, or the only one they fit."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from statistics import median

from lifeprice.core.errors import Notice
from lifeprice.files.sheets.grid import Cell
from lifeprice.files.sheets.numbers import as_fraction
from lifeprice.files.sheets.options import Unit
from lifeprice.files.sheets.questions import ambiguous

# Human tables lie well within these multiples of `_usual_rate`; a wrong unit is 100 times out.
LOWEST_LEVEL = 0.03
HIGHEST_LEVEL = 20
# A table of fewer ages may be a textbook's example, with rates that no population has.
AGES_TO_JUDGE = 10
# From this age on, more than one in ten die within a year.
VERY_OLD = 95

# Interest rates below this are fractions, and from 1 up per cent. In between they could be either.
MAX_EVIDENT_FRACTION = Decimal("0.2")
# Fractions as high as this are also what a near-zero policy rate looks like in per cent.
DOUBTFUL_FRACTION = Decimal("0.09")

_CERTAIN_DEATH: dict[Decimal, Unit] = {
    Decimal(1): "fraction",
    Decimal(100): "percent",
    Decimal(1000): "per_mille",
}


def death_rate_unit(
    start_age: int, amounts: Sequence[Decimal], cells: Sequence[Cell], headed: Unit | None
) -> tuple[Unit, list[Notice]]:
    """The unit of death rates for every age from `start_age`."""
    largest = max(amounts)
    where = cells[amounts.index(largest)]
    last = next((amount for amount in reversed(amounts) if amount), largest)
    closing = _CERTAIN_DEATH.get(last) if last == largest else None

    def level(unit: Unit) -> float:
        by_age = enumerate(amounts, start_age)
        return median(float(as_fraction(rate, unit)) / _usual_rate(age) for age, rate in by_age)

    if headed == "fraction" or (
        headed and closing in (None, headed) and level(headed) >= LOWEST_LEVEL
    ):
        return headed, []
    if headed:
        raise ambiguous(
            "unit",
            f"the heading says {headed}, but the figures do not fit that (the largest is {where}); "
            "set unit to fraction, percent or per_mille",
        )
    if last == 1 or level("fraction") <= HIGHEST_LEVEL:
        return "fraction", []
    if closing:
        return _assumed(closing)
    if largest <= 1 and len(amounts) < AGES_TO_JUDGE:
        return _assumed("fraction")
    if 100 < largest <= 1000 and LOWEST_LEVEL <= level("per_mille") <= HIGHEST_LEVEL:
        return _assumed("per_mille")
    if 10 < last == largest < 100 and start_age + len(amounts) > VERY_OLD:
        return _assumed("percent")
    raise ambiguous(
        "unit",
        f"the figures are too large to be death rates as they stand ({where}); "
        "correct them, or set unit to percent, per_mille or fraction",
    )


def interest_rate_unit(
    amounts: Sequence[Decimal], cells: Sequence[Cell], headed: Unit | None
) -> tuple[Unit, list[Notice]]:
    """The unit of interest rates, given in the file's order."""
    sizes = [abs(amount) for amount in amounts]
    largest = max(sizes)
    for (cell, size), (other, following) in pairwise(zip(cells, sizes, strict=True)):
        low, high = sorted((size, following))
        if high >= 1 and 50 * low <= high <= 200 * low:
            raise ambiguous(
                "unit",
                f"{cell} and {other} differ a hundredfold, as if in two units; "
                "correct one, or set unit if both are right",
            )
    if headed and (headed == "fraction" or largest >= MAX_EVIDENT_FRACTION):
        return headed, []
    if not headed and largest < MAX_EVIDENT_FRACTION:
        return _assumed("fraction") if median(sizes) >= DOUBTFUL_FRACTION else ("fraction", [])
    if not headed and 1 <= largest < 100 and median(sizes) >= MAX_EVIDENT_FRACTION:
        return "percent", []
    heading = f", though the heading says {headed}" if headed else ""
    raise ambiguous(
        "unit",
        f"the largest rate ({cells[sizes.index(largest)]}) leaves the unit in doubt{heading}; "
        "set unit to fraction, percent or basis_points",
    )


def _usual_rate(age: int) -> float:
    """A Makeham curve through the middle of modern tables, good only as an order of magnitude."""
    return min(0.5, 0.0005 + 0.00003 * 1.1**age)


def _assumed(unit: Unit) -> tuple[Unit, list[Notice]]:
    message = (
        f"the file states no unit, so the figures were read as {unit}; set unit if they are not"
    )
    return unit, [{"code": "unit_assumed", "message": message}]
