"""The non-central chi-square law, in the corners where numpy's and scipy's own give out."""

from math import factorial

import numpy as np
import scipy
from numpy.polynomial.hermite_e import hermeval

from lifeprice.core.arrays import Floats

NEARLY_NORMAL = 5000
"""From this mean on, an expansion gives quantiles to 3e-9 of themselves, six deviations out.
scipy's search sums a series whose length grows with the mean, and takes up to a millisecond."""


def draw_noncentral(freedom: float, centrality: Floats, random: np.random.Generator) -> Floats:
    """One draw for each centrality. Unlike numpy's sampler, this takes a freedom of 0."""
    if freedom > 1:
        shifted = random.standard_normal(len(centrality)) + np.sqrt(centrality)
        return shifted**2 + random.chisquare(freedom - 1, len(centrality))
    return 2 * random.standard_gamma(freedom / 2 + random.poisson(centrality / 2))


def noncentral_quantiles(levels: Floats, freedom: float, centrality: float) -> Floats:
    if freedom + centrality >= NEARLY_NORMAL:
        return _cornish_fisher(scipy.special.ndtri(levels), freedom, centrality)
    # scipy needs some freedom, and gives NaN for a quantile that lies in the atom at 0.
    return np.asarray(np.nan_to_num(scipy.special.chndtrix(levels, max(freedom, 1e-8), centrality)))


def _cornish_fisher(scores: Floats, freedom: float, centrality: float) -> Floats:
    """Quantiles from normal ones and the first six cumulants, as a sum of Hermite polynomials."""
    mean, variance, *higher = (
        2 ** (n - 1) * factorial(n - 1) * (freedom + n * centrality) for n in range(1, 7)
    )
    deviation = variance**0.5
    a, b, c, d = (cumulant / deviation**n for n, cumulant in enumerate(higher, start=3))
    weights = [
        0,
        1 - a**2 / 36 - b**2 / 192 + a**2 * b / 36 - 227 * a**4 / 7776,
        a / 6 - a * b / 24 + 19 * a**3 / 324,
        b / 24 - a**2 / 18 - b**2 / 64 - a * c / 60 + 37 * a**2 * b / 288 - 26 * a**4 / 243,
        c / 120 - a * b / 24 + a**3 / 27,
        d / 720 - b**2 / 128 - a * c / 90 + 7 * a**2 * b / 144 - 7 * a**4 / 216,
    ]
    return np.asarray(mean + deviation * hermeval(scores, weights))


def log_noncentral_density(x: Floats, freedom: float, centrality: Floats) -> Floats:
    """The log density at x > 0, finite even where the density itself underflows."""
    order, z = freedom / 2 - 1, np.sqrt(x * centrality)
    gap = np.sqrt(x) - np.sqrt(centrality)
    density: Floats = order / 2 * np.log(x / centrality) - gap**2 / 2 - np.log(2)
    return density + _log_scaled_bessel(order, z)


def _log_scaled_bessel(order: float, z: Floats) -> Floats:
    """ln(I(z) e^-z), where I is the modified Bessel function of the given order.

    Where scipy's underflows or gives up, the order or z is in the hundreds at least, and the first
    two terms of Debye's uniform expansion take over.
    """
    scaled = np.asarray(scipy.special.ive(order, z))
    root = np.hypot(order, z)
    excess = order**2 / (root + z) - order * np.arcsinh(order / z)
    correction = (3 - 5 * (order / root) ** 2) / (24 * root)
    expansion = excess - np.log(2 * np.pi * root) / 2 + correction
    return np.log(scaled, out=np.asarray(expansion), where=scaled > 1e-290)
