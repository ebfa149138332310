"""A policy on a life: its expected cash flows, and their present values."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial, reduce

import numpy as np

from lifeprice.core import quadrature
from lifeprice.core.arrays import Floats, Values, longest
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import Curve, discount, with_corners
from lifeprice.core.lazy import cached_property
from lifeprice.core.mortality.lives import Status
from lifeprice.core.payments import Entries, Payment, add_by_slot
from lifeprice.core.points import ALIKE, Points, dots
from lifeprice.core.policy import Leg, Legs, Policy
from lifeprice.core.timeline import Timeline


@dataclass(frozen=True, eq=False)
class Projection:
    """A policy's payments laid on a timeline, with the status that they depend on.

    The policy may be many contracts and the status many lives; `Points` pairs them off.
    """

    policy: Policy
    status: Status
    cover: Values
    timeline: Timeline
    legs: Legs[Leg]
    _entries: dict[Payment, Entries] = field(default_factory=dict)
    _others: dict[Status, "Projection"] = field(default_factory=dict)

    def varied(self, policy: Policy, status: Status) -> "Projection":
        """On the same timeline, for other lives and a policy that differs in its benefits alone."""
        legs = self.legs
        if policy is not self.policy:
            legs = Legs(policy.benefits(self.cover), *legs[1:])
        return Projection(policy, status, self.cover, self.timeline, legs, dict(self._laid_out))

    @cached_property
    def _laid_out(self) -> dict[Payment, Entries]:
        return {payment: self.entries(payment) for leg in self.legs for payment in leg}

    @cached_property
    def survival(self) -> Floats:
        """The chance that the status is alive at each slot."""
        return self.status.survival(self.timeline.times)

    @cached_property
    def deaths(self) -> Floats:
        """The chance of each death outcome."""
        return self.timeline.deaths(self.survival)

    @cached_property
    def chances(self) -> Floats:
        """Of each of one life's outcomes: the deaths, and then survival to the end."""
        return np.concatenate((self.timeline.deaths(self.survival), self.survival[-1:]))

    @property
    def statuses(self) -> Legs[Status]:
        """What each leg depends on."""
        status, paying = self.status, self.status.paying
        return Legs(status.paid_to, status, status, paying, status, paying)

    def on(self, status: Status) -> "Projection":
        """The same payments, depending on another status of the same lives."""
        if status is self.status:
            return self
        if status not in self._others:
            self._others[status] = Projection(
                self.policy, status, self.cover, self.timeline, self.legs, self._entries
            )
        return self._others[status]

    def entries(self, payment: Payment) -> Entries:
        if payment not in self._entries:
            self._entries[payment] = payment.entries(self.timeline)
        return self._entries[payment]

    def values(self, factors: Floats, points: Points = ALIKE) -> Legs[Values]:
        """Each leg's expected present value at issue, given the discount factor of each slot."""
        pairs = zip(self.legs, self.statuses, strict=True)
        return Legs(
            *[self.on(each).value(leg, factors, points) if leg else 0.0 for leg, each in pairs]
        )

    def value(self, leg: Leg, factors: Floats, points: Points = ALIKE) -> Values:
        total: Values = 0.0
        for slots, amounts, alive_at in map(self.entries, leg):
            chances = self.deaths if alive_at is None else self.survival.take(alive_at, axis=-1)
            total = total + dots(
                (amounts, points.contract),
                (chances, points.life),
                (factors.take(slots, axis=-1), points.curve),
            )
        return total

    @cached_property
    def cash_flows(self) -> Legs[Values]:
        """Each leg's expected amount in each slot, as seen at issue."""
        pairs = zip(self.legs, self.statuses, strict=True)
        return Legs(*(self.expected_of(leg, self.on(each).survival) for leg, each in pairs))

    def expected(self, survival: Floats) -> Legs[Values]:
        """Each leg's expected amount in each slot, on any survival. An empty leg is 0."""
        return Legs(*(self.expected_of(leg, survival) for leg in self.legs))

    def expected_of(self, leg: Leg, survival: Floats) -> Values:
        """Leading axes of the contracts and of `survival` are broadcast together."""
        if not leg:
            return 0.0
        laid_out = [self.entries(payment) for payment in leg]
        leading = np.broadcast_shapes(*(each.amounts.shape[:-1] for each in laid_out))
        totals = np.zeros(np.broadcast_shapes((*leading, 1), survival.shape))
        for slots, amounts, alive_at in laid_out:
            on_death = alive_at is None
            chances = self.timeline.deaths(survival) if on_death else survival[..., alive_at]
            add_by_slot(totals, slots, amounts * chances)
        return totals

    def by_outcome_of(self, leg: Leg, factors: Floats) -> Values:
        """One contract's present value in each outcome, after any leading axes of `factors`."""
        parts = [each.by_outcome(self.timeline, self.entries(each), factors) for each in leg]
        return reduce(np.add, parts) if parts else 0.0

    def discount(self, curve: Curve) -> Floats:
        """The discount factor of each slot."""
        factors = discount(curve, self.timeline.times)
        if self.policy.product.cover is None and self.survival[..., -1].any():
            annuity = self.policy.product.annuity
            growth = (1 + annuity.growth) ** self.timeline.edges[-1] if annuity else 1
            left = self.survival[..., -1].max() * factors[..., -1].max() * growth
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


def years_of_cover(policy: Policy, status: Status) -> Values:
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
    end = math.ceil(longest(cover)) if pays_at_year_end else longest(cover)
    edges = np.arange(round(end * per_year) + 1) / per_year
    if stops := list(stops):
        edges = np.union1d(edges, stops)
    continuous = None in frequencies
    if continuous:
        edges = np.union1d(edges, np.arange(math.ceil(end * bends_per_year)) / bends_per_year)
        for life in status.lives:
            edges = quadrature.refined(edges, life.survival)
        if curve:
            edges = quadrature.refined(with_corners(edges, curve), partial(discount, curve))
    return Projection(policy, status, cover, Timeline(edges, continuous), policy.legs(cover))
