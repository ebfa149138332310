"""Extra mortality for a substandard life."""

from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats, Scale, scale_at


@dataclass(frozen=True)
class Rating:
    """q' = min(1, multiplier q + extra_per_mille / 1000), by policy year.

    Either may instead be a column, with a level figure for each life.
    """

    multiplier: Scale | Floats = (1.0,)
    extra_per_mille: Scale | Floats = (0.0,)

    @property
    def is_standard(self) -> bool:
        scales = self.multiplier, self.extra_per_mille
        return np.ndarray not in map(type, scales) and scales == ((1.0,), (0.0,))

    def applied_to(self, rates: Floats) -> Floats:
        """Rated rates. A q of 1 stays 1, and so does every later year's."""
        years = np.arange(rates.shape[-1])
        multiplier, extra = (
            each if isinstance(each, np.ndarray) else scale_at(each, years)
            for each in (self.multiplier, self.extra_per_mille)
        )
        rated = multiplier * rates
        rated += extra / 1000
        rated[np.logical_or.accumulate((rates == 1) | (rated >= 1), axis=-1)] = 1
        return rated
