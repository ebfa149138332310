"""Ages and durations from dates."""

import calendar
from datetime import date
from typing import Literal

AgeBasis = Literal["last_birthday", "nearest_birthday", "next_birthday"]


def completed_months(start: date, day: date) -> int:
    """Whole months from `start` to `day`.

    A month is complete on the same day of a later month or, if that month is too short, on its
    last day. So a birthday on 29 February falls on the 28th in common years.
    """
    months = (day.year - start.year) * 12 + day.month - start.month
    return months - (day.day < min(start.day, calendar.monthrange(day.year, day.month)[1]))


def age_on(birth: date, day: date, basis: AgeBasis) -> int:
    """Nearest birthday rounds up from six whole months; next birthday is always last plus 1."""
    head_start = {"last_birthday": 0, "nearest_birthday": 6, "next_birthday": 12}[basis]
    return (completed_months(birth, day) + head_start) // 12


def years_between(start: date, day: date) -> float:
    """Whole months, and the days since as a share of the current month, over 12.

    Counting by months puts every premium date exactly on its time in the policy.
    """
    months = completed_months(start, day)
    opened, closes = _months_after(start, months), _months_after(start, months + 1)
    return (months + (day - opened) / (closes - opened)) / 12


def _months_after(start: date, months: int) -> date:
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    return date(year, month + 1, min(start.day, calendar.monthrange(year, month + 1)[1]))
