"""Discount curves that are known today."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from lifeprice.core.arrays import INSTANT, Floats, Values
from lifeprice.core.errors import InputError
from lifeprice.core.lazy import cached_property

LARGEST_LOG_DISCOUNT = 250.0
"""Beyond e^250 either way, the square of a present value could leave the range of a float."""


_NEGLIGIBLE_TIME = 1e-7


class Curve(Protocol):
    @property
    def corners(self) -> tuple[float, ...]:
        """The times at which the forward rate jumps."""

    def log_discount(self, times: Floats) -> Floats:
        """The logarithm of the value today of 1 paid at each time, in years."""


class YieldCurve(Curve, Protocol):
    """A curve through a market's yields."""

    def forward_rates(self, times: Floats) -> Floats:
        """The continuously compounded forward rate just after each time."""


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


def with_corners(edges: Floats, curve: Curve) -> Floats:
    """The edges, and one more at each corner between them, so that no cell holds a corner."""
    corners = np.array(curve.corners)
    corners = corners[(corners > edges[0]) & (corners < edges[-1])]
    after = edges.searchsorted(corners)
    apart = np.minimum(edges[after] - corners, corners - edges[after - 1]) > _NEGLIGIBLE_TIME
    return np.insert(edges, after[apart], corners[apart])


def average_yearly_rate(curve: Curve, years: float) -> float:
    """The time average, over the first `years`, of each year's effective rate."""
    edges = np.append(np.arange(np.ceil(years)), years)
    widths = np.diff(edges)
    forces = np.minimum(-np.diff(curve.log_discount(edges)) / widths, LARGEST_LOG_DISCOUNT)
    return float(np.expm1(forces) @ widths / years)


@dataclass(frozen=True)
class ConstantRate:
    """D(t) = (1 + rate)^-t, for one effective yearly rate or a column of them."""

    rate: Values

    @property
    def corners(self) -> tuple[float, ...]:
        return ()

    def log_discount(self, times: Floats) -> Floats:
        return -np.log1p(self.rate) * times


@dataclass(frozen=True)
class LogLinearCurve:
    """ln D is 0 today, `log_factors` at the `tenors`, and linear between them.

    So the forward rate is level from one tenor to the next, and the last is held for ever.
    """

    tenors: tuple[float, ...]
    log_factors: tuple[float, ...]

    @classmethod
    def from_spot(cls, tenors: Sequence[float], rates: Sequence[float]) -> "LogLinearCurve":
        """D(t) = (1 + rate)^-t at each tenor t."""
        return cls(tuple(tenors), tuple((-np.log1p(rates) * tenors).tolist()))

    @classmethod
    def from_forward(cls, tenors: Sequence[float], rates: Sequence[float]) -> "LogLinearCurve":
        """Each rate is the effective yearly one from the tenor before to its own."""
        growth = np.cumsum(np.log1p(rates) * np.diff(tenors, prepend=0))
        return cls(tuple(tenors), tuple((-growth).tolist()))

    @property
    def corners(self) -> tuple[float, ...]:
        return self.tenors[:-1]

    def log_discount(self, times: Floats) -> Floats:
        knots, logs, forwards = self._pieces
        return np.asarray(
            np.interp(times, knots, logs) - forwards[-1] * np.maximum(times - knots[-1], 0)
        )

    def forward_rates(self, times: Floats) -> Floats:
        knots, _, forwards = self._pieces
        return np.asarray(forwards[knots[1:-1].searchsorted(times + INSTANT)])

    @cached_property
    def _pieces(self) -> tuple[Floats, Floats, Floats]:
        knots, logs = np.array([0.0, *self.tenors]), np.array([0.0, *self.log_factors])
        return knots, logs, -np.diff(logs) / np.diff(knots)


@dataclass(frozen=True)
class Shifted:
    """A curve with `spread` added to its continuously compounded rate at every time."""

    curve: Curve
    spread: float

    @property
    def corners(self) -> tuple[float, ...]:
        return self.curve.corners

    def log_discount(self, times: Floats) -> Floats:
        return self.curve.log_discount(times) - self.spread * times
