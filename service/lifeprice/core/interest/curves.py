"""Discount curves that are known today."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from lifeprice.core.arrays import Floats, Values, period_of
from lifeprice.core.errors import InputError

LARGEST_LOG_DISCOUNT = 250.0
"""Beyond e^250 either way, the square of a present value could leave the range of a float."""


class Curve(Protocol):
    def log_discount(self, times: Floats) -> Floats:
        """The logarithm of the value today of 1 paid at each time, in years."""


def discount(curve: Curve, times: Floats) -> Floats:
    """The value today of 1 paid at each time. The last axis is time."""
    logarithms = curve.log_discount(times)
    if not -2 * LARGEST_LOG_DISCOUNT < logarithms.min() <= logarithms.max() < LARGEST_LOG_DISCOUNT:
        raise InputError(
            "rate_model",
            "discount factors leave the range of numbers before the cover ends; use a smaller "
            "sigma, a larger kappa or a rate nearer 0, or shorten the cover",
            "out_of_range",
        )
    return np.exp(logarithms)


@dataclass(frozen=True)
class ConstantRate:
    """D(t) = (1 + rate)^-t, for one effective yearly rate or a column of them."""

    rate: Values

    def log_discount(self, times: Floats) -> Floats:
        return -np.log1p(self.rate) * times


@dataclass(frozen=True, eq=False)
class ForwardCurve:
    """`rates[..., k]` is the effective rate of year k + 1; the last is held for ever."""

    rates: Floats

    @classmethod
    def from_spot(cls, rates: Sequence[float]) -> "ForwardCurve":
        """The curve with D(n) = (1 + rates[n - 1])^-n."""
        growth = np.log1p(rates) * np.arange(1, len(rates) + 1)
        return cls(np.expm1(np.diff(growth, prepend=0)))

    def log_discount(self, times: Floats) -> Floats:
        forces = np.log1p(self.rates)
        years = np.minimum(period_of(times), forces.shape[-1] - 1)
        accumulated = np.cumsum(forces, axis=-1) - forces
        return -np.asarray(accumulated[..., years] + forces[..., years] * (times - years))

    def average_rate(self, years: float) -> float:
        """The time average of the yearly rates over the first `years`."""
        starts = np.arange(np.ceil(years))
        rates = self.rates.take(starts.astype(np.intp), mode="clip")
        return float(rates @ np.minimum(years - starts, 1) / years)


@dataclass(frozen=True)
class Shifted:
    """A curve with `spread` added to its continuously compounded rate at every time."""

    curve: Curve
    spread: float

    def log_discount(self, times: Floats) -> Floats:
        return self.curve.log_discount(times) - self.spread * times
