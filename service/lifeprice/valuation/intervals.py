"""The intervals of a quote, and the warnings that go with them."""

from dataclasses import dataclass

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.core import intervals
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.intervals import Figures, Spread
from lifeprice.schemas import quote_answers as answers
from lifeprice.schemas.quotes import IntervalSettings
from lifeprice.valuation.parameter_draws import ParameterDraws, parameter_draws
from lifeprice.valuation.pricing import Price

FEWEST_DEATHS = 10
FEWEST_PATHS_IN_TAIL = 10
WORST_PATH_MEAN = 0.1
"""The share by which the paths' mean value may miss the closed form before it gets a warning."""


@dataclass(frozen=True)
class Uncertainty:
    """Spreads for a reference amount, with premiums yearly."""

    settings: IntervalSettings
    loss_std_dev: float
    mortality: Figures[Spread]
    interest_rate: Figures[Spread] | None
    sampling: Figures[Spread] | None
    parameters: tuple[Figures[Spread], int, float] | None

    def scaled(self, size: float, share: float) -> answers.IntervalsAnswer:
        """For `size` times the amount, and payments that are `share` of the yearly premium."""

        def spreads(found: Figures[Spread]) -> answers.Spreads:
            return {
                "net_premium": spread_answer(found.net_premium, size * share),
                "gross_premium": spread_answer(found.gross_premium, size * share),
                "epv_benefits": spread_answer(found.epv_benefits, size),
            }

        parameters: answers.ParameterSpreads | None = None
        if self.parameters:
            found, draws, not_reverting = self.parameters
            parameters = {"draws": draws, "share_not_reverting": not_reverting, **spreads(found)}
        return {
            "confidence": self.settings.confidence,
            "interest_rate": spreads(self.interest_rate) if self.interest_rate else None,
            "mortality": {
                "lives": self.settings.lives,
                "loss_std_dev": self.loss_std_dev * size,
                **spreads(self.mortality),
            },
            "sampling": spreads(self.sampling) if self.sampling else None,
            "parameters": parameters,
        }


def spread_answer(spread: Spread, size: float = 1) -> answers.Spread:
    mean, std_dev, lower, upper = spread
    return {
        "mean": mean * size,
        "std_dev": std_dev * size,
        "lower": lower * size,
        "upper": upper * size,
    }


def measure(
    case: Case, priced: Price, settings: IntervalSettings
) -> tuple[Uncertainty, list[Notice]]:
    amount, confidence, warnings = priced.amount, settings.confidence, _thin_pool(case, settings)
    loss_std_dev, mortality = intervals.mortality_risk(
        case.projection, case.factors, case.values, amount, settings.lives, confidence
    )
    interest_rate = sampling = parameters = None
    if (by_path := case.values_by_path) and case.scenarios:
        interest_rate = intervals.spread_over_curves(by_path, amount, priced.net, confidence)
        warnings += (
            _thin_paths(case, confidence) if interest_rate else [_no_premium("interest_rate")]
        )
        if case.interest.sampled:
            sampling = intervals.sampling_error(
                by_path, case.values, case.scenarios, amount, confidence
            )
    if settings.parameters and (draws := _parameter_draws(case, warnings)):
        found = intervals.spread_over_curves(draws.values, amount, priced.net, confidence)
        parameters = found and (found, draws.count, draws.share_not_reverting)
        warnings += [] if found else [_no_premium("parameters")]
    measured = Uncertainty(
        settings, loss_std_dev, mortality, interest_rate, sampling, parameters or None
    )
    return measured, warnings


def path_mean_warnings(case: Case) -> list[Notice]:
    """When rare paths carry the value, a sample misses them and understates its own error too."""
    if not case.values_by_path:
        return []
    closed_form = float(np.vecdot(case.projection.cash_flows.benefits, case.closed_form_factors))
    simulated = float(np.mean(case.values_by_path.benefits))
    if abs(simulated - closed_form) <= WORST_PATH_MEAN * closed_form:
        return []
    message = (
        f"the paths value the benefits at {simulated / closed_form:.3g} times the closed form, so "
        "simulated figures are unreliable; use more paths or steps, or a less volatile model"
    )
    return [notice("unreliable_simulation", message)]


def _parameter_draws(case: Case, warnings: list[Notice]) -> ParameterDraws | None:
    try:
        return parameter_draws(case)
    except InputError as refusal:
        if refusal.code == "limit_exceeded":
            raise
        warnings.append(_unavailable("parameters", refusal.errors[0]["message"]))
        return None


def _thin_pool(case: Case, settings: IntervalSettings) -> list[Notice]:
    projection = case.projection
    left = projection.survival[projection.timeline.opening_slots(projection.cover)]
    deaths = settings.lives * (1 - float(left))
    if deaths >= FEWEST_DEATHS:
        return []
    message = (
        f"a pool of {settings.lives:,} expects only {deaths:.2g} deaths, so the normal "
        "approximation behind the mortality interval and any percentile premium is rough"
    )
    return [notice("few_deaths", message)]


def _thin_paths(case: Case, confidence: float) -> list[Notice]:
    paths = case.terms.request.simulation.paths
    if round(paths * (1 - confidence) / 2) >= FEWEST_PATHS_IN_TAIL:
        return []
    message = f"{paths:,} paths are too few to place bounds at this confidence; use more"
    return [notice("few_paths", message)]


def _no_premium(source: str) -> Notice:
    return _unavailable(source, "at some of the rates drawn, no positive premium exists")


def _unavailable(source: str, why: str) -> Notice:
    return notice("interval_unavailable", f"intervals.{source} is null: {why}")
