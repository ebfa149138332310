"""The spread of a whole book's liability, every policy sharing the same rate paths."""

from collections import defaultdict

import numpy as np

from lifeprice.cases import simulations
from lifeprice.cases.case import Case
from lifeprice.core.arrays import Floats
from lifeprice.core.interest.scenarios import onto_dates
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.core.intervals import Spread, sample_spread
from lifeprice.schemas.quotes import IntervalSettings
from lifeprice.schemas.rates import SimulationSettings

_MONTHS = 12


class Liability:
    """Gathers present values by month and rate model, so its size does not grow with the book."""

    def __init__(self, settings: IntervalSettings | None, simulation: SimulationSettings) -> None:
        self.settings, self.simulation = settings, simulation
        self._by_month: dict[ShortRateModel, Floats] = defaultdict(lambda: np.zeros(0))

    def follows(self, case: Case) -> bool:
        """Whether to add this case's cash flows: its rates are random, and a spread is wanted."""
        return bool(self.settings and case.interest.simulation)

    def add(self, case: Case, times: Floats, present_values: Floats) -> None:
        model = case.rates.model
        assert isinstance(model, ShortRateModel)
        by_month = onto_dates(times.ravel(), present_values.ravel(), _MONTHS)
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
