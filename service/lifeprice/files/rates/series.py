"""An interest-rate series from a file."""

from dataclasses import dataclass
from functools import partial

from lifeprice.core.errors import Notice
from lifeprice.files.rates.date_columns import read_dates
from lifeprice.files.rates.rate_units import gives_rate, interest_rates
from lifeprice.files.rates.series_layout import find_series
from lifeprice.files.rates.spacing import Observation, evenly_spaced, month_name
from lifeprice.files.sheets.grid import Grid, read_grids, search_sheets, several_sheets
from lifeprice.files.sheets.options import RateOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable

__all__ = ["RateFile", "RateOptions", "read_rates"]


@dataclass(frozen=True)
class RateFile:
    """Evenly spaced rates as decimal fractions, oldest first; `months` are written 2025-12."""

    months: list[str]
    rates: list[float]
    observations_per_year: int
    warnings: list[Notice]


def read_rates(content: bytes, options: RateOptions) -> RateFile:
    """Read text or a workbook. Any fault in the content is an `InputError`."""
    found = search_sheets(read_grids(content, options), partial(_read_sheet, options=options))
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
    given = list(filter(gives_rate, cells))
    if not given:
        raise unreadable("the column of rates is empty; fill it in, or set column to another")
    fractions, rate_warnings = interest_rates(given, series.statements, options)
    rates = dict(zip(given, fractions, strict=True))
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
