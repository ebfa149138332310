"""What Vasicek's and the Cox-Ingersoll-Ross model share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from lifeprice.core.arrays import Floats, Values
from lifeprice.core.errors import Notice
from lifeprice.core.interest.decay import mean_decay, squared_growth

Steps = Iterator[tuple[Floats, Floats]]
"""Without end: each path's short rate after a step, and the rate's integral over that step."""


@dataclass(frozen=True)
class ShortRateModel(ABC):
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
    """Whether `exact_steps` pairs path i with path i + paths / 2."""

    @abstractmethod
    def bond_terms(self, times: Floats) -> tuple[Floats, Floats]:
        """The intercept and the slope of the log bond price at each maturity."""

    @staticmethod
    @abstractmethod
    def volatility(rates: Floats) -> Values:
        """What multiplies sigma dW at each rate."""

    @abstractmethod
    def exact_steps(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        """Paths drawn from the true transition law."""

    @abstractmethod
    def rate_variance(self, times: Floats) -> Floats:
        """The variance of r at each time."""

    @abstractmethod
    def rate_quantiles(self, time: float, levels: Floats) -> Floats:
        """Quantiles of r at one time."""

    @abstractmethod
    def log_density(self, before: Floats, after: Floats, step: float) -> Floats:
        """The log density of moving from each rate to the next in `step` years."""

    @abstractmethod
    def notices(self) -> list[Notice]:
        """What a user should know about these parameters."""

    def log_discount(self, times: Floats) -> Floats:
        intercept, slope = self.bond_terms(times)
        return intercept - slope * self.r0

    def mean_rate(self, times: Floats) -> Floats:
        """E r(t) = r0 + (theta - r0)(1 - exp(-kappa t))."""
        return self.r0 - (self.theta - self.r0) * np.expm1(-self.kappa * times)

    def average_rate(self, years: float) -> Floats:
        """The time average of E r(t) from 0 to `years`."""
        return self.r0 + (self.theta - self.r0) * (1 - mean_decay(self.kappa * years))

    def euler_steps(self, step: float, paths: int, random: np.random.Generator) -> Steps:
        """The Euler-Maruyama scheme; each step earns the rate at its start.

        A state below the lowest rate is kept, and counts as that rate: CIR's full truncation.
        """
        state = rates = np.full(paths, self.r0)
        while True:
            earned = rates * step
            noise = self.sigma * np.sqrt(step) * self.volatility(rates)
            state = state + self.kappa * step * (self.theta - rates)
            state += noise * random.standard_normal(paths)
            rates = np.maximum(state, self.lowest_rate)
            yield rates, earned

    def bridge(self, step: float) -> tuple[float, float]:
        """The integral of r over a step of h years, given the rates a and b at its ends.

        Gives (w, v): the mean is theta (h - 2w) + w (a + b), with w = tanh(kappa h / 2) / kappa,
        and the variance is v sigma² volatility(r)². Both are exact for a constant volatility.
        """
        x = self.kappa * step
        weight = step * mean_decay(x) / (1 + np.exp(-x))
        variance = step**3 * squared_growth(x) - weight**2 * step * mean_decay(2 * x)
        return float(weight), float(variance)
