"""The premiums of a case, and what they are made of."""

from typing import NamedTuple, Protocol

from lifeprice.cases.case import Case
from lifeprice.cases.checks import past_limit
from lifeprice.core import premiums
from lifeprice.core.arrays import Values
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.payments import Claims
from lifeprice.core.percentile import Pool
from lifeprice.core.policy import Legs
from lifeprice.core.premiums import Linear
from lifeprice.schemas import limits
from lifeprice.schemas.quote_answers import GrossBreakdown, PresentValues
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.profit.margins import at_margin

WORST_SHORTFALL = 0.01
"""A percentile premium that falls further short of its probability gets a warning."""
BUYS_NOTHING = "buys no cover, since the fixed expenses take all of it; charge more"
BUYS_TOO_MUCH = f"buys an amount above the limit of {limits.LARGEST_AMOUNT:g}; charge less"

_NO_BENEFITS = notice("no_benefits", "no benefit can be paid, so the net premium is 0")
_ROUNDED_AWAY = notice("rounded_to_zero", "the premium payable is rounded to 0; use a smaller unit")


class Price(NamedTuple):
    """Yearly premiums, for a sum insured or annual payment of `amount`."""

    amount: float
    net: float
    gross: float


class Principle(Protocol):
    """Sets one policy's yearly gross premium."""

    def at(self, amount: float) -> float:
        """The premium for an amount."""

    def amount_for(self, premium: float, /) -> float:
        """What a premium buys; not above 0 if the fixed expenses take it all."""


class Tariff(NamedTuple):
    """One policy's yearly premiums at any amount, and the values that they rest on.

    `per_policy` and `per_claim` are the two parts of the value of the fixed expenses. A premium
    that is `loaded` does more than break even.
    """

    values: Legs[Values]
    per_policy: float
    per_claim: float
    net: float
    gross: Principle
    loaded: bool

    def at(self, amount: float) -> Price:
        return Price(amount, self.net * amount, self.gross.at(amount))

    def present_values(self, price: Price) -> PresentValues:
        return {
            "benefits": float(premiums.benefits(self.values, price.amount, price.net)),
            "expenses": float(premiums.expenses(self.values, price.amount, price.gross)),
            "premium_annuity": float(self.values.premiums),
        }

    def breakdown(self, price: Price, share: float, charged: bool) -> GrossBreakdown:
        """Each cost's present value, spread over payments that are `share` of a year's premium."""
        values = self.values
        per_payment = share / float(values.premiums)
        loaded = self.loaded or charged
        loss = premiums.loss(values, price.amount, price.gross, gross=True) if loaded else 0.0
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


def principle_of(case: Case) -> Principle:
    request = case.terms.request
    if request.profit_margin:
        return at_margin(case, request.profit_margin.margin)
    break_even = premiums.break_even(case.values)
    if not (case.percentile and case.intervals):
        return break_even
    _check_size(case)
    pool = case.intervals.lives, case.percentile.probability
    return Pool(case.projection, case.closed_form_factors, case.scenarios, *pool)


def amount_bought(case: Case, principle: Principle, payment: float) -> float:
    """What one gross `payment` buys."""
    if not case.values.benefits + case.values.sum_expenses:
        raise InputError(
            "solve_for", "no benefit can be paid, so the premium buys any amount", "not_applicable"
        )
    amount = principle.amount_for(payment / case.terms.share)
    if amount <= 0:
        raise InputError("charged_premium", BUYS_NOTHING, "no_positive_premium")
    if amount > limits.LARGEST_AMOUNT:
        raise InputError("charged_premium", BUYS_TOO_MUCH, "out_of_range")
    return amount


def skewness_warnings(principle: Principle, amount: float, premium: float) -> list[Notice]:
    if not (premium and isinstance(principle, Pool)):
        return []
    shortfall = principle.shortfall(amount, premium)
    if shortfall <= WORST_SHORTFALL:
        return []
    message = (
        f"the pool's loss is skewed, so this premium is safe with a probability of about "
        f"{principle.probability - shortfall:.3f}, not {principle.probability:g}; use a larger "
        "pool, or ask for a higher probability"
    )
    return [notice("skewed_loss", message)]


def tariff_of(case: Case, principle: Principle, amount: float) -> Tariff:
    """`amount` matters only where the premium is not linear in it."""
    values, expenses = case.values, case.terms.policy.expenses
    net = float(premiums.equivalence_premium(values, 1.0, gross=False))
    if not isinstance(principle, Pool):
        gross = principle
    elif is_linear(case.terms.request):
        gross = Linear(principle.at(1.0), 0.0)
    else:
        gross = Linear(0.0, principle.at(amount))
    loaded = bool(case.percentile or case.terms.request.profit_margin)
    fixed = per_claim = float(values.fixed_expenses)
    if any(expenses.per_policy):
        claims = [each for each in case.projection.legs.fixed_expenses if isinstance(each, Claims)]
        per_claim = float(case.projection.value(tuple(claims), case.factors))
    return Tariff(values, fixed - per_claim, per_claim, net, gross, loaded)


def why_free(net: float) -> Notice:
    """What to say of a policy whose net premium or premium payable is 0."""
    return _ROUNDED_AWAY if net else _NO_BENEFITS


def _check_size(case: Case) -> None:
    most = limits.PATH_STEPS // len(case.projection.timeline.times)
    if case.interest.simulation and case.interest.simulation.paths > most:
        message = f"for a percentile premium on these cash flows, the limit is {most:,} paths"
        raise past_limit("simulation.paths", message)
