"""The premium at which a pool of policies makes no loss with a stated probability."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.cash_flows import Projection
from lifeprice.core.errors import InputError
from lifeprice.core.interest.scenarios import Scenarios
from lifeprice.core.lazy import cached_property
from lifeprice.core.outcomes import Outcomes, outcomes
from lifeprice.core.policy import Legs

_CELLS_AT_ONCE = 100_000
_PARTS: list[Legs[Values]] = [
    premiums.sizes(1.0, 0.0, gross=True, count=0.0),
    premiums.sizes(0.0, 0.0, gross=True),
    premiums.sizes(0.0, 1.0, gross=True, count=0.0),
]
"""A policy's loss is these three, times its amount, 1 and its premium."""
_PAIRS = np.triu_indices(3)

_PATHS_CONVOLVED = 32
_GRID = 4096
_SURELY_NORMAL = 0.05
"""With less skewness than this, a large pool's chance of no loss is right to a third of a point."""


@dataclass(frozen=True, eq=False)
class Pool:
    """`lives` policies, priced so that  mean over paths of Φ(-√lives m / s) = probability.

    Given a rate path the policies are independent, so the pool's loss is close to normal; m and s
    are one policy's mean and deviation of loss on that path. All share the path, which is why
    interest risk does not diversify. `factors` are the closed-form ones if there are scenarios.
    """

    projection: Projection
    factors: Floats
    scenarios: Scenarios | None
    lives: int
    probability: float

    def at(self, amount: float) -> float:
        """The yearly gross premium for an amount."""
        means = self._moments[0]
        break_even = float((means[:, 0] * amount + means[:, 1]).mean() / np.abs(means[:, 2]).mean())
        if not break_even:
            return 0.0
        found = _root(lambda multiple: self._surplus_chance(amount, multiple * break_even))
        if found is None:
            raise InputError(
                "principle.probability",
                "no premium is that safe for this pool; lower the probability or raise "
                "intervals.lives",
                "no_positive_premium",
            )
        return break_even * found

    def amount_for(self, premium: float) -> float:
        """What a yearly premium buys: 0 if the fixed expenses take it all."""
        per_unit, _, kept = map(float, np.abs(self._moments[0]).mean(axis=0))
        if self._surplus_chance(0.0, premium) <= 0:
            return 0.0
        guess = premium * kept / per_unit
        return guess * (
            _root(lambda share: -self._surplus_chance(share * guess, premium)) or np.inf
        )

    def shortfall(self, amount: float, premium: float) -> float:
        """By how much the normal approximation overstates the chance of no loss.

        The pool's true distribution is found by convolution, on paths spread over their means.
        """
        scores = self._scores(amount, premium)
        count = min(len(scores), _PATHS_CONVOLVED)
        paths = scores.argsort()[((np.arange(count) + 0.5) * len(scores) / count).astype(np.intp)]
        losses, chances = self._outcomes(paths).distribution(
            premiums.sizes(amount, premium, gross=True)
        )
        exact = [chance_of_no_loss(each, chances, self.lives) for each in losses]
        return float(
            np.mean(
                [
                    scipy.special.ndtr(z) - p if p is not None else 0
                    for z, p in zip(scores[paths], exact, strict=True)
                ]
            )
        )

    def _surplus_chance(self, amount: float, premium: float) -> float:
        return float(scipy.special.ndtr(self._scores(amount, premium)).mean()) - self.probability

    def _scores(self, amount: float, premium: float) -> Floats:
        """On each path, how many deviations the pool's mean loss is below 0."""
        (means, covariances), sizes = self._moments, np.array([amount, 1, premium])
        variance = covariances @ (np.outer(sizes, sizes) * (2 - np.eye(3)))[_PAIRS]
        noise = max(1e-15 * premium, 1e-300)
        return np.asarray(
            -(means @ sizes) / (np.sqrt(np.maximum(variance, 0) / self.lives) + noise)
        )

    @cached_property
    def _moments(self) -> tuple[Floats, Floats]:
        """By path: the means of the three parts, and the covariances of their six `_PAIRS`."""
        count = self.scenarios.ratios.shape[1] if self.scenarios else 1
        means, covariances = np.empty((count, 3)), np.empty((count, 6))
        size = max(_CELLS_AT_ONCE // len(self.factors), 1)
        for first in range(0, count, size):
            paths = slice(first, first + size)
            means[paths], square = self._outcomes(paths).moments(_PARTS)
            covariances[paths] = square[:, *_PAIRS]
        return means, covariances

    def _outcomes(self, paths: slice | Ints) -> Outcomes:
        checkpoint()
        times, scenarios = self.projection.timeline.times, self.scenarios
        ratios = scenarios.ratios_at(times, paths) if scenarios else np.ones((1, 1))
        return outcomes(self.projection, self.factors * ratios)


def _root(rising: Callable[[float], float]) -> float | None:
    """Where a function that is below 0 at 0 first passes it, if that is within reach."""
    for enough in 2.0 ** np.arange(1, 30):
        if rising(enough) > 0:
            # brentq keeps its function in a cycle, which would keep the paths; not so its args.
            return float(
                scipy.optimize.brentq(
                    lambda x, f: f(x), 0, enough, (rising,), xtol=1e-14, maxiter=500
                )
            )
    return None


def chance_of_no_loss(losses: Floats, chances: Floats, lives: int) -> float | None:
    """For the sum of `lives` independent losses; None if that sum is as good as normal.

    Each loss is shared between its neighbours on a grid through the likeliest one. The grid wraps
    round, so it need only be as wide as the sum's spread, wherever that lies.
    """
    mean, size = float(losses @ chances), float(np.ptp(losses))
    if size <= 1e-12 * np.abs(losses).max():
        return None
    misses = (losses - mean) / size
    deviation = max(float(misses**2 @ chances), 1e-200) ** 0.5
    skewness = float(misses**3 @ chances) / deviation**3 / lives**0.5
    if lives >= 1000 and abs(skewness) < _SURELY_NORMAL:
        return None
    step = size * max(20 * deviation * lives**0.5, 6) / _GRID
    likeliest = float(losses[chances.argmax()])
    below, share = np.divmod((losses - likeliest) / step, 1)
    places = np.concatenate((below, below + 1)).astype(np.intp) % _GRID
    one = np.bincount(places, np.concatenate((chances * (1 - share), chances * share)), _GRID)
    pool = np.fft.irfft(np.fft.rfft(one) ** lives, _GRID)
    first = round(lives * (mean - likeliest) / step) - _GRID // 2
    last_without_loss = int(np.floor(-lives * likeliest / step))
    return float(np.roll(pool, -first)[: max(last_without_loss - first + 1, 0)].sum())
