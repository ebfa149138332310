"""The unit of bare death rates: the file's if the figures bear it out, or the only one they fit."""

from collections.abc import Sequence
from decimal import Decimal
from statistics import median

from lifeprice.core.errors import Notice
from lifeprice.files.sheets.grid import Cell
from lifeprice.files.sheets.numbers import as_fraction
from lifeprice.files.sheets.options import Unit
from lifeprice.files.sheets.questions import ambiguous
from lifeprice.files.sheets.statements import Statement, agreed, assumed, offered

# Human tables lie well within these multiples of `_usual_rate`; a wrong unit is 100 times out.
LOWEST_LEVEL = 0.03
HIGHEST_LEVEL = 20
# A table of fewer ages may be a textbook's example, with rates that no population has.
AGES_TO_JUDGE = 10
# From this age on, more than one in ten die within a year.
VERY_OLD = 95
# Factors that adjust a table are seldom below this.
LEAST_FACTOR = 0.2

_UNITS: tuple[Unit, ...] = ("fraction", "percent", "per_mille", "per_100000")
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
        return _level(start_age, [float(as_fraction(amount, unit)) for amount in amounts])

    def fits(unit: Unit) -> bool:
        return closing in (None, unit) and level(unit) >= LOWEST_LEVEL

    if stated := agreed(statements, fits):
        if stated.unit and (stated.unit == "fraction" or fits(stated.unit)):
            return stated.unit, []
        raise ambiguous(
            "unit",
            f"{stated} says {stated.unit}, but the figures do not fit that (the largest is "
            f"{where}); {offered(largest, _UNITS)}",
        )
    as_factors = largest <= 1 and is_beyond_belief(start_age, list(map(float, amounts)))
    if (last == 1 and not as_factors) or level("fraction") <= HIGHEST_LEVEL:
        return assumed("fraction", statements) if statements else ("fraction", [])
    if closing and not as_factors:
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
        f"correct them, or {offered(largest, _UNITS)}",
    )


def is_beyond_belief(start_age: int, rates: Sequence[float]) -> bool:
    """Whether even the least of many rates is what no population has, as factors are."""
    many = len(rates) >= AGES_TO_JUDGE
    return many and min(rates) >= LEAST_FACTOR and _level(start_age, rates) > HIGHEST_LEVEL


def _level(start_age: int, rates: Sequence[float]) -> float:
    return median(rate / _usual_rate(age) for age, rate in enumerate(rates, start_age))


def _usual_rate(age: int) -> float:
    """A Makeham curve through the middle of modern tables, good only as an order of magnitude."""
    return min(0.5, 0.0005 + 0.00003 * 1.1**age)
