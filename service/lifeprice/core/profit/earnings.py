"""The NPV as a function of the amount and the premium, and the premium that earns a margin."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import InputError
from lifeprice.core.points import picked
from lifeprice.core.premiums import THINNEST_MARGIN
from lifeprice.core.profit.cohort import Cohort, net_income
from lifeprice.core.profit.money import Money, rows_of
from lifeprice.core.profit.reserves import BentReserve, Reserve

MARGIN_FIELD = "principle.margin"
_MOST_PIECES = 60
_SETTLED = 1e-13
_SAME_RATE = 1e-13
"""An earned rate this near the hurdle rate differs from it only by rounding."""


@dataclass(frozen=True, eq=False)
class Earnings:
    """NPV = `linear` - Σ `charges` × `bent` reserve. Premiums are yearly amounts.

    `annuity` is the value at the hurdle rate of a premium of 1 a year. A reserve that is linear is
    part of `linear` already, so that most policies cost three multiplications.
    """

    linear: Money
    annuity: Values
    bent: BentReserve | None = None
    charges: Floats | None = None

    def npv(self, amount: Values, premium: Values) -> Values:
        value = self.linear.at(amount, premium)
        if self.bent is None or self.charges is None:
            return value
        cost: Values = np.vecdot(self.bent.by_step(amount, premium), self.charges)
        return value - cost

    def premium(self, amount: Values, margin: float) -> Values:
        """The premium at which NPV = `margin` × the value of the premiums."""

        def root(npv: Money) -> Values:
            kept = npv.per_premium - margin * self.annuity
            if _any(kept <= THINNEST_MARGIN * self.annuity):
                raise _out_of_reach(float(np.min(npv.per_premium / self.annuity)))
            cost = -npv.at(amount, 0.0)
            if _any((cost < 0) | ((cost == 0) & (amount > 0))):
                raise _costs_nothing()
            return cost / kept + 0.0

        # As the premium grows, the margin rises towards that of the premium alone.
        first = root(self._piece(0.0, 1.0, fixed=0.0))
        return self._settled(first, lambda premium: root(self._piece(amount, premium)))

    def amount(self, premium: Values, margin: float) -> Values:
        """The sum insured or annual payment on which `premium` earns `margin`.

        It is 0 where the fixed expenses and the margin take the whole premium.
        """
        self.premium(0.0, margin)  # A margin that is out of reach is refused as such.

        def root(npv: Money) -> Values:
            left = npv.at(0.0, premium) - margin * self.annuity * premium
            if _any(npv.per_amount >= 0):
                message = "finds nothing: on this experience a larger amount costs no more"
                raise InputError("solve_for", message, "not_applicable")
            return np.maximum(left, 0) / -npv.per_amount

        first = root(self._piece(0.0, premium))
        return self._settled(first, lambda amount: root(self._piece(amount, premium)))

    def around(self, amount: float, premium: float) -> "Earnings":
        """One policy's earnings as if they were linear, as they are near this amount and premium.

        The figures are Python's own floats, which are several times as quick as numpy's.
        """
        return Earnings(self._piece(amount, premium).map(float), float(self.annuity))

    def of_rows(self, place: Ints) -> "Earnings":
        """For rows that each have a place on the leading axis."""
        linear, annuity = self.linear.picked(place), picked(self.annuity, place)
        if self.bent is None or self.charges is None:
            return Earnings(linear, annuity)
        return Earnings(linear, annuity, self.bent.of_rows(place), rows_of(self.charges, place))

    def _piece(self, amount: Values, premium: Values, fixed: float = 1.0) -> Money:
        """The linear function that the NPV follows around a policy."""
        if self.bent is None or self.charges is None:
            return self.linear
        return self.linear - self.bent.cost(self.charges, amount, premium, fixed)

    def _settled(self, guess: Values, improved: Callable[[Values], Values]) -> Values:
        """Newton's method, which on a piecewise linear function ends at the exact root."""
        if self.bent is None:
            return guess
        for _ in range(_MOST_PIECES):
            checkpoint()
            last, guess = guess, improved(guess)
            if not _any(np.abs(guess - last) > _SETTLED * last):
                return guess
        message = "has no single solution with this reserve; hold another in experience.reserve"
        raise InputError(MARGIN_FIELD, message, "margin_out_of_reach")


def earnings_of(cohort: Cohort, initial: Money, reserve: Reserve, hurdle: Floats) -> Earnings:
    """`hurdle` has the hurdle rate's discount factor at each edge.

    A reserve is put up at one edge, and comes back with its interest at the next. Its charge is
    what the hurdle rate makes of that, for the policies then in force.
    """
    npv = net_income(cohort.values(hurdle[1:])) - initial
    annuity = cohort.schedule.premiums.dot(cohort.in_force * hurdle[:-1]).per_premium
    if not reserve:
        return Earnings(npv, annuity)
    lost = hurdle[:-1] - cohort.growth * hurdle[1:]
    charges = cohort.in_force * (lost * (np.abs(lost) > _SAME_RATE * hurdle[:-1]))
    if isinstance(reserve, Money):
        return Earnings(npv - reserve.over(slice(-1)).dot(charges), annuity)
    nothing_at_the_end = np.zeros((*charges.shape[:-1], 1))
    return Earnings(npv, annuity, reserve, np.concatenate((charges, nothing_at_the_end), axis=-1))


def _any(found: bool | np.ndarray) -> bool:
    """As np.any, which on one number takes longer than all the rest of a quote's arithmetic."""
    return bool(found.any() if isinstance(found, np.ndarray) else found)


def _out_of_reach(largest: float) -> InputError:
    shown = math.floor(largest * 1e6 - 0.01) / 1e6
    message = (
        "cannot be reached: commission, refunds and their timing leave a margin of at most "
        f"{shown:g} however high the premium; ask for less"
    )
    return InputError.of(
        [{"field": MARGIN_FIELD, "message": message, "limit": shown}], "margin_out_of_reach"
    )


def _costs_nothing() -> InputError:
    message = (
        "is passed at every premium: on this experience the policy pays nothing, or less than its "
        "reserves earn; check the lapses, and use a hurdle rate of at least the earned rate"
    )
    return InputError(MARGIN_FIELD, message, "margin_out_of_reach")
