"""Laws of mortality. Each is its cumulative hazard H, so that survival is exp(-H)."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import scipy

from lifeprice.core.arrays import Floats, ratio


class Law(Protocol):
    def force(self, age: Floats) -> Floats:
        """The force of mortality, a year, at each age."""

    def hazard(self, age: Floats, years: Floats) -> Floats:
        """The force of mortality integrated from `age` to `age` + `years`; may be infinite."""


@dataclass(frozen=True)
class DeMoivre:
    """Force 1 / (omega - x) at age x: deaths are spread evenly up to the age `omega`."""

    omega: float

    def force(self, age: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return ratio(1.0, np.maximum(self.omega - age, 0), otherwise=np.inf)

    def hazard(self, age: Floats, years: Floats) -> Floats:
        share_dead = ratio(years, np.maximum(self.omega - age, 0), otherwise=1)
        with np.errstate(divide="ignore"):
            return -np.log1p(-np.minimum(share_dead, 1))


@dataclass(frozen=True)
class Makeham:
    """Force A + B c^x a year at age x, where A is `accident`, B `level` and c `growth`.

    Gompertz's law is the case A = 0.
    """

    accident: float
    level: float
    growth: float

    def force(self, age: Floats) -> Floats:
        return self.accident + self.level * self.growth**age

    def hazard(self, age: Floats, years: Floats) -> Floats:
        # t exprel(t ln c) is (c^t - 1) / ln c, and stays right as c goes to 1.
        ageing: Floats = (
            self.growth**age * years * scipy.special.exprel(years * math.log(self.growth))
        )
        return self.accident * years + self.level * ageing


@dataclass(frozen=True)
class Weibull:
    """Force k x^n a year at age x, where k is `level` and n `power`."""

    level: float
    power: float

    def force(self, age: Floats) -> Floats:
        return self.level * age**self.power

    def hazard(self, age: Floats, years: Floats) -> Floats:
        exponent = self.power + 1
        return self.level / exponent * ((age + years) ** exponent - age**exponent)


STANDARD_ULTIMATE = Makeham(0.00022, 2.7e-6, 1.124)
"""The Standard Ultimate Life Table of Dickson, Hardy and Waters, used in the SOA's exams."""
