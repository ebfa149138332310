"""The unit of bare death rates: the file's if the figures bear it out, or the only one they fit."""

from collections.abc import Sequence
from decimal import Decimal
from statistics import median

from lifeprice.core.errors import Notice
from lifeprice.files.sheets.grid import Cell
from lifeprice.files.sheets.numbers import as_fraction
from lifeprice.files.sheets.options import Unit
from lifeprice.files.sheets.questions import ambiguous
from lifeprice.files.sheets.statements import Statement, agreed, assumed

# Human tables lie well within these multiples of `_usual_rate`; a wrong unit is 100 times out.
LOWEST_LEVEL = 0.03
HIGHEST_LEVEL = 20
# A table of fewer ages may be a textbook's example, with rates that no population has.
AGES_TO_JUDGE = 10
# From this age on, more than one in ten die within a year.
VERY_OLD = 95

_CERTAIN_DEATH: dict[Decimal, Unit] = {
    Decimal(1): "fraction",
    Decimal(100): "percent",
    Decimal(1000): "per_mille",
}


def death_rate_unit(
    start_age: int,
    amounts: Sequence[Decimal],
    cells: Sequence[Cell],
    statements: Sequence[Statement],
) -> tuple[Unit, list[Notice]]:
    """The unit of death rates for every age from `start_age`."""
    largest = max(amounts)
    where = cells[amounts.index(largest)]
    last = next((amount for amount in reversed(amounts) if amount), largest)
    closing = _CERTAIN_DEATH.get(last) if last == largest else None

    def level(unit: Unit) -> float:
        by_age = enumerate(amounts, start_age)
        return median(float(as_fraction(rate, unit)) / _usual_rate(age) for age, rate in by_age)

    def fits(unit: Unit) -> bool:
        return closing in (None, unit) and level(unit) >= LOWEST_LEVEL

    if stated := agreed(statements, fits):
        if stated.unit and (stated.unit == "fraction" or fits(stated.unit)):
            return stated.unit, []
        raise ambiguous(
            "unit",
            f"{stated} says {stated.unit}, but the figures do not fit that (the largest is "
            f"{where}); set unit to fraction, percent or per_mille",
        )
    if last == 1 or level("fraction") <= HIGHEST_LEVEL:
        return assumed("fraction", statements) if statements else ("fraction", [])
    if closing:
        return assumed(closing, statements)
    if largest <= 1 and len(amounts) < AGES_TO_JUDGE:
        return assumed("fraction", statements)
    if 100 < largest <= 1000 and LOWEST_LEVEL <= level("per_mille") <= HIGHEST_LEVEL:
        return assumed("per_mille", statements)
    if 10 < last == largest < 100 and start_age + len(amounts) > VERY_OLD:
        return assumed("percent", statements)
    raise ambiguous(
        "unit",
        f"the figures are too large to be death rates as they stand ({where}); "
        "correct them, or set unit to percent, per_mille or fraction",
    )


def _usual_rate(age: int) -> float:
    """A Makeham curve through the middle of modern tables, good only as an order of magnitude."""
    return min(0.5, 0.0005 + 0.00003 * 1.1**age)
