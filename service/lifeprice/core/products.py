"""Products as data: what is paid on death and on survival, for a sum insured of 1."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from lifeprice.core.arrays import INSTANT, Floats, Scale, Values, period_of, scale_at


@dataclass(frozen=True)
class DeathBenefit:
    """Multiples of the sum insured by period of death, with `per_year` periods in a year."""

    factors: Scale = (1.0,)
    per_year: int = 1

    def at(self, times: Floats, cover: Values) -> Floats:
        return scale_at(self.factors, period_of(times, self.per_year))

    def pays(self, times: Floats) -> Floats:
        """1 where a death within the cover brings a claim, and else 0."""
        return np.sign(self.at(times, np.inf))


@dataclass(frozen=True)
class LoanBalance:
    """The opening balance in each month of a loan of 1, repaid by level monthly instalments.

    With v = 1 / (1 + nominal_rate / 12) and k of n instalments left, it is (1 - v^k) / (1 - v^n).
    """

    nominal_rate: Values
    per_year: ClassVar[int] = 12

    def at(self, times: Floats, cover: Values) -> Floats:
        months = (cover * 12 + 0.5) // 1
        # So small a force gives the straight line of a loan without interest, to every digit.
        force = -1e-100 - np.log1p(self.nominal_rate / 12)
        owed: Floats = np.expm1(force * np.ceil(months - 12 * INSTANT - 12 * times))
        owed /= np.expm1(force * months)
        return owed

    def pays(self, times: Floats) -> Floats:
        return np.ones_like(times)


@dataclass(frozen=True)
class Annuity:
    """1 a year from the end of `deferral`, in `per_year` parts, or continuously if that is None.

    The first `guarantee` years are paid in full to a life that reaches the end of the deferral.
    Each year's payments are `growth` above those of the year before.
    """

    per_year: int | None
    in_arrears: bool
    deferral: int
    guarantee: int
    growth: float = 0.0


@dataclass(frozen=True)
class Product:
    """`cover` is in years, or None for life. `survival` holds (time, multiple of the sum).

    `maturity` is the multiple that a survivor is paid when the cover ends.
    """

    cover: Values | None
    death: DeathBenefit | LoanBalance | None = None
    survival: tuple[tuple[float, float], ...] = ()
    maturity: float = 0.0
    annuity: Annuity | None = None
