"""Reads a series' dates, once it is settled whether the day, the month or the year comes first."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from statistics import mode

from lifeprice.core.errors import Notice
from lifeprice.files.rates.spacing import month_number
from lifeprice.files.sheets.dates import When, date_orders, read_date
from lifeprice.files.sheets.grid import Cell
from lifeprice.files.sheets.options import DateOrder
from lifeprice.files.sheets.questions import ambiguous, unreadable

# Fewer dates than this may be evenly spaced by chance.
DATES_TO_JUDGE = 6


def read_dates(cells: Sequence[Cell], option: DateOrder | None) -> tuple[list[When], list[Notice]]:
    """Every cell's date, under one order."""
    if option:
        return _in_order(cells, option), []
    orders = date_orders(cell.value for cell in cells)
    readings = {order: _in_order(cells, order) for order in orders}
    if not any(map(_is_sorted, readings.values())):
        _check_year_first(cells)
    if len(readings) == 1:
        return readings[orders[0]], []
    # The first of every month for years, read the other way, is twelve days of each January.
    regular = [
        order for order, dates in readings.items() if _is_regular(dates) or _are_working_days(dates)
    ]
    example = next(
        c for c, one, other in zip(cells, *readings.values(), strict=True) if one != other
    )
    if len(regular) != 1 or len(cells) < DATES_TO_JUDGE:
        raise ambiguous(
            "date_order",
            f"{example} could have the day or the month first; "
            "set date_order to day_first or month_first",
        )
    message = f"dates such as {example} were read {regular[0]}, which alone spaces them evenly"
    return readings[regular[0]], [{"code": "date_order_assumed", "message": message}]


def _in_order(cells: Sequence[Cell], order: DateOrder) -> list[When]:
    dates = []
    for cell in cells:
        when = read_date(cell.value, order)
        if when is None:
            raise unreadable(
                f"{cell} is not a date when read {order}, as the column is; correct it"
            )
        dates.append(when)
    usual = mode(when.months for when in dates)
    for cell, when in zip(cells, dates, strict=True):
        if when.months != usual:
            raise unreadable(
                f"{cell} is a period of another length than the rest; correct it, or delete it"
            )
    return dates


def _is_regular(dates: Sequence[When]) -> bool:
    months = sorted(map(month_number, dates))
    return {later - earlier for earlier, later in pairwise(months)} in ({1}, {3}, {6})


def _are_working_days(dates: Sequence[When]) -> bool:
    """Whether they run from day to day but for weekends, and a holiday or two."""
    days = sorted({date(when.year, when.month, when.day or 1) for when in dates})
    gaps = {(later - earlier).days for earlier, later in pairwise(days)}
    return all(day.weekday() < 5 for day in days) and 3 <= max(gaps, default=0) <= 5


def _is_sorted(dates: Sequence[When]) -> bool:
    return sorted(dates) in (dates, dates[::-1])


def _check_year_first(cells: Sequence[Cell]) -> None:
    """25-12-17 is taken to end in its year, unless only the other way puts the file in order."""
    dates = [when for cell in cells if (when := read_date(cell.value, "year_first"))]
    if len(dates) == len(cells) and _is_sorted(dates):
        raise ambiguous(
            "date_order",
            f"{cells[0]} could have the year first or last; "
            "set date_order to year_first, day_first or month_first",
        )
