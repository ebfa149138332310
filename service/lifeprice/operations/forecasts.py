"""Where a rate model says that rates will go."""

from itertools import islice

import numpy as np

from lifeprice.cases.checks import check_finite
from lifeprice.cases.rate_models import as_object, resolve_rates
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import Floats, ratio
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.interest.curves import ConstantRate, YieldCurve, discount
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.core.interest.scenarios import seeded
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.schemas.calibrations import Forecast, ForecastRequest
from lifeprice.valuation.workload import rate_model_effort

_STEPS_A_TIME = 10_000
_STEPS_A_CIR_QUANTILE = 3_000


def forecast_effort(request: ForecastRequest) -> int:
    times = request.years * request.steps_per_year
    searched = len(request.quantiles) if as_object(request.rate_model).type == "cir" else 0
    each = _STEPS_A_TIME + searched * _STEPS_A_CIR_QUANTILE
    return rate_model_effort(request.rate_model) + times * each


def forecast(request: ForecastRequest, catalog: Catalog) -> Forecast:
    rates = resolve_rates(request.rate_model, catalog)
    model, levels = rates.model, np.array(request.quantiles)
    times = np.arange(request.years * request.steps_per_year + 1) / request.steps_per_year
    prices = discount(model, times)
    if isinstance(model, RandomRates):
        driver, mean = model.driver, model.mean_rate(times)
        known, std_dev = mean - driver.mean_rate(times), np.sqrt(driver.rate_variance(times))
        fan = known + _fan(driver, times, levels)
        paths, today = known + _sample_paths(driver, request, len(times) - 1), float(mean[0])
    else:
        mean, today = _certain_rates(model, times)
        fan, paths = np.tile(mean, (len(levels), 1)), np.tile(mean, (request.paths, 1))
        std_dev = np.zeros_like(times)
    yields = ratio(-model.log_discount(times), times, otherwise=today)
    answer: Forecast = {
        "rate_model": rates.stated.as_json(),
        "times": times.tolist(),
        "mean": mean.tolist(),
        "std_dev": std_dev.tolist(),
        "quantiles": [
            {"level": level, "rates": line}
            for level, line in zip(request.quantiles, fan.tolist(), strict=True)
        ],
        "sample_paths": paths.tolist(),
        "bond_prices": prices.tolist(),
        "yields": yields.tolist(),
        "effective_yields": np.expm1(yields).tolist(),
        "calibration": rates.calibration,
        "warnings": list(rates.warnings),
    }
    check_finite(answer)
    return answer


def _certain_rates(model: ConstantRate | YieldCurve, times: Floats) -> tuple[Floats, float]:
    """The effective forward rate at each time, and today's continuously compounded one."""
    if isinstance(model, ConstantRate):
        return np.full_like(times, model.rate), float(np.log1p(model.rate))
    forwards = model.forward_rates(times)
    with np.errstate(over="ignore"):
        return np.expm1(forwards), float(forwards[0])


def _fan(model: ShortRateModel, times: Floats, levels: Floats) -> Floats:
    fan = np.empty((len(levels), len(times)))
    for column, time in enumerate(times.tolist()):
        checkpoint()
        fan[:, column] = model.rate_quantiles(time, levels)
    return fan


def _sample_paths(model: ShortRateModel, request: ForecastRequest, steps: int) -> Floats:
    drawn = model.exact_rates(1 / request.steps_per_year, request.paths, seeded(request.seed))
    return np.transpose([np.full(request.paths, model.r0), *islice(drawn, steps)])
