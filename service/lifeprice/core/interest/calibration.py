"""Fitting a short-rate model to evenly spaced rates. Parameters are always per year."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
import scipy

from lifeprice.core.arrays import Floats, Values
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import InputError
from lifeprice.core.interest.cir import CoxIngersollRoss
from lifeprice.core.interest.decay import mean_decay
from lifeprice.core.interest.short_rate import ShortRateModel

Estimator = Literal["ols", "mle"]

FEWEST_OBSERVATIONS = 10


class Regression(NamedTuple):
    """r(t+1) = intercept + slope r(t) + noise volatility(r(t)) Z, with Z standard normal."""

    intercept: Values
    slope: Values
    noise: Values

    def model(
        self, family: type[ShortRateModel], estimator: Estimator, step: float, r0: float
    ) -> ShortRateModel:
        """The parameters per year: `ols` reads the line as an Euler step, `mle` as an exact one."""
        theta = self.intercept / (1 - self.slope)
        if estimator == "ols":
            return family(r0, (1 - self.slope) / step, theta, self.noise / math.sqrt(step))
        decay = -np.log(self.slope)
        return family(r0, decay / step, theta, self.noise / np.sqrt(step * mean_decay(2 * decay)))


@dataclass(frozen=True)
class Fit:
    """A fitted model, whose r0 is the last observation, with the errors of kappa, theta, sigma."""

    model: ShortRateModel
    std_errors: tuple[float, ...]
    log_likelihood: float
    mape: float | None


def calibrate(
    family: type[ShortRateModel], estimator: Estimator, rates: Floats, step: float
) -> Fit:
    """Fit rates observed every `step` years, oldest first."""
    check_rates(family, rates)
    line, covariance = regress(family, rates)
    _check_line(line, estimator, rates)
    model = line.model(family, estimator, step, float(rates[-1]))
    if family is CoxIngersollRoss and model.theta <= 0:
        raise _refusal("the rates revert to a level below 0, which CIR cannot; use vasicek")
    if estimator == "ols":
        errors = _least_squares_errors(model, covariance, step, len(rates) - 1)
        predicted = line.intercept + line.slope * rates[:-1]
    else:
        model, errors = _maximise_likelihood(model, rates, step)
        predicted = model.theta + (rates[:-1] - model.theta) * np.exp(-model.kappa * step)
    actual = rates[1:]
    relative = np.abs(actual).min() > 1e-12
    return Fit(
        model=family(*map(float, (model.r0, model.kappa, model.theta, model.sigma))),
        std_errors=tuple(errors.tolist()),
        log_likelihood=float(model.log_density(rates[:-1], actual, step).sum()),
        mape=float(np.abs(predicted / actual - 1).mean()) if relative else None,
    )


def regress(family: type[ShortRateModel], rates: Floats) -> tuple[Regression, Floats]:
    """Least squares weighted by the model's volatility, and the coefficients' covariance.

    For CIR this is the regression of Δr/√r on Δt/√r and √r Δt, with other names.
    """
    before = rates[:-1]
    weights = np.ones_like(before) / family.volatility(before)
    design, target = np.column_stack((weights, weights * before)), weights * rates[1:]
    inverse = np.linalg.pinv(design)
    coefficients = inverse @ target
    variance = float(np.sum((target - design @ coefficients) ** 2)) / (len(before) - 2)
    intercept, slope = coefficients.tolist()
    return Regression(intercept, slope, math.sqrt(variance)), variance * inverse @ inverse.T


def _least_squares_errors(model: ShortRateModel, covariance: Floats, step: float, n: int) -> Floats:
    """By the delta method, from theta = intercept / (1 - slope)."""
    gradient = np.array([1, model.theta]) / (model.kappa * step)
    variances = covariance[1, 1] / step**2, gradient @ covariance @ gradient
    return np.array([*variances, model.sigma**2 / (2 * (n - 2))], dtype=np.float64) ** 0.5


def _maximise_likelihood(
    start: ShortRateModel, rates: Floats, step: float
) -> tuple[ShortRateModel, Floats]:
    """The exact estimates, with standard errors from the curvature of the likelihood.

    The search runs in (kappa, kappa theta, sigma), scaled by the least-squares errors so that the
    surface is nearly a round bowl.
    """
    family, n = type(start), len(rates) - 1
    factor = np.linalg.cholesky(regress(family, rates)[1]) / step
    axes = np.zeros((3, 3))
    axes[:2, :2], axes[2, 2] = (-factor[1], factor[0]), start.sigma / math.sqrt(2 * n)
    origin = np.array([start.kappa, start.kappa * start.theta, start.sigma])

    def cost(point: Floats) -> float:
        checkpoint()
        kappa, pull, sigma = origin + axes @ point
        if sigma <= 0 or kappa == 0 or (family is CoxIngersollRoss and pull <= 0):
            return math.inf
        model = family(start.r0, kappa, pull / kappa, sigma)
        with np.errstate(all="ignore"):
            total = -float(model.log_density(rates[:-1], rates[1:], step).sum())
        return total if math.isfinite(total) else math.inf

    with np.errstate(invalid="ignore"):
        found = scipy.optimize.minimize(
            cost,
            np.zeros(3),
            method="Nelder-Mead",
            options={"initial_simplex": np.eye(4, 3, -1) / 2, "xatol": 1e-6, "fatol": 1e-8},
        )
    kappa, pull, sigma = origin + axes @ found.x
    if kappa <= 0:
        raise _no_reversion()
    curvature = _hessian(cost, found.x)
    if not (
        found.success and np.isfinite(curvature).all() and min(np.linalg.eigvalsh(curvature)) > 0
    ):
        raise _refusal("the likelihood has no clear maximum; use the ols estimator or more data")
    jacobian = np.array([[1, 0, 0], [-pull / kappa**2, 1 / kappa, 0], [0, 0, 1]]) @ axes
    variances = np.diag(jacobian @ np.linalg.inv(curvature) @ jacobian.T)
    return family(start.r0, kappa, pull / kappa, sigma), np.sqrt(variances)


def _hessian(function: Callable[[Floats], float], point: Floats, size: float = 0.01) -> Floats:
    def cross(a: Floats, b: Floats) -> float:
        same = function(point + a + b) + function(point - a - b)
        return (same - function(point + a - b) - function(point - a + b)) / (4 * size**2)

    moves = size * np.eye(len(point))
    return np.array([[cross(a, b) for a in moves] for b in moves])


def check_rates(family: type[ShortRateModel], rates: Floats) -> None:
    """Refuse a history that the model cannot be regressed on."""
    if len(rates) < FEWEST_OBSERVATIONS:
        raise _refusal(
            f"too few observations: there are {len(rates)}, and a fit needs {FEWEST_OBSERVATIONS}"
        )
    if np.ptp(rates[:-1]) < 1e-9:
        raise _refusal("the rates show no variation; use a longer history or a constant rate")
    if family is CoxIngersollRoss and rates.min() <= 1e-12:
        raise _refusal(
            f"observation {rates.argmin() + 1} is {rates.min():g}, and CIR needs every rate above "
            "0; use vasicek, which allows rates at or below 0"
        )


def _check_line(line: Regression, estimator: Estimator, rates: Floats) -> None:
    if line.slope >= 1 - 1e-9:
        raise _no_reversion()
    if line.noise < 1e-7 * np.ptp(rates):
        raise _refusal(
            "the rates show no variation around a smooth path, so sigma cannot be estimated; "
            "give the parameters directly, with a sigma of 0"
        )
    if line.slope <= 0 and estimator == "mle":
        raise _refusal(
            "each rate is unrelated or opposite to the one before, so kappa has no finite "
            "estimate; use closer observations or a constant rate"
        )


def _no_reversion() -> InputError:
    return _refusal(
        "the rates show no mean reversion: the fitted kappa is not above 0; use a longer history "
        "or another window, or give the parameters directly"
    )


def _refusal(message: str) -> InputError:
    return InputError("", message, "cannot_calibrate")
