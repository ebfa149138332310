"""Vasicek's model: a normal short rate, which can be negative."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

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

    def exact_rates(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        decay, noise = np.exp(-self.kappa * step), np.sqrt(self.rate_variance(np.array(step)))
        rates = np.full(paths, self.r0)
        while True:
            rates = (
                self.theta + (rates - self.theta) * decay + noise * random.standard_normal(paths)
            )
            yield rates

    def exact_integrals(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        """The integrals are jointly normal, so one draw makes a step of any length exact.

        The rate itself is never drawn. As in a Kalman filter, it is known by its mean given the
        integrals so far, `expected`, and by the variance left about that mean, `doubt`. Both are
        for a sigma of 1. Each deviation from the mean integral is used with both signs.
        """
        x = float(self.kappa * step)
        decay, reach = math.exp(-x), step * float(mean_decay(x))
        rate_variance = step * float(mean_decay(2 * x))
        integral_variance, covariance = step**3 * float(squared_growth(x)), reach**2 / 2
        gap, mean_integral, doubt = self.r0 - self.theta, 0.0, 0.0
        expected, deviation = np.zeros((2, paths // 2))
        while True:
            surprise = math.sqrt(reach**2 * doubt + integral_variance)
            gain = (reach * decay * doubt + covariance) / surprise
            shocks = random.standard_normal(paths // 2)
            deviation += self.sigma * reach * expected + self.sigma * surprise * shocks
            expected = decay * expected + gain * shocks
            doubt = decay**2 * doubt + rate_variance - gain**2
            mean_integral += float(self.theta * step + gap * reach)
            gap = gap * decay
            yield np.concatenate((mean_integral + deviation, mean_integral - deviation))

    def rate_variance(self, times: Floats) -> Floats:
        return self.sigma**2 * times * mean_decay(2 * self.kappa * times)

    def rate_quantiles(self, time: float, levels: Floats) -> Floats:
        at, scores = np.array(time), scipy.special.ndtri(levels)
        quantiles: Floats = self.mean_rate(at) + np.sqrt(self.rate_variance(at)) * scores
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
