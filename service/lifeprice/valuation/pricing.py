"""The premiums of a case, and what they are made of."""

from dataclasses import dataclass

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.cases.checks import past_limit
from lifeprice.core import premiums
from lifeprice.core.errors import Notice, notice
from lifeprice.core.intervals import figures
from lifeprice.core.payments import Claims
from lifeprice.core.percentile import percentile_premium
from lifeprice.schemas import limits
from lifeprice.schemas.quote_answers import GrossBreakdown, PresentValues

_NO_BENEFITS = notice("no_benefits", "no benefit can be paid, so the net premium is 0")
_ROUNDED_AWAY = notice("rounded_to_zero", "the premium payable is rounded to 0; use a smaller unit")


@dataclass(frozen=True)
class Price:
    """Yearly premiums, for a sum insured or annual payment of `amount`."""

    amount: float
    net: float
    gross: float


def price(case: Case, amount: float) -> Price:
    net, gross, _ = figures(case.values, amount)
    if case.percentile and case.intervals:
        _check_size(case)
        gross = percentile_premium(
            case.projection,
            case.closed_form_factors,
            case.scenarios,
            amount,
            case.intervals.lives,
            case.percentile.probability,
        )
    return Price(amount, float(net), float(gross))


def why_free(net: float) -> Notice:
    """What to say of a policy whose net premium or premium payable is 0."""
    return _ROUNDED_AWAY if net else _NO_BENEFITS


def present_values(case: Case, priced: Price) -> PresentValues:
    return {
        "benefits": float(premiums.benefits(case.values, priced.amount, priced.net)),
        "expenses": float(premiums.expenses(case.values, priced.amount, priced.gross)),
        "premium_annuity": float(case.values.premiums),
    }


def gross_breakdown(case: Case, priced: Price) -> GrossBreakdown:
    """Each cost's present value, spread over the payments."""
    values, projection = case.values, case.projection
    per_payment = case.terms.share / float(values.premiums)
    claims = tuple(each for each in projection.legs.fixed_expenses if isinstance(each, Claims))
    per_claim = np.sum(projection.expected_of(claims, projection.survival) * case.factors)
    margin = -premiums.loss(values, priced.amount, priced.gross, gross=True)
    return {
        "net": priced.net * case.terms.share,
        "premium_share": per_payment * priced.gross * float(values.commission),
        "per_policy": per_payment
        * float(values.fixed_expenses - per_claim)
        * any(case.terms.policy.expenses.per_policy),
        "per_mille": per_payment * priced.amount * float(values.sum_expenses),
        "per_claim": per_payment * float(per_claim),
        "refunded_loading": per_payment * (priced.gross - priced.net) * float(values.refunds),
        "safety_loading": per_payment * float(margin) if case.percentile else 0.0,
    }


def _check_size(case: Case) -> None:
    most = limits.PATH_STEPS // len(case.projection.timeline.times)
    if case.interest.simulation and case.interest.simulation.paths > most:
        message = f"for a percentile premium on these cash flows, the limit is {most:,} paths"
        raise past_limit("simulation.paths", message)
