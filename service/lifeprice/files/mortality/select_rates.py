"""Select rates by issue age, from rows that are headed by issue age or by attained age.

In a row for issue age x the rates are q[x], q[x]+1, ... In a row for attained age x they are
q[x], q[x-1]+1, ..., so that one life's rates run down a diagonal.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise, takewhile
from statistics import median

from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.mortality.tables import Select, Table
from lifeprice.files.sheets.options import SelectRows
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.vocabulary import any_of

# From this age on mortality rises steadily, so that a rate tells which age it is for.
STEADY_AGE = 50
# Rounding may move the ratio of two published rates by this share.
ROUNDING = 0.02
# Selection, or its opposite among disabled lives, leaves rates within this multiple of ultimate.
WIDEST_RATIO = 15
# In this many years an adult's death rate more than doubles.
LONG_PERIOD = 10

# A rate for each duration from the first, or None where there is none.
Rows = Mapping[int, Sequence[float | None]]

_ATTAINED_NOTATION = re.compile(r"\[ ?x ?- ?\w+ ?\] ?\+", re.IGNORECASE)
_ISSUE_NOTATION = re.compile(r"\[ ?x ?\] ?\+", re.IGNORECASE)
_says_attained = any_of("(rows?|select rates?) (are |is )?(by |for )?attained ages?")
_says_issue = any_of("(rows?|select rates?) (are |is )?(by |for )?(issue|entry) ages?")


def rows_stated(texts: Iterable[str]) -> set[SelectRows]:
    """What headers or descriptions say of the rows, in words or in actuarial notation."""
    said: set[SelectRows] = set()
    for text in texts:
        if _ATTAINED_NOTATION.search(text) or _says_attained(text):
            said.add("attained_age")
        if _ISSUE_NOTATION.search(text) or _says_issue(text):
            said.add("issue_age")
    return said


def which_rows(cause: str) -> InputError:
    return ambiguous(
        "select_rows",
        f"{cause}; set select_rows to issue_age if a row holds q[x], q[x]+1, ... or to "
        "attained_age if it holds q[x], q[x-1]+1, ...",
    )


def is_staggered(rows: Rows) -> bool:
    """Whether each later duration ends or begins an age later, as only attained ages make it."""
    period = max(map(len, rows.values()))
    ages = [
        [age for age, row in rows.items() if row[duration:] and row[duration] is not None]
        for duration in range(period)
    ]
    return (
        period > 1
        and all(ages)
        and any(
            all(edge(later) == edge(earlier) + 1 for earlier, later in pairwise(ages))
            for edge in (min, max)
        )
    )


def fit_attained_ages_better(rows: Rows, ultimate: Table) -> bool:
    """Whether selection wears off with duration only if the rows are by attained age."""

    def deepening(step: int) -> int:
        """The rows in which a rate's share of the ultimate one falls, or passes the whole."""
        count = 0
        for age, row in rows.items():
            at = [age + step * duration - ultimate.start_age for duration in range(len(row))]
            if age < STEADY_AGE or at[0] < 0 or at[-1] >= len(ultimate.qx) or not all(row):
                continue
            shares = [(rate or 0) / (ultimate.qx[i] or 1) for rate, i in zip(row, at, strict=True)]
            count += any(b < a * (1 - ROUNDING) for a, b in pairwise([*shares, 1]))
        return count

    return deepening(step=0) == 0 and deepening(step=1) >= 3


def ultimate_is_by_issue_age(rows: Rows, ultimate: Table) -> bool:
    """Whether the rate listed at age x is evidently the one that follows the select years of x.

    After a long select period, a life's rate is far above the ultimate rate at its issue age.
    """
    period = max(map(len, rows.values()))
    if period < LONG_PERIOD or (min(rows), max(rows)) != (ultimate.start_age, ultimate.last_age):
        return False
    pairs = zip(sorted(rows.items()), ultimate.qx, strict=True)
    shares = [
        row[-1] / rate for (age, row), rate in pairs if age >= STEADY_AGE and row[-1] and rate
    ]
    return bool(shares) and median(shares) < 1


def with_select(ultimate: Table, rows: Rows, by: SelectRows) -> tuple[Table, list[Notice]]:
    """The ultimate table with its select rates, for the issue ages that have them all."""
    period = max(map(len, rows.values()))
    lives = by_issue_age(rows, by)
    # Tables for smokers or preferred lives leave the first years of children blank.
    issue_ages = [age for age, row in lives.items() if row[0] is not None]
    if not issue_ages:
        raise unreadable("the select table holds no rates for the first year")
    select: list[tuple[float, ...]] = []
    warnings: list[Notice] = []
    for age in range(min(issue_ages), max(issue_ages) + 1):
        rates = _unbroken(age, lives.get(age, []))
        reached = age + len(rates)
        cut_short = len(rates) < period and reached < ultimate.last_age
        if 1 not in rates and (cut_short or reached < ultimate.start_age):
            if not (select and by == "attained_age" and reached > max(rows)):
                raise unreadable(f"issue age {age} has no rate for age {reached}")
            message = f"the rows end before the select period of issue age {age} does, "
            warnings.append(notice("select_ages_left_out", message + f"so {age - 1} is the last"))
            break
        select.append(rates)
    table = Table(ultimate.start_age, ultimate.qx, Select(min(issue_ages), tuple(select)))
    _check_level(table, select)
    return table, warnings


def by_issue_age(rows: Rows, by: SelectRows) -> dict[int, list[float | None]]:
    """Each issue age's figures, one for every duration."""
    period = max(map(len, rows.values()))
    padded = {age: [*row, *[None] * (period - len(row))] for age, row in sorted(rows.items())}
    if by == "issue_age":
        return padded
    return {
        age: [padded[age + year][year] if age + year in padded else None for year in range(period)]
        for age in padded
    }


def _unbroken(age: int, row: Sequence[float | None]) -> tuple[float, ...]:
    """The rates up to the first 1. Only blanks, zeros and ones may pad the row after that."""
    rates = [rate for rate in takewhile(lambda rate: rate is not None, row) if rate is not None]
    if not rates:
        raise unreadable(f"issue age {age} has no rate for its first year")
    end = rates.index(1) + 1 if 1 in rates else len(rates)
    if any(rate not in (None, 0, 1) for rate in row[end:]):
        fault = f"a rate of 1 at age {age + end - 1}" if 1 in rates else f"none at age {age + end}"
        raise unreadable(f"issue age {age} has {fault}, yet more rates follow; correct it")
    for reached, rate in enumerate(rates, age):
        if not 0 <= rate <= 1:
            raise unreadable(f"issue age {age} has {rate:g} at age {reached}, which is not a rate")
    while end > 1 and not rates[end - 1]:
        end -= 1
    return tuple(rates[:end])


def _check_level(table: Table, select: Sequence[Sequence[float]]) -> None:
    ultimate = dict(enumerate(table.qx, table.start_age))
    ratios = [
        rate / ultimate[reached]
        for age, row in zip(table.issue_ages, select, strict=True)
        for reached, rate in enumerate(row, age)
        if ultimate.get(reached)
    ]
    if len(ratios) >= 10 and not 1 / WIDEST_RATIO < median(ratios) < WIDEST_RATIO:
        raise unreadable(
            f"the select figures are about {median(ratios):.3g} times the ultimate rates, as "
            "selection factors or another unit would be; give them as death rates in the same unit"
        )
