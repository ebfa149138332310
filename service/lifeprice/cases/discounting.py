"""A rate model under one of the four methods."""

from dataclasses import dataclass

from lifeprice.cases import simulations
from lifeprice.cases.rate_models import Model
from lifeprice.core.interest.curves import ConstantRate, Curve, average_yearly_rate
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.core.interest.scenarios import MeanOfPaths, Scenarios, Simulation
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.core.lazy import cached_property
from lifeprice.schemas.rates import Method

RANDOM_METHODS = ("exact", "monte_carlo")


@dataclass(frozen=True, eq=False)
class Interest:
    """`simulation` is set where rates are random: a random model under a random method."""

    model: Model
    method: Method
    cover: float
    simulation: Simulation | None

    @cached_property
    def closed_form(self) -> Curve:
        """The method's curve, free of sampling error."""
        model = self.model
        if self.method in RANDOM_METHODS or isinstance(model, ConstantRate):
            return model
        if self.method == "average_rate" and isinstance(model, ShortRateModel):
            return ConstantRate(float(model.average_rate(self.cover)))
        path = model.expected_path() if isinstance(model, RandomRates) else model
        if self.method == "average_rate":
            return ConstantRate(average_yearly_rate(path, self.cover))
        return path

    @property
    def sampled(self) -> bool:
        return self.simulation is not None and self.method == "monte_carlo"

    def curve_to(self, horizon: float) -> Curve:
        """What discounts the cash flows of the next `horizon` years."""
        paths = self.scenarios_to(horizon) if self.sampled else None
        return MeanOfPaths(self.model, paths) if paths else self.closed_form

    def scenarios_to(self, horizon: float) -> Scenarios | None:
        if self.simulation is None or not isinstance(self.model, RandomRates):
            return None
        return simulations.scenarios(self.model, self.simulation, horizon)
