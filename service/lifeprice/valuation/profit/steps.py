"""A case laid on the steps of a profit test, and the model points that are worked on together."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lifeprice.cases.case import Case, blaming
from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.interest.curves import ConstantRate, Curve, discount
from lifeprice.core.lazy import cached_property
from lifeprice.core.points import Points, picked
from lifeprice.core.policy import Legs
from lifeprice.core.profit.cohort import Cohort
from lifeprice.core.profit.money import rows_of
from lifeprice.core.profit.schedule import Schedule, schedule_of
from lifeprice.schemas.valuation import ValuationBasis


class Span(NamedTuple):
    """The model points `at`, none of which pays anything after the first `steps`."""

    at: Ints
    steps: int

    def of(self, by_point: Values) -> Values:
        return picked(by_point, self.at)


@dataclass(frozen=True, eq=False)
class Stepped:
    """A case's tables by step. `stated` is its basis, as the request has it under `path`."""

    case: Case
    cover: Values
    times: Floats
    stated: ValuationBasis
    path: str

    @cached_property
    def as_priced(self) -> Schedule:
        """By contract. A modal factor prices a policy as if it were paid for yearly."""
        policy = self.case.terms.policy
        return schedule_of(policy, policy.legs(self.cover), self.times)

    @cached_property
    def as_billed(self) -> Schedule:
        """With the instalments really paid, for a priced premium of 1 a year."""
        terms = self.case.terms
        if not terms.request.modal_factor:
            return self.as_priced
        premiums = terms.billed.premiums
        factors = tuple(terms.share * terms.payments * each for each in premiums.factors)
        policy = replace(terms.billed, premiums=replace(premiums, factors=factors))
        return schedule_of(policy, policy.legs(self.cover), self.times)

    @cached_property
    def unit_refunds(self) -> Schedule:
        """The refunds of a sum of 1 that has been paid, as benefits."""
        policy = self.case.terms.policy
        refunds = policy.refunds(self.cover, np.ones_like)
        return schedule_of(policy, Legs(refunds, (), (), (), (), ()), self.times)

    @cached_property
    def survival(self) -> Floats:
        """By life."""
        with blaming(self.stated, self.path):
            return self.case.status.survival(self.times)

    @cached_property
    def curve(self) -> Curve:
        with blaming(self.stated, self.path):
            if self.case.terms.policy.product.cover is None:
                self.case.factors  # noqa: B018  Rates that cannot value it are refused here.
            return self.case.interest.curve_to(float(self.times[-1]))

    @cached_property
    def factors(self) -> Floats:
        """By curve."""
        with blaming(self.stated, self.path):
            return discount(self.curve, self.times)

    @property
    def is_flat(self) -> bool:
        """Whether it makes no difference when its curve starts."""
        return isinstance(self.curve, ConstantRate)

    def points(self, span: Span) -> Points:
        return self.case.points.subset(span.at)

    def cohort(self, schedule: Schedule, span: Span) -> Cohort:
        """Those points' lives under a schedule by contract, with no lapses."""
        points, edges = self.points(span), slice(span.steps + 1)
        return Cohort(
            schedule.of_rows(points.contract, span.steps),
            rows_of(self.survival[..., edges], points.life),
            rows_of(self.factors[..., edges], points.curve),
            np.zeros(span.steps),
        )
