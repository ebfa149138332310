"""Ages and durations from dates, for one policy or many."""

from calendar import isleap
from datetime import date
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from lifeprice.core.arrays import Floats, Ints

AgeBasis = Literal["last_birthday", "nearest_birthday", "next_birthday"]
Days = NDArray[np.datetime64]

_MONTH_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_HEAD_STARTS = {"last_birthday": 0, "nearest_birthday": 6, "next_birthday": 12}


def as_days(day: date | None) -> Days:
    return np.array(day, dtype="datetime64[D]")


def completed_months(start: Days | date, day: Days | date) -> Ints | int:
    """Whole months from `start` to `day`.

    A month is complete on the same day of a later month or, if that month is too short, on its
    last day. So a birthday on 29 February falls on the 28th in common years.
    """
    (first_month, first_day, _), (month, today, length) = _calendar(start), _calendar(day)
    months: Ints | int = month - first_month - ((today < first_day) & (today < length))
    return months


def age_on(birth: Days | date, day: Days | date, basis: AgeBasis | None = None) -> Ints | int:
    """Nearest birthday rounds up from six whole months; next birthday is always last plus 1."""
    return (completed_months(birth, day) + _HEAD_STARTS[basis or "last_birthday"]) // 12


def years_between(start: Days, day: Days) -> Floats:
    """Whole months, and the days since as a share of the current month, over 12.

    Counting by months puts every premium date exactly on its time in the policy.
    """
    months = completed_months(start, day)
    first_month, first_day, _ = _calendar(start)
    opened, closes = (
        _first_days(month) + np.minimum(first_day, _lengths(month)) - 1
        for month in (first_month + months, first_month + months + 1)
    )
    return np.asarray((months + (day.astype(np.intp) - opened) / (closes - opened)) / 12)


def _calendar(day: Days | date) -> tuple[Any, Any, Any]:
    """The month, counted from January 1970; the day of that month; and the month's length."""
    if isinstance(day, date):
        length = _MONTH_LENGTHS[day.month - 1] + (day.month == 2 and isleap(day.year))
        return 12 * (day.year - 1970) + day.month - 1, day.day, length
    month = day.astype("datetime64[M]").astype(np.intp)
    return month, day.astype(np.intp) - _first_days(month) + 1, _lengths(month)


def _first_days(months: Ints) -> Ints:
    """Looking months up in a table of their range is several times faster than converting each."""
    first = int(np.min(months, initial=0))
    every = np.arange(first, np.max(months, initial=0) + 1).astype("datetime64[M]")
    return every.astype("datetime64[D]").astype(np.intp).take(months - first)


def _lengths(months: Ints) -> Ints:
    return _first_days(months + 1) - _first_days(months)
