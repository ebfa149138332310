"""A rough cost of a quote, known before any of it is done, so that it can be scheduled."""

from lifeprice.cases.discounting import RANDOM_METHODS
from lifeprice.cases.rate_models import as_object
from lifeprice.schemas.experience import ProfitMargin
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.schemas.rates import CurveModel, History, HullWhiteModel, RateModel

LIFELONG = 110
_BOOTSTRAP_STEPS = 14_000
_LIKELIHOOD_STEPS = 10_000
_USUAL_OBSERVATIONS = 250
_SENSITIVITY_STEPS = 1_000_000
_MARGIN_STEPS = 100_000
_PAR_TENOR_STEPS = 10_000
_USUAL_TENORS = 30
_RANDOM_MODELS = ("vasicek", "cir", "hull_white")


def quote_effort(request: QuoteRequest) -> int:
    """In path steps of a simulation, each some tens of nanoseconds. Closed forms count as 0."""
    effort = simulation_effort(request) + _SENSITIVITY_STEPS * ("sensitivities" in request.include)
    effort += rate_model_effort(request.rate_model)
    if experience := request.experience:
        effort += _MARGIN_STEPS * isinstance(request.principle, ProfitMargin)
        for model in (experience.rate_model, experience.reserve.valuation.rate_model):
            effort += rate_model_effort(model)
            if model and request.method == "monte_carlo":
                effort += simulation_effort(request.model_copy(update={"rate_model": model}))
    if getattr(request.intervals, "parameters", False) and (
        history := _history(request.rate_model)
    ):
        effort += _observations(history) * _BOOTSTRAP_STEPS
    return effort


def simulation_effort(request: QuoteRequest) -> int:
    kind = request.rate_model and as_object(request.rate_model).type
    drawn = (
        request.intervals or request.method == "monte_carlo" or "distribution" in request.include
    )
    if not (kind in _RANDOM_MODELS and request.method in RANDOM_METHODS and drawn):
        return 0
    settings = request.simulation
    years = (request.term or (request.term_months or 12 * LIFELONG) // 12) + 1
    steps_per_year = settings.steps_per_year or (12 if settings.scheme == "euler" else 4)
    if request.percentile:
        steps_per_year += 24
    return max(settings.paths, 1000) * steps_per_year * (years + (request.deferral or 0))


def rate_model_effort(rate_model: RateModel | None) -> int:
    """Of fitting the model to its history, or of solving a par curve for its discount factors."""
    if history := _history(rate_model):
        return history_effort(history)
    curve = rate_model.curve if type(rate_model) is HullWhiteModel else rate_model
    if type(curve) is CurveModel and (curve.kind == "par" or curve.id):
        return _PAR_TENOR_STEPS * (len(curve.rates or ()) or _USUAL_TENORS)
    return 0


def history_effort(history: History) -> int:
    return _observations(history) * _LIKELIHOOD_STEPS if history.estimator == "mle" else 0


def _history(rate_model: RateModel | None) -> History | None:
    return getattr(rate_model and as_object(rate_model), "calibrate", None)


def _observations(history: History) -> int:
    return len(history.rates) if history.rates else _USUAL_OBSERVATIONS
