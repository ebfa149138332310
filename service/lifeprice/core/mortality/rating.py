"""Extra mortality for a substandard life."""

from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats, Scale, scale_at


@dataclass(frozen=True)
class Rating:
    """q' = min(1, multiplier q + extra_per_mille / 1000), by policy year."""

    multiplier: Scale = (1.0,)
    extra_per_mille: Scale = (0.0,)

    def applied_to(self, rates: Floats) -> Floats:
        """Rated rates. A q of 1 stays 1, and so does every later year's."""
        years = np.arange(rates.shape[-1])
        rated = scale_at(self.multiplier, years) * rates
        rated += scale_at(self.extra_per_mille, years) / 1000
        rated[np.logical_or.accumulate((rates == 1) | (rated >= 1), axis=-1)] = 1
        return rated
