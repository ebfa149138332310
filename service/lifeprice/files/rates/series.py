"""An interest-rate series from a file."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

from lifeprice.core.errors import Notice
from lifeprice.files.rates.series_layout import find_series
from lifeprice.files.rates.spacing import Observation, evenly_spaced, month_name
from lifeprice.files.sheets.date_columns import read_dates
from lifeprice.files.sheets.grid import Cell, Grid, search_sheets, several_sheets
from lifeprice.files.sheets.numbers import as_fraction
from lifeprice.files.sheets.options import RateOptions, Unit
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.selection import is_omitted, out_of_line, read_numbers, shown_unit
from lifeprice.files.sheets.units import interest_rate_unit
from lifeprice.files.sheets.vocabulary import any_of

__all__ = ["RateFile", "RateOptions", "read_rates"]

# Rates within a percentage point of each other are never out of line, however small they are.
LEAST_JUMP = Decimal("0.01")

_is_not_available = any_of("^(n ?a|nd|nan|null)$")


@dataclass(frozen=True)
class RateFile:
    """Evenly spaced rates as decimal fractions, oldest first; `months` are written 2025-12."""

    months: list[str]
    rates: list[float]
    observations_per_year: int
    warnings: list[Notice]


def read_rates(content: bytes, options: RateOptions) -> RateFile:
    """Read CSV, TSV or xlsx. Any fault in the content is an `InputError`."""
    found = search_sheets(content, options, partial(_read_sheet, options=options))
    if not found and options.date_column:
        raise ambiguous("date_column", f"no column {options.date_column!r} has dates beside rates")
    if not found:
        raise unreadable(
            "no rate series was found; it needs a column of dates with their years, such as "
            "2025-12 or 17 Desember 2025, beside a column of rates"
        )
    first, *others = found.values()
    if any((other.months, other.rates) != (first.months, first.rates) for other in others):
        raise several_sheets(list(found))
    return first


def _read_sheet(grid: Grid, sheet: str, *, guess: bool, options: RateOptions) -> RateFile | None:
    series = find_series(grid, sheet, options, guess)
    if series is None:
        return None
    dates, date_warnings = read_dates([date for date, _ in series.rows], options.date_order)
    cells = [cell for _, cell in series.rows]
    given = [cell for cell in cells if not (is_omitted(cell) or _is_not_available(cell.value))]
    rates, rate_warnings = _rates(given, series.unit, options)
    spaced = evenly_spaced(
        [Observation(when, rates.get(cell), cell) for when, cell in zip(dates, cells, strict=True)],
        carry_forward=options.missing_months == "carry_forward",
    )
    return RateFile(
        months=[month_name(month) for month in spaced.rates],
        rates=[float(rate) for rate in spaced.rates.values()],
        observations_per_year=12 // spaced.step,
        warnings=[*series.warnings, *date_warnings, *rate_warnings, *spaced.warnings],
    )


def _rates(
    cells: Sequence[Cell], headed: Unit | None, options: RateOptions
) -> tuple[dict[Cell, Decimal], list[Notice]]:
    """Each cell's rate as a fraction."""
    if not cells:
        raise unreadable("the column of rates is empty; fill it in, or set column to another")
    numbers = read_numbers(cells, options.decimal)
    unit = shown_unit(cells, numbers, options.unit)
    warnings: list[Notice] = []
    if unit is None:
        unit, warnings = interest_rate_unit([number.amount for number in numbers], cells, headed)
    rates = {
        cell: as_fraction(number.amount, number.unit or unit)
        for cell, number in zip(cells, numbers, strict=True)
    }
    for cell, rate in rates.items():
        if abs(rate) >= 1:
            raise unreadable(f"{cell} is a rate of 100% a year or more; correct it or the unit")
    return rates, warnings + out_of_line(cells, list(rates.values()), LEAST_JUMP)
