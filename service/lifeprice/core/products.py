"""Products as data: what is paid on death and on survival, for a sum insured of 1."""

from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats, Scale, period_of, scale_at


@dataclass(frozen=True)
class DeathBenefit:
    """Multiples of the sum insured by period of death, with `per_year` periods in a year."""

    factors: Scale = (1.0,)
    per_year: int = 1

    def at(self, times: Floats) -> Floats:
        return scale_at(self.factors, period_of(times, self.per_year))


@dataclass(frozen=True)
class Annuity:
    """1 a year from the end of `deferral`, in `per_year` parts, or continuously if that is None.

    The first `guarantee` years are paid in full to a life that reaches the end of the deferral.
    """

    per_year: int | None
    in_arrears: bool
    deferral: int
    guarantee: int


@dataclass(frozen=True)
class Product:
    """`cover` is in years, or None for life. `survival` holds (time, multiple of the sum)."""

    cover: float | None
    death: DeathBenefit | None = None
    survival: tuple[tuple[float, float], ...] = ()
    annuity: Annuity | None = None


def loan_balance(months: int, nominal_rate: float) -> DeathBenefit:
    """The opening balance in each month of a loan of 1 repaid by level monthly instalments.

    With v = 1 / (1 + nominal_rate / 12) and k of n instalments left, it is (1 - v^k) / (1 - v^n).
    """
    left = np.arange(months, 0, -1)
    force = np.log1p(nominal_rate / 12)
    owed = np.expm1(-force * left) if force > 1e-18 else left
    return DeathBenefit(tuple((owed / owed[0]).tolist()), per_year=12)
