"""Policies that differ in term, priced from one projection of the longest.

That works where a shorter policy is a longer one stopped early: it has the same cash flows until
its end, and then pays the same maturity benefit.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.cash_flows import Projection
from lifeprice.core.policy import Legs
from lifeprice.schemas import limits
from lifeprice.valuation.books.columns import Coded

_ALIKE_WITH_ANY_VALUE = {
    *("age", "age_basis", "birth_date", "start_date", "sex", "second_life", "rating"),
    *("mortality", "fractional_age", "rate_model", "simulation", "intervals", "reference"),
    *("term", "sum_insured", "premium_frequency", "premium_timing", "benefit_timing"),
    *("expenses", "modal_factor", "rounding"),
}
_ALIKE_WITH = {
    "product": ("term", "endowment", "pure_endowment"),
    "method": ("exact", "expected_path"),
    "principle": ("equivalence",),
}


def differ_only_in_length(stated: Mapping[str, Any]) -> bool:
    """Whether the term sets nothing but the end of a request with these fields."""
    return all(
        name in _ALIKE_WITH_ANY_VALUE or value in _ALIKE_WITH.get(name, ())
        for name, value in stated.items()
    )


def as_terms(column: Coded) -> Ints:
    """Each row's term, or 0 where it is blank or is not a term."""
    allowed = range(1, limits.LONGEST_TERM + 1)
    years = [each if type(each) is int and each in allowed else 0 for each in column.values]
    narrow: NDArray[Any] = np.array(years, dtype=np.uint8)
    return narrow.take(column.codes)


def values_by_term(projection: Projection, factors: Floats, terms: Ints) -> Legs[Values]:
    """Present values for each of the projection's ages and each term, the terms running fastest."""
    ends = projection.timeline.opening_slots(terms.astype(np.float64))
    before_the_end = factors * (np.arange(len(factors)) < ends[:, None])
    flows = projection.cash_flows
    values = Legs[Values](
        *(np.ravel(leg @ before_the_end.T) if np.ndim(leg) else 0.0 for leg in flows)
    )
    maturing = _at_maturity(projection) * projection.survival[:, ends] * factors[ends]
    return values._replace(benefits=values.benefits + maturing.ravel())


def benefits_in_all(projection: Projection, terms: Ints, amounts: Floats) -> Floats:
    """The expected benefits in each slot, for sums insured by age and term."""
    ends = projection.timeline.opening_slots(terms.astype(np.float64))
    running = np.arange(len(projection.timeline.times)) < ends[:, None]
    due: Floats = np.sum((amounts @ running) * projection.cash_flows.benefits, axis=0)
    maturing = np.sum(amounts * projection.survival[:, ends], axis=0)
    due[ends] += _at_maturity(projection) * maturing
    return due


def _at_maturity(projection: Projection) -> float:
    return dict(projection.policy.product.survival).get(projection.cover, 0.0)
