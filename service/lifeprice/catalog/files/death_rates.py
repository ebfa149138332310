"""From a column of figures to yearly death rates, or to the reason why it does not give them."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from statistics import median

from lifeprice.catalog.files.columns import is_omitted, read_numbers, shown_unit
from lifeprice.catalog.files.grid import Cell
from lifeprice.catalog.files.measures import Measure, read_age
from lifeprice.catalog.files.numbers import as_fraction
from lifeprice.catalog.files.options import MortalityOptions, Unit
from lifeprice.catalog.files.refusals import ambiguous, unreadable
from lifeprice.catalog.files.table_layout import Figures
from lifeprice.core.errors import Notice
from lifeprice.core.mortality.tables import Table

# No human table comes near these, so a unit that leads past one is the wrong unit.
MAX_TYPICAL_RATE_UNDER_60 = Decimal("0.03")
MIN_RATE_FROM_85 = Decimal("0.01")

_USUAL_UNITS: tuple[Unit, ...] = ("fraction", "percent", "per_mille")


def read_table(figures: Figures, options: MortalityOptions) -> tuple[Table, list[Notice]]:
    start_age, cells, warnings = _by_age(figures.rows)
    if figures.measure is Measure.SURVIVORS or (
        figures.measure is None and options.unit is None and _look_like_survivors(cells, options)
    ):
        rates = _from_survivors(cells, figures.deaths, options)
    else:
        rates = _from_rates(start_age, cells, figures, options)
    return Table(start_age, _ending_at_one(rates, cells)), warnings


def _by_age(rows: Sequence[tuple[Cell, Cell]]) -> tuple[int, list[Cell], list[Notice]]:
    """The first age and a cell for it and every later one. Blanks may only lead or trail."""
    cells: dict[int, Cell] = {}
    for key, cell in rows:
        age = read_age(key.value)
        assert age is not None
        first = cells.setdefault(age, cell)
        if is_omitted(first):
            cells[age] = cell
        elif first.value != cell.value and not is_omitted(cell):
            raise unreadable(
                f"age {age} has two figures, at {first.place} and {cell.place}; "
                "keep one table for each sex, and say male or female above or beside each"
            )
    ages = sorted(age for age, cell in cells.items() if not is_omitted(cell))
    if not ages:
        raise unreadable(f"there are no figures from {rows[0][1].place} on; fill them in")
    for age, following in pairwise(ages):
        if following == age + 1:
            continue
        if age + 1 in cells:
            raise unreadable(f"{cells[age + 1].place}: age {age + 1} has no figure; fill it in")
        raise unreadable(
            f"{cells[following].place}: age {following} follows age {age}; "
            "a table needs a row for every age"
        )
    warnings: list[Notice] = []
    if ages[0] > min(cells):
        message = f"{cells[min(cells)].place} is empty, so that table starts at age {ages[0]}"
        warnings.append({"code": "table_starts_late", "message": message})
    return ages[0], [cells[age] for age in ages], warnings


def _look_like_survivors(cells: Sequence[Cell], options: MortalityOptions) -> bool:
    """Whether figures with no header to tell fall steadily from a radix, as no rates do."""
    lives = [number.amount for number in read_numbers(cells, options.decimal, counts=True)]
    return (
        len(lives) > 2
        and lives == sorted(lives, reverse=True)
        and lives[0] > lives[1] > lives[0] / 2
        and (lives[0] >= 10_000 or lives[0] in (1, 100, 1000))
    )


def _from_survivors(
    cells: Sequence[Cell], deaths: Sequence[Cell], options: MortalityOptions
) -> list[Decimal]:
    """q = 1 - l(x+1) / l(x). The last age has a rate only if a dx column shows that all die."""
    lives = [number.amount for number in read_numbers(cells, options.decimal, counts=True)]
    for cell, (before, alive) in zip(cells[1:], pairwise(lives), strict=True):
        if not 0 <= alive <= before:
            raise unreadable(f"{cell} is not between 0 and the survivors of the age before")
    rates = [(before - alive) / before for before, alive in pairwise(lives) if before]
    last = cells[-1]
    beside = [cell for cell in deaths if cell.row == last.row or cell.column == last.column]
    if lives[-1] and any(cell.value == last.value for cell in beside):
        rates.append(Decimal(1))
    if not rates:
        raise unreadable(f"{cells[0]} is not the start of a column of survivors")
    return rates


def _from_rates(
    start_age: int, cells: Sequence[Cell], figures: Figures, options: MortalityOptions
) -> list[Decimal]:
    numbers = read_numbers(cells, options.decimal)
    amounts = [number.amount for number in numbers]
    unit = shown_unit(cells, numbers, options.unit)
    if figures.measure is Measure.SURVIVAL_RATE:
        unit = unit or figures.unit or "fraction"
        return [1 - as_fraction(number.amount, number.unit or unit) for number in numbers]
    unit = unit or _unit(start_age, amounts, cells, figures.unit)
    return [as_fraction(number.amount, number.unit or unit) for number in numbers]


def _unit(
    start_age: int, amounts: Sequence[Decimal], cells: Sequence[Cell], headed: Unit | None
) -> Unit:
    """The unit in the heading if the figures bear it out; else the only one that they allow."""
    largest = max(amounts)
    where = cells[amounts.index(largest)]
    if headed:
        old = [as_fraction(amount, headed) for amount in amounts[max(0, 85 - start_age) :]]
        if headed == "fraction" or not (
            (old and max(old) < MIN_RATE_FROM_85) or amounts[-1] == 1 == largest
        ):
            return headed
        raise ambiguous(
            "unit",
            f"the heading says {headed}, but the largest figure ({where}) is too small for that; "
            "set unit to fraction, percent or per_mille",
        )
    young = amounts[: max(0, 60 - start_age)]
    typical = median(young) if len(young) >= 10 else Decimal()
    for unit in _USUAL_UNITS:
        if as_fraction(largest, unit) == 1 == as_fraction(amounts[-1], unit):
            return unit
    if (largest <= 1 and typical <= MAX_TYPICAL_RATE_UNDER_60) or amounts[-1] == 1:
        return "fraction"
    if 100 < largest <= 1000 and median(amounts) > 1 and typical <= 30:
        return "per_mille"
    raise ambiguous(
        "unit",
        f"the figures are too large to be death rates as they stand ({where}); "
        "correct them, or set unit to percent, per_mille or fraction",
    )


def _ending_at_one(rates: Sequence[Decimal], cells: Sequence[Cell]) -> tuple[float, ...]:
    """The rates up to the first 1, after which a table may only be padded with ones or zeros."""
    for rate, cell in zip(rates, cells, strict=False):
        if not 0 <= rate <= 1:
            raise unreadable(f"{cell} gives a death rate outside 0 to 1; correct it or the unit")
    end = rates.index(Decimal(1)) + 1 if 1 in rates else len(rates)
    if any(0 < rate < 1 for rate in rates[end:]):
        raise unreadable(f"{cells[end - 1]} means that nobody survives, yet more rates follow")
    return tuple(float(abs(rate)) for rate in rates[:end])
