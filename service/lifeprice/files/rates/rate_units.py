"""Interest rates as fractions: in the unit that the file states, or the only one that they fit."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from statistics import median

from lifeprice.core.errors import Notice, notice
from lifeprice.files.sheets.grid import Cell
from lifeprice.files.sheets.numbers import as_fraction
from lifeprice.files.sheets.options import FigureOptions, Unit
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.selection import is_omitted, out_of_line, read_numbers, shown_unit
from lifeprice.files.sheets.statements import Statement, agreed, assumed, offered
from lifeprice.files.sheets.values import label_of
from lifeprice.files.sheets.vocabulary import any_of

# Bare rates below this may be fractions, and from 1 up are per cent. In between, either.
MAX_EVIDENT_FRACTION = Decimal("0.2")
# Fractions as high as this are also what a near-zero policy rate looks like in per cent.
DOUBTFUL_FRACTION = Decimal("0.09")
# As fractions, no market has paid less than the first, and few have moved by the second at once.
LOWEST_FRACTION = Decimal("-0.02")
LARGE_MOVE = Decimal("0.03")
QUARTER_POINT = Decimal("0.0025")
# Rates within a percentage point of each other are never out of line, however small they are.
LEAST_JUMP = Decimal("0.01")

_is_not_available = any_of("^(n ?a|nd|nan|null)$")
_NOT_YEARLY = re.compile(
    r"(%|per ?cent|persen) ?((per |a |se|/ ?)(month|bulan|bln|day|hari|quarter)|p\.? ?m\b)",
    re.IGNORECASE,
)


def gives_rate(cell: Cell) -> bool:
    """Whether the cell holds more than a sign that there is no figure."""
    return not (is_omitted(cell) or _is_not_available(cell.value))


def interest_rates(
    cells: Sequence[Cell], statements: Sequence[Statement], options: FigureOptions
) -> tuple[list[Decimal], list[Notice]]:
    """Each cell's yearly rate as a fraction. The cells are in order of time or of tenor."""
    for statement in statements:
        if statement.source in ("header", "unit column") and _NOT_YEARLY.search(statement.text):
            raise unreadable(f"{statement} is not a rate for a year; convert the rates to yearly")
    for cell in cells:
        if (label := label_of(cell.value)) and _NOT_YEARLY.search(f"% {label}"):
            raise unreadable(f"{cell} is shown as {label!r}; convert the rates to yearly")
    numbers = read_numbers(cells, options.decimal)
    unit = shown_unit(cells, numbers, options.unit)
    warnings: list[Notice] = []
    if unit is None:
        unit, warnings = _unit([number.amount for number in numbers], cells, statements)
    rates = [as_fraction(number.amount, number.unit or unit) for number in numbers]
    for cell, number, rate in zip(cells, numbers, rates, strict=True):
        if abs(rate) >= 1:
            remedy = "correct it" if number.unit else f"correct it, or the unit if it is not {unit}"
            raise unreadable(f"{cell} is a rate of 100% a year or more; {remedy}")
    return rates, warnings + out_of_line(cells, rates, LEAST_JUMP)


def _unit(
    amounts: Sequence[Decimal], cells: Sequence[Cell], statements: Sequence[Statement]
) -> tuple[Unit, list[Notice]]:
    sizes = [abs(amount) for amount in amounts]
    largest = max(sizes)
    _check_one_unit(sizes, cells)

    def fits(unit: Unit) -> bool:
        rate = as_fraction(largest, unit)
        return rate < 1 and (unit in ("fraction", "percent") or rate >= QUARTER_POINT)

    stated = agreed(statements, fits)
    if stated and stated.unit:
        if stated.unit == "fraction" or largest >= MAX_EVIDENT_FRACTION:
            return stated.unit, []
        if stated.unit == "percent" and not _written_as_fractions(amounts):
            message = f"every rate is below 0.2%, as {stated} has it; set unit if that is wrong"
            return "percent", [notice("rates_near_zero", message)]
    elif largest < MAX_EVIDENT_FRACTION:
        understood = all(each.unit for each in statements)
        if _may_be_fractions(amounts) and (understood or _written_as_fractions(amounts)):
            evident = _evidently_fractions(amounts) and not statements
            return ("fraction", []) if evident else assumed("fraction", statements)
    elif 1 <= largest < 100:
        if median(sizes) >= MAX_EVIDENT_FRACTION:
            passed_over = [each for each in statements if each.unit]
            return assumed("percent", passed_over) if passed_over else ("percent", [])
        if not any(min(pair) < MAX_EVIDENT_FRACTION < 1 <= max(pair) for pair in pairwise(sizes)):
            return assumed("percent", statements)
    despite = f", despite {stated or statements[0]}" if statements else ""
    raise ambiguous(
        "unit",
        f"the largest rate ({cells[sizes.index(largest)]}) leaves the unit in doubt{despite}; "
        + offered(largest, ("fraction", "percent", "basis_points")),
    )


def _check_one_unit(sizes: Sequence[Decimal], cells: Sequence[Cell]) -> None:
    for (cell, size), (other, following) in pairwise(zip(cells, sizes, strict=True)):
        low, high = sorted((size, following))
        if high >= 1 and 50 * low <= high <= 200 * low:
            raise ambiguous(
                "unit",
                f"{cell} and {other} differ a hundredfold, as if in two units; "
                "correct one, or set unit if both are right",
            )


def _written_as_fractions(amounts: Sequence[Decimal]) -> bool:
    """Whether the digits are those of 0.0475 or 0.055. Per cent has two or three decimals."""
    if all(amount == round(amount, 2) for amount in amounts) or not _may_be_fractions(amounts):
        return False
    in_steps = all(amount % QUARTER_POINT == 0 for amount in amounts)
    return in_steps or any(amount != round(amount, 3) for amount in amounts)


def _may_be_fractions(amounts: Sequence[Decimal]) -> bool:
    """A rate that drops five points at once to reach 0 was near 0 all along, in per cent."""
    leaps = any(min(pair) <= 0 and max(pair) >= Decimal("0.05") for pair in pairwise(amounts))
    return min(amounts) >= LOWEST_FRACTION and not (leaps and max(amounts) >= DOUBTFUL_FRACTION)


def _evidently_fractions(amounts: Sequence[Decimal]) -> bool:
    return (
        _written_as_fractions(amounts)
        and median(amounts) < DOUBTFUL_FRACTION
        and all(abs(later - earlier) < LARGE_MOVE for earlier, later in pairwise(amounts))
    )
