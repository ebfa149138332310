"""The reserve that a method holds: for one policy at many times, or for a book."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lifeprice.cases.case import Case
from lifeprice.cases.checks import not_applicable
from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.errors import Notice, notice, within
from lifeprice.core.lazy import cached_property
from lifeprice.core.modified import ModifiedPremiums
from lifeprice.core.mortality.lives import Life
from lifeprice.core.mortality.pairs import Widowed
from lifeprice.core.points import Points, picked
from lifeprice.core.reserves import Position, in_force, positions
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.schemas.valuation import ReserveAtATime
from lifeprice.valuation.modified_premiums import modified_premiums
from lifeprice.valuation.outlooks import Block, blocks

BEST_ESTIMATE = "best_estimate"
LOOKING_BACK = ("retrospective", "fackler")
JUST_AFTER = 1e-9
"""Years. What is due at a time has been paid this much later."""

_CHARGE_UNUSED = notice(
    "no_effect",
    "charged_premium has no effect on a net reserve; to count it, use the gross_premium method",
)
_NET_REFUND = notice(
    "net_refund",
    "a net reserve provides for refunding net premiums, but the larger gross premiums are what is "
    "refunded; use the gross_premium method to provide for those",
)


@dataclass(frozen=True, eq=False)
class Valuation:
    """Policies priced on `pricing`, each reserved for at its own time on `basis`.

    `place` is each one's model point. `net` and `gross` are the yearly premiums as priced.
    """

    pricing: Case
    basis: Case
    method: str
    settings: ReserveAtATime
    restarts: bool
    place: Ints
    times: Floats
    amount: Values
    net: Values
    gross: Values

    @cached_property
    def points(self) -> Points:
        return self.basis.points.subset(self.place)

    @cached_property
    def modified(self) -> ModifiedPremiums | None:
        with within("reserve"):
            case = self.basis if self.settings.valuation.reprice else self.pricing
            return modified_premiums(case, self.method, self.settings)

    @cached_property
    def premium(self) -> Values:
        """The level yearly premium that the method counts."""
        if self.method == "gross_premium":
            return self.gross
        if not self.settings.valuation.reprice:
            return self.net
        repriced = premiums.equivalence_premium(self.basis.values, 1.0, gross=False)
        return picked(repriced, self.place) * self.amount

    @cached_property
    def held(self) -> list[Position]:
        """Outgo less income."""
        gross = self.method == "gross_premium"
        loading = self.loading_refunds(self.premium) if gross else []
        return self.of_those_alive(self.as_paid_yearly + loading)

    @cached_property
    def as_paid_yearly(self) -> list[Position]:
        """The same, with every life alive and with nothing for a modal factor."""
        projection, gross = self.basis.projection, self.method == "gross_premium"
        held = positions(projection, self.amount, self.premium, gross)
        for leg, size in self.modified.extra_premiums(projection) if self.modified else ():
            own = picked(size, self.place) * self.amount
            held.append(Position(leg, projection.status.paying, -own))
        return held

    def loading_refunds(self, premium: Values, unpaid: Values = 0.0) -> list[Position]:
        """The refund of what a modal factor has added so far, less `unpaid` years of premium.

        What it adds later pays for its own refund.
        """
        terms, projection = self.basis.terms, self.basis.projection
        loading = terms.share * terms.payments - 1
        if not (terms.request.modal_factor and projection.legs.refunds):
            return []
        paid = terms.policy.premiums.paid(self.paid_until, self.premium_years) - unpaid
        leg = terms.policy.refunds(projection.cover, np.ones_like)
        return [Position(leg, projection.status, premium * loading * paid)]

    @property
    def paid_until(self) -> Floats:
        return self.times + JUST_AFTER * bool(self.settings.after_payments)

    @property
    def premium_years(self) -> Values:
        years = self.basis.terms.policy.premium_years(self.basis.projection.cover)
        return picked(years, self.points.contract)

    @property
    def alone(self) -> Life | None:
        alive = self.settings.alive or "both"
        return None if alive == "both" else self.basis.status.lives[alive == "second"]

    def of_those_alive(self, held: list[Position]) -> list[Position]:
        if self.alone is None:
            return held
        widowed = (each._replace(status=Widowed(each.status, self.alone)) for each in held)
        return [each for each in widowed if each.status.parts]

    def in_force(self) -> NDArray[np.bool_]:
        return in_force(self.basis.projection, self.points, self.times, self.alone)

    def blocks(self) -> Iterator[Block]:
        after = bool(self.settings.after_payments)
        return blocks(
            self.basis, self.points, self.times, restarts=self.restarts, after_payments=after
        )

    @property
    def floor(self) -> float:
        return 0.0 if self.settings.floor else -np.inf

    @property
    def warnings(self) -> list[Notice]:
        """Those that the quote does not have already."""
        found = [each for each in self.basis.warnings if each not in self.pricing.warnings]
        terms = self.basis.terms
        if self.method != "gross_premium" and self.basis.projection.legs.refunds:
            refunded = self.gross * terms.share * terms.payments
            found += [_NET_REFUND] * bool(np.any(refunded > self.premium * (1 + 1e-9)))
        if (
            self.method not in ("gross_premium", BEST_ESTIMATE)
            and self.pricing.terms.request.charged_premium
        ):
            found += [] if terms.request.solve_for else [_CHARGE_UNUSED]
        return found


def check_settings(
    request: QuoteRequest, method: str, settings: ReserveAtATime, restarts: bool
) -> None:
    """Refuse what cannot go together. Fields are named as within `reserve`."""
    if method == BEST_ESTIMATE and settings.valuation.mortality is not None:
        message = "does not apply to best_estimate; give experience.mortality instead"
        raise not_applicable("valuation.mortality", message)
    if settings.valuation.reprice and method in ("gross_premium", BEST_ESTIMATE):
        message = "is a net premium valuation; remove it, or use a net method"
        raise not_applicable("valuation.reprice", message)
    if restarts and method in LOOKING_BACK:
        message = f"leaves no rates for the past, which {method} needs; use prospective"
        raise not_applicable("valuation.rates_start", message)
    if (settings.alive or "both") == "both":
        return
    if request.second_life is None:
        raise not_applicable("alive", "applies to a policy on two lives; remove it")
    if request.second_life.status == "first_death":
        raise not_applicable("alive", "must be both, since the policy ends at the first death")
    if method in LOOKING_BACK:
        message = f"{method} does not know when the other life died; use prospective"
        raise not_applicable("alive", message)
