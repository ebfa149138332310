"""Smith and Wilson's curve: through every node, and on towards an ultimate forward rate."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from lifeprice.core.arrays import Floats
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import LogLinearCurve
from lifeprice.core.lazy import cached_property

_PROBES = np.linspace(0, 1, 65)


@dataclass(frozen=True)
class SmithWilson:
    """D(t) = (1 + ufr)^-t g(t), where the forward rate nears `ufr` at the speed `alpha` a year.

    The usual form makes g a sum of Wilson functions, whose dense system loses digits as nodes come
    close. That same g is a spline under tension: g'''' = alpha² g'' between nodes, g(0) = 1,
    g''(0) = 0, and g levels off after the last node. Its system is tridiagonal and well
    conditioned, and a value takes two nodes and not all of them.
    """

    nodes: LogLinearCurve
    ufr: float
    alpha: float

    @property
    def corners(self) -> tuple[float, ...]:
        return ()

    def log_discount(self, times: Floats) -> Floats:
        self._check_reaches(times)
        return np.log(self._spline(times)[0]) - math.log1p(self.ufr) * times

    def forward_rates(self, times: Floats) -> Floats:
        self._check_reaches(times)
        value, slope = self._spline(times)
        return math.log1p(self.ufr) - slope / value

    @cached_property
    def runs_out_at(self) -> float:
        """When the discount factor first falls to 0; infinite if it never does."""
        knots, values, bends = self._knots
        probes = (knots[:-1, None] + np.diff(knots)[:, None] * _PROBES).ravel()
        spent = np.flatnonzero(~(self._spline(probes)[0] > 0))
        if spent.size:
            return float(probes[spent[0] - 1])
        fall = bends[-1] / self.alpha**2
        if fall <= values[-1]:
            return math.inf
        return float(knots[-1] - math.log1p(-values[-1] / fall) / self.alpha)

    def _check_reaches(self, times: Floats) -> None:
        if times.max(initial=0) >= self.runs_out_at:
            raise InputError(
                "rate_model",
                f"smith_wilson gives no positive discount factor after {self.runs_out_at:.4g} "
                "years; use a larger alpha or a ufr nearer the last forward rate, or check the "
                "yields around that tenor",
                "out_of_range",
            )

    @cached_property
    def _knots(self) -> tuple[Floats, Floats, Floats]:
        """The times from 0, g there, and the g'' that make g' continuous."""
        knots = np.array([0.0, *self.nodes.tenors])
        values = np.exp(self.nodes.log_discount(knots) + math.log1p(self.ufr) * knots)
        widths = np.diff(knots)
        far, near = -self._bow(0 * widths, widths)[1], self._bow(widths, widths)[1]
        bands = [far, near + np.append(near[1:], 1 / self.alpha), np.append(far[1:], 0)]
        turns = np.diff(np.diff(values) / widths, append=0)
        return (
            knots,
            values,
            np.append(0, scipy.linalg.solve_banded((1, 1), np.array(bands), turns)),
        )

    def _spline(self, times: Floats) -> tuple[Floats, Floats]:
        """g and g' at each time."""
        knots, values, bends = self._knots
        inside = np.minimum(times, knots[-1])
        right = np.maximum(knots.searchsorted(inside), 1)
        left = right - 1
        width, run = knots[right] - knots[left], inside - knots[left]
        chord = (values[right] - values[left]) / width
        rising, rising_slope = self._bow(run, width)
        falling, falling_slope = self._bow(width - run, width)
        value = values[left] + chord * run + bends[right] * rising + bends[left] * falling
        slope = chord + bends[right] * rising_slope - bends[left] * falling_slope
        levelled = np.expm1(-self.alpha * (times - inside))
        return value + bends[-1] / self.alpha**2 * levelled, slope * (1 + levelled)

    def _bow(self, run: Floats, width: Floats) -> tuple[Floats, Floats]:
        """(sinh(alpha run) / sinh(alpha width) - run / width) / alpha², and its slope in `run`."""
        alpha = self.alpha
        scale = np.exp(alpha * (run - width)) / -np.expm1(-2 * alpha * width)
        spent = -np.expm1(-2 * alpha * run)
        sinh, cosh = scale * spent, scale * (2 - spent)
        return (sinh - run / width) / alpha**2, (alpha * cosh - 1 / width) / alpha**2
