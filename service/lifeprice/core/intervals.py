"""How far a value could be from its mean, for each source of risk and at every amount.

The net premium and the benefits are proportional to the amount. The gross premium is a × amount
+ b in each outcome and on each path, so its variance is a quadratic form in the amount, and within
a band of amounts only a few paths can be the ones at a quantile.
"""

import math
from collections.abc import Iterator
from typing import Generic, NamedTuple, TypeVar

import numpy as np
import scipy

from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.interest.scenarios import Scenarios
from lifeprice.core.outcomes import Outcomes
from lifeprice.core.policy import Legs
from lifeprice.core.premiums import Linear

T = TypeVar("T")

_TAIL_DEVIATIONS = 1.5
_ALIKE_ORDERS = 0.9
"""The correlation above which two orders of the curves are close."""


class Spread(NamedTuple):
    mean: float
    std_dev: float
    lower: float
    upper: float


class Figures(NamedTuple, Generic[T]):
    """The three figures that get intervals. Premiums are yearly amounts."""

    net_premium: T
    gross_premium: T
    epv_benefits: T


def figures(values: Legs[Values], amount: Values) -> Figures[Values]:
    """The equivalence premiums and the benefits' value, from the legs' present values."""
    net = premiums.equivalence_premium(values, amount, gross=False)
    gross = premiums.equivalence_premium(values, amount, gross=True)
    return Figures(net, gross, premiums.benefits(values, amount, net))


def sample_spread(sample: Floats, confidence: float) -> Spread:
    """Mean, deviation and equal-tailed quantiles, interpolated between order statistics."""
    mean = float(sample.mean())
    misses = sample - mean
    size = max(misses.max(), -misses.min()) or 1.0
    misses /= size
    std_dev = float(size * math.sqrt(misses @ misses / (len(sample) - 1)))
    rank = (1 - confidence) / 2 * (len(sample) - 1)
    lower = _at_rank(sample, rank, mean - _TAIL_DEVIATIONS * std_dev)
    upper = -_at_rank(-sample, rank, -mean - _TAIL_DEVIATIONS * std_dev)
    return Spread(mean, std_dev, lower, upper)


def _at_rank(sample: Floats, rank: float, likely_below: float) -> float:
    """Selecting within the tail alone is several times faster than a sort or np.quantile."""
    whole, share = int(rank), rank % 1
    tail = sample.compress(sample < likely_below)
    ordered = np.partition(tail if len(tail) > whole + 1 else sample, whole + 1)
    return float((1 - share) * ordered[: whole + 1].max() + share * ordered[whole + 1])


class Deviation(NamedTuple):
    """The standard deviation of X × amount + Y, as the length of a vector, which cannot overflow.

    Y is split into the part that moves with X, `along`, and the part that does not, `across`.
    """

    per_unit: float
    along: float
    across: float

    @classmethod
    def of(cls, of_x: float, covariance: float, of_y: float, scale: float = 1) -> "Deviation":
        """From the variances of X and Y and their covariance, times `scale`."""
        per_unit = math.sqrt(max(of_x, 0))
        along = covariance / per_unit if per_unit else 0.0
        across = math.sqrt(max(of_y - along * along, 0))
        return cls(per_unit * scale, along * scale, across * scale)

    def at(self, amount: float) -> float:
        return math.hypot(self.per_unit * amount + self.along, self.across)


class Normal(NamedTuple):
    """A figure with normal bounds, `score` deviations from its mean and not below 0."""

    mean: Linear
    deviation: Deviation
    score: float

    def at(self, amount: float) -> Spread:
        return _normal_spread(self.mean.at(amount), self.deviation.at(amount), self.score)


class Sampled(NamedTuple):
    """A figure over many curves, for amounts within a band.

    `tails` holds, for each bound, the a and b of the curves that may be at it, and the rank of the
    bound among those. The upper bound is held as the lower one of the figure's negative.
    """

    mean: Linear
    deviation: Deviation
    tails: tuple[tuple[Floats, Floats, float], ...]

    def at(self, amount: float) -> Spread:
        bounds = []
        for per_unit, fixed, rank in self.tails:
            ordered = per_unit * amount + fixed
            ordered.sort()
            below, above = ordered[int(rank) : int(rank) + 2].tolist()
            bounds.append((1 - rank % 1) * below + rank % 1 * above)
        return Spread(self.mean.at(amount), self.deviation.at(amount), bounds[0], -bounds[1])


class Risk(NamedTuple):
    """One source of risk. A plain `Spread` is for an amount of 1. Premiums are yearly."""

    net_premium: Spread
    gross_premium: Spread | Normal | Sampled
    epv_benefits: Spread


def band_of(amount: float) -> tuple[float, float]:
    """The powers of 8 on either side of an amount."""
    lowest = math.ldexp(1, (math.frexp(amount)[1] - 1) // 3 * 3)
    return lowest, 8 * lowest


def curve_risk(by_curve: Legs[Values], net: float, confidence: float, amount: float) -> Risk | None:
    """The figures over many curves, or None if some curve has no positive premium.

    It holds for the band of `amount`. Benefits include refunds of the quoted `net` premium, which
    is what would be refunded.
    """
    if not premiums.has_premium(by_curve, gross=True):
        return None
    nets = np.asarray(by_curve.benefits / premiums.income(by_curve, gross=False))
    of_net = sample_spread(nets, confidence)
    of_benefits = sample_spread(np.asarray(premiums.benefits(by_curve, 1.0, net)), confidence)
    if not any(map(np.ndim, (by_curve.sum_expenses, by_curve.fixed_expenses, by_curve.commission))):
        return Risk(of_net, of_net, of_benefits)
    per_unit, fixed = map(np.asarray, premiums.gross_parts(by_curve))
    if not np.ndim(by_curve.fixed_expenses):
        return Risk(of_net, sample_spread(per_unit, confidence), of_benefits)
    return Risk(of_net, _sampled(per_unit, fixed, confidence, band_of(amount)), of_benefits)


def _sampled(
    per_unit: Floats, fixed: Floats, confidence: float, band: tuple[float, float]
) -> Sampled:
    mean = Linear(float(per_unit.mean()), float(fixed.mean()))
    rank = (1 - confidence) / 2 * (len(per_unit) - 1)
    start, end = (_unit(per_unit * amount + fixed - mean.at(amount)) for amount in band)
    (lower, below), (upper, above) = _near_bounds(_ranges(start, end), int(rank))
    tails = (
        (per_unit[lower], fixed[lower], rank - below),
        (-per_unit[upper], -fixed[upper], rank - above),
    )
    misses = np.array([per_unit, fixed])
    misses -= np.array(mean)[:, None]
    size = float(max(misses.max(), -misses.min())) or 1.0
    misses /= size
    (of_x, covariance), (_, of_y) = (misses @ misses.T / (len(per_unit) - 1)).tolist()
    return Sampled(mean, Deviation.of(of_x, covariance, of_y, size), tails)


def _unit(figures: Floats) -> Floats:
    scaled: Floats = figures / (np.abs(figures).max() or 1.0)
    scaled /= math.sqrt(scaled @ scaled) or 1.0
    return scaled


def _ranges(start: Floats, end: Floats, halvings: int = 4) -> Iterator[tuple[Floats, Floats]]:
    """Each curve's least and greatest figure over each part of a band, from those at its ends.

    In between, the curves are in the order of some weighted mean of the two. A policy fee can
    reverse that order within the band, which is then split to keep the ranges narrow.
    """
    if halvings and start @ end < _ALIKE_ORDERS:
        middle = _unit(start + end)
        yield from _ranges(start, middle, halvings - 1)
        yield from _ranges(middle, end, halvings - 1)
    else:
        yield np.minimum(start, end), np.maximum(start, end)


def _near_bounds(ranges: Iterator[tuple[Floats, Floats]], rank: int) -> list[tuple[Ints, int]]:
    """Counted from 0 at each end in turn: the curves that may have `rank` or the next one in some
    part of the band; and how many of the rest lie beyond those, as they then do throughout.
    """
    near = np.zeros((2, 1), np.bool_)
    for lowest, highest in ranges:
        least = [np.partition(lowest, at)[at] for at in (rank, -rank - 2)]
        most = [np.partition(highest, at)[at] for at in (rank + 1, -rank - 1)]
        beyond = np.array([highest < least[0], lowest > most[1]])
        near = near | ~beyond & [lowest <= most[0], highest >= least[1]]
    counts = np.count_nonzero(beyond & ~near, axis=1).tolist()
    return list(zip(map(np.flatnonzero, near), counts, strict=True))


def sampling_risk(
    by_path: Legs[Values], values: Legs[Values], scenarios: Scenarios, confidence: float
) -> Risk:
    """Standard errors of Monte Carlo figures; a premium's is that of a ratio of two means."""
    net, gross = _break_even(values)
    losses = np.array(_losses(net, gross)) @ np.broadcast_arrays(*by_path)
    losses[1] += values.refunds * losses[0] / premiums.income(values, gross=False)
    draws = scenarios.independent_means(losses)
    return _normal_risk(values, net, gross, np.cov(draws), draws.shape[-1], confidence)


def mortality_risk(
    outcomes: Outcomes, values: Legs[Values], lives: int, confidence: float
) -> tuple[float, Risk]:
    """One policy's deviation of loss at the net premium, and the figures of a pool of `lives`.

    The pool breaks even at ΣZ / ΣY, where Z is a policy's outgo and Y what it keeps of a premium
    of 1. To first order that has the deviation sd(Z - P Y) / (√lives E Y).
    """
    net, gross = _break_even(values)
    covariances = outcomes.moments(_losses(net, gross))[1]
    risk = _normal_risk(values, net, gross, covariances, lives, confidence)
    return math.sqrt(max(covariances[0, 0], 0)), risk


def _break_even(values: Legs[Values]) -> tuple[float, Linear]:
    return float(premiums.equivalence_premium(values, 1, gross=False)), premiums.break_even(values)


def _losses(net: float, gross: Linear) -> list[Legs[Values]]:
    """The net loss, the benefits, and the parts of the gross loss that do and do not scale."""
    return [
        premiums.sizes(1.0, net, gross=False),
        Legs(1.0, 0.0, 0.0, 0.0, net, 0.0),
        premiums.sizes(1.0, gross.per_unit, gross=True, count=0.0),
        premiums.sizes(0.0, gross.fixed, gross=True),
    ]


def _normal_risk(
    values: Legs[Values], net: float, gross: Linear, moments: Floats, count: int, confidence: float
) -> Risk:
    """For the mean of `count` independent draws of `_losses`, whose covariances are `moments`."""
    score, root = float(scipy.special.ndtri((1 + confidence) / 2)), math.sqrt(count)
    (of_net, *_), (_, of_benefits, *_), (*_, of_x, covariance), (*_, of_y) = moments.tolist()
    net_kept = float(premiums.income(values, gross=False))
    gross_kept = float(premiums.income(values, gross=True))
    benefits = float(premiums.benefits(values, 1.0, net))
    return Risk(
        _normal_spread(net, math.sqrt(max(of_net, 0)) / (root * net_kept), score),
        Normal(gross, Deviation.of(of_x, covariance, of_y, 1 / (root * gross_kept)), score),
        _normal_spread(benefits, math.sqrt(max(of_benefits, 0)) / root, score),
    )


def _normal_spread(mean: float, std_dev: float, score: float) -> Spread:
    return Spread(mean, std_dev, max(mean - score * std_dev, 0.0), mean + score * std_dev)
