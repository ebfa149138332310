"""Vasicek's model: a normal short rate, which can be negative."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from lifeprice.core.arrays import Floats, Values
from lifeprice.core.errors import Notice
from lifeprice.core.interest.decay import mean_decay, shortfall, squared_growth
from lifeprice.core.interest.short_rate import ShortRateModel, Steps


@dataclass(frozen=True)
class Vasicek(ShortRateModel):
    """dr = kappa (theta - r) dt + sigma dW."""

    lowest_rate = -np.inf
    antithetic = True

    def bond_terms(self, times: Floats) -> tuple[Floats, Floats]:
        """The integral of r is normal, so ln P is minus its mean plus half its variance."""
        x = self.kappa * times
        variance = self.sigma**2 * times**3 * squared_growth(x)
        return variance / 2 - self.theta * times * x * shortfall(x), times * mean_decay(x)

    @staticmethod
    def volatility(rates: Floats) -> Values:
        return 1.0

    def exact_steps(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        """The rate and its integral are jointly normal, so a step of any length is exact."""
        weight, bridge_variance = self.bridge(step)
        decay = np.exp(-self.kappa * step)
        rate_noise = np.sqrt(self.rate_variance(np.array(step)))
        bridge_noise = self.sigma * np.sqrt(bridge_variance)
        mean, deviation = self.r0, np.zeros(paths // 2)
        while True:
            first, second = random.standard_normal((2, paths // 2))
            next_mean = self.theta + (mean - self.theta) * decay
            next_deviation = decay * deviation + rate_noise * first
            mean_earned = self.theta * (step - 2 * weight) + weight * (mean + next_mean)
            extra_earned = weight * (deviation + next_deviation) + bridge_noise * second
            mean, deviation = next_mean, next_deviation
            yield _mirrored(mean, deviation), _mirrored(mean_earned, extra_earned)

    def rate_variance(self, times: Floats) -> Floats:
        return self.sigma**2 * times * mean_decay(2 * self.kappa * times)

    def rate_quantiles(self, time: float, levels: Floats) -> Floats:
        at = np.array(time)
        quantiles: Floats = self.mean_rate(at) + np.sqrt(self.rate_variance(at)) * ndtri(levels)
        return quantiles

    def log_density(self, before: Floats, after: Floats, step: float) -> Floats:
        variance = self.rate_variance(np.array(step))
        miss = after - before + (self.theta - before) * np.expm1(-self.kappa * step)
        return -(np.log(2 * np.pi * variance) + miss**2 / variance) / 2

    def notices(self) -> list[Notice]:
        """The long yield is theta - sigma² / (2 kappa²); with no reversion or noise it is r0."""
        if self.kappa == 0:
            negative = self.sigma > 0 or self.r0 < 0
        else:
            negative = 2 * self.kappa**2 * self.theta < self.sigma**2
        if not negative:
            return []
        message = (
            "Vasicek's long yield, theta - sigma²/(2 kappa²), is negative, so values grow with "
            "the term; for long cover use a larger kappa, a smaller sigma or CIR"
        )
        return [{"code": "negative_long_yield", "message": message}]


def _mirrored(centre: Values, deviations: Floats) -> Floats:
    return np.concatenate((centre + deviations, centre - deviations))
