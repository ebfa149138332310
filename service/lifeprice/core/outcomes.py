"""The ways in which one policy can turn out, and how its losses are spread over them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats, Values
from lifeprice.core.cash_flows import Projection
from lifeprice.core.policy import Legs


@dataclass(frozen=True, eq=False)
class Outcomes:
    """`values` holds present values by leg and outcome, after any axis of rate paths."""

    projection: Projection
    values: Floats

    def varied(self, projection: Projection, factors: Floats) -> "Outcomes":
        """For a variation of the projection, on the same discount factors."""
        values, benefits = self.values, projection.legs.benefits
        if benefits is not self.projection.legs.benefits:
            values = np.concatenate((projection.by_outcome([benefits], factors), values[1:]))
        return Outcomes(projection, values)

    def moments(self, losses: Sequence[Legs[Values]]) -> tuple[Floats, Floats]:
        """The means and covariances of some losses, each given by the sizes of its legs."""
        chances = np.concatenate((self.projection.deaths, self.projection.survival[-1:]))
        by_outcome = np.array(losses) @ self.values
        means = by_outcome @ chances
        by_outcome -= means[..., None]
        return means, (by_outcome * chances) @ by_outcome.mT


def outcomes(projection: Projection, factors: Floats) -> Outcomes:
    return Outcomes(projection, projection.by_outcome(projection.legs, factors))
