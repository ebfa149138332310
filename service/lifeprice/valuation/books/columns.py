"""Policies and their prices, held as columns."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifeprice.core.ages import Days
from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.points import SHARED, distinct

NUMBERS = (
    *("age", "sum_insured", "annual_payment", "rate", "loan_rate", "duration"),
    *("charged_premium", "policy_count"),
)
DATES = ("birth_date", "start_date", "valuation_date")
"""The columns of `Policies` that are plain arrays, since nearly every row may differ."""

_FEW_CODES = 6


@dataclass(frozen=True, eq=False)
class Coded:
    """A column of few distinct values: row i holds `values[codes[i]]`, and None is a blank.

    A single code serves every row.
    """

    codes: Ints
    values: Sequence[Any]


@dataclass(frozen=True, eq=False, kw_only=True)
class Policies:
    """`count` policies. A missing column, NaN or NaT is a blank, which takes the shared value.

    `fields` holds any other field of a quote request, by its dotted path, as JSON values. `rate` is
    a policy's own constant rate. `duration` is the years from issue at which to hold a reserve.
    A row counts `policy_count` times in the totals.
    """

    count: int
    fields: Mapping[str, Coded] = field(default_factory=dict)
    age: Floats | None = None
    sum_insured: Floats | None = None
    annual_payment: Floats | None = None
    rate: Floats | None = None
    loan_rate: Floats | None = None
    duration: Floats | None = None
    charged_premium: Floats | None = None
    policy_count: Floats | None = None
    birth_date: Days | None = None
    start_date: Days | None = None
    valuation_date: Days | None = None


@dataclass(frozen=True, eq=False)
class Prices:
    """Each is for one policy, and premiums are per payment. NaN marks a row in `errors`.

    A figure that was not asked for is NaN throughout. `amount` is kept where a row may have
    `solve_for`, and `policy_fee` is the part of `gross` that does not grow with the amount. The
    figures from `npv` on are those of its profit test.
    """

    age: Floats
    net: Floats
    gross: Floats
    payable: Floats
    epv_benefits: Floats
    duration: Floats
    reserve: Floats
    amount: Floats
    policy_fee: Floats
    npv: Floats
    pv_premiums: Floats
    margin: Floats
    value_of_premiums: Floats
    value_of_death_benefits: Floats
    value_of_survival_benefits: Floats
    value_of_surrenders: Floats
    value_of_commission: Floats
    value_of_expenses: Floats
    errors: dict[int, str]

    @classmethod
    def blank(cls, count: int, without: Collection[str]) -> "Prices":
        """Each row is still to be recorded or refused. What it is `without` is NaN."""
        unused = np.broadcast_to(np.nan, count)
        names = (each.name for each in fields(cls) if each.name != "errors")
        columns = {name: unused if name in without else np.empty(count) for name in names}
        return cls(**columns, errors={})

    def record(self, rows: Ints, figures: Mapping[str, Values | None]) -> None:
        """The figures of some rows, which rise."""
        for name, column in self._wanted():
            values = figures.get(name)
            column[rows if len(rows) < len(column) else ...] = np.nan if values is None else values

    def refuse(self, reasons: Mapping[int, str]) -> None:
        self.errors.update(reasons)
        rows = np.fromiter(reasons, np.intp)
        for _, column in self._wanted():
            column[rows] = np.nan

    def _wanted(self) -> list[tuple[str, Floats]]:
        columns = ((name, each) for name, each in vars(self).items() if name != "errors")
        return [(name, each) for name, each in columns if each.flags.writeable]


def of_rows(column: NDArray[Any], rows: Ints) -> NDArray[Any]:
    """The cells of some rows, which rise. If those are all the rows, it is the column itself."""
    return column if len(rows) == len(column) else column.take(rows)


def combinations(columns: Mapping[str, Coded]) -> tuple[list[dict[str, Any]], Ints]:
    """The combinations of values that occur, without their blanks, and each row's among them."""
    if any(each.codes.ndim for each in columns.values()):
        firsts, place = distinct(*(each.codes for each in columns.values()))
    else:
        firsts, place = np.zeros(1, dtype=np.intp), SHARED
    found: list[dict[str, Any]] = [{} for _ in firsts]
    for name, column in columns.items():
        codes = column.codes[firsts] if column.codes.ndim else np.full_like(firsts, column.codes)
        for combination, code in zip(found, codes.tolist(), strict=True):
            if (value := column.values[code]) is not None:
                combination[name] = value
    return found, place


def rows_by_place(place: Ints, count: int) -> list[Ints]:
    """A few scans are faster than a sort, though a stable sort of narrow integers is by radix."""
    if count <= _FEW_CODES:
        return [np.flatnonzero(place == each) for each in range(count)]
    order = place.astype(np.min_scalar_type(count)).argsort(kind="stable")
    return np.split(order, np.bincount(place, minlength=count).cumsum()[:-1])
