"""The profit of each step, and what it is made of."""

from typing import NamedTuple

import numpy as np

from lifeprice.core.arrays import Floats, Values
from lifeprice.core.profit.cohort import Cohort
from lifeprice.core.profit.money import Money
from lifeprice.core.profit.reserves import Reserve

NOISE = 1e-9
"""A sum below this share of its largest term is what rounding has left of 0."""


class Ledger(NamedTuple):
    """Time 0, then each step. Amounts are expected ones, for a policy in force at its start.

    profit = opening_reserve + premium - expenses + interest - death_benefits - claim_costs
             - survival_benefits - surrenders - closing_reserve
    """

    time: Floats
    in_force: Floats
    opening_reserve: Floats
    premium: Floats
    expenses: Floats
    interest: Floats
    death_benefits: Floats
    claim_costs: Floats
    survival_benefits: Floats
    surrenders: Floats
    reserve: Floats
    closing_reserve: Floats
    profit: Floats
    signature: Floats


def ledger_of(
    cohort: Cohort, initial: Money, reserve: Reserve, amount: Values, premium: Values
) -> Ledger:
    """The ledger at a yearly `premium`. A profit that is only rounding noise is 0."""
    schedule, surviving = cohort.schedule, cohort.surviving
    shape = np.broadcast_shapes(np.shape(amount), np.shape(premium), cohort.carried.shape[:-1])
    steps = len(cohort.lapses)

    def money(by_step: Money) -> Floats:
        return np.broadcast_to(by_step.by_step(amount, premium), (*shape, steps))

    def after(at_issue: Values, by_step: Values) -> Floats:
        column = np.empty((*shape, steps + 1))
        column[..., 0], column[..., 1:] = at_issue, by_step
        return column

    held = np.broadcast_to(reserve.by_step(amount, premium), (*shape, steps + 1))
    premiums = money(schedule.premiums)
    at_issue = np.where(np.abs(held[..., 0]) < NOISE * premiums[..., 0], 0.0, held[..., 0])
    held = after(at_issue, held[..., 1:])
    income = {
        "opening_reserve": after(0, held[..., :-1]),
        "premium": after(0, premiums),
        "interest": after(0, (held[..., :-1] + money(cohort.invested)) * (cohort.growth - 1)),
    }
    to_survivors = cohort.paid_at_issue + cohort.survival_benefits * surviving
    outgo = {
        "expenses": after(
            initial.at(amount, premium), money(schedule.commission + schedule.expenses)
        ),
        "death_benefits": after(0, money(cohort.death_benefits) * (1 - surviving)),
        "claim_costs": after(0, money(cohort.claim_costs) * (1 - surviving)),
        "survival_benefits": after(0, money(to_survivors)),
        "surrenders": after(0, money(cohort.surrender_values) * surviving * cohort.lapses),
        "closing_reserve": after(at_issue, held[..., 1:] * cohort.staying),
    }
    profit = np.sum([*income.values()], axis=0) - np.sum([*outgo.values()], axis=0)
    largest = np.abs([*income.values(), *outgo.values()]).max(axis=0)
    profit[np.abs(profit) < NOISE * largest] = 0
    in_force = after(1, cohort.in_force)
    return Ledger(
        time=schedule.times,
        in_force=in_force,
        reserve=held,
        profit=profit,
        signature=profit * in_force,
        **income,
        **outgo,
    )
