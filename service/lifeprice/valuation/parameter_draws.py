"""A case's exact value under each bootstrapped calibration."""

import math
from dataclasses import dataclass

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.cases.checks import not_applicable, past_limit
from lifeprice.cases.histories import Observations
from lifeprice.core.arrays import Values
from lifeprice.core.cache import Cache
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.cash_flows import present_values
from lifeprice.core.errors import Notice, notice
from lifeprice.core.interest.bootstrap import DRAWS, Bootstrap, FlooredDraws, bootstrap, rate_floor
from lifeprice.core.interest.curves import ConstantRate, Curve, discount
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.core.interest.vasicek import Vasicek
from lifeprice.core.policy import Legs
from lifeprice.schemas import limits

_SEED = 0
_SLOTS_AT_ONCE = 250

_bootstraps: Cache[Bootstrap] = Cache(4_000_000)


@dataclass(frozen=True, eq=False)
class ParameterDraws:
    values: Legs[Values]
    count: int
    share_not_reverting: float
    warnings: tuple[Notice, ...]


def parameter_draws(case: Case) -> ParameterDraws:
    """A constant rate's draws are the means that a Vasicek history might have had."""
    rates, model = case.rates, case.rates.model
    if rates.history is None:
        raise not_applicable(
            "intervals.parameters", "it needs a constant, vasicek or cir rate_model with calibrate"
        )
    family = type(model) if isinstance(model, ShortRateModel) else Vasicek
    drawn = _bootstrap(family, rates.history)
    curves: Curve = ConstantRate(np.maximum(drawn.means, -0.999))
    if isinstance(model, ShortRateModel):
        step = 1 / rates.history.per_year
        curves = drawn.lines.model(family, rates.estimator, step, float(model.r0))
    floor = rate_floor(rates.history.rates)
    floored = FlooredDraws.above(floor, curves, model, math.ceil(case.horizon))
    flows, times = case.projection.cash_flows, case.projection.timeline.times
    totals = Legs[Values](*[0.0] * len(flows))
    for first in range(0, len(times), _SLOTS_AT_ONCE):
        checkpoint()
        block = slice(first, first + _SLOTS_AT_ONCE)
        part = Legs(*(leg[block] if isinstance(leg, np.ndarray) else leg for leg in flows))
        values = present_values(part, discount(floored, times[block]))
        totals = Legs(*(total + value for total, value in zip(totals, values, strict=True)))
    warnings = _floor_warnings(case, floor, floored.share_lifted)
    return ParameterDraws(totals, DRAWS, drawn.share_not_reverting, warnings)


def _floor_warnings(case: Case, floor: float, share: float) -> tuple[Notice, ...]:
    """Once more draws meet the floor than lie beyond a bound, the floor helps to set that bound."""
    if not case.intervals or share <= (1 - case.intervals.confidence) / 2:
        return ()
    message = (
        f"{share:.0%} of the draws behind intervals.parameters would discount at under "
        f"{100 * floor:.3g}% a year before the cover ends, and are held at that rate; its upper "
        "bounds rest on that floor as well as on the history"
    )
    return (notice("parameters_bounded", message),)


def _bootstrap(family: type[ShortRateModel], history: Observations) -> Bootstrap:
    if len(history.rates) > limits.BOOTSTRAP_OBSERVATIONS:
        message = f"takes a history of up to {limits.BOOTSTRAP_OBSERVATIONS:,} observations"
        raise past_limit("intervals.parameters", message)
    key = family, history.rates.tobytes()
    return _bootstraps.get(key) or _bootstraps.put(
        key, bootstrap(family, history.rates, _SEED), history.rates.nbytes + 40 * DRAWS
    )
