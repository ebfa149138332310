"""Policies on their experience: the cohort, the reserve and the earnings of their model points."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from lifeprice.cases.checks import not_applicable
from lifeprice.cases.experience import HELD_BASIS, Bases, hurdle_rate_of
from lifeprice.core.arrays import INSTANT, Floats, Ints, Values, longest, scale_at
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import InputError
from lifeprice.core.lazy import cached_property
from lifeprice.core.points import SHARED, picked
from lifeprice.core.profit.cohort import Cohort, Kinds, lapses_by_step
from lifeprice.core.profit.earnings import Earnings, earnings_of
from lifeprice.core.profit.money import Money
from lifeprice.core.profit.reserves import Floored, Reserve, Zeroised
from lifeprice.core.profit.schedule import Schedule, step_times
from lifeprice.schemas.fields import as_scale
from lifeprice.schemas.valuation import ValuationBasis
from lifeprice.valuation.profit.instalments import reserve_of
from lifeprice.valuation.profit.net_reserves import NetReserve
from lifeprice.valuation.profit.steps import Span, Stepped

CELLS_AT_ONCE = 200_000
"""Model points, or policies, times steps."""


class ProfitModel:
    """Tables by contract, life and curve. Its `blocks` pair them off, a few points at a time."""

    def __init__(self, bases: Bases) -> None:
        self.bases, self.experience = bases, bases.experience
        settings, self.cover = self.experience.reserve, bases.cover
        policy = bases.pricing.terms.policy
        self.times = step_times(policy, longest(self.cover), bases.steps_a_year)
        on_steps = self.cover, self.times
        pricing = Stepped(bases.pricing, *on_steps, ValuationBasis(), "")
        self.expected = Stepped(bases.expected, *on_steps, self.experience.basis, "experience")
        self.valuation = pricing
        if settings.valuation.changed:
            self.valuation = Stepped(bases.valuation, *on_steps, settings.valuation, HELD_BASIS)
        method, field = self.experience.cash_value_method, "experience.cash_value_method"
        self.cash_value = self.held = NetReserve(pricing, bases.pricing, method, settings, field)
        self.cash_value.extra_premiums  # noqa: B018  A method that does not suit is refused here.
        self.restarts = settings.valuation.rates_start == "valuation"
        if (settings.method, settings.valuation) != (method, ValuationBasis()):
            priced = bases.valuation if settings.valuation.reprice else bases.pricing
            field = "experience.reserve.method"
            self.held = NetReserve(
                self.valuation, priced, settings.method, settings, field, self.restarts
            )

    @cached_property
    def schedule(self) -> Schedule:
        """What is really paid and spent, by contract."""
        return self.expected.as_billed.inflated(self.experience.expense_inflation)

    @cached_property
    def hurdle(self) -> Floats:
        """The hurdle rate's discount factor at each edge."""
        with np.errstate(over="ignore"):
            factors: Floats = (1 + hurdle_rate_of(self.experience)) ** -self.times
        if factors[-1] > 1e100:
            message = "is so far below 0 that the value of profits leaves the range of numbers"
            raise InputError("experience.hurdle_rate", message, "out_of_range")
        return factors

    @property
    def only(self) -> "Block":
        """Where the case is of one policy."""
        return Block(self, Span(SHARED, len(self.times) - 1))

    def blocks(self, place: Ints) -> Iterator[tuple["Block", Ints, Ints]]:
        """For policies at these model points: each block, its policies, and their places in it.

        Points come shortest first, so a block has only the steps that its own covers need.
        """
        size = max(CELLS_AT_ONCE // len(self.times), 1)
        number, count = place // size, int(place.max()) + 1
        order = number.astype(np.min_scalar_type(count // size)).argsort(kind="stable")
        for index, rows in enumerate(np.split(order, np.bincount(number).cumsum()[:-1])):
            checkpoint()
            if len(rows):
                at = np.arange(index * size, min((index + 1) * size, count))
                covers = picked(self.cover, self.bases.pricing.points.subset(at).contract)
                steps = self.times.searchsorted(np.ceil(longest(covers)) + INSTANT) - 1
                yield Block(self, Span(at, int(steps))), rows, place[rows] - at[0]


@dataclass(frozen=True, eq=False)
class Block:
    """Some model points, which are the leading axis of whatever tells them apart."""

    model: ProfitModel
    span: Span

    @cached_property
    def cohort(self) -> Cohort:
        experience = self.model.experience
        cohort = self.model.expected.cohort(self.model.schedule, self.span)
        lapses = lapses_by_step(as_scale(experience.lapses), cohort.schedule)
        shares = scale_at(as_scale(experience.surrender_share or 0.0), cohort.schedule.years)
        if not (shares * lapses).any():
            return replace(cohort, lapses=lapses)
        paid = self._cash_reserves.map(lambda part: np.maximum(part[..., 1:], 0) * shares)
        return replace(cohort, lapses=lapses, surrender_values=paid)

    @cached_property
    def initial_expenses(self) -> Money:
        given, schedule = self.model.experience.initial_expenses, self.cohort.schedule
        commission = schedule.premiums.dot((schedule.years == 0) * given.premium_share)
        return commission + Money(given.per_mille / 1000, 0.0, given.per_policy)

    @cached_property
    def reserve(self) -> Reserve:
        model, settings = self.model, self.model.experience.reserve
        match settings.method:
            case "none":
                return Money()
            case "zeroised":
                return Zeroised(self.cohort.shortfalls, self.cohort.carried)
            case "gross_premium":
                on, premium = model.valuation, Money(per_premium=1.0)
                cohort = on.cohort(on.as_priced, self.span)
                gross = reserve_of(cohort, on, self.span, premium, model.restarts)
                return Floored(gross) if settings.floor else gross
            case "given":
                held = Money(fixed=self._given(settings.amounts or []))
            case _:
                shared = model.held is model.cash_value
                held = self._cash_reserves if shared else model.held.at(self.span)
        return held.map(lambda part: np.maximum(part, 0)) if settings.floor else held

    @cached_property
    def earnings(self) -> Earnings:
        hurdle = self.model.hurdle[: self.span.steps + 1]
        return earnings_of(self.cohort, self.initial_expenses, self.reserve, hurdle)

    @property
    def present_values(self) -> Kinds[Money]:
        """At issue, at the earned rates."""
        values = self.cohort.values(self.cohort.factors[..., 1:])
        return values._replace(expenses=values.expenses + self.initial_expenses)

    @property
    def steps_started(self) -> int:
        """How many steps of its cover one policy has a chance of starting."""
        within = self.cohort.schedule.times[:-1] < longest(self.model.cover) - INSTANT
        return int(np.count_nonzero(within * self.cohort.in_force))

    @cached_property
    def _cash_reserves(self) -> Money:
        return self.model.cash_value.at(self.span)

    def _given(self, amounts: list[float]) -> Values:
        """Each step that anyone starts needs its reserve, and the end of the cover has none."""
        field, per_year = "experience.reserve.amounts", self.model.bases.steps_a_year
        if self.span.at.ndim:
            message = "given is in money, for one policy; use a method that suits them all"
            raise not_applicable("experience.reserve.method", message)
        last = round(longest(self.model.cover) * per_year)
        if not self.steps_started <= len(amounts) <= last + 1:
            step = "year" if per_year == 1 else "month"
            raise InputError(
                field,
                f"has {len(amounts)} reserves, but needs {self.steps_started + 1}: one for time 0 "
                f"and one for the end of each {step}",
            )
        if any(amounts[last:]):
            message = "must end with 0: the last reserve is held after the maturity has been paid"
            raise InputError(field, message)
        return np.pad(np.array(amounts, np.float64), (0, self.span.steps + 1 - len(amounts)))
