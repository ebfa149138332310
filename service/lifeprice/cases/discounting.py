"""A rate model under one of the four methods."""

from dataclasses import dataclass

import numpy as np

from lifeprice.cases import simulations
from lifeprice.cases.rate_models import Model
from lifeprice.core.interest.curves import ConstantRate, Curve, ForwardCurve
from lifeprice.core.interest.scenarios import MeanOfPaths, Scenarios, Simulation
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.schemas.rates import Method

RANDOM_METHODS = ("exact", "monte_carlo")
_LONGEST_HORIZON = 500


@dataclass(frozen=True, eq=False)
class Interest:
    """`simulation` is set where rates are random: a short-rate model under a random method."""

    model: Model
    method: Method
    cover: float
    simulation: Simulation | None

    @property
    def closed_form(self) -> Curve:
        """The method's curve, free of sampling error."""
        model = self.model
        if self.method == "average_rate" and not isinstance(model, ConstantRate):
            return ConstantRate(float(model.average_rate(self.cover)))
        if self.method == "expected_path" and isinstance(model, ShortRateModel):
            return ForwardCurve(model.mean_rate(np.arange(1.0, _LONGEST_HORIZON + 1)))
        return model

    @property
    def sampled(self) -> bool:
        return self.simulation is not None and self.method == "monte_carlo"

    def curve_to(self, horizon: float) -> Curve:
        """What discounts the cash flows of the next `horizon` years."""
        paths = self.scenarios_to(horizon) if self.sampled else None
        return MeanOfPaths(self.model, paths) if paths else self.closed_form

    def scenarios_to(self, horizon: float) -> Scenarios | None:
        if self.simulation is None or not isinstance(self.model, ShortRateModel):
            return None
        return simulations.scenarios(self.model, self.simulation, horizon)
