"""Death rates that fall, or rise, with the calendar year."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.lazy import cached_property


@dataclass(frozen=True, eq=False)
class Improvement:
    """`rates[i, j]` is the share by which q falls at age `start_age` + i in year `start_year` + j.

    The table's own rates are those of `base_year`. The edge rows and columns repeat.
    """

    base_year: int
    start_age: int
    start_year: int
    rates: Floats

    def factors(self, ages: Ints, years: Ints) -> Floats:
        """At each age x in year Y: the product over y = base_year + 1 .. Y of 1 - rate(x, y)."""
        rows = np.clip(ages - self.start_age, 0, len(self.rates) - 1)
        elapsed = np.maximum(years - self.base_year, 0)
        listed = np.minimum(elapsed, self._log_factors.shape[1] - 1)
        held = np.log1p(-self.rates[:, -1])[rows] * (elapsed - listed)
        factors: Floats = np.exp(self._log_factors[rows, listed] + held)
        return factors

    @cached_property
    def _log_factors(self) -> Floats:
        """By age, and by year from the base year to the scale's last."""
        years = np.arange(self.base_year + 1, self.start_year + self.rates.shape[1])
        yearly = np.log1p(-self.rates).take(years - self.start_year, axis=1, mode="clip")
        return np.cumsum(np.pad(yearly, ((0, 0), (1, 0))), axis=1)


@dataclass(frozen=True, eq=False)
class Cohort:
    """Lives insured in `issue_years`, each of whom meets the improvement of its own years."""

    improvement: Improvement
    issue_years: Ints

    def applied_to(self, rates: Floats, ages: Ints) -> Floats:
        """Improved rates by policy year. A q of 1 stays 1, and so does every later year's."""
        improved = rates * self._factors(ages, rates.shape[-1])
        if (certain := (rates == 1) | (improved >= 1)).any():
            improved[np.logical_or.accumulate(certain, axis=-1)] = 1
        return improved

    def _factors(self, ages: Ints, years: int) -> Floats:
        """Lives born in one year meet the same factor at each age, so it is worked out once."""
        born = self.issue_years - ages
        earliest, youngest = born.min(), ages.min()
        each_age = np.arange(youngest, ages.max() + years)
        each_year = np.arange(earliest, born.max() + 1)[:, None] + each_age
        by_birth = self.improvement.factors(each_age, each_year)
        from_each_age = sliding_window_view(by_birth, years, axis=1)
        return np.asarray(from_each_age[born - earliest, ages - youngest])
