"""Sorts policies into groups, whose rows differ only in lengths and in figures that are axes.

Any other field that differs makes another group, so a new field of a quote works in a book as it
stands. Making it an axis only makes it faster.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lifeprice.cases.lives import SEXES
from lifeprice.cases.plans import offer_of
from lifeprice.catalog.loading import Catalog
from lifeprice.core.ages import as_days
from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.points import SHARED
from lifeprice.schemas import limits
from lifeprice.valuation.books.columns import Coded, Policies, combinations, of_rows, rows_by_place

LENGTHS = ("term", "term_months", "premium_term")
"""Each combination is checked as a request of its own, and then they share one timeline."""


class Axis(NamedTuple):
    """A field that the arithmetic takes as a column, for figures from `least` to `most`.

    The group's request holds `least` in their place. Any other figure is left to that request. One
    of some `words` is the figure of its place among them.
    """

    column: str
    least: float
    most: float
    whole: bool = False
    words: tuple[str, ...] = ()

    @property
    def stand_in(self) -> object:
        return self.words[0] if self.words else self.least

    def figure_of(self, value: Any) -> float:
        if self.words:
            return self.words.index(value) if value in self.words else math.nan
        return float(value) if type(value) in (int, float) and abs(value) <= self.most else math.nan

    def takes(self, figures: Floats) -> NDArray[np.bool_]:
        within = (figures >= self.least) & (figures <= self.most)
        return within & (figures == np.floor(figures)) if self.whole else within


AXES = {
    "sex": Axis("sex", 0, 1, words=SEXES),
    "loan_rate": Axis("loan_rate", 0, 0.999999),
    "charged_premium": Axis("charged_premium", 1e-300, limits.LARGEST_AMOUNT),
    "issue_year": Axis("issue_year", 1800, 2300, whole=True),
    "rating.multiplier": Axis("multiplier", 0, 1000),
    "rating.extra_per_mille": Axis("extra_per_mille", 0, 1000),
}
_OWN_RATE = {"type": "constant", "rate": 0.0}


class Group(NamedTuple):
    """The policies `rows`. Each has one of the `contracts`, which are fields of a request."""

    rows: Ints
    contracts: list[dict[str, Any]]
    contract: Ints
    figures: dict[str, Floats]


def groups(policies: Policies, shared_plan: str | None, catalog: Catalog) -> Iterator[Group]:
    if not policies.count:
        return
    columns, figures = _columns(policies, shared_plan, catalog)
    lengths = {name: columns.pop(name) for name in LENGTHS if name in columns}
    stated, place = combinations(columns)
    everyone = np.arange(policies.count)
    indexes = rows_by_place(place, len(stated)) if len(stated) > 1 else [everyone]
    for fields, index in zip(stated, indexes, strict=True):
        own, contract = combinations(
            {name: Coded(of_rows(each.codes, index), each.values) for name, each in lengths.items()}
        )
        contract = contract if contract.ndim else np.zeros_like(index)
        given = {
            name: of_rows(each, index)
            for name, each in figures.items()
            if not np.isnan(each[index[0]])
        }
        yield Group(index, [fields | each for each in own], contract, given)


def _columns(
    policies: Policies, shared_plan: str | None, catalog: Catalog
) -> tuple[dict[str, Coded], dict[str, Floats]]:
    """What sorts the policies into groups; and the axes, with NaN where a row is not on one."""
    columns, figures = dict(policies.fields), {}
    named = [shared_plan, *(columns["plan"].values if "plan" in columns else ())]
    offers = [
        offer_of(catalog, name, version)
        for name, plan in catalog.plans.items()
        if name in named
        for version in range(len(plan.versions))
    ]
    for path, axis in AXES.items():
        column = columns.get(path, getattr(policies, path, None))
        if column is not None:
            allowed = all(offer.leaves_open(path.partition(".")[0]) for offer in offers)
            columns[path], figures[axis.column] = _on_axis(column, axis, allowed)
    if policies.rate is not None:
        figures["rate"] = policies.rate
        columns["rate_model"] = Coded((~np.isnan(policies.rate)).astype(np.intp), [None, _OWN_RATE])
    if policies.start_date is not None and any(named):
        days = _days_when_plans_change(catalog, named)
        era = np.searchsorted([as_days(day) for day in days], policies.start_date, "right")
        columns["start_date"] = Coded(era * ~np.isnat(policies.start_date), [None, *days])
    return columns, figures


def _on_axis(column: Coded | Floats, axis: Axis, allowed: bool) -> tuple[Coded, Floats]:
    """The column with one value for all that are on the axis, and those rows' figures."""
    if isinstance(column, Coded):
        values = column.values
        figures = np.array([*map(axis.figure_of, values)], dtype=np.float64)
        on_axis = axis.takes(figures) & allowed
        if on_axis.all():
            return Coded(SHARED, [axis.stand_in]), figures.take(column.codes)
        codes = np.where(on_axis, len(values), np.arange(len(values))).take(column.codes)
        figures = np.where(on_axis, figures, np.nan).take(column.codes)
        return Coded(codes, [*values, axis.stand_in]), figures
    on_axis = axis.takes(column) & allowed
    others, own_codes = np.unique(column[~on_axis], return_inverse=True)
    codes = np.full(len(column), len(others))
    codes[~on_axis] = own_codes
    values = [None if math.isnan(each) else each for each in others.tolist()]
    return Coded(codes, [*values, axis.stand_in]), np.where(on_axis, column, np.nan)


def _days_when_plans_change(catalog: Catalog, named: list[Any]) -> list[date]:
    """Between one of these days and the next, each of the named plans keeps its version."""
    plans = (plan for name, plan in catalog.plans.items() if name in named)
    versions = [version for plan in plans for version in plan.versions]
    ends = (each.effective_to for each in versions if each.effective_to)
    after_ends = (day + timedelta(days=1) for day in ends if day < date.max)
    return sorted({date.min, *(each.effective_from for each in versions), *after_ends})


def nested(fields: Mapping[str, Any], shared: Mapping[str, Any]) -> dict[str, Any]:
    """`rating.multiplier` sets that one field, and keeps the rest of the shared `rating`."""
    found: dict[str, Any] = {}
    within: defaultdict[str, dict[str, Any]] = defaultdict(dict)
    for path, value in fields.items():
        parent, _, rest = path.partition(".")
        (within[parent] if rest else found)[rest or parent] = value
    for parent, own in within.items():
        base = found.get(parent, shared.get(parent))
        base = base if isinstance(base, dict) else {}
        found[parent] = base | nested(own, base)
    return found
