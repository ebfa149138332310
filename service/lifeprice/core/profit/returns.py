"""What a profit signature says: its rates of return, its payback and its strain."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import scipy

from lifeprice.core.arrays import Floats
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.profit.ledger import NOISE

_TOUCHING = 1e-13
"""At a turning point, gains and losses that agree to this share are a root that does not cross."""
_WIDEST_FORCE = 700.0
"""e^700 is nearly the largest float."""


def payback(times: Floats, discounted: Floats) -> float | None:
    """The time from which the running total stays at or above 0."""
    behind = np.flatnonzero(np.cumsum(discounted) < -NOISE * np.cumsum(np.abs(discounted)))
    first = behind[-1] + 1 if len(behind) else 0
    return float(times[first]) if first < len(times) else None


def strain(signature: Floats) -> float:
    """The largest running loss."""
    return max(0.0, -float(np.cumsum(signature).min()))


def internal_rates(times: Floats, signature: Floats) -> list[float]:
    """Every yearly effective rate above -100% at which the signature is worth 0, rising.

    In the force of interest δ the value is f = Σ c e^(-δ t), and this follows the proof of
    Descartes' rule of signs. Take τ where the c change sign. The derivative of e^(δ τ) f is such a
    sum again, with one change of sign fewer, and by Rolle's theorem f has at most one root between
    two of its roots. So the roots are found from the last sum, which has none, back to f.
    """
    paid = signature != 0
    times, sizes, signs = times[paid], np.log(np.abs(signature[paid])), np.sign(signature[paid])
    sums = []
    for change in np.flatnonzero(signs[1:] != signs[:-1]):
        sums.append(_ExponentialSum(times, sizes, signs > 0))
        distances = (times[change] + times[change + 1]) / 2 - times
        sizes, signs = sizes + np.log(np.abs(distances)), signs * np.sign(distances)
        sizes -= sizes.max()
    forces: list[float] = []
    for each in reversed(sums):
        checkpoint()
        forces = each.roots(turning_points=forces)
    return [rate for rate in map(math.expm1, forces) if rate > -1]


@dataclass(frozen=True, eq=False)
class _ExponentialSum:
    """Σ ± e^(size - δ time). Sizes are logarithms, since they soon outgrow a float."""

    times: Floats
    sizes: Floats
    gains: np.ndarray

    def balance(self, force: float) -> float:
        """ln(gains / losses), which has the sum's sign and is nearly straight in δ."""
        exponents = self.sizes - force * self.times
        terms = np.exp(np.maximum(exponents - exponents.max(), -_WIDEST_FORCE))
        losses, gains = np.bincount(self.gains, terms)
        return math.log(gains / losses)

    def roots(self, turning_points: list[float]) -> list[float]:
        """The roots, given points between two of which there is at most one."""
        forces = [-_WIDEST_FORCE, *turning_points, _WIDEST_FORCE]
        balances = [0.0 if abs(each) < _TOUCHING else each for each in map(self.balance, forces)]
        found = []
        for (low, at_low), (high, at_high) in pairwise(zip(forces, balances, strict=True)):
            if at_low * at_high < 0:
                found.append(
                    scipy.optimize.brentq(self.balance, low, high, xtol=1e-15, maxiter=500)
                )
            elif at_high == 0:
                found.append(high)
        return found
