"""One policy's reserves, cash values and intervals, time by time."""

import math
from dataclasses import replace
from typing import cast

import numpy as np

from lifeprice.cases.case import Case, blaming
from lifeprice.cases.checks import check_finite
from lifeprice.cases.experience import bases_of, experience_of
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
    ReserveRow,
    Reserves,
    ReserveSettings,
)
from lifeprice.valuation.cash_values import cash_values
from lifeprice.valuation.intervals import spread_answer
from lifeprice.valuation.modified_premiums import check_method
from lifeprice.valuation.pricing import Price
from lifeprice.valuation.profit.best_estimates import (
    NO_PROJECTION,
    BestEstimate,
    added,
    projected_years,
)
from lifeprice.valuation.profit.model import ProfitModel
from lifeprice.valuation.reserves import BEST_ESTIMATE, LOOKING_BACK, Valuation, check_settings

_KNOWN_RATES = notice(
    "interval_unavailable",
    "the reserves have no interval: with rates_start at valuation, the rates at each reserve's "
    "time are today's, which are known. A portfolio gives the spread over the rates to come",
)


def fill_in(
    answer: Reserves, pricing: Case, price: Price, settings: ReserveSettings
) -> tuple[Case, ReserveSettings]:
    """Add the schedule to a quote's answer. Gives the basis and the settings that were used."""
    with within("reserve"):
        check_settings(pricing.terms.request, settings.method, settings, _restarts(settings))
        check_method(settings.method, settings, pricing.terms)
    work = _best_estimate if settings.method == BEST_ESTIMATE else _on_a_basis
    basis, settings = work(answer, pricing, price, settings)
    if _restarts(settings) and basis.intervals and basis.interest.simulation:
        answer["warnings"].append(_KNOWN_RATES)
    return basis, settings


def _on_a_basis(
    answer: Reserves, pricing: Case, price: Price, settings: ReserveSettings
) -> tuple[Case, ReserveSettings]:
    with blaming(settings.valuation):
        basis = pricing.on(pricing.basis.revalued(settings.valuation))
        check_finite(basis.values)
    valuation = _valuation(pricing, basis, price, settings)
    answer["modified_premiums"] = _modified(valuation)
    valuation = _in_force(valuation, asked=settings.at is not None)
    answer["warnings"] += valuation.warnings
    amounts, intervals = np.empty(len(valuation.times)), dict[int, Spread]()
    for block in valuation.blocks():
        amounts[block.rows] = block.value(valuation.held)
        if _is_random(basis, settings):
            losses = block.cash_flows(valuation.held, 1 / np.bincount(block.place)[block.place])
            slots = block.outlook.projection.timeline.times
            spreads = _spreads(basis, valuation.floor, block.outlook.times, slots, losses)
            intervals |= zip(block.rows.tolist(), (spreads[at] for at in block.place), strict=True)
    if valuation.method in LOOKING_BACK:
        answer["warnings"] += _look_back(valuation, amounts)
    answer["schedule"] = _schedule(valuation, settings, amounts, intervals)
    return basis, settings


def _best_estimate(
    answer: Reserves, pricing: Case, price: Price, settings: ReserveSettings
) -> tuple[Case, ReserveSettings]:
    """Its cash values are those that the experience pays."""
    experience = experience_of(pricing.terms.request, "by the reserve best_estimate")
    if "surrender_share" not in settings.model_fields_set and experience.lapses:
        settings = settings.model_copy(update={"surrender_share": experience.surrender_share})
    estimate = BestEstimate(
        ProfitModel(bases_of(pricing, experience)), settings, _restarts(settings)
    )
    on_surrender: dict[str, object] = {"method": experience.cash_value_method}
    if experience.cash_value_method == "zillmer":
        on_surrender |= experience.reserve.model_dump(
            include={"zillmer_per_mille", "zillmer_years"}
        )
    expected, basis = estimate.model.bases.expected, estimate.discounting
    valuation = _valuation(pricing, expected, price, settings.model_copy(update=on_surrender))
    valuation = _in_force(valuation, asked=settings.at is not None)
    answer["warnings"] += [each for each in estimate.warnings if each not in answer["warnings"]]
    times = valuation.times
    amounts, intervals, projection = np.empty(len(times)), dict[int, Spread](), NO_PROJECTION
    for part in estimate.parts(np.zeros(len(times), np.intp), times, price.amount, price.gross):
        amounts[part.rows], seen_from = part.reserves(), part.seen_from
        projection = added(projection, part.projection((part.rows == 0) * 1.0))
        if _is_random(basis, settings):
            losses = part.losses(1 / np.bincount(seen_from)[seen_from])
            spreads = _spreads(basis, valuation.floor, part.since, part.edges, losses)
            intervals |= zip(part.rows.tolist(), (spreads[at] for at in seen_from), strict=True)
    answer["schedule"] = _schedule(valuation, settings, amounts, intervals)
    answer["projection"] = projected_years(projection)
    return basis, settings


def _restarts(settings: ReserveSettings) -> bool:
    return settings.valuation.rates_start == "valuation"


def _valuation(pricing: Case, basis: Case, price: Price, settings: ReserveSettings) -> Valuation:
    cover = longest(basis.projection.cover)
    times = on_months(np.array(settings.at or [*range(math.ceil(cover)), cover], dtype=np.float64))
    return Valuation(
        pricing, basis, settings.method, settings, _restarts(settings), SHARED, times, *price
    )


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
    valuation: Valuation, settings: ReserveSettings, amounts: Floats, intervals: dict[int, Spread]
) -> list[ReserveRow]:
    columns = [valuation.times, np.maximum(amounts, valuation.floor)]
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


def _is_random(basis: Case, settings: ReserveSettings) -> bool:
    """Rates that restart at the reserve's time are known then, so they give it no spread."""
    return bool(basis.intervals and basis.interest.simulation and not _restarts(settings))


def _spreads(
    basis: Case, floor: float, times: Floats, paid_at: Floats, losses: Floats
) -> list[Spread]:
    """Of the reserve at each time, from its row of expected `losses`."""
    model, settings = basis.rates.model, basis.intervals
    assert settings
    assert isinstance(model, RandomRates)
    return [
        spread_answer(reserve_spread(model, time, paid_at, own, settings.confidence, floor))
        for time, own in zip(times.tolist(), losses, strict=True)
    ]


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
