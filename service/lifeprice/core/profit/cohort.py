"""A schedule under deaths, lapses and interest: its values at issue and at each step."""

from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from lifeprice.core.arrays import INSTANT, Floats, Scale, Values, ratio, scale_at
from lifeprice.core.lazy import cached_property
from lifeprice.core.profit.money import Money
from lifeprice.core.profit.schedule import Schedule

T = TypeVar("T")


class Kinds(NamedTuple, Generic[T]):
    """Money by what it is paid for. The first comes in, and the others go out."""

    premiums: T
    death_benefits: T
    survival_benefits: T
    surrenders: T
    commission: T
    expenses: T


def net_income(kinds: Kinds[Money]) -> Money:
    premiums, *outgo = kinds
    return premiums - sum(outgo, Money())


@dataclass(frozen=True, eq=False)
class Cohort:
    """`survival` counts deaths only; it and the discount `factors` run by edge.

    `lapses` is the share of each step's survivors who leave at its end, and `surrender_values` is
    what each of them is paid. At the end of the cover nothing is left to surrender or to reserve
    for, so lapses there change nothing.
    """

    schedule: Schedule
    survival: Floats
    factors: Floats
    lapses: Floats
    surrender_values: Money = field(default_factory=Money)

    @cached_property
    def surviving(self) -> Floats:
        """1 - q of each step. Past the end of the lives, q is 1."""
        return ratio(self.survival[..., 1:], self.survival[..., :-1])

    @cached_property
    def staying(self) -> Floats:
        """(1 - q)(1 - w): the chance that a policy in force at a step's start begins the next."""
        return self.surviving * (1 - self.lapses)

    @cached_property
    def persistency(self) -> Floats:
        """The chance of not having lapsed before each step."""
        return np.cumprod(np.append(1.0, 1 - self.lapses[:-1]))

    @cached_property
    def in_force(self) -> Floats:
        """The chance of starting each step."""
        return self.survival[..., :-1] * self.persistency

    @cached_property
    def growth(self) -> Floats:
        """1 + the rate earned over each step."""
        return self.factors[..., :-1] / self.factors[..., 1:]

    @cached_property
    def paid_at_issue(self) -> Money:
        """By step: an annuity's payment at time 0, which comes out of the first step's fund."""
        benefits, first = self.schedule.survival_benefits, self.schedule.times[:-1] == 0
        return benefits.map(lambda part: part[..., :1] * first if part[..., 0].any() else 0.0)

    @cached_property
    def survival_benefits(self) -> Money:
        """What a survivor is paid at each step's end."""
        return self.schedule.survival_benefits.over(slice(1, None))

    @cached_property
    def death_benefits(self) -> Money:
        """What a death in each step costs at its end, guaranteed payments still to come too."""
        schedule = self.schedule
        left = schedule.guaranteed.map(self._value_of_those_left)
        return self._at_step_end(schedule.death_benefits) + left

    @cached_property
    def claim_costs(self) -> Money:
        return self._at_step_end(self.schedule.claim_costs)

    @cached_property
    def invested(self) -> Money:
        """What each step's own cash flows leave in the fund at its start."""
        schedule = self.schedule
        return schedule.premiums - schedule.commission - schedule.expenses - self.paid_at_issue

    @cached_property
    def shortfalls(self) -> Money:
        """Each step's outgo less its income, at its start, for a policy then in force."""
        on_death = self.death_benefits + self.claim_costs
        on_survival = self.survival_benefits + self.surrender_values * self.lapses
        at_end = on_death * (1 - self.surviving) + on_survival * self.surviving
        return at_end * (1 / self.growth) - self.invested

    @cached_property
    def carried(self) -> Floats:
        """The value at each step's start of 1 for each policy that begins the next."""
        return self.staying / self.growth

    def values(self, worth: Floats) -> Kinds[Money]:
        """Each kind's value at issue, when 1 at each step's end is `worth` that much.

        What is paid at a step's start earns its interest first. So the discount factors give plain
        present values, and a hurdle rate's give the parts of the NPV.
        """
        schedule, at_end = self.schedule, worth * self.persistency
        starting, ending = self.survival[..., :-1], self.survival[..., 1:]
        opening, closing = starting * (self.growth * at_end), ending * at_end
        dying = (starting - ending) * at_end
        return Kinds(
            premiums=schedule.premiums.dot(opening),
            death_benefits=self.death_benefits.dot(dying),
            survival_benefits=self.paid_at_issue.dot(opening) + self.survival_benefits.dot(closing),
            surrenders=(self.surrender_values * self.lapses).dot(closing),
            commission=schedule.commission.dot(opening),
            expenses=schedule.expenses.dot(opening) + self.claim_costs.dot(dying),
        )

    def _at_step_end(self, claims: Money) -> Money:
        if not claims or self.schedule.settled[0] == 1:
            return claims
        return claims * (self.factors[..., self.schedule.settled] / self.factors[..., 1:])

    def _value_of_those_left(self, guaranteed: Floats) -> Floats:
        values = (guaranteed * self.factors)[..., 1:]
        left = np.cumsum(values[..., ::-1], axis=-1)[..., ::-1] / self.factors[..., 1:]
        return left * (self.schedule.times[:-1] > self.schedule.deferral - INSTANT)


def lapses_by_step(yearly: Scale, schedule: Schedule) -> Floats:
    """1 - (1 - w)^(1/m) for m steps a year, and none once an annuity is in payment."""
    rates = 1 - (1 - scale_at(yearly, schedule.years)) ** (1 / schedule.per_year)
    return rates * (schedule.times[1:] < schedule.deferral - INSTANT)


def rolled_back(shortfalls: Values, carried: Floats, *, floor: bool = False) -> Floats:
    """V(k) = shortfall(k) + carried(k) V(k + 1) at each edge, from 0 at the last.

    With `floor`, each is raised to 0 before the next is found. Nothing is divided by the chance of
    being in force, so a reserve is found even where no policy is expected to stay.
    """
    needs, carries = (
        np.ascontiguousarray(np.moveaxis(each, -1, 0))
        for each in np.broadcast_arrays(shortfalls, carried)
    )
    reserves = np.zeros((len(needs) + 1, *needs.shape[1:]))
    reserve = reserves[-1]
    for step in range(len(needs) - 1, -1, -1):
        reserve = needs[step] + carries[step] * reserve
        if floor:
            reserve = reserve * (reserve > 0)
        reserves[step] = reserve
    return np.add(np.moveaxis(reserves, 0, -1), 0.0, order="C")  # Adding 0 turns -0 into 0.
