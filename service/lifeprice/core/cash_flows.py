"""A policy on a life: its expected cash flows, and their present values."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from lifeprice.core import quadrature
from lifeprice.core.arrays import Floats, Values
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import Curve, discount
from lifeprice.core.lazy import cached_property
from lifeprice.core.mortality.lives import Status
from lifeprice.core.policy import Leg, Legs, Policy
from lifeprice.core.timeline import Timeline


@dataclass(frozen=True, eq=False)
class Projection:
    """A policy's payments laid on a timeline, with the status that they depend on."""

    policy: Policy
    status: Status
    cover: float
    timeline: Timeline
    legs: Legs[Leg]

    @cached_property
    def survival(self) -> Floats:
        """The chance that the status is alive at each slot."""
        return self.status.survival(self.timeline.times)

    @cached_property
    def cash_flows(self) -> Legs[Values]:
        """Each leg's expected amount in each slot, as seen at issue."""
        return self.expected(self.survival)

    def expected(self, survival: Floats) -> Legs[Values]:
        """Each leg's expected amount in each slot, on any survival. An empty leg is 0."""
        return Legs(*(self.expected_of(leg, survival) for leg in self.legs))

    def expected_of(self, leg: Leg, survival: Floats) -> Values:
        if not leg:
            return 0.0
        amounts = np.zeros(survival.shape)
        for payment in leg:
            slots, expected = payment.expected(self.timeline, survival)
            amounts[..., slots] += expected
        return amounts

    def by_outcome(self, factors: Floats) -> Legs[Values]:
        """Each leg's present value in each outcome, given the discount factor of each slot."""
        return Legs(
            *(sum((p.by_outcome(self.timeline, factors) for p in leg), 0.0) for leg in self.legs)
        )

    def discount(self, curve: Curve) -> Floats:
        """The discount factor of each slot."""
        factors = discount(curve, self.timeline.times)
        if self.policy.product.cover is None and self.survival[..., -1].any():
            left = self.survival[..., -1].max() * factors[..., -1].max()
            if left > 1e-10:
                raise InputError(
                    "rate_model",
                    "discount factors grow about as fast as lives die out, so life-long cover has "
                    "no reliable value; use higher rates or a smaller sigma, or give a term",
                    "out_of_range",
                )
        return factors


def present_values(cash_flows: Legs[Values], factors: Floats) -> Legs[Values]:
    """Expected cash flows · discount factors, leg by leg."""
    return Legs(*(np.vecdot(flows, factors) if np.ndim(flows) else 0.0 for flows in cash_flows))


def years_of_cover(policy: Policy, status: Status) -> float:
    """The term; or for life-long cover, the years until nobody is left and no guarantee runs."""
    product = policy.product
    if product.cover is not None:
        return product.cover
    annuity = product.annuity
    return max(status.span(), annuity.deferral + annuity.guarantee if annuity else 0)


def project(
    policy: Policy,
    status: Status,
    curve: Curve | None = None,
    stops: Iterable[float] = (),
    bends_per_year: int = 1,
) -> Projection:
    """Lay out a policy. Continuous payments get a grid that resolves survival and `curve`.

    `stops` are further times at which the timeline must have an edge. `bends_per_year` is how
    often the discount factors have a corner that `curve` does not show.
    """
    cover = years_of_cover(policy, status)
    frequencies = policy.frequencies
    per_year = math.lcm(*filter(None, frequencies))
    pays_at_year_end = policy.premiums.year_end or policy.claims_per_year == 1
    end = math.ceil(cover) if pays_at_year_end else cover
    edges = np.arange(round(end * per_year) + 1) / per_year
    if stops := list(stops):
        edges = np.union1d(edges, stops)
    continuous = None in frequencies
    if continuous:
        edges = np.union1d(edges, np.arange(math.ceil(end * bends_per_year)) / bends_per_year)
        for life in status.lives:
            edges = quadrature.refined(edges, life.survival)
        if curve:
            edges = quadrature.refined(edges, partial(discount, curve))
    return Projection(policy, status, cover, Timeline(edges, continuous), policy.legs(cover))
