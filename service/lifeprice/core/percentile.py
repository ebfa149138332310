"""The premium at which a pool of policies makes no loss with a stated probability."""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import brentq
from scipy.special import ndtr

from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Values
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.cash_flows import Projection
from lifeprice.core.errors import InputError
from lifeprice.core.interest.scenarios import Scenarios
from lifeprice.core.outcomes import outcomes
from lifeprice.core.policy import Legs

_CELLS_AT_ONCE = 100_000
_KEPT_OF_A_PREMIUM = Legs[Values](0.0, 0.0, 0.0, 1.0, -1.0, -1.0)


def percentile_premium(
    projection: Projection,
    factors: Floats,
    scenarios: Scenarios | None,
    amount: float,
    lives: int,
    probability: float,
) -> float:
    """The yearly gross premium G that solves  mean over paths of Φ(-√n m(G) / s(G)) = probability.

    Given a rate path the n policies are independent, so the pool's loss is close to normal; m and s
    are one policy's mean and deviation of loss on that path. All share the path, which is why
    interest risk does not diversify. `factors` are the closed-form ones if there are scenarios.
    """
    losses = premiums.sizes(amount, 0.0, gross=True), _KEPT_OF_A_PREMIUM
    blocks = [
        outcomes(projection, block).moments(losses)
        for block in _blocks_of_paths(projection.timeline.times, factors, scenarios)
    ]
    means, covariances = (np.concatenate(each) for each in zip(*blocks, strict=True))
    (outgo, income), ((outgo_variance, covariance), (_, income_variance)) = means.T, covariances.T
    break_even = float(outgo.mean() / np.abs(income).mean())
    if not break_even:
        return 0.0
    noise = max(1e-15 * break_even, 1e-300)

    def surplus_chance(multiple: float) -> float:
        premium = multiple * break_even
        variance = outgo_variance - 2 * premium * covariance + premium**2 * income_variance
        deviation = np.sqrt(np.maximum(variance, 0) / lives) + noise
        return float(ndtr((premium * income - outgo) / deviation).mean()) - probability

    for enough in 2.0 ** np.arange(1, 30):
        if surplus_chance(enough) > 0:
            return break_even * float(brentq(surplus_chance, 0, enough, xtol=1e-14, maxiter=500))
    raise InputError(
        "principle.probability",
        "no premium is that safe for this pool; lower the probability or raise intervals.lives",
        "no_positive_premium",
    )


def _blocks_of_paths(
    times: Floats, factors: Floats, scenarios: Scenarios | None
) -> Iterator[Floats]:
    if scenarios is None:
        yield factors[None, :]
        return
    size = max(_CELLS_AT_ONCE // len(times), 1)
    for first in range(0, scenarios.ratios.shape[1], size):
        checkpoint()
        yield factors * scenarios.ratios_at(times, slice(first, first + size))
