"""Array types and the few array helpers that the whole core shares."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Values = float | Floats
"""One number, or one for each path, policy or draw."""

Scale = tuple[float, ...]
"""Values by period, the last of which repeats."""

INSTANT = 1e-12
"""Times closer than this many years are the same time."""


def longest(years: Values) -> float:
    return float(years.max()) if isinstance(years, np.ndarray) else years


def extremes(numbers: Ints) -> tuple[int, int]:
    return (int(numbers.min()), int(numbers.max())) if numbers.ndim else (int(numbers),) * 2


def scale_at(scale: Sequence[float], periods: Ints) -> Floats:
    """The scale's value in each period, counted from 0."""
    return np.asarray(scale, dtype=np.float64)[np.minimum(periods, len(scale) - 1)]


def period_of(times: Floats, per_year: int = 1) -> Ints:
    """The period that each time opens or falls in, counted from 0."""
    moments = times + INSTANT
    return np.floor(moments if per_year == 1 else moments * per_year).astype(np.intp)


def ratio(numerator: Values, denominator: Values, otherwise: float = 0.0) -> Floats:
    """A quotient that is `otherwise` where the denominator is 0."""
    shape = np.broadcast_shapes(np.shape(numerator), np.shape(denominator))
    quotient = np.full(shape, otherwise, dtype=np.float64)
    np.divide(numerator, denominator, out=quotient, where=np.not_equal(denominator, 0))
    return quotient
