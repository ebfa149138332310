"""A group of policies: their ages, amounts and durations, less any that are at fault."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifeprice.core.ages import Days, age_on, as_days, years_between
from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.errors import InputError
from lifeprice.core.reserves import on_months
from lifeprice.schemas import limits
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.books.columns import Policies, of_rows
from lifeprice.valuation.books.groups import Group

Mask = NDArray[np.bool_]

MOST_POLICIES = 1e12


@dataclass(eq=False)
class Rows:
    """`index` places each row among all the policies, and keys its reason in `errors`.

    `contract` is each row's among its group's contracts. A column that is None is not the rows'
    own, but the group's.
    """

    errors: dict[int, str]
    index: Ints
    age: Floats
    amount: Floats
    contract: Ints
    rate: Floats | None = None
    loan_rate: Floats | None = None
    sex: Floats | None = None
    multiplier: Floats | None = None
    extra_per_mille: Floats | None = None
    issue_year: Floats | None = None
    charged_premium: Floats | None = None
    count: Floats | None = None
    duration: Floats | None = None

    def refuse(self, faulty: Mask | slice, reason: str) -> None:
        for row in self.index[faulty].tolist():
            self.errors.setdefault(row, reason)

    def check(self, doubtful: Mask, check: Callable[[int], object]) -> None:
        """Refuse each doubtful row for which `check`, given its position, raises a refusal."""
        for position in np.flatnonzero(doubtful).tolist():
            try:
                check(position)
            except InputError as refusal:
                self.errors.setdefault(int(self.index[position]), str(refusal))

    def sound(self) -> Mask | slice:
        if not self.errors:
            return slice(None)
        failed = map(self.errors.__contains__, self.index.tolist())
        return ~np.fromiter(failed, np.bool_, len(self.index))

    def subset(self, kept: Mask | Ints | slice) -> "Rows":
        columns = (getattr(self, each.name) for each in fields(self)[1:])
        return Rows(self.errors, *(None if each is None else each[kept] for each in columns))  # type: ignore[arg-type]


def read_rows(
    policies: Policies,
    group: Group,
    request: QuoteRequest,
    valuation_date: date | None,
    improving: bool,
) -> Rows:
    """The rows of one group, where `request` holds what a blank takes.

    They get issue years only if their mortality is `improving`.
    """
    field, index = request.amount_field, group.rows
    amount = _numbers(getattr(policies, field), index, getattr(request, field))
    age = _numbers(policies.age, index, None)
    rows = Rows({}, index, age, amount, group.contract, **group.figures)
    start = _days(policies.start_date, index, request.start_date)
    _find_ages(rows, _days(policies.birth_date, index, request.birth_date), start, request)
    other = "sum_insured" if field == "annual_payment" else "annual_payment"
    if (column := getattr(policies, other)) is not None:
        rows.refuse(
            column[index] > 0, f"{other}: does not apply to {request.product}; give {field}"
        )
    if request.solve_for:
        rows.refuse(~np.isnan(amount), f"{field}: is what solve_for finds; give one or the other")
    elif not 0 < amount.min() <= amount.max() <= limits.LARGEST_AMOUNT:
        rows.refuse(np.isnan(amount), f"{field}: is required")
        outside = (amount <= 0) | (amount > limits.LARGEST_AMOUNT)
        rows.refuse(outside, f"{field}: must be above 0 and at most {limits.LARGEST_AMOUNT:g}")
    if rows.rate is not None:
        rows.refuse(np.abs(rows.rate) >= 1, "rate: must be a decimal fraction: 4.93% is 0.0493")
    if rows.charged_premium is None and request.charged_premium:
        rows.charged_premium = np.full(len(index), request.charged_premium)
    if policies.policy_count is not None:
        rows.count = _numbers(policies.policy_count, index, 1)
        unusable = (rows.count < 0) | (rows.count > MOST_POLICIES)
        rows.refuse(unusable, f"policy_count: must be from 0 to {MOST_POLICIES:g}")
    rows.issue_year = _issue_years(rows, start, request) if improving else None
    valued = _days(policies.valuation_date, index, valuation_date)
    if policies.duration is not None or valued is not None:
        _find_durations(rows, _numbers(policies.duration, index, None), start, valued)
    return rows


def _find_ages(rows: Rows, birth: Days | None, start: Days | None, request: QuoteRequest) -> None:
    age = rows.age
    if birth is not None and start is not None:
        dated = ~np.isnat(birth) & ~np.isnat(start)
        by_dates = np.full(len(age), np.nan)
        by_dates[dated] = age_on(birth[dated], start[dated], request.age_basis)
        rows.refuse(birth > start, "birth_date: is after start_date")
        basis = request.age_basis or "last_birthday"
        differs = np.abs(age - by_dates) > 0
        rows.refuse(differs, f"age: is not the age at {basis} on start_date; correct or remove it")
        age = np.where(dated, by_dates, age)
    if request.age is not None:
        age = np.where(np.isnan(age) & (birth is None or np.isnat(birth)), request.age, age)
    rows.age = age
    with np.errstate(invalid="ignore"):
        whole = age.astype(np.uint8)
    if whole.max() > limits.OLDEST_AGE or (whole != age).any():
        rows.refuse(np.isnan(age), "age: is required, unless birth_date and start_date are given")
        unusable = (age < 0) | (age > limits.OLDEST_AGE) | (age != np.floor(age))
        rows.refuse(unusable, f"age: must be a whole number from 0 to {limits.OLDEST_AGE}")


def _issue_years(rows: Rows, start: Days | None, request: QuoteRequest) -> Floats:
    if rows.issue_year is not None:
        return rows.issue_year
    years = np.full(len(rows.index), request.issue_year or np.nan)
    if start is not None and request.issue_year is None:
        years = np.where(
            np.isnat(start), np.nan, start.astype("datetime64[Y]").astype(float) + 1970
        )
    why = "issue_year: is required because the mortality has an improvement; give it or start_date"
    rows.refuse(np.isnan(years), why)
    return years


def _find_durations(rows: Rows, stated: Floats, start: Days | None, valued: Days | None) -> None:
    if start is not None and valued is not None:
        dated = np.isnan(stated) & ~np.isnat(start) & ~np.isnat(valued)
        stated = stated.copy()
        stated[dated] = years_between(start[dated], valued[dated])
        rows.refuse(dated & (valued < start), "start_date: is after the valuation date")
    why = "duration: is required for the reserve, unless start_date and valuation_date are given"
    rows.refuse(np.isnan(stated), why)
    rows.refuse((stated < 0) | (stated > 500), "duration: must be the years since issue, from 0")
    rows.duration = on_months(np.clip(stated, 0, 500))


def _numbers(column: NDArray[Any] | None, index: Ints, shared: float | None) -> Floats:
    if column is None:
        return np.full(len(index), np.nan if shared is None else shared, dtype=np.float64)
    own = of_rows(column, index).astype(np.float64, copy=False)
    return own if shared is None else np.where(np.isnan(own), shared, own)


def _days(column: Days | None, index: Ints, shared: date | None) -> Days | None:
    if column is None:
        return None if shared is None else np.full(len(index), as_days(shared))
    return np.where(np.isnat(column[index]), as_days(shared), column[index])
