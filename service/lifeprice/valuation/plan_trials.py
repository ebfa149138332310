"""Quoting under a plan, to see that it can sell what it offers.

An axis is one thing that a buyer chooses, and its options are a usual value, the plan's limits and
each of its choices. Options may rule one another out, as a high age does a long term. So an option
is at fault only if it can be priced neither in the usual policy nor with any one other change.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import orjson

from lifeprice.cases.plans import Offer, offer_of
from lifeprice.cases.products import design_of
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.quote_answers import Quote
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.quotations import Quotation

Fields = dict[str, Any]
Axes = dict[str, list[Fields]]

USUAL_AGE, USUAL_TERM, USUAL_AMOUNT, USUAL_LOAN_RATE = 35, 20, 1e8, 0.12
_COVER_PER_PREMIUM = 1000
"""So much cover usually costs more than a plan's least premium."""
_NOT_ABOUT_THE_PLAN = ("illustration", "few_deaths")


class Trials(NamedTuple):
    """`sample` is the first request that was priced, with its answer."""

    sample: tuple[Fields, Quote] | None
    faults: list[str]
    warnings: list[str]


def try_version(catalog: Catalog, name: str, index: int) -> Trials:
    offer = offer_of(catalog, name, index)
    axes = _axes(offer)
    outcomes: dict[bytes, tuple[Fields, Quote | InputError]] = {}

    def outcome_of(policy: Fields) -> Quote | InputError:
        request = {"plan": name, "start_date": offer.used["effective_from"], **policy}
        if (key := orjson.dumps(request)) not in outcomes:
            outcomes[key] = request, _quoted(request, catalog)
        return outcomes[key][1]

    faults, warnings = [], []
    for axis, options in axes.items():
        for option in options:
            refusals = _refusals(map(outcome_of, _policies(axes, axis, option)))
            if not refusals or (option is options[0] and axis not in {"sex", *offer.choices}):
                continue
            beyond_limits = [each for each in refusals if each.code != "outside_plan"]
            if beyond_limits:
                faults.append(f"no policy with {_said(option)} is priced: {beyond_limits[0]}")
            else:
                warnings.append(f"no policy tried with {_said(option)} is sold: {refusals[0]}")
    sold = [(asked, got) for asked, got in outcomes.values() if not isinstance(got, InputError)]
    if not sold:
        request, refusal = next(iter(outcomes.values()))
        policy = {name: request[name] for name in request if name not in ("plan", "start_date")}
        return Trials(None, [f"no policy is priced, such as {_said(policy)}: {refusal}"], [])
    noticed = {each["code"]: each["message"] for _, got in sold[::-1] for each in got["warnings"]}
    warnings += [message for code, message in noticed.items() if code not in _NOT_ABOUT_THE_PLAN]
    return Trials(sold[0], faults, warnings)


def _quoted(request: Fields, catalog: Catalog) -> Quote | InputError:
    try:
        return Quotation(parse(QuoteRequest, request), catalog).answer()
    except InputError as refusal:
        return refusal.detached()


def _refusals(outcomes: Iterator[Quote | InputError]) -> list[InputError]:
    """All of them, or none as soon as a policy is priced."""
    refusals = []
    for outcome in outcomes:
        if not isinstance(outcome, InputError):
            return []
        refusals.append(outcome)
    return refusals


def _policies(axes: Axes, axis: str, option: Fields) -> Iterator[Fields]:
    """The usual policy with this option, and then with each one further change."""
    usual = {name: options[0] for name, options in axes.items()} | {axis: option}
    changes = [{name: each} for name in axes if name != axis for each in axes[name][1:]]
    for change in ({}, *changes):
        yield {name: value for part in (usual | change).values() for name, value in part.items()}


def _axes(offer: Offer) -> Axes:
    """The first option of each is the usual one."""
    first_choices = {name: values[0] for name, values in offer.choices.items()}
    own = QuoteRequest().model_copy(update=first_choices | offer.defaults | offer.fixed)
    limits, takes, amount = offer.limits, design_of(own).takes, own.amount_field
    ages = _span(USUAL_AGE, limits.min_age, limits.max_age)
    usual_amount = max(USUAL_AMOUNT, _COVER_PER_PREMIUM * (limits.min_premium or 0))
    amounts = _span(usual_amount, limits.min_sum_insured, limits.max_sum_insured)
    axes: Axes = {
        "sex": [{"sex": "male"}, {"sex": "female"}],
        "age": [{"age": int(age)} for age in ages],
        amount: [{amount: each} for each in amounts],
    }
    stated = offer.fixed.keys() | offer.choices.keys()
    if "term" in takes and not stated & {"term", "term_months"}:
        axes["term"] = _terms(own, offer, int(ages[0]), in_months="term_months" in takes)
    if "loan_rate" in takes and own.loan_rate is None and own.death_benefits is None:
        axes["loan_rate"] = [{"loan_rate": USUAL_LOAN_RATE}]
    for name, values in offer.version.choices.items():
        axes[name] = [{name: value} for value in values]
    return {name: options for name, options in axes.items() if name not in offer.fixed}


def _terms(own: QuoteRequest, offer: Offer, age: int, in_months: bool) -> list[Fields]:
    """Each limit is rounded inwards, to whole months if the product takes them."""
    least, most = offer.limits.min_term, offer.limits.max_term
    per_year = 12 if in_months else 1
    last_benefit = max((each.year for each in own.survival_benefits or ()), default=0)
    usual = own.term or max(USUAL_TERM, own.premium_term or 0, last_benefit)
    if offer.limits.max_expiry_age and not own.term:
        usual = min(usual, max(offer.limits.max_expiry_age - age - (own.deferral or 0), 1))
    counts = _span(
        usual * per_year,
        math.ceil(least * per_year) if least else None,
        math.floor(most * per_year) if most else None,
    )
    terms: list[Fields] = [
        {"term_months": count}
        if count % per_year or own.term_months
        else {"term": count // per_year}
        for count in counts
    ]
    for_life = own.product == "life_annuity" and not (least or most)
    return [{}, *terms[1:]] if for_life or own.term_months else terms


def _span(usual: float, least: float | None, most: float | None) -> list[float]:
    """The usual value, brought within the limits, and then each limit that there is."""
    within = min(max(usual, least or 0), math.inf if most is None else most)
    return [within, *(each for each in (least, most) if each is not None)]


def _said(fields: Fields) -> str:
    return ", ".join(
        f"{name} {value:,.15g}" if isinstance(value, float) else f"{name} {value}"
        for name, value in fields.items()
    )
