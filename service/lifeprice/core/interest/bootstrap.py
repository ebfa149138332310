"""Parameter sets that a history cannot rule out.

Refitting histories simulated from the fit overstates kappa twice over: the fit is biased upwards,
and so is each refit. This bootstrap is inverted instead, in the manner of a grid bootstrap. Each
draw fixes a set of shocks, and finds the persistence at which those shocks would have produced the
estimate that was observed.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats, period_of, ratio
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.interest.calibration import Regression, check_rates, regress
from lifeprice.core.interest.curves import Curve
from lifeprice.core.interest.scenarios import seeded
from lifeprice.core.interest.short_rate import ShortRateModel

DRAWS = 1000
ROOM_BELOW_HISTORY = 0.01
"""A history that came within this of 0 may go this far below its own lowest rate."""

_BISECTIONS = 12
_STEPS_AT_ONCE = 128
_SLOWEST = 1e-9
"""A draw that does not revert keeps this much reversion a step, so that it can have a drift."""


@dataclass(frozen=True, eq=False)
class Bootstrap:
    """Columns with one row a draw: the regression, and the mean that the history might have had."""

    lines: Regression
    means: Floats
    share_not_reverting: float


def bootstrap(family: type[ShortRateModel], rates: Floats, seed: int) -> Bootstrap:
    """A draw that would need a kappa below 0 is kept, as a random walk.

    Its drift is centred on 0, and as uncertain as the history leaves a drift.
    """
    check_rates(family, rates)
    random = seeded(seed)
    history = _History(family, rates)
    shocks = random.standard_normal((len(rates) - 1, DRAWS))
    slopes = history.slopes_that_explain(shocks)
    reverting = slopes < 1 - _SLOWEST

    freedom = len(rates) - 3
    noises = history.line.noise * np.sqrt(freedom / random.chisquare(freedom, DRAWS))
    drift_errors = noises / np.sqrt(history.weights.sum()) * random.standard_normal(DRAWS)
    intercepts = history.intercepts(slopes) * reverting + drift_errors
    mean_errors = history.means(slopes, shocks) - history.means(slopes, np.zeros((len(shocks), 1)))
    # CIR cannot drift down by a negative intercept, so it gets the same drift from its slope.
    barred = np.minimum(intercepts - family.lowest_rate, 0)
    level = np.average(rates[:-1], weights=history.weights)
    slopes = np.maximum(slopes + ratio(barred, level), _SLOWEST)
    return Bootstrap(
        Regression((intercepts - barred)[:, None], slopes[:, None], noises[:, None]),
        (rates.mean() - mean_errors)[:, None],
        float(1 - reverting.mean()),
    )


def rate_floor(rates: Floats) -> float:
    """The lowest rate that a draw may discount at: 0, unless the history came near it."""
    return min(0.0, float(rates.min()) - ROOM_BELOW_HISTORY)


@dataclass(frozen=True, eq=False)
class FlooredDraws:
    """A column of curves, each raised by `lifts[draw, k]` in the forward rate of year k + 1."""

    curves: Curve
    lifts: Floats

    @classmethod
    def above(cls, floor: float, curves: Curve, fitted: Curve, years: int) -> "FlooredDraws":
        """No year discounts below `floor`, or below the `fitted` curve where that is lower.

        A random walk's forward rate falls without end, by its drift times t and by sigma² t² / 2,
        so its bond prices pass any bound. Nobody would lend so for decades while cash pays 0. A
        draw that stays above the floor is left exactly as it is.
        """
        anniversaries = np.arange(years + 1.0)
        least = np.minimum(floor, -np.diff(fitted.log_discount(anniversaries)))
        return cls(curves, np.maximum(least + np.diff(curves.log_discount(anniversaries)), 0))

    @property
    def corners(self) -> tuple[float, ...]:
        return tuple(map(float, range(1, self.lifts.shape[-1])))

    @property
    def share_lifted(self) -> float:
        return float(self.lifts.any(axis=-1).mean())

    def log_discount(self, times: Floats) -> Floats:
        years = np.minimum(period_of(times), self.lifts.shape[-1] - 1)
        by_year_end = np.cumsum(self.lifts, axis=-1)[..., years]
        lifted = by_year_end - self.lifts[..., years] * (years + 1 - times)
        return np.asarray(self.curves.log_discount(times) - lifted)


class _History:
    """An observed series, and the same regression on series simulated from its first rate."""

    def __init__(self, family: type[ShortRateModel], rates: Floats) -> None:
        self.family, self.rates = family, rates
        self.line = regress(family, rates)[0]
        self.weights = self._weights(rates[:-1])

    def intercepts(self, slopes: Floats) -> Floats:
        """The least-squares intercept, were the slope known."""
        shares = self.weights / self.weights.sum()
        return np.asarray(shares @ self.rates[1:] - slopes * (shares @ self.rates[:-1]))

    def means(self, slopes: Floats, shocks: Floats) -> Floats:
        """The mean of the history that each slope and column of shocks would give."""
        later = sum(after.sum(0) for _, after in self._simulated(slopes, shocks))
        return np.asarray((self.rates[0] + later) / len(self.rates))

    def slopes_that_explain(self, shocks: Floats) -> Floats:
        """For each column of shocks, the true slope whose refit is the observed slope."""
        lower = np.full(shocks.shape[1], np.clip(self.line.slope - 0.5, _SLOWEST, 0.5))
        upper = np.ones_like(lower)
        for _ in range(_BISECTIONS):
            middle = (lower + upper) / 2
            too_persistent = self._refitted_slopes(middle, shocks) > self.line.slope
            lower = np.where(too_persistent, lower, middle)
            upper = np.where(too_persistent, middle, upper)
        return np.where(upper == 1, 1 - _SLOWEST, (lower + upper) / 2)

    def _refitted_slopes(self, slopes: Floats, shocks: Floats) -> Floats:
        """From weighted sums of x = r(t) and y = r(t + 1), about the mean so as to keep digits."""
        centre, sums = self.rates.mean(), np.zeros((5, len(slopes)))
        for before, after in self._simulated(slopes, shocks):
            w, x, y = self._weights(before), before - centre, after - centre
            wx = w * x
            sums += [term.sum(0) for term in (w, wx, w * y, wx * x, wx * y)]
        x, y, xx, xy = sums[1:] / sums[0]
        return ratio(xy - x * y, xx - x * x, 1)

    def _simulated(self, slopes: Floats, shocks: Floats) -> Iterator[tuple[Floats, Floats]]:
        """The rates before and after each step, by time and draw, a stretch of time at once."""
        # Staying a little above CIR's lowest rate keeps its weights, 1 / r, finite.
        floor = 0.9 * self.family.lowest_rate + 0.1 * self.rates.min()
        intercepts, latest = self.intercepts(slopes), np.full(len(slopes), self.rates[0])
        for first in range(0, len(shocks), _STEPS_AT_ONCE):
            checkpoint()
            stretch = shocks[first : first + _STEPS_AT_ONCE]
            paths = np.tile(latest, (len(stretch) + 1, 1))
            for before, after, shock in zip(paths[:-1], paths[1:], stretch, strict=True):
                noise = self.line.noise * self.family.volatility(before) * shock
                np.maximum(intercepts + slopes * before + noise, floor, out=after)
            latest = paths[-1]
            yield paths[:-1], paths[1:]

    def _weights(self, rates: Floats) -> Floats:
        return np.ones_like(rates) / self.family.volatility(rates) ** 2
