"""Parameter sets that a history cannot rule out.

Refitting histories simulated from the fit overstates kappa twice over: the fit is biased upwards,
and so is each refit. This bootstrap is inverted instead, in the manner of a grid bootstrap. Each
draw fixes a set of shocks, and finds the persistence at which those shocks would have produced the
estimate that was observed.
"""

from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats, ratio
from lifeprice.core.interest.calibration import Regression, check_rates, regress
from lifeprice.core.interest.scenarios import seeded
from lifeprice.core.interest.short_rate import ShortRateModel

DRAWS = 1000
_BISECTIONS = 12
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
    mean_errors = (history.simulate(slopes, shocks) - history.simulate(slopes, 0 * shocks)).mean(0)
    # CIR cannot drift down by a negative intercept, so it gets the same drift from its slope.
    barred = np.minimum(intercepts - family.lowest_rate, 0)
    level = np.average(rates[:-1], weights=history.weights)
    slopes = np.maximum(slopes + ratio(barred, level), _SLOWEST)
    return Bootstrap(
        Regression((intercepts - barred)[:, None], slopes[:, None], noises[:, None]),
        (rates.mean() - mean_errors)[:, None],
        float(1 - reverting.mean()),
    )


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

    def simulate(self, slopes: Floats, shocks: Floats) -> Floats:
        """A history for each slope and column of shocks, by time and draw."""
        # Staying a little above CIR's lowest rate keeps its weights, 1 / r, finite.
        floor = 0.9 * self.family.lowest_rate + 0.1 * self.rates.min()
        intercepts = self.intercepts(slopes)
        paths = np.full((len(shocks) + 1, len(slopes)), self.rates[0])
        for before, after, shock in zip(paths[:-1], paths[1:], shocks, strict=True):
            noise = self.line.noise * self.family.volatility(before) * shock
            np.maximum(intercepts + slopes * before + noise, floor, out=after)
        return paths

    def slopes_that_explain(self, shocks: Floats) -> Floats:
        """For each column of shocks, the true slope whose refit is the observed slope."""
        lower = np.full(shocks.shape[1], np.clip(self.line.slope - 0.5, _SLOWEST, 0.5))
        upper = np.ones_like(lower)
        for _ in range(_BISECTIONS):
            middle = (lower + upper) / 2
            too_persistent = self._slopes(self.simulate(middle, shocks)) > self.line.slope
            lower = np.where(too_persistent, lower, middle)
            upper = np.where(too_persistent, middle, upper)
        return np.where(upper == 1, 1 - _SLOWEST, (lower + upper) / 2)

    def _slopes(self, paths: Floats) -> Floats:
        before, after = paths[:-1], paths[1:]
        weights = self._weights(before)
        centred = before - np.average(before, axis=0, weights=weights)
        return ratio((weights * centred * after).sum(0), (weights * centred**2).sum(0), 1)

    def _weights(self, rates: Floats) -> Floats:
        return np.ones_like(rates) / self.family.volatility(rates) ** 2
