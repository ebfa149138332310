"""What one policy is paid on surrender, and what it keeps if its premiums stop.

Both come from the pricing basis, and count only the instalments that have been paid.
"""

from dataclasses import replace

import numpy as np

from lifeprice.core import premiums
from lifeprice.core.arrays import INSTANT, Floats, Scale, Values, period_of, ratio, scale_at
from lifeprice.core.interest.curves import discount
from lifeprice.core.reserves import Position, positions
from lifeprice.schemas.valuation import ValuationBasis
from lifeprice.valuation.reserves import Valuation


def cash_values(valued: Valuation, surrender_share: Scale) -> tuple[Floats, Floats]:
    """The cash value and the paid-up sum at each of the valuation's times."""
    own = _as_priced(valued)
    case, times, gross = own.basis, own.times, own.method == "gross_premium"
    projection, terms = case.projection, case.terms
    unpaid = _unpaid_share(own)
    years = period_of(times)
    loading = own.of_those_alive(
        own.loading_refunds(own.premium, unpaid * scale_at(terms.policy.premiums.factors, years))
    )
    level = own.of_those_alive(positions(projection, own.amount, own.premium, gross))
    held = own.of_those_alive(own.as_paid_yearly + _deficiency(own)) + loading
    outgo = [each for each in level if each.leg is not projection.legs.premiums] + loading
    paying = own.of_those_alive([Position(projection.legs.premiums, case.status.paying, 1.0)])
    payable = own.of_those_alive(
        [
            Position(projection.legs.benefits, case.status.paid_to, own.amount),
            Position(projection.legs.refunds, case.status, own.gross),
            *own.loading_refunds(own.gross),
        ]
    )
    matures = (times == projection.cover) & (terms.policy.product.cover is not None)
    reserve, to_pay_out, to_pay_in, at_maturity = np.zeros((4, len(times)))
    for block in own.blocks():
        rows = block.rows
        reserve[rows], to_pay_out[rows] = block.value(held), block.value(outgo)
        to_pay_in[rows] = block.value(paying)
        at_maturity[rows] = block.value(payable) if matures[rows].any() else 0
    if unpaid.any():
        reserve -= unpaid * _years_premium_with_interest(own)
    share = scale_at(surrender_share, np.maximum(np.ceil(times) - 1, 0).astype(np.intp))
    cash = np.where(matures, at_maturity, np.maximum(reserve, 0) * share * (own.paid_until > 0))
    fully_paid = (to_pay_in <= 0) & (unpaid == 0) & (to_pay_out > 0)
    return cash, own.amount * np.where(fully_paid, 1, np.minimum(ratio(cash, to_pay_out), 1))


def _shortfall(own: Valuation) -> Values:
    """By how much a yearly gross premium fails to break even, if the method counts that premium."""
    if own.method != "gross_premium":
        return 0.0
    needed = premiums.equivalence_premium(own.basis.values, own.amount, gross=True)
    return np.maximum(needed - own.gross, 0)


def _deficiency(own: Valuation) -> list[Position]:
    """A reserve provides for premiums that will be too low. That was never paid in."""
    legs, paying, short = own.basis.projection.legs, own.basis.status.paying, _shortfall(own)
    return [Position(legs.premiums, paying, -short), Position(legs.commission, paying, short)]


def _as_priced(valued: Valuation) -> Valuation:
    """A policy that outlives its pricing table keeps the value of that table's last year."""
    settings = valued.settings.model_copy(update={"valuation": ValuationBasis()})
    own = replace(valued, basis=valued.pricing, settings=settings, restarts=False)
    if (in_force := own.in_force()).all():
        return own
    years = np.arange(float(own.basis.projection.cover))
    last = years[replace(own, times=years).in_force()].max()
    return replace(own, times=np.where(in_force, own.times, last))


def _unpaid_share(own: Valuation) -> Floats:
    """Of the year's premium, which a modal factor counts as received when the year begins."""
    terms, times = own.basis.terms, own.paid_until
    stopped = own.alone and not own.of_those_alive([Position((), own.basis.status.paying, 1.0)])
    if stopped or not terms.request.modal_factor:
        return np.zeros_like(times)
    paid = np.ceil((times - INSTANT) * terms.payments) / terms.payments
    return np.asarray((np.ceil(times - INSTANT) - paid) * (times < own.premium_years))


def _years_premium_with_interest(own: Valuation) -> Floats:
    """What the reserve holds of the current year's premium, with interest and survivorship."""
    case, policy, years = own.basis, own.basis.terms.policy, period_of(own.times)
    premium = own.modified.in_year(years) * own.amount if own.modified else own.premium
    premium = premium + _shortfall(own)
    kept = premium * scale_at(policy.premiums.factors, years)
    if own.method == "gross_premium":
        kept *= 1 - scale_at(policy.expenses.premium_share, years)
    curve, alive = case.interest.curve_to(case.horizon), own.alone or case.status.paying
    then, now = (
        discount(curve, each) * alive.survival(each) for each in (np.floor(own.times), own.times)
    )
    return np.asarray(kept * then / now)
