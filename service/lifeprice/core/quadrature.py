"""Gauss-Legendre rules on [0, 1], and the splitting of intervals until those rules are accurate."""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import Legendre, legendre

from lifeprice.core.arrays import Floats
from lifeprice.core.errors import InputError

ORDER = 6
TOLERANCE = 1e-10
NARROWEST = 4e-9
"""Years. An interval is split no further than this; only a jump gets so far."""
_MOST_SPLITS = 20_000
"""Noise would split every interval without end."""

_roots, _weights = legendre.leggauss(ORDER)
NODES: Floats = (_roots + 1) / 2
WEIGHTS: Floats = _weights / 2

_LAGRANGE = [Legendre.fit(NODES, unit, ORDER - 1, domain=[0, 1]) for unit in np.eye(ORDER)]

PARTIAL_WEIGHTS: Floats = np.array([basis.integ(lbnd=0)(NODES) for basis in _LAGRANGE])
"""f(NODES) @ PARTIAL_WEIGHTS integrates f from 0 to each node."""

_AT_END = np.array([basis(1.0) for basis in _LAGRANGE])
_SLOPES = np.array([basis.deriv()(NODES) * WEIGHTS for basis in _LAGRANGE]).T

_lobatto_basis = Legendre.basis(ORDER - 1, domain=[0, 1])
_LOBATTO_NODES = np.array([0, *_lobatto_basis.deriv().roots(), 1])
_LOBATTO_WEIGHTS = 1 / (ORDER * (ORDER - 1) * _lobatto_basis(_LOBATTO_NODES) ** 2)
_PROBES = np.concatenate((_LOBATTO_NODES, NODES))
_DISAGREEMENT = np.concatenate((_LOBATTO_WEIGHTS, -WEIGHTS))


def point_masses(by_nodes: Floats, by_end: Floats) -> Floats:
    """Masses at the nodes that integrate smooth functions against a distribution F, F(0) = 0.

    By parts, ∫ g dF = g(1) F(1) - ∫ g' F dt, so only F is needed: `by_nodes` at the nodes and
    `by_end` at 1. The masses add up to F(1), so no death is lost or made up.
    """
    return np.asarray(by_end * _AT_END - by_nodes @ _SLOPES)


def refined(edges: Floats, function: Callable[[Floats], Floats]) -> Floats:
    """The edges, with intervals halved until `function` is integrated well on each.

    The test is the gap between the Gauss and the Lobatto rule, against the function's size where
    the original interval starts. Lobatto's includes both ends, so it sees a kink or jump anywhere.
    """
    found = [edges]
    starts, widths = edges[:-1], np.diff(edges)
    allowed = TOLERANCE * function(starts) + np.finfo(np.float64).tiny
    while len(starts):
        if len(starts) > len(edges) + _MOST_SPLITS:
            raise InputError(
                "",
                "survival or discount changes too erratically to integrate continuous payments; "
                "check the mortality and the rate model",
                "out_of_range",
            )
        probes = starts[:, None] + widths[:, None] * _PROBES
        values = function(probes.ravel()).reshape(*allowed.shape, -1)
        rough = np.abs(values @ _DISAGREEMENT) * widths > allowed
        split = rough.reshape(-1, len(starts)).any(axis=0) & (widths > NARROWEST)
        halves = widths[split] / 2
        found.append(starts[split] + halves)
        starts, widths = np.concatenate((starts[split], found[-1])), np.tile(halves, 2)
        allowed = np.tile(allowed[..., split], 2)
    return np.sort(np.concatenate(found))
