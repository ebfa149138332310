"""The columns of a life table, with commutation functions."""

import numpy as np

from lifeprice.core import quadrature
from lifeprice.core.arrays import Floats, ratio
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import Curve, discount
from lifeprice.core.mortality.lives import Life

_FAINTEST = 1e-12
"""Under a law, rows end here, so that the lives left out of later sums do not show in them."""


def life_table(life: Life, curve: Curve, radix: float, today: int) -> dict[str, Floats]:
    """Columns by age x, from the life's issue age until nobody is left.

    D = v(x) l and C = v(x + 1) d, with N and M their sums from x on. v(x) discounts to the age
    `today`; 0 gives the usual v^x. `force` is infinite where all die at once.
    """
    span = life.span()
    years = np.arange(span + 1.0)
    ages = life.ages + years
    q = life.yearly_rates(span)
    alive = life.survival(years)
    if not alive[:-1].all():
        raise InputError("mortality", "survival falls below the range of numbers", "out_of_range")
    lives, deaths = radix * alive[:-1], radix * alive[:-1] * q
    factors = discount(curve, ages - today)
    discounted_lives, discounted_deaths = lives * factors[:-1], deaths * factors[1:]
    columns = {
        "age": ages[:-1],
        "q": q,
        "p": 1 - q,
        "l": lives,
        "d": deaths,
        "force": life.force_at_anniversaries(span),
        "expectation": ratio(_from_here_on(_years_lived(life, years)), alive[:-1]),
        "curtate_expectation": ratio(_from_here_on(alive[1:]), alive[:-1]),
        "D": discounted_lives,
        "N": _from_here_on(discounted_lives),
        "C": discounted_deaths,
        "M": _from_here_on(discounted_deaths),
    }
    shown = alive[:-1] >= (_FAINTEST if alive[-1] else 0)
    return {name: column[shown] for name, column in columns.items()}


def _years_lived(life: Life, years: Floats) -> Floats:
    """The integral of survival over each year."""
    edges = quadrature.refined(years, life.survival)
    widths = np.diff(edges)
    nodes = edges[:-1, None] + widths[:, None] * quadrature.NODES
    by_cell = life.survival(nodes.ravel()).reshape(nodes.shape) @ quadrature.WEIGHTS * widths
    return np.add.reduceat(by_cell, edges.searchsorted(years[:-1]))


def _from_here_on(column: Floats) -> Floats:
    return np.cumsum(column[::-1])[::-1]
