"""The spread of a whole book's liability, every policy sharing the same rate paths."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from lifeprice.cases import simulations
from lifeprice.cases.case import Case
from lifeprice.core.arrays import Floats
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.core.interest.scenarios import onto_dates
from lifeprice.core.intervals import Spread, sample_spread
from lifeprice.core.points import picked
from lifeprice.core.reserves import Position
from lifeprice.schemas.quotes import IntervalSettings
from lifeprice.schemas.rates import SimulationSettings
from lifeprice.valuation.outlooks import Block

_MONTHS = 12


def by_month(block: Block, held: Sequence[Position], weights: Floats) -> Floats:
    """The present values of a block's cash flows, by the months from each policy's own time."""
    outlook = block.outlook
    values = block.cash_flows(held, weights) * outlook.prices
    times, slots = np.nonzero(values)
    waits = np.maximum(outlook.projection.timeline.times[slots] - outlook.times[times], 0)
    # The paths run as long as any cover does, whether or not its last years pay anything.
    cover = picked(outlook.projection.cover, outlook.points.contract)
    last = np.max(cover - outlook.times[outlook.points.curve])
    return onto_dates(np.append(waits, last), np.append(values[times, slots], 0), _MONTHS)


class Liability:
    """Gathers present values by month and rate model, so its size does not grow with the book."""

    def __init__(self, settings: IntervalSettings | None, simulation: SimulationSettings) -> None:
        self.settings, self.simulation = settings, simulation
        self._by_month: dict[RandomRates, Floats] = defaultdict(lambda: np.zeros(0))

    def add(self, case: Case, by_month: Floats) -> None:
        model = case.rates.model
        assert isinstance(model, RandomRates)
        shorter, longer = sorted((self._by_month[model], by_month), key=len)
        longer[: len(shorter)] += shorter
        self._by_month[model] = longer

    def spread(self, total: float) -> Spread | None:
        """About the book's `total`, which also counts any policies whose rates are certain."""
        if not (self.settings and self._by_month):
            return None
        longest = (max(map(len, self._by_month.values())) - 1) / _MONTHS
        months = np.concatenate([np.flatnonzero(each) for each in self._by_month.values()])
        frequencies: set[int | None] = {_MONTHS // int(np.gcd.reduce(months, initial=_MONTHS))}
        by_path = np.full(self.simulation.paths, total)
        for model, amounts in self._by_month.items():
            drawn = simulations.plan_simulation(self.simulation, model, frequencies, longest)
            paths = simulations.scenarios(model, drawn, longest)
            values = paths.path_values(np.arange(len(amounts)) / _MONTHS, amounts)
            by_path += values[: len(by_path)] - amounts.sum()
        return sample_spread(by_path, self.settings.confidence)
