"""From a request's terms to a policy, with every default filled in."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from lifeprice.cases.checks import not_applicable
from lifeprice.cases.products import PER_YEAR, Design, cover_of, design_of, product_of
from lifeprice.core.arrays import Values
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.policy import Expenses, Policy, Premiums, Refund
from lifeprice.core.products import Annuity, LoanBalance, Product
from lifeprice.schemas.fields import as_scale
from lifeprice.schemas.quotes import QuoteRequest

_CLAIMS_PER_YEAR = {"end_of_year": 1, "end_of_month": 12, "moment_of_death": None}
USUAL_MODAL_LOADING = (1.0, 1.25)


class Terms(NamedTuple):
    """A policy, and how its yearly premium is billed: `payments` a year, each of `share` of it."""

    request: QuoteRequest
    policy: Policy
    payments: int
    share: float
    warnings: tuple[Notice, ...]


def resolve_terms(request: QuoteRequest) -> Terms:
    design = design_of(request)
    request = request.model_copy(update=_defaults(request, design))
    cover = cover_of(request, design)
    product = product_of(request, design, cover)
    per_year = PER_YEAR.get(request.premium_frequency or "", 1)
    years = _premium_years(request, product.annuity, cover)
    _check_billing(request, per_year)
    if request.modal_factor and per_year != 1 and years is None and cover:
        raise not_applicable(
            "modal_factor",
            "needs whole years of premiums, or the last year's would be collected only in part; "
            "remove it to price the payments as they fall, or set premium_term",
        )
    expenses = request.expenses
    policy = Policy(
        product,
        _CLAIMS_PER_YEAR[request.benefit_timing or "end_of_year"],
        Premiums(
            1 if request.modal_factor else per_year, years, request.premium_timing == "year_end"
        ),
        _refund(request, product),
        Expenses(
            as_scale(expenses.premium_share),
            as_scale(expenses.per_policy),
            as_scale(expenses.per_mille),
            expenses.per_claim,
        ),
    )
    stated_years = None if request.premium_frequency == "single" else years
    payments = per_year or 1
    return Terms(
        request.model_copy(update={"premium_term": stated_years}),
        policy,
        payments,
        request.modal_factor or 1 / payments,
        tuple(_warnings(request, policy, cover, payments)),
    )


def at_loan_rate(policy: Policy, rate: Values) -> Policy:
    return replace(policy, product=replace(policy.product, death=LoanBalance(rate)))


def _defaults(request: QuoteRequest, design: Design) -> dict[str, Any]:
    timing = "end_of_month" if request.term_months else "end_of_year"
    usual = {"premium_frequency": "annual", "benefit_timing": timing, **design.defaults}
    if request.product == "life_annuity" and not request.return_of_premium.on_death:
        if request.benefit_timing:
            message = "does not apply: this annuity pays nothing on death; see payment_timing"
            raise not_applicable("benefit_timing", message)
        del usual["benefit_timing"]
    missing = {name: value for name, value in usual.items() if getattr(request, name) is None}
    return missing | {"survival_benefits": request.survival_benefits or None}


def _premium_years(
    request: QuoteRequest, annuity: Annuity | None, cover: float | None
) -> int | None:
    """None is the whole cover, where that is not a whole number of years."""
    given = request.premium_term
    longest = annuity.deferral if annuity else cover
    if request.premium_frequency == "single":
        if given not in (None, 1, longest):
            raise not_applicable("premium_term", "does not apply to a single premium; remove it")
        return 1
    if longest is None:
        return given
    if not longest:
        message = "must be single, since an annuity with no deferral leaves no time for premiums"
        raise not_applicable("premium_frequency", message)
    if given and given > (math.ceil(longest) if request.premium_frequency == "annual" else longest):
        what = "deferral" if annuity else "cover"
        raise InputError("premium_term", f"cannot be longer than the {what} of {longest:g} years")
    years = min(given or longest, longest)
    return int(years) if years % 1 == 0 else None


def _check_billing(request: QuoteRequest, per_year: int | None) -> None:
    frequency, factor = request.premium_frequency, request.modal_factor
    if request.premium_timing == "year_end" and frequency != "annual":
        raise not_applicable("premium_timing", f"year_end needs annual premiums, not {frequency}")
    if factor and (per_year or 1) == 1 and (frequency, factor) != ("annual", 1):
        message = f"needs semiannual, quarterly or monthly premiums, not {frequency}"
        raise not_applicable("modal_factor", message)


def _refund(request: QuoteRequest, product: Product) -> Refund:
    refund = request.return_of_premium
    if refund.on_maturity and (product.cover is None or product.annuity):
        message = f"does not apply: {request.product} does not mature"
        raise not_applicable("return_of_premium.on_maturity", message)
    return Refund(refund.on_death, refund.on_maturity)


def _warnings(
    request: QuoteRequest, policy: Policy, cover: float | None, payments: int
) -> list[Notice]:
    found, schedule = [], request.death_benefits
    if request.expenses.per_claim and not policy.pays_on_death:
        found.append(
            notice("no_effect", "expenses.per_claim has no effect: no death claim is paid")
        )
    if schedule and cover:
        periods = math.ceil(round(cover * (12 if schedule.every == "month" else 1), 6))
        if len(schedule.factors) > periods:
            message = f"death_benefits.factors after the first {periods} are past the cover"
            found.append(notice("no_effect", message))
    lowest, highest = USUAL_MODAL_LOADING
    if request.modal_factor and not lowest - 0.001 < request.modal_factor * payments <= highest:
        message = f"a year's payments come to {request.modal_factor * payments:.3g} yearly premiums"
        found.append(notice("unusual_modal_factor", message))
    return found
