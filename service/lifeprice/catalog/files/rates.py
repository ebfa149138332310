"""An interest-rate series from a file."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import pairwise
from statistics import median

from lifeprice.catalog.files.columns import is_omitted, read_numbers, shown_unit
from lifeprice.catalog.files.dates import When, date_orders, read_date
from lifeprice.catalog.files.grid import Cell, on_sheet, search_sheets, several_sheets
from lifeprice.catalog.files.numbers import as_fraction
from lifeprice.catalog.files.options import DateOrder, RateOptions, Unit
from lifeprice.catalog.files.refusals import ambiguous, unreadable
from lifeprice.catalog.files.series_layout import Series, find_series
from lifeprice.catalog.files.spacing import Observation, evenly_spaced, month_name, month_number
from lifeprice.catalog.files.vocabulary import any_of
from lifeprice.core.errors import Notice

__all__ = ["RateFile", "RateOptions", "read_rates"]

# Bare numbers below this are fractions, and from 1 up per cent. In between they could be either.
MAX_EVIDENT_FRACTION = Decimal("0.2")
# Fractions as high as this are also what a near-zero policy rate looks like in per cent.
DOUBTFUL_FRACTION = Decimal("0.09")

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
    found = search_sheets(content, options, partial(find_series, options=options))
    if not found and options.date_column:
        raise ambiguous("date_column", f"no column {options.date_column!r} has dates beside rates")
    if not found:
        raise unreadable(
            "no rate series was found; it needs a column of dates with their years, such as "
            "2025-12 or 17 Desember 2025, beside a column of rates"
        )
    if len(found) > 1:
        raise several_sheets(list(found))
    name, series = found.popitem()
    with on_sheet(name):
        return _read(series, options)


def _read(series: Series, options: RateOptions) -> RateFile:
    dates, date_warnings = _dates([date for date, _ in series.rows], options.date_order)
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


def _dates(cells: Sequence[Cell], option: DateOrder | None) -> tuple[list[When], list[Notice]]:
    orders = [option] if option else date_orders(cell.value for cell in cells)
    readings = {order: _read_dates(cells, order) for order in orders}
    if len(readings) == 1:
        return readings[orders[0]], []
    # The first of every month for years, read the other way, is twelve days of each January.
    regular = [order for order, dates in readings.items() if _is_regular(dates)]
    example = next(
        c for c, one, other in zip(cells, *readings.values(), strict=True) if one != other
    )
    if len(regular) != 1 or len(cells) <= 12:
        raise ambiguous(
            "date_order",
            f"{example} could have the day or the month first; "
            "set date_order to day_first or month_first",
        )
    message = f"dates such as {example} were read {regular[0]}, which alone spaces them evenly"
    return readings[regular[0]], [{"code": "date_order_assumed", "message": message}]


def _read_dates(cells: Sequence[Cell], order: DateOrder) -> list[When]:
    dates = []
    for cell in cells:
        when = read_date(cell.value, order)
        if when is None:
            raise unreadable(
                f"{cell} is not a date when read {order}, as the column is; correct it"
            )
        dates.append(when)
    return dates


def _is_regular(dates: Sequence[When]) -> bool:
    months = sorted(map(month_number, dates))
    return {later - earlier for earlier, later in pairwise(months)} in ({1}, {3}, {6})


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
        sizes = [abs(number.amount) for number in numbers]
        unit = _unit(cells, sizes, headed)
        if unit == "fraction" and not headed and median(sizes) >= DOUBTFUL_FRACTION:
            message = "the rates were read as fractions (0.1 is 10%); set unit if they are per cent"
            warnings.append({"code": "unit_assumed", "message": message})
    rates = {
        cell: as_fraction(number.amount, number.unit or unit)
        for cell, number in zip(cells, numbers, strict=True)
    }
    for cell, rate in rates.items():
        if abs(rate) >= 1:
            raise unreadable(f"{cell} is a rate of 100% a year or more; correct it or the unit")
    return rates, warnings


def _unit(cells: Sequence[Cell], sizes: Sequence[Decimal], headed: Unit | None) -> Unit:
    """The unit in the heading if the figures bear it out; else the only one that they allow."""
    largest = max(sizes)
    where = cells[sizes.index(largest)]
    for (cell, size), (other, following) in pairwise(zip(cells, sizes, strict=True)):
        low, high = sorted((size, following))
        if high >= 1 and 50 * low <= high <= 200 * low:
            raise ambiguous(
                "unit",
                f"{cell} and {other} differ a hundredfold, as if in two units; "
                "correct one, or set unit if both are right",
            )
    if headed and (headed == "fraction" or largest >= MAX_EVIDENT_FRACTION):
        return headed
    if not headed and largest < MAX_EVIDENT_FRACTION:
        return "fraction"
    if not headed and 1 <= largest < 100:
        return "percent"
    heading = f", though the heading says {headed}" if headed else ""
    raise ambiguous(
        "unit",
        f"the largest rate ({where}) leaves the unit in doubt{heading}; "
        "set unit to fraction, percent or basis_points",
    )
