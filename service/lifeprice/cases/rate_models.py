"""From a request's `rate_model` to a curve, with any calibration done."""

from dataclasses import dataclass

from lifeprice.cases.calibration import FAMILIES, calibrated
from lifeprice.cases.checks import not_applicable, required
from lifeprice.cases.curves import curve_of, with_figures
from lifeprice.cases.histories import Observations, observations
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import Notice, notice, within
from lifeprice.core.interest.calibration import Estimator
from lifeprice.core.interest.curves import ConstantRate, YieldCurve
from lifeprice.core.interest.hull_white import HullWhite
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.schemas.quote_answers import HistoryUsed
from lifeprice.schemas.rates import (
    CirModel,
    ConstantModel,
    CurveModel,
    History,
    HullWhiteModel,
    ModelObject,
    RateModel,
    StochasticModel,
    VasicekModel,
)

Model = ConstantRate | YieldCurve | RandomRates

PARAMETERS = ("r0", "kappa", "theta", "sigma")
SUSPICIOUS_RATE = 0.3
"""A rate above this is more often a per cent figure, such as 0.75, than a real one."""

_WHOLE_SERIES = History()
_SHORTHANDS: dict[str, ModelObject] = {
    "constant": ConstantModel(type="constant", calibrate=_WHOLE_SERIES),
    "vasicek": VasicekModel(type="vasicek", calibrate=_WHOLE_SERIES),
    "cir": CirModel(type="cir", calibrate=_WHOLE_SERIES),
}


@dataclass(frozen=True, eq=False)
class Rates:
    """A rate model with every parameter known, and the history that it came from, if any."""

    stated: ModelObject
    model: Model
    warnings: tuple[Notice, ...]
    history: Observations | None
    estimator: Estimator

    @property
    def calibration(self) -> HistoryUsed | None:
        if self.history is None:
            return None
        return self.history.used_by("mean" if self.stated.type == "constant" else self.estimator)


def as_object(given: RateModel) -> ModelObject:
    return _SHORTHANDS[given] if isinstance(given, str) else given


def resolve_rates(given: RateModel, catalog: Catalog) -> Rates:
    stated, asked, history = as_object(given), _WHOLE_SERIES, None
    warnings: list[Notice] = []
    with within("rate_model"):
        if isinstance(stated, CurveModel):
            stated, warnings = _resolved_curve(stated, catalog)
        elif isinstance(stated, HullWhiteModel):
            with within("curve"):
                curve, warnings = _resolved_curve(stated.curve, catalog)
            stated = stated.model_copy(update={"curve": curve})
        elif stated.calibrate:
            asked = stated.calibrate
            _check_not_given(stated)
            with within("calibrate"):
                history = observations(asked, catalog)
                stated, warnings = _fitted(stated, history, asked.estimator)
        model = model_of(stated)
    if isinstance(model, RandomRates):
        warnings += model.notices()
    return Rates(stated, model, (*warnings, *_suspicions(stated)), history, asked.estimator)


def model_of(stated: ModelObject) -> Model:
    why = "unless calibrate is given"
    if isinstance(stated, ConstantModel):
        return ConstantRate(required(stated.rate, "rate", why))
    if isinstance(stated, CurveModel):
        return curve_of(stated)[0]
    if isinstance(stated, HullWhiteModel):
        return HullWhite(curve_of(stated.curve)[0], stated.kappa, stated.sigma)
    return FAMILIES[stated.type](
        *(required(getattr(stated, name), name, why) for name in PARAMETERS)
    )


def _resolved_curve(given: CurveModel, catalog: Catalog) -> tuple[CurveModel, list[Notice]]:
    stated = with_figures(given, catalog)
    return stated, list(curve_of(stated)[1])


def _check_not_given(stated: ConstantModel | StochasticModel) -> None:
    for name in ("rate", "kappa", "theta", "sigma"):
        if getattr(stated, name, None) is not None:
            raise not_applicable(name, "is what calibrate finds; give one or the other")


def _fitted(
    stated: ConstantModel | StochasticModel, history: Observations, estimator: Estimator
) -> tuple[ModelObject, list[Notice]]:
    if isinstance(stated, ConstantModel):
        mean = float(history.rates.mean())
        return ConstantModel(type="constant", rate=mean), list(history.warnings)
    found = calibrated(stated.type, estimator, history)
    start = {} if stated.r0 is None else {"r0": stated.r0}
    return found.rate_model.model_copy(update=start), list(found.warnings)


def _suspicions(stated: ModelObject) -> list[Notice]:
    if isinstance(stated, HullWhiteModel):
        return _suspicions(stated.curve)
    levels = [getattr(stated, name, 0) for name in ("rate", "r0", "theta")]
    if isinstance(stated, CurveModel):
        levels = [*(stated.rates or ()), stated.smith_wilson.ufr if stated.smith_wilson else 0]
    largest = max(levels, key=abs)
    if abs(largest) <= SUSPICIOUS_RATE:
        return []
    message = f"a rate of {largest:g} is {largest:.0%} a year; {largest:g}% is {largest / 100:.6g}"
    return [notice("unusual_rate", message)]
