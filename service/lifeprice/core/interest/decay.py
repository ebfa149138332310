"""Integrals of exp(-x), in forms that keep every digit as x goes to 0.

The short-rate formulas are written with these, where x is kappa times a time. Their textbook
forms divide a difference of nearly equal numbers by a power of kappa.
"""

from math import factorial

import numpy as np

from lifeprice.core.arrays import Floats, Values

_SERIES_BELOW = 0.25
_TERMS = range(14)
_SHORTFALL = [(-1) ** n / factorial(n + 2) for n in _TERMS]
_SQUARED = [(-1) ** n * (2 ** (n + 2) - 2) / factorial(n + 3) for n in _TERMS]
_LOGARITHM = [1 / (n + 2) for n in range(12)]


def mean_decay(x: Values) -> Floats:
    """(1 - e^-x) / x, which is 1 at 0."""
    rise = np.where(x == 0, 1e-300, -x)
    return np.asarray(np.expm1(rise) / rise)


def shortfall(x: Values) -> Floats:
    """(x - 1 + e^-x) / x², which is 1/2 at 0."""
    small, large = np.minimum(x, _SERIES_BELOW), np.maximum(x, _SERIES_BELOW)
    closed = (large + np.expm1(-large)) / large**2
    return np.asarray(np.where(x < _SERIES_BELOW, _series(small, _SHORTFALL), closed))


def squared_growth(x: Values) -> Floats:
    """The integral of (1 - e^-u)² from 0 to x, over x³, which is 1/3 at 0."""
    small, large = np.minimum(x, _SERIES_BELOW), np.maximum(x, _SERIES_BELOW)
    closed = (large + 2 * np.expm1(-large) - np.expm1(-2 * large) / 2) / large**3
    return np.asarray(np.where(x < _SERIES_BELOW, _series(small, _SQUARED), closed))


def logarithm_excess(u: Values) -> Floats:
    """(-ln(1 - u) - u) / u² for 0 ≤ u < 1, which is 1/2 at 0."""
    small, large = np.minimum(u, 0.04), np.maximum(u, 0.04)
    return np.where(u < 0.04, _series(small, _LOGARITHM), (-np.log1p(-large) - large) / large**2)


def _series(x: Values, coefficients: list[float]) -> Values:
    """Horner's rule, in place, which is twice as fast as numpy's polyval."""
    total = 0 * x + coefficients[-1]
    for coefficient in coefficients[-2::-1]:
        total *= x
        total += coefficient
    return total
