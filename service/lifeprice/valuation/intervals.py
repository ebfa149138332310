"""The intervals of a quote, and the warnings that go with them."""

from typing import NamedTuple

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.intervals import Risk, Spread, curve_risk, mortality_risk, sampling_risk
from lifeprice.schemas import quote_answers as answers
from lifeprice.schemas.quotes import IntervalSettings
from lifeprice.valuation.parameter_draws import ParameterDraws, parameter_draws

FEWEST_DEATHS = 10
FEWEST_PATHS_IN_TAIL = 10
WORST_PATH_MEAN = 0.1
"""The share by which the paths' mean value may miss the closed form before it gets a warning."""


class Intervals(NamedTuple):
    """Each source of risk. `loss_std_dev` is for an amount of 1."""

    settings: IntervalSettings
    loss_std_dev: float
    mortality: Risk
    interest_rate: Risk | None
    sampling: Risk | None
    parameters: tuple[Risk, int, float] | None

    @property
    def size(self) -> int:
        """The bytes of the paths that it keeps."""
        risks = self.interest_rate, self.parameters and self.parameters[0]
        kept = (each.gross_premium for each in risks if each)
        return sum(2 * tail[0].nbytes for each in kept for tail in getattr(each, "tails", ()))

    def at(self, amount: float, share: float) -> answers.IntervalsAnswer:
        """For payments that are `share` of the yearly premium."""

        def spreads(risk: Risk) -> answers.Spreads:
            gross, size = risk.gross_premium, amount * share
            return {
                "net_premium": spread_answer(risk.net_premium, size),
                "gross_premium": spread_answer(gross, size)
                if isinstance(gross, Spread)
                else spread_answer(gross.at(amount), share),
                "epv_benefits": spread_answer(risk.epv_benefits, amount),
            }

        parameters: answers.ParameterSpreads | None = None
        if self.parameters:
            risk, draws, not_reverting = self.parameters
            parameters = {"draws": draws, "share_not_reverting": not_reverting, **spreads(risk)}
        return {
            "confidence": self.settings.confidence,
            "interest_rate": spreads(self.interest_rate) if self.interest_rate else None,
            "mortality": {
                "lives": self.settings.lives,
                "loss_std_dev": self.loss_std_dev * amount,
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
    case: Case, net: float, settings: IntervalSettings, amount: float
) -> tuple[Intervals, list[Notice]]:
    """They hold for the band of `amount`. `net` is the yearly net premium for an amount of 1."""
    confidence, warnings = settings.confidence, _thin_pool(case, settings)
    deviation, mortality = mortality_risk(case.outcomes, case.values, settings.lives, confidence)
    interest_rate = sampling = parameters = None
    if (by_path := case.values_by_path) and case.scenarios:
        interest_rate = curve_risk(by_path, net, confidence, amount)
        warnings += (
            _thin_paths(case, confidence) if interest_rate else [_no_premium("interest_rate")]
        )
        if case.interest.sampled:
            sampling = sampling_risk(by_path, case.values, case.scenarios, confidence)
    if settings.parameters and (draws := _parameter_draws(case, warnings)):
        if found := curve_risk(draws.values, net, confidence, amount):
            parameters = found, draws.count, draws.share_not_reverting
        else:
            warnings.append(_no_premium("parameters"))
        warnings += draws.warnings
    return Intervals(settings, deviation, mortality, interest_rate, sampling, parameters), warnings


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
    timeline, cover = projection.timeline, projection.cover
    left = projection.survival[-1 if timeline.edges[-1] == cover else timeline.opening_slots(cover)]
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
