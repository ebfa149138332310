"""How far a value could be from its mean, by the source of the doubt."""

import math
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from scipy.special import ndtri

from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Values
from lifeprice.core.cash_flows import Projection
from lifeprice.core.interest.scenarios import Scenarios
from lifeprice.core.policy import Legs

T = TypeVar("T")

_TAIL_DEVIATIONS = 1.5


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


def normal_spread(mean: Values, std_dev: float, confidence: float) -> Spread:
    """Normal bounds, not below 0."""
    centre, margin = float(mean), float(ndtri((1 + confidence) / 2)) * std_dev
    return Spread(centre, std_dev, max(centre - margin, 0.0), centre + margin)


def spread_over_curves(
    by_curve: Legs[Values], amount: float, net_premium: Values, confidence: float
) -> Figures[Spread] | None:
    """The figures over many curves, or None if some curve has no positive premium.

    Benefits include refunds of the quoted `net_premium`, which is what would be refunded.
    """
    if not premiums.has_premium(by_curve, gross=True):
        return None
    net, gross, _ = map(np.asarray, figures(by_curve, amount))
    benefits = np.asarray(premiums.benefits(by_curve, amount, net_premium))
    of_net = sample_spread(net, confidence)
    of_gross = of_net if np.array_equal(net, gross) else sample_spread(gross, confidence)
    return Figures(of_net, of_gross, sample_spread(benefits, confidence))


def sampling_error(
    by_path: Legs[Values], values: Legs[Values], scenarios: Scenarios, amount: float, level: float
) -> Figures[Spread]:
    """Standard errors of Monte Carlo figures; a premium's is that of a ratio of two means."""
    net, gross, benefits = figures(values, amount)
    net_miss = premiums.loss(by_path, amount, net, gross=False) / premiums.income(
        values, gross=False
    )
    gross_miss = premiums.loss(by_path, amount, gross, gross=True) / premiums.income(
        values, gross=True
    )
    benefits_miss = premiums.benefits(by_path, amount, net) + values.refunds * net_miss

    def spread(estimate: Values, misses: Values) -> Spread:
        draws = scenarios.independent_means(np.asarray(misses))
        return normal_spread(estimate, float(draws.std(ddof=1)) / math.sqrt(len(draws)), level)

    return Figures(
        spread(net, net_miss), spread(gross, gross_miss), spread(benefits, benefits_miss)
    )


def mortality_risk(
    projection: Projection,
    factors: Floats,
    values: Legs[Values],
    amount: float,
    lives: int,
    confidence: float,
) -> tuple[float, Figures[Spread]]:
    """One policy's deviation of loss at the net premium, and the figures of a pool of `lives`.

    The pool breaks even at ΣZ / ΣY, where Z is a policy's outgo and Y what it keeps of a premium
    of 1. To first order that has the deviation sd(Z - P Y) / (√lives E Y).
    """
    chances = projection.timeline.outcome_chances(projection.survival)
    outcomes = projection.by_outcome(factors)
    net, gross, benefits = figures(values, amount)

    def deviation(by_outcome: Values) -> float:
        misses = by_outcome - np.vecdot(chances, by_outcome)
        return math.sqrt(max(np.vecdot(chances * misses, misses), 0))

    def pooled(mean: Values, std_dev: Values) -> Spread:
        return normal_spread(mean, float(std_dev) / math.sqrt(lives), confidence)

    net_loss = deviation(premiums.loss(outcomes, amount, net, gross=False))
    gross_loss = deviation(premiums.loss(outcomes, amount, gross, gross=True))
    return net_loss, Figures(
        pooled(net, net_loss / premiums.income(values, gross=False)),
        pooled(gross, gross_loss / premiums.income(values, gross=True)),
        pooled(benefits, deviation(premiums.benefits(outcomes, amount, net))),
    )
