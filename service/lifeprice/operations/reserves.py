"""The reserves of one policy."""

import math
from typing import cast

import numpy as np

from lifeprice.cases.case import Case, resolve
from lifeprice.cases.checks import check_finite
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import Floats, longest, ratio, scale_at
from lifeprice.core.errors import InputError, Notice, notice, within
from lifeprice.core.funds import Fund
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.core.modified import Rule
from lifeprice.core.points import ALIKE
from lifeprice.core.reserves import Position, in_force, on_months, positions, reserve_spread
from lifeprice.schemas.fields import as_scale
from lifeprice.schemas.quote_answers import Spread
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.schemas.reserves import (
    ReserveRequest,
    ReserveRow,
    Reserves,
    ReserveSettings,
)
from lifeprice.schemas.valuation import ValuationBasis
from lifeprice.valuation.intervals import spread_answer
from lifeprice.valuation.modified_premiums import modified_premiums, paying_years
from lifeprice.valuation.quotations import Quotation, fingerprint
from lifeprice.valuation.reserves import blocks, extra_premiums
from lifeprice.valuation.workload import quote_effort, rate_model_effort

_STEPS_A_ROW = 100_000


def reserve_effort(request: ReserveRequest) -> int:
    settings = request.reserve
    rows = len(settings.at) if settings.at else 100
    return (
        quote_effort(request)
        + rate_model_effort(settings.valuation.rate_model)
        + rows * _STEPS_A_ROW
    )


def reserves(request: ReserveRequest, catalog: Catalog) -> Reserves:
    settings = request.reserve
    policy = {name: getattr(request, name) for name in request.model_fields_set - {"reserve"}}
    quotation = Quotation(QuoteRequest.model_construct(**policy), catalog)
    quote, priced = quotation.answer(), quotation.price
    pricing = resolve(quotation.request, catalog)
    with within("reserve"):
        modified = modified_premiums(pricing, settings.method, settings)
    basis = _valuation_basis(quotation.request, settings.valuation, catalog)
    times = _times(basis, settings.at)
    gross = settings.method == "gross_premium"
    held = positions(basis.projection, priced.amount, priced.gross if gross else priced.net, gross)
    held += extra_premiums(basis, modified, priced.amount)
    warnings = quote["warnings"] + [each for each in basis.warnings if each not in pricing.warnings]
    schedule = _schedule(basis, held, settings, times, warnings)
    check_finite(schedule)
    assumptions = quote["assumptions"] | {"reserve": _resolved(settings, basis)}
    priced_on = {name: value for name, value in assumptions.items() if name != "reference"}
    answer: Reserves = {**quote, "modified_premiums": None, "schedule": schedule}
    if modified:
        years = int(paying_years(pricing))
        answer["modified_premiums"] = {
            "first_year": float(modified.first_year) * priced.amount,
            "renewal": float(modified.renewal) * priced.amount,
            "years": min(years, modified.limit) if modified.ends else years,
            "rule": "full_preliminary_term"
            if modified.preliminary
            else cast(Rule, settings.method),
        }
    tables = pricing.mortality.content_hash, basis.mortality.content_hash
    answer["warnings"], answer["assumptions"] = warnings, assumptions
    answer["fingerprint"] = fingerprint(priced_on, *tables)
    return answer


def _valuation_basis(request: QuoteRequest, basis: ValuationBasis, catalog: Catalog) -> Case:
    changes = {name: value for name, value in basis if value is not None}
    try:
        case = resolve(request.model_copy(update=changes | {"principle": "equivalence"}), catalog)
        check_finite(case.values)
    except InputError as refusal:
        for error in refusal.errors:
            if refusal.code == "outside_table" and "mortality" in changes:
                error["field"], error["message"] = (
                    "mortality",
                    "{field} {message}".format_map(error),
                )
            own = error["field"].split(".")[0] in changes
            error["field"] = f"reserve.valuation.{error['field']}" if own else error["field"]
        raise
    return case


def _times(basis: Case, asked: list[float] | None) -> Floats:
    cover = longest(basis.projection.cover)
    if asked is None:
        times = np.append(np.arange(math.ceil(cover)), float(cover))
        return times[in_force(basis.projection, ALIKE, times)]
    times = on_months(np.array(asked))
    for index in np.flatnonzero(~in_force(basis.projection, ALIKE, times)):
        time = times[index]
        why = f"the cover ends at {cover:g}" if time > cover else "nobody is left alive by then"
        raise InputError(f"reserve.at.{index}", f"no policy is in force at {time:g}: {why}")
    return times


def _schedule(
    basis: Case,
    held: list[Position],
    settings: ReserveSettings,
    times: Floats,
    warnings: list[Notice],
) -> list[ReserveRow]:
    amounts, benefits = np.empty((2, len(times)))
    intervals: list[Spread | None] = [None] * len(times)
    model = basis.rates.model
    for block in blocks(basis, ALIKE, times):
        amounts[block.rows] = block.value(held)
        benefits[block.rows] = block.value(
            [Position(basis.projection.legs.benefits, basis.status, 1)]
        )
        if basis.intervals and basis.interest.simulation and isinstance(model, RandomRates):
            losses, slots = block.outlook.cash_flows(held), block.outlook.projection.timeline.times
            for row, place in zip(block.rows, block.place, strict=True):
                spread = reserve_spread(
                    model, times[row], slots, losses[place], basis.intervals.confidence
                )
                intervals[row] = spread_answer(spread)
    if settings.method in ("retrospective", "fackler"):
        projection = basis.projected(basis.status, times)
        fund = Fund(projection, projection.discount(basis.interest.curve_to(basis.horizon)), held)
        near = np.array([fund.can_look_back(time) for time in times.tolist()])
        amounts[near] = getattr(fund, settings.method)(times[near].tolist())
        if len(far := times[~near]):
            message = (
                f"at {len(far)} times from {far.min():g} on, so little of the fund is left that "
                "looking back would magnify rounding errors; those reserves are prospective, which "
                "is equal"
            )
            warnings.append(notice("prospective_tail", message))
    years = np.maximum(np.ceil(times) - 1, 0).astype(np.intp)
    cash = np.maximum(amounts, 0) * scale_at(as_scale(settings.surrender_share), years)
    columns = np.transpose([times, amounts, cash, ratio(cash, benefits)]).tolist()
    return [
        {
            "time": time,
            "reserve": reserve,
            "cash_value": value,
            "paid_up_sum": paid_up,
            "interval": interval,
        }
        for (time, reserve, value, paid_up), interval in zip(columns, intervals, strict=True)
    ]


def _resolved(settings: ReserveSettings, basis: Case) -> dict[str, object]:
    valuation = ValuationBasis(mortality=basis.mortality.stated, rate_model=basis.rates.stated)
    changed = {name: value for name, value in valuation if getattr(settings.valuation, name)}
    return settings.model_copy(update={"valuation": ValuationBasis(**changed)}).as_json()
