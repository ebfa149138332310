"""A request resolved into the core's terms: a policy, the lives that it is on, and a basis."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lifeprice.cases.checks import not_applicable, required
from lifeprice.cases.contracts import Terms, resolve_terms
from lifeprice.cases.discounting import RANDOM_METHODS, Interest
from lifeprice.cases.lives import status_of
from lifeprice.cases.mortality import MortalityBasis, resolve_mortality
from lifeprice.cases.rate_models import Rates, resolve_rates
from lifeprice.cases.simulations import plan_simulation
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.cash_flows import Projection, present_values, project, years_of_cover
from lifeprice.core.errors import Notice, notice
from lifeprice.core.interest.scenarios import Scenarios
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.core.lazy import cached_property
from lifeprice.core.mortality.lives import Status
from lifeprice.core.policy import Legs
from lifeprice.schemas.quotes import IntervalSettings, QuoteRequest
from lifeprice.schemas.rates import SimulationSettings
from lifeprice.schemas.terms import Percentile

_DEFAULT_SIMULATION = SimulationSettings()


@dataclass(frozen=True, eq=False)
class Case:
    """Everything about a quote but its amount. `stops` are times at which a reserve is wanted."""

    terms: Terms
    mortality: MortalityBasis
    status: Status
    rates: Rates
    interest: Interest
    stops: tuple[float, ...] = ()

    @cached_property
    def projection(self) -> Projection:
        return self.projected(self.status, self.stops)

    def projected(self, status: Status, stops: Iterable[float] = ()) -> Projection:
        """The policy on any lives. A mean of paths bends at each of their dates."""
        drawn = self.interest.simulation
        bends = drawn.dates_per_year if drawn and self.interest.sampled else 1
        return project(self.terms.policy, status, self.interest.closed_form, stops, bends)

    @property
    def horizon(self) -> float:
        return float(self.projection.timeline.edges[-1])

    @cached_property
    def closed_form_factors(self) -> Floats:
        return self.projection.discount(self.interest.closed_form)

    @cached_property
    def factors(self) -> Floats:
        """The discount factor of each slot, by the request's method."""
        if not self.interest.sampled:
            return self.closed_form_factors
        return self.projection.discount(self.interest.curve_to(self.horizon))

    @cached_property
    def values(self) -> Legs[Values]:
        return present_values(self.projection.cash_flows, self.factors)

    @cached_property
    def scenarios(self) -> Scenarios | None:
        return self.interest.scenarios_to(self.horizon)

    @cached_property
    def values_by_path(self) -> Legs[Values] | None:
        factors, paths, times = (
            self.closed_form_factors,
            self.scenarios,
            self.projection.timeline.times,
        )
        if paths is None:
            return None
        return Legs(
            *(
                paths.path_values(times, flows * factors) if np.ndim(flows) else 0.0
                for flows in self.projection.cash_flows
            )
        )

    @property
    def intervals(self) -> IntervalSettings | None:
        return self.terms.request.interval_settings

    @property
    def percentile(self) -> Percentile | None:
        return self.terms.request.percentile

    @property
    def warnings(self) -> list[Notice]:
        request, found = self.terms.request, [*self.terms.warnings]
        if not isinstance(self.rates.model, ShortRateModel) and request.method == "monte_carlo":
            found.append(notice("no_effect", "monte_carlo has no effect: the rates are certain"))
        elif not self.interest.simulation and request.simulation != _DEFAULT_SIMULATION:
            found.append(notice("no_effect", "simulation has no effect: no rates are drawn"))
        return [*found, *self.mortality.warnings, *self.rates.warnings]

    def assumptions(self) -> dict[str, Any]:
        """The request with every default and calibration resolved, each in one spelling."""
        request, drawn = self.terms.request, self.interest.simulation
        resolved = {
            "mortality": self.mortality.stated,
            "rate_model": self.rates.stated,
            "simulation": drawn
            and request.simulation.model_copy(
                update={"paths": drawn.paths, "steps_per_year": drawn.steps_per_year}
            ),
            "principle": self.percentile or "equivalence",
            "intervals": self.intervals or False,
            "include": tuple(sorted(set(request.include))),
        }
        return request.model_copy(update=resolved).as_json()


def resolve(request: QuoteRequest, catalog: Catalog, ages: Ints | None = None) -> Case:
    """The case of a request that has no plan or dates left in it, at its own age or at `ages`."""
    terms = resolve_terms(request)
    if ages is None:
        ages = np.array(required(request.age, "age", "unless birth_date and start_date are given"))
    mortality = resolve_mortality(request.mortality, request.fractional_age, catalog)
    status = status_of(request, mortality, ages)
    why = 'and is, for example, {"type": "constant", "rate": 0.05} or "vasicek"'
    rates = resolve_rates(required(request.rate_model, "rate_model", why), catalog)
    interest = Interest(rates.model, request.method, years_of_cover(terms.policy, status), None)
    if isinstance(rates.model, ShortRateModel) and request.method in RANDOM_METHODS:
        frequencies = terms.policy.frequencies
        simulation = plan_simulation(request.simulation, rates.model, frequencies, interest.cover)
        interest = replace(interest, simulation=simulation)
    case = Case(terms, mortality, status, rates, interest)
    if case.percentile:
        _check_percentile(case)
    return case


def _check_percentile(case: Case) -> None:
    if not case.intervals:
        raise not_applicable("principle", "percentile needs a pool; set intervals.lives")
    if isinstance(case.rates.model, ShortRateModel) and not case.interest.simulation:
        raise not_applicable(
            "principle",
            f"percentile allows for interest risk, which {case.interest.method} leaves out; "
            "use the exact method",
        )
