"""What Vasicek's and the Cox-Ingersoll-Ross model share."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from lifeprice.core.arrays import Floats, Values
from lifeprice.core.interest.curves import Curve, LogLinearCurve
from lifeprice.core.interest.decay import mean_decay
from lifeprice.core.interest.random_rates import RandomRates

Steps = Iterator[Floats]
"""Without end: a figure for each path, after one step, two steps and so on."""

_YEARS_AHEAD = np.arange(1.0, 501)


@dataclass(frozen=True)
class ShortRateModel(RandomRates):
    """dr = kappa (theta - r) dt + sigma volatility(r) dW, with r(0) = r0.

    r is continuously compounded and time is in years. Bond prices are affine:
    P(t) = exp(intercept(t) - slope(t) r0). In the closed forms a parameter may be a column of
    values, which gives one curve for each.
    """

    r0: Values
    kappa: Values
    theta: Values
    sigma: Values

    lowest_rate: ClassVar[float]
    antithetic: ClassVar[bool]
    """Whether `exact_integrals` pairs path i with path i + paths / 2."""

    @abstractmethod
    def bond_terms(self, times: Floats) -> tuple[Floats, Floats]:
        """The intercept and the slope of the log bond price at each maturity."""

    @staticmethod
    @abstractmethod
    def volatility(rates: Floats) -> Values:
        """What multiplies sigma dW at each rate."""

    @abstractmethod
    def exact_rates(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        """The short rate on independent paths, drawn from the true transition law."""

    @abstractmethod
    def exact_integrals(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        """The integral of the short rate from time 0, under the true transition law."""

    @abstractmethod
    def rate_variance(self, times: Floats) -> Floats:
        """The variance of r at each time."""

    @abstractmethod
    def rate_quantiles(self, time: float, levels: Floats) -> Floats:
        """Quantiles of r at one time."""

    @abstractmethod
    def log_density(self, before: Floats, after: Floats, step: float) -> Floats:
        """The log density of moving from each rate to the next in `step` years."""

    @property
    def driver(self) -> "ShortRateModel":
        return self

    def log_discount(self, times: Floats) -> Floats:
        intercept, slope = self.bond_terms(times)
        return intercept - slope * self.r0

    def log_prices_at(self, time: float, maturities: Floats, levels: Floats) -> Floats:
        intercept, slope = self.bond_terms(maturities)
        return intercept - np.multiply.outer(self.rate_quantiles(time, levels), slope)

    def expected_path(self) -> Curve:
        """Year k earns E r(k), taken as an effective rate."""
        return LogLinearCurve.from_forward(
            _YEARS_AHEAD.tolist(), self.mean_rate(_YEARS_AHEAD).tolist()
        )

    def mean_rate(self, times: Floats) -> Floats:
        """E r(t) = r0 + (theta - r0)(1 - exp(-kappa t))."""
        return self.r0 - (self.theta - self.r0) * np.expm1(-self.kappa * times)

    def average_rate(self, years: float) -> Floats:
        """The time average of E r(t) from 0 to `years`."""
        return self.r0 + (self.theta - self.r0) * (1 - mean_decay(self.kappa * years))

    def euler_integrals(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        """The Euler-Maruyama scheme; each step earns the rate at its start.

        A state below the lowest rate is kept, and counts as that rate: CIR's full truncation.
        """
        state, integral = np.full(paths, self.r0), np.zeros(paths)
        while True:
            rates = np.maximum(state, self.lowest_rate)
            integral = integral + rates * step
            yield integral
            noise = self.sigma * np.sqrt(step) * self.volatility(rates)
            state += self.kappa * step * (self.theta - rates)
            state += noise * random.standard_normal(paths)
