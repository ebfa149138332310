"""The premiums of a case, and what they are made of."""

from typing import NamedTuple

from lifeprice.cases.case import Case
from lifeprice.cases.checks import past_limit
from lifeprice.core import premiums
from lifeprice.core.arrays import Values
from lifeprice.core.errors import Notice, notice
from lifeprice.core.payments import Claims
from lifeprice.core.percentile import percentile_premium
from lifeprice.core.policy import Legs
from lifeprice.core.premiums import Linear
from lifeprice.schemas import limits
from lifeprice.schemas.quote_answers import GrossBreakdown, PresentValues
from lifeprice.schemas.quotes import QuoteRequest

_NO_BENEFITS = notice("no_benefits", "no benefit can be paid, so the net premium is 0")
_ROUNDED_AWAY = notice("rounded_to_zero", "the premium payable is rounded to 0; use a smaller unit")


class Price(NamedTuple):
    """Yearly premiums, for a sum insured or annual payment of `amount`."""

    amount: float
    net: float
    gross: float


class Tariff(NamedTuple):
    """One policy's yearly premiums at any amount, and the values that they rest on.

    `per_policy` and `per_claim` are the two parts of the value of the fixed expenses. A premium
    that is `loaded` does more than break even.
    """

    values: Legs[Values]
    per_policy: float
    per_claim: float
    net: float
    gross: Linear
    loaded: bool

    def at(self, amount: float) -> Price:
        return Price(amount, self.net * amount, self.gross.at(amount))

    def present_values(self, price: Price) -> PresentValues:
        return {
            "benefits": float(premiums.benefits(self.values, price.amount, price.net)),
            "expenses": float(premiums.expenses(self.values, price.amount, price.gross)),
            "premium_annuity": float(self.values.premiums),
        }

    def breakdown(self, price: Price, share: float) -> GrossBreakdown:
        """Each cost's present value, spread over payments that are `share` of a year's premium."""
        values = self.values
        per_payment = share / float(values.premiums)
        loss = premiums.loss(values, price.amount, price.gross, gross=True) if self.loaded else 0.0
        return {
            "net": price.net * share,
            "premium_share": per_payment * price.gross * float(values.commission),
            "per_policy": per_payment * self.per_policy,
            "per_mille": per_payment * price.amount * float(values.sum_expenses),
            "per_claim": per_payment * self.per_claim,
            "refunded_loading": per_payment * (price.gross - price.net) * float(values.refunds),
            "safety_loading": 0.0 - per_payment * float(loss),
        }


def has_fixed_expenses(request: QuoteRequest) -> bool:
    return bool(request.expenses.per_policy or request.expenses.per_claim)


def is_linear(request: QuoteRequest) -> bool:
    """Whether one tariff gives the gross premium at every amount."""
    return not (request.percentile and has_fixed_expenses(request))


def tariff_of(case: Case, amount: float) -> Tariff:
    """`amount` matters only where the premium is not linear in it."""
    values, expenses = case.values, case.terms.policy.expenses
    net = float(premiums.equivalence_premium(values, 1.0, gross=False))
    gross = premiums.break_even(values)
    if case.percentile and case.intervals:
        _check_size(case)
        amount = 1.0 if is_linear(case.terms.request) else amount
        safe = percentile_premium(
            case.projection,
            case.closed_form_factors,
            case.scenarios,
            amount,
            case.intervals.lives,
            case.percentile.probability,
        )
        gross = Linear(safe, 0.0) if is_linear(case.terms.request) else Linear(0.0, safe)
    fixed = per_claim = float(values.fixed_expenses)
    if any(expenses.per_policy):
        claims = [each for each in case.projection.legs.fixed_expenses if isinstance(each, Claims)]
        per_claim = float(case.projection.value(tuple(claims), case.factors))
    return Tariff(values, fixed - per_claim, per_claim, net, gross, bool(case.percentile))


def why_free(net: float) -> Notice:
    """What to say of a policy whose net premium or premium payable is 0."""
    return _ROUNDED_AWAY if net else _NO_BENEFITS


def _check_size(case: Case) -> None:
    most = limits.PATH_STEPS // len(case.projection.timeline.times)
    if case.interest.simulation and case.interest.simulation.paths > most:
        message = f"for a percentile premium on these cash flows, the limit is {most:,} paths"
        raise past_limit("simulation.paths", message)
