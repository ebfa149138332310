"""From a request's terms to a policy, with every default filled in."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from lifeprice.cases.checks import not_applicable, required
from lifeprice.cases.products import PER_YEAR, Design, cover_of, design_of, product_of
from lifeprice.cases.rate_models import SUSPICIOUS_RATE
from lifeprice.core.arrays import Scale, Values
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.policy import Expenses, Policy, Premiums, Refund
from lifeprice.core.products import Annuity, LoanBalance, Product
from lifeprice.schemas import terms as stated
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

    @property
    def billed(self) -> Policy:
        """The policy with its real instalments, where a modal factor prices it as paid yearly.

        Its yearly premium is `payments` × `share` of this policy's.
        """
        if not self.request.modal_factor:
            return self.policy
        return replace(self.policy, premiums=replace(self.policy.premiums, per_year=self.payments))


def resolve_terms(request: QuoteRequest) -> Terms:
    design = design_of(request)
    request = request.replaced(_defaults(request, design))
    cover = cover_of(request, design)
    product = product_of(request, design, cover)
    per_year = PER_YEAR.get(request.premium_frequency or "", 1)
    years = _premium_years(request, product.annuity, cover)
    _check_billing(request, per_year)
    _check_second_life(request)
    if request.modal_factor and per_year != 1 and years is None and cover:
        raise not_applicable(
            "modal_factor",
            "needs whole years of premiums, or the last year's would be collected only in part; "
            "remove it to price the payments as they fall, or set premium_term",
        )
    policy = Policy(
        product,
        _CLAIMS_PER_YEAR[request.benefit_timing or "end_of_year"],
        Premiums(
            1 if request.modal_factor else per_year,
            years,
            request.premium_timing == "year_end",
            _premium_factors(request, years or cover),
        ),
        _refund(request, product),
        expenses_of(request.expenses),
    )
    stated_years = None if request.premium_frequency == "single" else years
    payments = per_year or 1
    return Terms(
        request.replaced({"premium_term": stated_years}),
        policy,
        payments,
        request.modal_factor or 1 / payments,
        tuple(_warnings(request, policy, cover, payments)),
    )


def expenses_of(given: stated.Expenses) -> Expenses:
    scales = given.premium_share, given.per_policy, given.per_mille
    premium_share, per_policy, per_mille = map(as_scale, scales)
    return Expenses(premium_share, per_policy, per_mille, given.per_claim)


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
    # A reversionary annuity pays nothing while premiums are due, so they may outlast a deferral.
    overlaps = annuity and _is_reversionary(request) and (given or not annuity.deferral)
    annuity = None if overlaps else annuity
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


def _premium_factors(request: QuoteRequest, years: float | None) -> Scale:
    if request.premium_factors is None:
        return (1.0,)
    if request.premium_frequency == "single":
        raise not_applicable("premium_factors", "does not apply to a single premium; remove it")
    factors = as_scale(request.premium_factors)
    if not any(factors[: math.ceil(years or len(factors))]):
        message = "leave no premium to pay; give a factor above 0 within the premium term"
        raise InputError("premium_factors", message, "no_positive_premium")
    return factors


def _is_reversionary(request: QuoteRequest) -> bool:
    return request.second_life is not None and request.second_life.status == "reversionary"


def _check_second_life(request: QuoteRequest) -> None:
    other, annuity = request.second_life, request.product == "life_annuity"
    if (
        other
        and other.survivor_share is not None
        and not (annuity and other.status == "last_survivor")
    ):
        message = "applies only to a life_annuity whose status is last_survivor"
        raise not_applicable("second_life.survivor_share", message)
    if not _is_reversionary(request):
        return
    if not annuity:
        message = f"reversionary is for a life_annuity, not for {request.product}"
        raise not_applicable("second_life.status", message)
    unclear = {
        "guarantee": request.guarantee,
        "survival_benefits": request.survival_benefits,
        "return_of_premium.on_death": request.return_of_premium.on_death,
    }
    for name in filter(unclear.get, unclear):
        raise not_applicable(name, "does not apply to a reversionary annuity; remove it")


def check_sale(request: QuoteRequest) -> None:
    """Of the amount, the premium and the principle, two settle the third."""
    field = request.amount_field
    if request.solve_for is None:
        if (
            request.charged_premium
            and getattr(request.principle, "type", request.principle) != "equivalence"
        ):
            message = "has nothing to set beside charged_premium; remove one, or add solve_for"
            raise not_applicable("principle", message)
    elif request.solve_for != field:
        raise not_applicable("solve_for", f"must be {field} for {request.product}")
    elif getattr(request, field) is not None:
        raise not_applicable(field, "is what solve_for finds; give one or the other")
    else:
        required(request.charged_premium, "charged_premium", "with solve_for: the premium to spend")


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
    if refund.death_years and not refund.on_death:
        raise not_applicable(
            "return_of_premium.death_years", "needs on_death; add it, or remove this"
        )
    return Refund(refund.on_death, refund.on_maturity, refund.death_years or math.inf)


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
    paying = policy.premiums.years or cover
    if paying and len(policy.premiums.factors) > math.ceil(paying):
        message = f"premium_factors after the first {math.ceil(paying)} are past the premium term"
        found.append(notice("no_effect", message))
    annuity, refund = policy.product.annuity, policy.refund
    if annuity and abs(annuity.growth) > SUSPICIOUS_RATE:
        growth = annuity.growth
        message = f"a rate of {growth:g} is {growth:.0%} a year; {growth:g}% is {growth / 100:.6g}"
        found.append(notice("unusual_rate", message))
    if annuity and refund.on_death and refund.death_years > annuity.deferral:
        message = (
            "the premiums are refunded in full on a death even after the annuity has begun; if the "
            "refund is meant to end with the deferral, set return_of_premium.death_years"
        )
        found.append(notice("refund_for_life", message))
    lowest, highest = USUAL_MODAL_LOADING
    if request.modal_factor and not lowest - 0.001 < request.modal_factor * payments <= highest:
        message = f"a year's payments come to {request.modal_factor * payments:.3g} yearly premiums"
        found.append(notice("unusual_modal_factor", message))
    return found
