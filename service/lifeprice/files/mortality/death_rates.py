"""From a column of figures to yearly death rates, or to the reason why it does not give them."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from statistics import median

from lifeprice.core.errors import Notice
from lifeprice.core.mortality.tables import Table
from lifeprice.files.mortality.death_rate_units import death_rate_unit, is_beyond_belief
from lifeprice.files.mortality.measures import Measure, read_age
from lifeprice.files.mortality.table_layout import Figures
from lifeprice.files.sheets.grid import Cell
from lifeprice.files.sheets.numbers import as_fraction, is_sequence, without_residue
from lifeprice.files.sheets.options import MortalityOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.selection import is_omitted, out_of_line, read_numbers, shown_unit
from lifeprice.files.sheets.statements import agreed

# Survivors that stop at this share of the radix, or less, have reached the table's last age.
LAST_SURVIVORS = Decimal("0.001")
# What dividing two survivors, each saved to 15 digits, may leave in a rate.
DIVISION_NOISE = Decimal("2e-14")
# Rates this near each other are never out of line, however small they are.
LEAST_JUMP = Decimal("0.0001")


def read_table(figures: Figures, options: MortalityOptions) -> tuple[Table, list[Notice]]:
    """One sex's table, from its death rates, survival rates or survivors."""
    start_age, cells, warnings = by_age(figures.rows)
    if figures.measure is Measure.SURVIVORS or (
        figures.measure is None and options.unit is None and _look_like_survivors(cells, options)
    ):
        rates, notices = _from_survivors(cells, figures.deaths, options)
    else:
        rates, notices = _from_rates(start_age, cells, figures, options)
    rates = _ending_at_one(rates, cells)
    warnings += notices + (_zeros(rates, cells) or out_of_line(cells, rates, LEAST_JUMP))
    return Table(start_age, tuple(float(abs(rate)) for rate in rates)), warnings


def by_age(rows: Sequence[tuple[Cell, Cell]]) -> tuple[int, list[Cell], list[Notice]]:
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
) -> tuple[list[Decimal], list[Notice]]:
    """q = 1 - l(x+1) / l(x). The last age has a rate only if it is evident that all die in it."""
    lives = [number.amount for number in read_numbers(cells, options.decimal, counts=True)]
    for cell, (before, alive) in zip(cells[1:], pairwise(lives), strict=True):
        if not 0 <= alive <= before:
            raise unreadable(f"{cell} is not between 0 and the survivors of the age before")
    rates = [
        without_residue((before - alive) / before, DIVISION_NOISE)
        for before, alive in pairwise(lives)
        if before
    ]
    if not rates:
        raise unreadable(f"{cells[0]} is not the start of a column of survivors")
    last = cells[-1]
    beside = [cell for cell in deaths if cell.row == last.row or cell.column == last.column]
    if lives[-1] and any(cell.value == last.value for cell in beside):
        return [*rates, Decimal(1)], []
    if 0 < lives[-1] <= LAST_SURVIVORS * lives[0]:
        message = (
            f"hardly any survivors are left at {last.place}, so that age was taken as the last"
        )
        return [*rates, Decimal(1)], [{"code": "table_closed", "message": message}]
    return rates, []


def _from_rates(
    start_age: int, cells: Sequence[Cell], figures: Figures, options: MortalityOptions
) -> tuple[list[Decimal], list[Notice]]:
    if len(cells) > 10 and is_sequence([cell.value for cell in cells]):
        raise unreadable(
            f"the figures from {cells[0].place} on count in ones, as ages do; "
            "check that each header stands above its own column"
        )
    numbers = read_numbers(cells, options.decimal)
    amounts = [number.amount for number in numbers]
    unit = shown_unit(cells, numbers, options.unit)
    rise = trend(amounts[max(0, 30 - start_age) :])
    if figures.measure is Measure.SURVIVAL_RATE:
        if rise > 0:
            raise unreadable(
                f"the survival rates from {cells[0].place} on rise with age; "
                "if they are death rates, head them qx"
            )
        largest = max(amounts)
        stated = agreed(figures.statements, lambda each: 0.1 < as_fraction(largest, each) <= 1)
        unit = unit or (stated and stated.unit) or "fraction"
        return [1 - as_fraction(number.amount, number.unit or unit) for number in numbers], []
    if rise < 0:
        raise unreadable(
            f"the figures from {cells[0].place} on fall with age, which death rates do not; "
            "head them px if they are survival rates, or lx if they are survivors"
        )
    warnings: list[Notice] = []
    if unit is None:
        unit, warnings = death_rate_unit(start_age, amounts, cells, figures.statements)
    rates = [as_fraction(number.amount, number.unit or unit) for number in numbers]
    # A sign or a title gives factors a unit too, and select factors end in a column of ones.
    living = rates[: rates.index(Decimal(1)) + 1] if 1 in rates[1:] and rates[0] != 1 else rates
    if not options.unit and is_beyond_belief(start_age, list(map(float, living))):
        raise ambiguous(
            "unit",
            f"the figures are too large to be death rates as they stand ({cells[0]}); "
            f"correct them, or set unit to {unit}",
        )
    return rates, warnings


def trend(adults: Sequence[Decimal] | Sequence[float]) -> float:
    """How far the older half's figures exceed the younger's; 0 if there are too few to tell."""
    figures = [float(figure) for figure in adults if figure]
    half = len(figures) // 2
    return median(figures[half:]) - median(figures[:half]) if half >= 10 else 0


def _ending_at_one(rates: list[Decimal], cells: Sequence[Cell]) -> list[Decimal]:
    """The rates up to the first 1, after which a table may only be padded with ones or zeros."""
    for rate, cell in zip(rates, cells, strict=False):
        if not 0 <= rate <= 1:
            raise unreadable(f"{cell} gives a death rate outside 0 to 1; correct it or the unit")
    end = rates.index(Decimal(1)) + 1 if 1 in rates else len(rates)
    if any(0 < rate < 1 for rate in rates[end:]):
        raise unreadable(f"{cells[end - 1]} means that nobody survives, yet more rates follow")
    if not rates[end - 1]:
        raise unreadable(
            f"{cells[end - 1]} means that nobody dies at the last age; "
            "where there is no rate, leave the cell empty"
        )
    return rates[:end]


def _zeros(rates: Sequence[Decimal], cells: Sequence[Cell]) -> list[Notice]:
    """A spreadsheet writes 0 for a formula that points at an empty cell."""
    if all(rates):
        return []
    message = f"{cells[rates.index(Decimal())]} means that nobody dies at that age; check it"
    return [{"code": "zero_rate", "message": message}]
