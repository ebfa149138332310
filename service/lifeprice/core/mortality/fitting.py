"""The law that comes closest to a table's rates.

Each fit minimises Σ (ln H(x) - ln h(x))² over whole ages x, where H is the law's force integrated
from x to x + 1 and h = -ln(1 - q) is the table's. In logarithms a miss of 10% counts the same at
every age.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from lifeprice.core.arrays import Floats
from lifeprice.core.mortality.laws import DeMoivre, Law, Makeham, Weibull

FASTEST_GROWTH = 2
HIGHEST_POWER = 30
LARGEST_OMEGA = 100_000

_GRID = 61
_ACCIDENT_SHARES = (0.1, 0.5, 0.9)
"""Makeham's sum of squares can have several valleys, so its search starts in several places."""
_TO_EVERY_DIGIT: dict[str, Any] = {"xtol": 1e-15, "ftol": 1e-15, "gtol": 1e-15, "max_nfev": 300}


def log_errors(law: Law, ages: Floats, hazards: Floats) -> Floats:
    """ln H(x) - ln h(x) at each age."""
    return np.log(law.hazard(ages, np.ones_like(ages))) - np.log(hazards)


def fit_gompertz(ages: Floats, hazards: Floats) -> Makeham:
    """ln H is a straight line in age, so this is a regression. The force may not fall with age."""
    logs, centred = np.log(hazards), ages - ages.mean()
    slope = float(np.clip(centred @ logs / (centred @ centred), 0, math.log(FASTEST_GROWTH)))
    return _makeham(0.0, float(logs.mean()), slope, float(ages.mean()))


def fit_makeham(ages: Floats, hazards: Floats) -> Makeham:
    """The best of Gompertz's law, which is the edge A = 0, and the valleys found inside."""
    logs, unit, oldest = np.log(hazards), float(hazards.min()), float(ages[-1])
    offsets, steepest = ages - oldest, math.log(FASTEST_GROWTH)

    def ageing(point: Floats) -> Floats:
        return np.asarray(np.exp(point[1] + point[2] * offsets))

    def errors(point: Floats) -> Floats:
        return np.asarray(np.log(unit * point[0] + ageing(point)) - logs)

    def slopes(point: Floats) -> Floats:
        part = ageing(point)
        columns = np.column_stack((np.full_like(part, unit), part, part * offsets))
        return np.asarray(columns / (unit * point[0] + part)[:, None])

    laws = [fit_gompertz(ages, hazards)]
    bounds = [0, logs.min() - 30, 0], [np.inf, logs.max() + 30, steepest]
    for share in _ACCIDENT_SHARES:
        growth = fit_gompertz(ages, hazards - share * unit).growth
        start = share, math.log(hazards[-1] - share * unit), max(math.log(growth), 0.05)
        accident, level, slope = scipy.optimize.least_squares(
            errors, start, slopes, bounds, **_TO_EVERY_DIGIT
        ).x.tolist()
        laws.append(_makeham(unit * accident, level, slope, oldest))
    costs = [_cost(log_errors(law, ages, hazards)) for law in laws]
    return laws[0] if costs[0] <= min(costs) * (1 + 1e-10) + 1e-26 else laws[np.argmin(costs)]


def fit_weibull(ages: Floats, hazards: Floats) -> Weibull:
    """For any power the best level is the one whose errors average 0, which leaves one unknown."""

    def law(power: float) -> Weibull:
        return Weibull(math.exp(-log_errors(Weibull(1, power), ages, hazards).mean()), power)

    return law(_best(lambda power: log_errors(law(power), ages, hazards), 0, HIGHEST_POWER))


def fit_de_moivre(ages: Floats, hazards: Floats) -> DeMoivre:
    """The search is in the logarithm of the years left after the last age, so some always are."""
    end = float(ages[-1]) + 1

    def law(log_years_left: float) -> DeMoivre:
        return DeMoivre(min(end + math.exp(log_years_left), LARGEST_OMEGA))

    furthest = math.log(LARGEST_OMEGA)
    return law(_best(lambda left: log_errors(law(left), ages, hazards), -20, furthest))


def _makeham(accident: float, log_hazard: float, slope: float, age: float) -> Makeham:
    """The law whose ageing part of H is exp(`log_hazard`) at `age`, with ln c = `slope`."""
    level = math.exp(log_hazard - slope * age) / float(scipy.special.exprel(slope))
    return Makeham(accident, level, min(math.exp(slope), FASTEST_GROWTH))


def _best(errors: Callable[[float], Floats], least: float, most: float) -> float:
    """The one unknown with the least sum of squares: the best of a grid, then polished."""

    def errors_at(point: Floats) -> Floats:
        return errors(float(point[0]))

    grid = np.linspace(least, most, _GRID).tolist()
    start = float(grid[np.argmin([_cost(errors(value)) for value in grid])])
    found = scipy.optimize.least_squares(
        errors_at, [start], "3-point", (least, most), **_TO_EVERY_DIGIT
    )
    return float(found.x[0]) if _cost(found.fun) < _cost(errors(start)) else start


def _cost(errors: Floats) -> float:
    return float(errors @ errors)
