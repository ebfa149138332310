"""The reserves that a profit test holds.

Each runs by edge, for a policy in force, after what is then due to a survivor and before the
premium. At time 0 it is before both.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
import scipy

from lifeprice.core.arrays import Floats, Ints, Values, ratio
from lifeprice.core.interest.curves import Curve, discount
from lifeprice.core.profit.cohort import Cohort, rolled_back
from lifeprice.core.profit.money import Money, rows_of


class BentReserve(Protocol):
    """A reserve that stops at 0, and so is linear in the amount and the premium only piecewise."""

    def by_step(self, amount: Values, premium: Values) -> Floats:
        """The reserve at each edge."""

    def cost(self, charges: Floats, amount: Values, premium: Values, fixed: float) -> Money:
        """Σ charge × reserve, on the piece where (`amount`, `premium`, `fixed`) lies."""

    def of_rows(self, place: Ints) -> "BentReserve":
        """For rows that each have a place on the leading axis."""


Reserve = Money | BentReserve


@dataclass(frozen=True, eq=False)
class Floored:
    """A reserve that is raised to 0 wherever it would be less."""

    reserve: Money

    def by_step(self, amount: Values, premium: Values) -> Floats:
        return np.asarray(np.maximum(self.reserve.by_step(amount, premium), 0))

    def cost(self, charges: Floats, amount: Values, premium: Values, fixed: float) -> Money:
        held = _on_piece(self.reserve, amount, premium, fixed) > 0
        return self.reserve.dot(charges * held)

    def of_rows(self, place: Ints) -> "Floored":
        return Floored(self.reserve.of_rows(place))


@dataclass(frozen=True, eq=False)
class Zeroised:
    """The least reserves, none below 0, at which no step makes a loss. See `rolled_back`."""

    shortfalls: Money
    carried: Floats

    def by_step(self, amount: Values, premium: Values) -> Floats:
        return rolled_back(self.shortfalls.by_step(amount, premium), self.carried, floor=True)

    def cost(self, charges: Floats, amount: Values, premium: Values, fixed: float) -> Money:
        """A step's shortfall is charged for at every edge of the unbroken run that holds it."""
        shortfalls = _on_piece(self.shortfalls, amount, premium, fixed)
        held = rolled_back(shortfalls, self.carried, floor=True)[..., :-1] > 0
        carried_in = held * np.roll(self.carried, 1, axis=-1)
        # The same recursion as the reserve's, run forwards.
        charged = rolled_back((held * charges[..., :-1])[..., ::-1], carried_in[..., ::-1])
        return self.shortfalls.dot(charged[..., -2::-1])

    def of_rows(self, place: Ints) -> "Zeroised":
        return Zeroised(self.shortfalls.of_rows(place), rows_of(self.carried, place))


def prospective(cohort: Cohort, curve: Curve | None = None) -> Money:
    """The value of all later outgo less income, for a cohort that nobody leaves but by death.

    It is found at the cohort's forward rates; or on a `curve` that starts afresh at each edge.
    """
    if curve is None:
        return cohort.shortfalls.map(lambda part: rolled_back(part, cohort.carried))
    schedule, survival = cohort.schedule, cohort.survival
    # The value of 1 paid at a row's edge, as seen from a column's.
    prices = np.tril(scipy.linalg.toeplitz(discount(curve, schedule.times)))
    later, claim_prices = np.tril(prices, -1), np.tril(prices[schedule.settled])

    def valued(money: Money, chances: Floats, at: Floats) -> Money:
        return money.map(lambda part: (part * chances) @ at)

    claims, sure = schedule.death_benefits + schedule.claim_costs, schedule.guaranteed
    total = valued(claims, -np.diff(survival), claim_prices)
    total += valued(schedule.survival_benefits - sure, survival, later)
    total -= valued(cohort.invested, survival[..., :-1], prices[:-1])
    if sure:
        in_payment = survival[..., [round(schedule.deferral * schedule.per_year)]]
        total += valued(sure, np.ones(1), later) * np.minimum(survival, in_payment)
    return total.map(lambda part: ratio(part, survival))


def _on_piece(money: Money, amount: Values, premium: Values, fixed: float) -> Floats:
    scaled = Money(money.per_amount, money.per_premium, money.fixed * fixed)
    return np.asarray(scaled.by_step(amount, premium))
