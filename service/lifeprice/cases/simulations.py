"""Choosing, limiting and caching the simulations behind a quote."""

import math

from lifeprice.cases.checks import past_limit
from lifeprice.core.cache import Cache
from lifeprice.core.errors import InputError
from lifeprice.core.interest.cir import CoxIngersollRoss
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.core.interest.scenarios import Scenarios, Simulation, dates_to_reach, simulate
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.schemas import limits
from lifeprice.schemas.rates import SimulationSettings

_FREQUENCIES = (1, 2, 4, 12)
ENOUGH_DATES = 40
"""With this many dates over the cover, interpolating between them changes a deviation by about
0.1% at most, well below the sampling error of the default paths."""
_FEWEST_PATHS_COSTED = 1000
"""A step takes about this long even with fewer paths."""

_scenarios: Cache[Scenarios] = Cache(128_000_000)


def plan_simulation(
    settings: SimulationSettings, model: RandomRates, frequencies: set[int | None], cover: float
) -> Simulation:
    """Keep paths on the dates when money moves, or on enough dates to interpolate between."""
    needed = 12 if None in frequencies else math.lcm(*filter(None, frequencies))
    wanted = next(n for n in _FREQUENCIES if n % needed == 0 or n * cover >= ENOUGH_DATES)
    exact = settings.scheme == "exact"
    steps = settings.steps_per_year or (_exact_steps(model.driver, wanted) if exact else 12)
    dates = next(n for n in range(min(wanted, steps), steps + 1) if steps % n == 0)
    paths = settings.paths + settings.paths % 2 * (exact and model.driver.antithetic)
    return Simulation(paths, settings.seed, settings.scheme, steps, dates)


def _exact_steps(model: ShortRateModel, wanted: int) -> int:
    """CIR's integral over a step is exact only in its mean, so a wild rate needs short steps."""
    if not isinstance(model, CoxIngersollRoss):
        return wanted
    fewest = max(float(model.kappa), 10 * float(model.sigma))
    return next((n for n in _FREQUENCIES if n % wanted == 0 and n >= fewest), 12)


def scenarios(model: RandomRates, simulation: Simulation, horizon: float) -> Scenarios:
    """Paths out to `horizon` years, or further: a longer set begins with the shorter one."""
    dates, driver = int(dates_to_reach(horizon, simulation.dates_per_year)), model.driver
    _check_size(driver, simulation, dates)
    found = _scenarios.get((driver, simulation))
    if found is None or len(found.ratios) <= dates:
        found = simulate(driver, simulation, dates)
        _scenarios.put((driver, simulation), found, found.ratios.nbytes + 1000)
    return found


def _check_size(model: ShortRateModel, simulation: Simulation, dates: int) -> None:
    steps = dates * simulation.steps_per_year // simulation.dates_per_year
    most_paths = min(limits.PATH_STEPS // steps, limits.PATH_DATES // dates)
    if most_paths < _FEWEST_PATHS_COSTED:
        most_steps = limits.PATH_STEPS // _FEWEST_PATHS_COSTED
        message = f"{steps:,} steps kept at {dates:,} dates are too many; the limits are "
        message += f"{most_steps:,} and {limits.PATH_DATES // _FEWEST_PATHS_COSTED:,}"
        raise past_limit("simulation.steps_per_year", message)
    if simulation.paths > most_paths:
        message = f"with {steps:,} steps kept at {dates:,} dates, the limit is {most_paths:,} paths"
        raise past_limit("simulation.paths", message)
    if simulation.scheme == "euler" and model.kappa > simulation.steps_per_year:
        raise InputError(
            "simulation.steps_per_year",
            f"Euler steps overshoot the mean unless there are at least kappa ({model.kappa:g}) a "
            "year; use more, or the exact scheme",
        )
