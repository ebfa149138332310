"""The reserves of one policy."""

import math
from dataclasses import replace
from typing import cast

import numpy as np

from lifeprice.cases.case import Case, resolve
from lifeprice.cases.checks import check_finite
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import Floats, longest
from lifeprice.core.errors import InputError, Notice, notice, within
from lifeprice.core.funds import Fund
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.core.modified import Rule
from lifeprice.core.points import SHARED
from lifeprice.core.reserves import on_months, reserve_spread
from lifeprice.schemas.fields import as_scale
from lifeprice.schemas.quote_answers import Spread
from lifeprice.schemas.reserves import (
    ModifiedPremiums,
    ReserveRequest,
    ReserveRow,
    Reserves,
    ReserveSettings,
)
from lifeprice.valuation.cash_values import cash_values
from lifeprice.valuation.intervals import spread_answer
from lifeprice.valuation.modified_premiums import check_method
from lifeprice.valuation.outlooks import Block
from lifeprice.valuation.quotations import Quotation, fingerprint
from lifeprice.valuation.reserves import LOOKING_BACK, Valuation, blaming, check_settings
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
    settings, quotation = request.reserve, Quotation(request, catalog)
    quote, pricing = quotation.answer(), resolve(quotation.request, catalog)
    restarts = settings.valuation.rates_start == "valuation"
    with within("reserve"):
        check_settings(quotation.request, settings.method, settings, restarts)
        check_method(settings.method, settings, pricing.terms)
    with blaming(settings.valuation):
        basis = pricing.on(pricing.basis.revalued(settings.valuation))
        check_finite(basis.values)
    cover = longest(basis.projection.cover)
    times = np.array(settings.at or [*range(math.ceil(cover)), cover], dtype=np.float64)
    valuation = Valuation(
        pricing,
        basis,
        settings.method,
        settings,
        restarts,
        SHARED,
        on_months(times),
        *quotation.price,
    )
    modified = _modified(valuation)
    valuation = _in_force(valuation, asked=settings.at is not None)
    warnings = quote["warnings"] + valuation.warnings
    schedule = _schedule(valuation, settings, warnings)
    check_finite(schedule)
    assumptions = quote["assumptions"] | {"reserve": _resolved(settings, basis)}
    priced_on = {name: value for name, value in assumptions.items() if name != "reference"}
    answer: Reserves = {**quote, "modified_premiums": modified, "schedule": schedule}
    answer["warnings"], answer["assumptions"] = warnings, assumptions
    answer["fingerprint"] = fingerprint(priced_on, pricing.basis.table_hash, basis.basis.table_hash)
    return answer


def _modified(valuation: Valuation) -> ModifiedPremiums | None:
    if (modified := valuation.modified) is None:
        return None
    years = math.ceil(valuation.pricing.terms.policy.premium_years(modified.cover))
    return {
        "first_year": float(modified.first_year * valuation.amount),
        "renewal": float(modified.renewal * valuation.amount),
        "years": min(years, modified.limit) if modified.ends else years,
        "rule": "full_preliminary_term" if modified.preliminary else cast(Rule, valuation.method),
    }


def _in_force(valuation: Valuation, asked: bool) -> Valuation:
    """At the times when the policy can be in force. Any other that was `asked` for is refused."""
    kept, cover = valuation.in_force(), longest(valuation.basis.projection.cover)
    for index in np.flatnonzero(~kept & asked):
        time = valuation.times[index]
        why = f"the cover ends at {cover:g}" if time > cover else "nobody is left alive by then"
        raise InputError(f"reserve.at.{index}", f"no policy is in force at {time:g}: {why}")
    return valuation if kept.all() else replace(valuation, times=valuation.times[kept])


def _schedule(
    valuation: Valuation, settings: ReserveSettings, warnings: list[Notice]
) -> list[ReserveRow]:
    times = valuation.times
    amounts, intervals = np.empty(len(times)), dict[int, Spread]()
    for block in valuation.blocks():
        amounts[block.rows] = block.value(valuation.held)
        intervals |= _intervals(valuation, block)
    if valuation.method in LOOKING_BACK:
        warnings += _look_back(valuation, amounts)
    columns = [times, np.maximum(amounts, valuation.floor)]
    columns += cash_values(valuation, as_scale(settings.surrender_share))
    return [
        {
            "time": time,
            "reserve": reserve,
            "cash_value": cash,
            "paid_up_sum": paid_up,
            "interval": intervals.get(row),
        }
        for row, (time, reserve, cash, paid_up) in enumerate(np.transpose(columns).tolist())
    ]


def _intervals(valuation: Valuation, block: Block) -> dict[int, Spread]:
    """Rates that restart at the reserve's time are known then, so they give it no spread."""
    basis, model = valuation.basis, valuation.basis.rates.model
    random = basis.interest.simulation and not valuation.restarts
    if not (basis.intervals and random and isinstance(model, RandomRates)):
        return {}
    losses = block.cash_flows(valuation.held, 1 / np.bincount(block.place)[block.place])
    slots, bounds = (
        block.outlook.projection.timeline.times,
        (basis.intervals.confidence, valuation.floor),
    )
    spreads = [
        spread_answer(reserve_spread(model, time, slots, own, *bounds))
        for time, own in zip(block.outlook.times.tolist(), losses, strict=True)
    ]
    return {
        row: spreads[place] for row, place in zip(block.rows.tolist(), block.place, strict=True)
    }


def _look_back(valuation: Valuation, amounts: Floats) -> list[Notice]:
    """Replace the prospective `amounts` wherever looking back is accurate."""
    basis, times = valuation.basis, valuation.times
    projection = basis.projected(basis.status, times)
    factors = projection.discount(basis.interest.curve_to(basis.horizon))
    fund = Fund(projection, factors, valuation.held)
    near = np.array([fund.can_look_back(time) for time in times.tolist()])
    look_back = fund.fackler if valuation.method == "fackler" else fund.retrospective
    amounts[near] = look_back(times[near].tolist())
    if valuation.settings.after_payments:
        amounts[near] -= [fund.due_at(time) for time in times[near].tolist()]
    if near.all():
        return []
    message = (
        f"at {np.count_nonzero(~near)} times from {times[~near].min():g} on, so little of the fund "
        "is left that looking back would magnify rounding errors; those reserves are prospective, "
        "which is equal"
    )
    return [notice("prospective_tail", message)]


def _resolved(settings: ReserveSettings, basis: Case) -> dict[str, object]:
    stated = {"mortality": basis.mortality.stated, "rate_model": basis.rates.stated}
    changes = {name: stated[name] for name in settings.valuation.changed}
    valuation = settings.valuation.model_copy(update=changes)
    return settings.model_copy(update={"valuation": valuation}).as_json()
