"""Ages and durations from dates, for one policy or many."""

from datetime import date
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from lifeprice.core.arrays import Floats, Ints

AgeBasis = Literal["last_birthday", "nearest_birthday", "next_birthday"]
Days = NDArray[np.datetime64]

_HEAD_STARTS = {"last_birthday": 0, "nearest_birthday": 6, "next_birthday": 12}


def as_days(day: date | None) -> Days:
    return np.array(day, dtype="datetime64[D]")


def completed_months(start: Days, day: Days) -> Ints:
    """Whole months from `start` to `day`.

    A month is complete on the same day of a later month or, if that month is too short, on its
    last day. So a birthday on 29 February falls on the 28th in common years.
    """
    months = (day.astype("datetime64[M]") - start.astype("datetime64[M]")).astype(np.intp)
    return np.asarray(months - (day < _months_after(start, months)))


def age_on(birth: Days, day: Days, basis: AgeBasis | None = None) -> Ints:
    """Nearest birthday rounds up from six whole months; next birthday is always last plus 1."""
    return (completed_months(birth, day) + _HEAD_STARTS[basis or "last_birthday"]) // 12


def years_between(start: Days, day: Days) -> Floats:
    """Whole months, and the days since as a share of the current month, over 12.

    Counting by months puts every premium date exactly on its time in the policy.
    """
    months = completed_months(start, day)
    opened, closes = _months_after(start, months), _months_after(start, months + 1)
    return np.asarray((months + (day - opened) / (closes - opened)) / 12)


def _months_after(start: Days, months: Ints) -> Days:
    first = start.astype("datetime64[M]")
    later = first + months.astype("timedelta64[M]")
    last_day = later + np.timedelta64(1, "M") - np.timedelta64(1, "D")
    return np.asarray(np.minimum(later + (start - first), last_day))
