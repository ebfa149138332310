"""From dated observations to one for each month, quarter, half-year or year."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from math import gcd
from statistics import median

from lifeprice.core.errors import Notice
from lifeprice.files.sheets.dates import When
from lifeprice.files.sheets.grid import Cell
from lifeprice.files.sheets.questions import ambiguous, unreadable

# With this many rows in a usual month the series is daily, and a day without a rate a holiday.
DAILY_ROWS_PER_MONTH = 15


@dataclass(frozen=True)
class Observation:
    """`rate` is None where its cell gives none."""

    when: When
    rate: Decimal | None
    cell: Cell


@dataclass(frozen=True)
class Spaced:
    """Rates by month number, `step` months apart."""

    rates: dict[int, Decimal]
    step: int
    warnings: list[Notice]


def month_number(when: When) -> int:
    return 12 * when.year + when.month - 1


def month_name(number: int) -> str:
    return f"{number // 12}-{number % 12 + 1:02}"


def evenly_spaced(observations: Sequence[Observation], *, carry_forward: bool) -> Spaced:
    """The last rate of each period. `observations` are in the file's order."""
    by_month: dict[int, list[Observation]] = defaultdict(list)
    for observation in _oldest_first(observations):
        by_month[month_number(observation.when)].append(observation)
    daily = median(map(len, by_month.values())) >= DAILY_ROWS_PER_MONTH
    rates: dict[int, Decimal] = {}
    for month, group in by_month.items():
        counted = group if daily or carry_forward else group[-1:]
        if known := [observation.rate for observation in counted if observation.rate is not None]:
            rates[month] = known[-1]
    if len(rates) < 2:
        raise unreadable("the file has rates for fewer than two months; a series needs more")
    first, last = min(rates), max(rates)
    step = gcd(12, *(month - first for month in by_month))
    step = step if step in (3, 6, 12) else 1
    periods = range(first, last + 1, step)
    warnings: list[Notice] = []
    if blank := [month for month in by_month if not first <= month <= last]:
        message = f"there is no rate for {_some(blank)}, so the series runs from "
        message += f"{month_name(first)} to {month_name(last)}"
        warnings.append({"code": "months_without_rate", "message": message})
    if missing := [month for month in periods if month not in rates]:
        if not carry_forward:
            near = by_month.get(missing[0]) or by_month[missing[0] - step]
            raise ambiguous(
                "missing_months",
                f"there is no rate for {_some(missing)} (see row {near[-1].cell.row}); add it, or "
                "set missing_months to carry_forward if each rate held until the next",
            )
        message = f"the previous rate was carried forward into {_some(missing)}"
        warnings.append({"code": "months_carried_forward", "message": message})
        for month in missing:
            rates[month] = rates[month - step]
    return Spaced({month: rates[month] for month in periods}, step, warnings)


def _oldest_first(observations: Sequence[Observation]) -> list[Observation]:
    """Rows of one month that give no day are ordered by the direction in which the file runs."""
    dates = [observation.when for observation in observations]
    ascending, descending = dates == sorted(dates), dates == sorted(dates, reverse=True)
    ordered = sorted(observations[::-1] if descending else observations, key=lambda o: o.when)
    # Repeats all through a file are two series in one column, not the odd second decision.
    settled = (ascending or descending) and 4 * len(set(dates)) >= 3 * len(dates)
    for earlier, later in pairwise(ordered):
        clash = earlier.when == later.when and earlier.rate != later.rate
        if clash and (later.when.day or not settled):
            raise unreadable(
                f"{earlier.cell.place} and {later.cell.place} give different rates for the same "
                "date; keep one"
            )
    return ordered


def _some(months: Sequence[int]) -> str:
    more = f" and {len(months) - 4} more" if months[4:] else ""
    return ", ".join(map(month_name, months[:4])) + more
