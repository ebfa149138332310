from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.core.ages import age_on, as_days, years_between


def days(*texts):
    return [as_days(date.fromisoformat(text)) for text in texts]


@pytest.mark.parametrize(
    ("birth", "day", "last", "nearest", "following"),
    [
        ("1996-05-17", "2026-05-16", 29, 30, 30),
        ("1996-05-17", "2026-05-17", 30, 30, 31),
        ("1996-05-17", "2026-11-16", 30, 30, 31),
        ("1996-05-17", "2026-11-17", 30, 31, 31),
        ("1996-02-29", "2026-02-27", 29, 30, 30),
        ("1996-02-29", "2026-02-28", 30, 30, 31),
        ("1996-02-29", "2028-02-28", 31, 32, 32),
        ("1996-02-29", "2028-02-29", 32, 32, 33),
        ("1996-08-31", "2027-02-27", 30, 30, 31),
        ("1996-08-31", "2027-02-28", 30, 31, 31),
        ("1960-12-31", "1961-01-01", 0, 0, 1),
    ],
)
def test_the_three_bases(birth, day, last, nearest, following):
    bases = ("last_birthday", "nearest_birthday", "next_birthday")
    assert [age_on(*days(birth, day), basis) for basis in bases] == [last, nearest, following]


@given(st.dates(date(1900, 1, 1), date(2030, 1, 1)), st.dates(date(2030, 1, 1), date(2060, 1, 1)))
def test_age_last_birthday_is_the_everyday_age(birth, day):
    birthday = (2, 28) if f"{birth:%m%d}" == "0229" and day.year % 4 else (birth.month, birth.day)
    expected = day.year - birth.year - ((day.month, day.day) < birthday)
    assert age_on(as_days(birth), as_days(day)) == expected


@pytest.mark.parametrize(
    ("start", "day", "years"),
    [
        ("2020-03-15", "2025-03-15", 5),
        ("2020-01-31", "2020-02-29", 1 / 12),
        ("2020-04-01", "2020-04-16", 0.5 / 12),
    ],
)
def test_a_duration_falls_exactly_on_each_premium_date(start, day, years):
    assert years_between(*days(start, day)) == years
