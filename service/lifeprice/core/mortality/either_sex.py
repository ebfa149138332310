"""Men and women as the rows of one array of lives."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.mortality.lives import Life, TableLife


@dataclass(frozen=True, eq=False)
class EitherSex(Life):
    """Each row follows `woman` where it is `female`, and else `man`. Both have every row."""

    man: Life
    woman: Life
    female: NDArray[np.bool_]

    def standard_rates(self, years: int) -> Floats:
        woman, man = self.woman.yearly_rates(years), self.man.yearly_rates(years)
        return np.where(self.female[:, None], woman, man)

    def dead_within_year(self, rates: Floats, rows: Any, years: Ints, fractions: Floats) -> Floats:
        man = self.man.dead_within_year(rates, rows, years, fractions)
        if isinstance(self.man, TableLife) and isinstance(self.woman, TableLife):
            return man  # Tables split a year by the request's one rule, whoever they are for.
        woman = self.woman.dead_within_year(rates, rows, years, fractions)
        return np.where(self.female[rows], woman, man)

    def force_at_anniversaries(self, years: int) -> Floats:
        woman, man = (life.force_at_anniversaries(years) for life in (self.woman, self.man))
        return np.where(self.female[:, None], woman, man)

    def span(self) -> int:
        return max(self.man.span(), self.woman.span())
