"""A request resolved into the core's terms: a policy, the lives that it is on, and a basis."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from lifeprice.cases.checks import not_applicable, required
from lifeprice.cases.contracts import Terms, at_loan_rate, resolve_terms
from lifeprice.cases.discounting import RANDOM_METHODS, Interest
from lifeprice.cases.lives import Lives, status_of, table_warnings
from lifeprice.cases.mortality import MortalityBasis, resolve_mortality
from lifeprice.cases.rate_models import Rates, resolve_rates
from lifeprice.cases.simulations import plan_simulation
from lifeprice.catalog.entries import content_hash
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import Floats, Values, longest
from lifeprice.core.cash_flows import Projection, project, years_of_cover
from lifeprice.core.errors import InputError, Notice, notice, within
from lifeprice.core.interest.curves import ConstantRate
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.core.interest.scenarios import Scenarios
from lifeprice.core.lazy import cached_property
from lifeprice.core.mortality.lives import Status
from lifeprice.core.outcomes import Outcomes, outcomes
from lifeprice.core.points import ALIKE, SHARED, Points
from lifeprice.core.policy import Legs
from lifeprice.schemas.lives import SecondLife
from lifeprice.schemas.quotes import IntervalSettings, QuoteRequest
from lifeprice.schemas.rates import SimulationSettings
from lifeprice.schemas.terms import Percentile
from lifeprice.schemas.valuation import ValuationBasis

_DEFAULT_SIMULATION = SimulationSettings()


@dataclass(frozen=True, eq=False)
class Case:
    """Everything about one policy or many but their amounts. `points` tells the policies apart.

    A case that is `like` another has the same timeline, curve and payments, but for its benefits.
    """

    terms: Terms
    basis: "Basis"
    lives: Lives
    status: Status
    interest: Interest
    points: Points = ALIKE
    like: "Case | None" = None

    @property
    def mortality(self) -> MortalityBasis:
        """The first life's."""
        return self.basis.tables[0]

    @property
    def rates(self) -> Rates:
        return self.basis.rates

    @property
    def suits_any_age(self) -> bool:
        """Whether the timeline is the contract's alone, so that the case can be varied."""
        policy = self.terms.policy
        return policy.product.cover is not None and None not in policy.frequencies

    def varied(self, lives: Lives, status: Status, loan_rate: float | None) -> "Case":
        """The same contract and basis for another age and loan, reusing all that they leave."""
        request, policy, payments, share, warnings = self.terms
        request = request.replaced({"age": int(lives.age), "loan_rate": loan_rate})
        policy = policy if loan_rate is None else at_loan_rate(policy, loan_rate)
        terms = Terms(request, policy, payments, share, warnings)
        return Case(terms, self.basis, lives, status, self.interest, ALIKE, self)

    def on(self, basis: "Basis") -> "Case":
        """The same policies on another basis. Their own rates stay, unless it has another model."""
        if basis is self.basis:
            return self
        changes = {
            name: getattr(basis.request, name) for name in ("mortality", "rate_model", "principle")
        }
        terms = self.terms._replace(request=self.terms.request.replaced(changes))
        model, points, own_rates = self.interest.model, self.points._replace(curve=SHARED), None
        same_model = basis.request.rate_model is self.basis.request.rate_model
        if same_model and isinstance(model, ConstantRate) and model is not self.rates.model:
            points, own_rates = self.points, model.rate
        return basis.case(terms, self.lives, points, own_rates)

    @cached_property
    def projection(self) -> Projection:
        if self.like:
            return self.like.projection.varied(self.terms.policy, self.status)
        return self.projected(self.status)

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
        if self.like:
            return self.like.closed_form_factors
        return self.projection.discount(self.interest.closed_form)

    @cached_property
    def factors(self) -> Floats:
        """The discount factor of each slot, by the request's method."""
        if not self.interest.sampled:
            return self.closed_form_factors
        return self.projection.discount(self.interest.curve_to(self.horizon))

    @cached_property
    def values(self) -> Legs[Values]:
        if self.like:
            return self.outcomes.means()
        return self.projection.values(self.factors, self.points)

    @cached_property
    def outcomes(self) -> Outcomes:
        if self.like:
            return self.like.outcomes.varied(self.projection, self.factors)
        return outcomes(self.projection, self.factors)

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

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        if self.like:
            return self.like.warnings
        request, found = self.terms.request, [*self.terms.warnings]
        if not isinstance(self.rates.model, RandomRates) and request.method == "monte_carlo":
            found.append(notice("no_effect", "monte_carlo has no effect: the rates are certain"))
        elif not self.interest.simulation and request.simulation != _DEFAULT_SIMULATION:
            found.append(notice("no_effect", "simulation has no effect: no rates are drawn"))
        return (
            *found,
            *table_warnings(request, self.basis.tables, self.lives),
            *self.rates.warnings,
        )

    @cached_property
    def assumptions(self) -> dict[str, Any]:
        """The request with every default and calibration resolved, each in one spelling."""
        request, drawn = self.terms.request, self.interest.simulation
        if self.like:
            loan = {} if request.loan_rate is None else {"loan_rate": request.loan_rate}
            return {**self.like.assumptions, "age": request.age, **loan}
        resolved = {
            **dict.fromkeys(("reference", "sum_insured", "annual_payment", "charged_premium")),
            "second_life": self.basis.stated_second_life,
            "mortality": self.mortality.stated,
            "rate_model": self.rates.stated,
            "simulation": drawn
            and request.simulation.model_copy(
                update={"paths": drawn.paths, "steps_per_year": drawn.steps_per_year}
            ),
            "principle": self.percentile or request.profit_margin or "equivalence",
            "intervals": self.intervals or False,
            "include": tuple(sorted(set(request.include))),
        }
        return request.replaced(resolved).as_json()


@dataclass(frozen=True, eq=False)
class Basis:
    """A request's mortality and interest, each resolved once for any number of policies."""

    request: QuoteRequest
    catalog: Catalog

    def revalued(self, valuation: ValuationBasis) -> "Basis":
        """With the mortality and rate model that a valuation names."""
        changes = {name: getattr(valuation, name) for name in valuation.changed}
        if not changes:
            return self
        request = self.request.replaced(changes | {"principle": "equivalence"})
        return Basis(request, self.catalog)

    @cached_property
    def tables(self) -> tuple[MortalityBasis, ...]:
        """Each life's mortality."""
        request, other = self.request, self.request.second_life
        first = resolve_mortality(request.mortality, request.fractional_age, self.catalog)
        if other is None or other.mortality is None:
            return (first, first) if other else (first,)
        with within("second_life"):
            return first, resolve_mortality(other.mortality, request.fractional_age, self.catalog)

    @property
    def table_hash(self) -> str | None:
        """Of the loaded tables that the lives follow."""
        hashes = [each.content_hash for each in dict.fromkeys(self.tables)]
        return hashes[0] if len(hashes) == 1 else content_hash(hashes)

    @property
    def stated_second_life(self) -> SecondLife | None:
        other = self.request.second_life
        if other and other.mortality:
            return other.model_copy(update={"mortality": self.tables[1].stated})
        return other

    @cached_property
    def rates(self) -> Rates:
        why = 'and is, for example, {"type": "constant", "rate": 0.05} or "vasicek"'
        return resolve_rates(required(self.request.rate_model, "rate_model", why), self.catalog)

    def case(
        self, terms: Terms, lives: Lives, points: Points = ALIKE, own_rates: Values | None = None
    ) -> Case:
        """`own_rates` is a constant rate, or a column of them, in place of the rate model."""
        request = self.request
        status, model = status_of(request, self.tables, lives), self.rates.model
        cover, simulation = longest(years_of_cover(terms.policy, status)), None
        if own_rates is not None:
            model = ConstantRate(own_rates)
        elif isinstance(model, RandomRates) and request.method in RANDOM_METHODS:
            simulation = plan_simulation(request.simulation, model, terms.policy.frequencies, cover)
        interest = Interest(model, request.method, cover, simulation)
        case = Case(terms, self, lives, status, interest, points)
        if case.percentile:
            _check_percentile(case)
        return case


def resolve(request: QuoteRequest, catalog: Catalog) -> Case:
    """The case of a request that has no plan or dates left in it."""
    terms = resolve_terms(request)
    age = required(request.age, "age", "unless birth_date and start_date are given")
    return Basis(request, catalog).case(terms, Lives(np.array(age)))


@contextmanager
def blaming(valuation: ValuationBasis, path: str = "reserve.valuation") -> Iterator[None]:
    """Report under `path` the faults of any mortality and rate model that the valuation names."""
    try:
        yield
    except InputError as refusal:
        for error in refusal.errors:
            if refusal.code == "outside_table" and valuation.mortality:
                error["message"] = "{field} {message}".format_map(error)
                error["field"] = "mortality"
            if error["field"].split(".")[0] in valuation.changed:
                error["field"] = f"{path}.{error['field']}"
        raise


def _check_percentile(case: Case) -> None:
    if not case.intervals:
        raise not_applicable("principle", "percentile needs a pool; set intervals.lives")
    if isinstance(case.rates.model, RandomRates) and not case.interest.simulation:
        raise not_applicable(
            "principle",
            f"percentile allows for interest risk, which {case.interest.method} leaves out; "
            "use the exact method",
        )
