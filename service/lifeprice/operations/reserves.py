"""The reserves of one policy."""

import math
from dataclasses import replace

import numpy as np

from lifeprice.cases.case import Case, resolve
from lifeprice.cases.checks import check_finite
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import scale_at
from lifeprice.core.errors import InputError, Notice, notice, within
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.core.reserves import Valuation, in_force, on_months
from lifeprice.operations.quotes import Quotation, fingerprint
from lifeprice.schemas.fields import as_scale
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.schemas.reserves import (
    ReserveRequest,
    ReserveRow,
    Reserves,
    ReserveSettings,
)
from lifeprice.schemas.valuation import ValuationBasis
from lifeprice.valuation.intervals import spread_answer
from lifeprice.valuation.modified_premiums import modified_premiums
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
        modified = modified_premiums(pricing, priced.amount, settings)
    basis = _valuation_basis(quotation.request, settings.valuation, catalog)
    times = _times(basis, settings.at)
    basis = replace(basis, stops=tuple(times))
    gross = settings.method == "gross_premium"
    valuation = Valuation(
        basis.projection,
        basis.factors,
        priced.amount,
        priced.gross if gross else priced.net,
        gross,
        modified.extra_premiums if modified else (),
    )
    warnings = quote["warnings"] + [each for each in basis.warnings if each not in pricing.warnings]
    amounts = _amounts(valuation, settings, times, warnings)
    schedule = [
        _row(basis, valuation, settings, *each) for each in zip(times, amounts, strict=True)
    ]
    check_finite(schedule)
    assumptions = quote["assumptions"] | {"reserve": _resolved(settings, basis)}
    priced_on = {name: value for name, value in assumptions.items() if name != "reference"}
    answer: Reserves = {**quote, "modified_premiums": None, "schedule": schedule}
    if modified:
        answer["modified_premiums"] = {
            "first_year": modified.first_year,
            "renewal": modified.renewal,
            "years": modified.years,
            "rule": modified.rule,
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


def _times(basis: Case, asked: list[float] | None) -> list[float]:
    cover = basis.projection.cover
    if asked is None:
        times = [*map(float, range(math.ceil(cover))), float(cover)]
        return [
            time
            for time, kept in zip(times, in_force(basis.projection, np.array(times)), strict=True)
            if kept
        ]
    times = [float(time) for time in on_months(np.array(asked))]
    kept = in_force(basis.projection, np.array(times))
    for index, time in enumerate(times):
        if not kept[index]:
            why = f"the cover ends at {cover:g}" if time > cover else "nobody is left alive by then"
            raise InputError(f"reserve.at.{index}", f"no policy is in force at {time:g}: {why}")
    return times


def _amounts(
    valuation: Valuation, settings: ReserveSettings, times: list[float], warnings: list[Notice]
) -> list[float]:
    if settings.method not in ("retrospective", "fackler"):
        return [valuation.prospective(time) for time in times]
    near = [time for time in times if valuation.can_look_back(time)]
    if settings.method == "fackler":
        found = dict(zip(near, valuation.fackler(near), strict=True))
    else:
        found = {time: valuation.retrospective(time) for time in near}
    if far := [time for time in times if time not in found]:
        message = (
            f"at {len(far)} times from {min(far):g} on, so little of the fund is left that looking "
            "back would magnify rounding errors; those reserves are prospective, which is equal"
        )
        warnings.append(notice("prospective_tail", message))
    return [found[time] if time in found else valuation.prospective(time) for time in times]


def _row(
    basis: Case, valuation: Valuation, settings: ReserveSettings, time: float, reserve: float
) -> ReserveRow:
    year = np.array(max(math.ceil(time) - 1, 0))
    cash_value = max(reserve, 0.0) * float(scale_at(as_scale(settings.surrender_share), year))
    benefits, model, interval = valuation.future_benefits(time), basis.rates.model, None
    if basis.intervals and basis.interest.simulation and isinstance(model, ShortRateModel):
        interval = spread_answer(valuation.spread(time, model, basis.intervals.confidence))
    return {
        "time": time,
        "reserve": reserve,
        "cash_value": cash_value,
        "paid_up_sum": cash_value / benefits if benefits > 0 else 0.0,
        "interval": interval,
    }


def _resolved(settings: ReserveSettings, basis: Case) -> dict[str, object]:
    valuation = ValuationBasis(mortality=basis.mortality.stated, rate_model=basis.rates.stated)
    changed = {name: value for name, value in valuation if getattr(settings.valuation, name)}
    return settings.model_copy(update={"valuation": ValuationBasis(**changed)}).as_json()
