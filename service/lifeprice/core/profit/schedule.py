"""A policy's legs, summed by step."""

import math
from dataclasses import dataclass, replace

import numpy as np

from lifeprice.core.arrays import INSTANT, Floats, Ints, Values, period_of
from lifeprice.core.payments import Claims, Lumps
from lifeprice.core.policy import Leg, Legs, Policy
from lifeprice.core.profit.money import Money
from lifeprice.core.timeline import Timeline


@dataclass(frozen=True, eq=False)
class Schedule:
    """What falls due in each of n steps, before any chance of its being paid.

    `times` are the n + 1 edges of the steps. Each payment depends on one life staying alive, or on
    two until the first death, and none is continuous.
    """

    times: Floats
    per_year: int
    premiums: Money
    """At each step's start, as are the next two."""
    commission: Money
    expenses: Money
    death_benefits: Money
    """For a death in each step, as are the claim costs."""
    claim_costs: Money
    settled: Ints
    """The edge at which each step's deaths are paid for."""
    survival_benefits: Money
    """At each edge, to whoever is alive then."""
    guaranteed: Money
    """Those of the survival benefits that are still paid after a death past `deferral`."""
    deferral: float
    """When an annuity comes into payment; infinite for any other product."""

    @property
    def years(self) -> Ints:
        """The policy year of each step, from 0."""
        return period_of(self.times[:-1])

    def of_rows(self, contracts: Ints, steps: int) -> "Schedule":
        """The first `steps`, for policies that each have a row among the contracts."""

        def taken(money: Money, count: int = steps) -> Money:
            return money.over(slice(count)).of_rows(contracts)

        return replace(
            self,
            times=self.times[: steps + 1],
            premiums=taken(self.premiums),
            commission=taken(self.commission),
            expenses=taken(self.expenses),
            death_benefits=taken(self.death_benefits),
            claim_costs=taken(self.claim_costs),
            settled=self.settled[:steps],
            survival_benefits=taken(self.survival_benefits, steps + 1),
            guaranteed=taken(self.guaranteed, steps + 1),
        )

    def on_net_premiums(self, level: Values, extra: Money) -> "Schedule":
        """With no expenses, and a premium of `level` times the amount, with `extra` by step."""

        def net(money: Money) -> Money:
            return Money(money.per_amount) + Money(money.per_premium) * np.expand_dims(level, -1)

        return replace(
            self,
            premiums=net(self.premiums) + extra,
            commission=Money(),
            expenses=Money(),
            death_benefits=net(self.death_benefits),
            claim_costs=Money(),
            survival_benefits=net(self.survival_benefits),
        )

    def inflated(self, rate: float) -> "Schedule":
        """With the expenses that are fixed in money growing by `rate` each policy year."""
        growth = (1 + rate) ** self.years

        def grown(costs: Money) -> Money:
            return replace(costs, fixed=(Money(fixed=costs.fixed) * growth).fixed)

        return replace(self, expenses=grown(self.expenses), claim_costs=grown(self.claim_costs))


def step_times(policy: Policy, cover: float, per_year: int) -> Floats:
    """Edges until the last claim is paid, which may be after the cover has ended."""
    end = math.ceil(cover) if policy.claims_per_year == 1 else cover
    return np.arange(round(end * per_year) + 1) / per_year


def schedule_of(policy: Policy, legs: Legs[Leg], times: Floats) -> Schedule:
    """The policy's legs, on even steps that every payment falls on."""
    timeline = Timeline(times, continuous=False)
    per_year, annuity = round(1 / times[1]), policy.product.annuity

    def opening(*parts: Leg) -> Money:
        return Money(*(at_edges(leg, timeline) for leg in parts)).over(slice(-1))

    def on_death(*parts: Leg) -> Money:
        return Money(*(_claims(leg, timeline) for leg in parts))

    steps_a_claim = max(per_year // (policy.claims_per_year or per_year), 1)
    return Schedule(
        times=times,
        per_year=per_year,
        premiums=opening((), legs.premiums),
        commission=opening((), legs.commission),
        expenses=opening(legs.sum_expenses, (), legs.fixed_expenses),
        death_benefits=on_death(legs.benefits, legs.refunds),
        claim_costs=on_death((), (), legs.fixed_expenses),
        settled=(np.arange(len(times) - 1) // steps_a_claim + 1) * steps_a_claim,
        survival_benefits=Money(
            at_edges(legs.benefits, timeline), at_edges(legs.refunds, timeline)
        ),
        guaranteed=Money(at_edges(_guaranteed(legs.benefits), timeline)),
        deferral=annuity.deferral if annuity else np.inf,
    )


def at_edges(leg: Leg, timeline: Timeline) -> Values:
    """What the leg pays at each edge if nobody dies."""
    total: Values = 0.0
    for payment in leg:
        if isinstance(payment, Lumps):
            slots, amounts, _ = payment.entries(timeline)
            spread = np.zeros((*amounts.shape[:-1], len(timeline.edges)))
            spread[..., slots // timeline.stride] = amounts
            total = total + spread
    return total


def _claims(leg: Leg, timeline: Timeline) -> Values:
    """What the leg pays for a death in each step."""
    claims = (payment for payment in leg if isinstance(payment, Claims))
    return sum((each.entries(timeline).amounts for each in claims), 0.0)


def _guaranteed(leg: Leg) -> Leg:
    """The lumps that do not ask the life to be alive when they are paid."""
    lumps = (payment for payment in leg if isinstance(payment, Lumps))
    marked = ((each, each.alive_at < each.times - INSTANT) for each in lumps)
    return tuple(replace(each, amounts=each.amounts * sure) for each, sure in marked if sure.any())
