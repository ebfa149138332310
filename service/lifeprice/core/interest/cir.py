"""The Cox-Ingersoll-Ross model: a short rate that is never negative."""

from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import INSTANT, Floats, Values, ratio
from lifeprice.core.errors import Notice
from lifeprice.core.interest.chi_square import (
    draw_noncentral,
    log_noncentral_density,
    noncentral_quantiles,
)
from lifeprice.core.interest.decay import logarithm_excess, mean_decay, shortfall, squared_growth
from lifeprice.core.interest.short_rate import ShortRateModel, Steps

NEGLIGIBLE_SIGMA = 1e-7
"""Below this the chi-square's parameters outgrow the samplers, and paths follow the mean."""


@dataclass(frozen=True)
class CoxIngersollRoss(ShortRateModel):
    """dr = kappa (theta - r) dt + sigma √r dW."""

    lowest_rate = 0.0
    antithetic = False

    def bond_terms(self, times: Floats) -> tuple[Floats, Floats]:
        """The textbook price, rearranged so that nothing is divided by sigma² or overflows.

        With g = √(kappa² + 2 sigma²), b = (1 - exp(-g t)) / g and u = b sigma² / (g + kappa):
        the slope is b / (1 - u), and the intercept is
        -2 kappa theta / (g + kappa) × (t - b - b u (-ln(1 - u) - u) / u²).
        """
        speed = np.hypot(self.kappa, np.sqrt(2) * self.sigma)
        x = speed * times
        reach = times * mean_decay(x)
        u = reach * ratio(self.sigma**2, speed + self.kappa)
        long_yield = 2 * self.theta * ratio(self.kappa, speed + self.kappa)
        exposure = times * x * shortfall(x) - reach * u * logarithm_excess(u)
        return -long_yield * exposure, reach / (1 - u)

    @staticmethod
    def volatility(rates: Floats) -> Values:
        return np.sqrt(rates)

    def exact_rates(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        rates = np.full(paths, self.r0)
        while True:
            if self.sigma < NEGLIGIBLE_SIGMA:
                rates = self.theta + (rates - self.theta) * np.exp(-self.kappa * step)
            else:
                scale, freedom, centrality = self._transition(rates, step)
                rates = scale * draw_noncentral(freedom, centrality, random)
            yield rates

    def exact_integrals(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        """Rates are exact. The integral between two of them is drawn from a gamma law with the
        bridge's mean and variance, which keeps it positive and keeps its mean exact.
        """
        weight, bridge_variance = self._bridge(step)
        pull = self.theta * max(step - 2 * weight, 0)
        gamma_scale = self.sigma**2 * bridge_variance / step
        before, integral = np.full(paths, self.r0), np.zeros(paths)
        for after in self.exact_rates(step, paths, random):
            earned = pull + weight * (before + after)
            if self.sigma >= NEGLIGIBLE_SIGMA:
                earned = gamma_scale * random.standard_gamma(earned / gamma_scale)
            before, integral = after, integral + earned
            yield integral

    def rate_variance(self, times: Floats) -> Floats:
        x = self.kappa * times
        level = self.r0 * np.exp(-x) - self.theta * np.expm1(-x) / 2
        return self.sigma**2 * times * mean_decay(x) * level

    def rate_quantiles(self, time: float, levels: Floats) -> Floats:
        if self.sigma < NEGLIGIBLE_SIGMA or time < INSTANT:
            return np.full_like(levels, self.mean_rate(np.array(time)))
        scale, freedom, centrality = self._transition(np.asarray(self.r0), time)
        return scale * noncentral_quantiles(levels, freedom, float(centrality))

    def log_density(self, before: Floats, after: Floats, step: float) -> Floats:
        scale, freedom, centrality = self._transition(before, step)
        density: Floats = log_noncentral_density(after / scale, freedom, centrality) - np.log(scale)
        return density

    def notices(self) -> list[Notice]:
        if 2 * self.kappa * self.theta >= self.sigma**2:
            return []
        message = (
            "the Feller condition 2 kappa theta ≥ sigma² does not hold, so the rate can touch 0; "
            "prices remain right"
        )
        return [{"code": "feller_condition", "message": message}]

    def _bridge(self, step: float) -> tuple[float, float]:
        """The integral of r over a step of h years, given the rates a and b at its ends.

        Gives (w, v): the mean is theta (h - 2w) + w (a + b), with w = tanh(kappa h / 2) / kappa,
        and the variance is v sigma² r. Both would be exact if the volatility were constant.
        """
        x = self.kappa * step
        weight = step * mean_decay(x) / (1 + np.exp(-x))
        variance = step**3 * squared_growth(x) - weight**2 * step * mean_decay(2 * x)
        return float(weight), float(variance)

    def _transition(self, rates: Floats, step: float) -> tuple[float, float, Floats]:
        """A step later, r / scale is non-central chi-square: (scale, freedom, centrality)."""
        scale = float(self.sigma**2 * step * mean_decay(self.kappa * step) / 4)
        freedom = float(4 * self.kappa * self.theta / self.sigma**2)
        return scale, freedom, rates * (np.exp(-self.kappa * step) / scale)
