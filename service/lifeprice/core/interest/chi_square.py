"""The non-central chi-square law, in the corners where numpy's and scipy's own give out."""

import numpy as np
from scipy.special import ive

from lifeprice.core.arrays import Floats


def draw_noncentral(freedom: float, centrality: Floats, random: np.random.Generator) -> Floats:
    """One draw for each centrality. Unlike numpy's sampler, this takes a freedom of 0."""
    if freedom > 1:
        shifted = random.standard_normal(len(centrality)) + np.sqrt(centrality)
        return shifted**2 + random.chisquare(freedom - 1, len(centrality))
    return 2 * random.standard_gamma(freedom / 2 + random.poisson(centrality / 2))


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
    scaled = np.asarray(ive(order, z))
    root = np.hypot(order, z)
    excess = order**2 / (root + z) - order * np.arcsinh(order / z)
    correction = (3 - 5 * (order / root) ** 2) / (24 * root)
    expansion = excess - np.log(2 * np.pi * root) / 2 + correction
    return np.log(scaled, out=np.asarray(expansion), where=scaled > 1e-290)
