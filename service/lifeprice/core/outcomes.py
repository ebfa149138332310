"""The ways in which one policy can turn out, and how its losses are spread over them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np

from lifeprice.core.arrays import Floats, Values
from lifeprice.core.cash_flows import Projection
from lifeprice.core.mortality.pairs import Pair
from lifeprice.core.policy import Legs

_QUANTILES = 256
"""Two lives that matter apart are each taken at this many times of death, to list their pairs."""


@dataclass(eq=False)
class Outcomes:
    """`values` holds present values by leg and outcome, after any axis of rate paths.

    A loss is given by the sizes of its legs.
    """

    projection: Projection
    values: Floats

    def varied(self, projection: Projection, factors: Floats) -> "Outcomes":
        """For a variation of the projection, on the same discount factors."""
        values, benefits = self.values, projection.legs.benefits
        if benefits is not self.projection.legs.benefits:
            values = values.copy()
            values[0] = projection.by_outcome_of(benefits, factors)
        return type(self)(projection, values)

    def means(self) -> Legs[Values]:
        """Each leg's expected present value."""
        return Legs._make((self.values @ self.projection.chances).tolist())

    def moments(self, losses: Sequence[Legs[Values]]) -> tuple[Floats, Floats]:
        """The means and covariances of some losses."""
        chances, by_outcome = self.projection.chances, _as_rows(losses) @ self.values
        means = by_outcome @ chances
        by_outcome -= means[..., None]
        return means, (by_outcome * chances) @ by_outcome.mT

    def distribution(self, loss: Legs[Values]) -> tuple[Floats, Floats]:
        """The values that a loss can take, and their chances."""
        return np.array(loss) @ self.values, self.projection.chances


class PairedOutcomes(Outcomes):
    """For legs that depend on two lives in different ways, so that both deaths matter.

    With deaths at T and U, a loss is f(T) + g(U) + h(min(T, U)). Whichever comes first, that is a
    function of the earlier death plus one of the later, so no sum need run over every pair.
    """

    def means(self) -> Legs[Values]:
        return Legs._make(self.moments([Legs._make(each) for each in np.eye(6)])[0].tolist())

    def moments(self, losses: Sequence[Legs[Values]]) -> tuple[Floats, Floats]:
        (f, g, h), (p, q) = self._functions(losses), self._chances
        # The earlier death's function and chances, then the later's. A tie counts as T first.
        orders = (f + h, p, g, q, 1), (g + h, q, f, p, 0)
        means = f @ p + g @ q + h @ (p * _from(q, 1) + q * _from(p, 0))
        covariances = np.zeros((*means.shape, len(losses)))
        for earlier, first, later, second, ties in orders:
            earlier = earlier - means[..., None]
            across = (earlier * first) @ _from(later * second, ties).mT
            preceded = _from(first[::-1], ties)[::-1]
            covariances += (earlier * first * _from(second, ties)) @ earlier.mT
            covariances += across + across.mT + (later * second * preceded) @ later.mT
        return means, covariances

    def distribution(self, loss: Legs[Values]) -> tuple[Floats, Floats]:
        f, g, h = (each[..., 0, :] for each in self._functions([loss]))
        levels = (np.arange(_QUANTILES) + 0.5) / _QUANTILES
        deaths = (
            np.maximum.accumulate(each.cumsum()).searchsorted(levels) for each in self._chances
        )
        first, second = (each.ravel() for each in np.meshgrid(*deaths))
        values = f[..., first] + g[..., second] + h[..., np.minimum(first, second)]
        return values, np.full(len(first), 1 / len(first))

    def _functions(self, losses: Sequence[Legs[Values]]) -> list[Floats]:
        weights = np.array([cast(Pair, each).weights for each in self.projection.statuses])
        return [(_as_rows(losses) * each) @ self.values for each in weights.T]

    @property
    def _chances(self) -> list[Floats]:
        return [self.projection.on(life).chances for life in self.projection.status.lives]


def outcomes(projection: Projection, factors: Floats) -> Outcomes:
    alike = projection.status.paid_to is projection.status
    count = len(projection.timeline.outcome_times)
    values = np.empty((*factors.shape[:-1], len(projection.legs), count))
    for row, leg in enumerate(projection.legs):
        values[..., row, :] = projection.by_outcome_of(leg, factors)
    return Outcomes(projection, values) if alike else PairedOutcomes(projection, values)


def _as_rows(losses: Sequence[Legs[Values]]) -> Floats:
    """numpy reads a plain list twice as fast as it does named tuples."""
    return np.array([size for loss in losses for size in loss]).reshape(len(losses), -1)


def _from(values: Floats, inclusive: int) -> Floats:
    """The sum of the later values along the last axis, and of each value itself if `inclusive`."""
    sums: Floats = values[..., ::-1].cumsum(axis=-1)[..., ::-1]
    return sums if inclusive else sums - values
