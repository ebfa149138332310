"""From a request's `rate_model` to a curve, with any calibration done."""

from dataclasses import dataclass

import numpy as np

from lifeprice.cases.calibration import FAMILIES, calibrated
from lifeprice.cases.checks import not_applicable, required
from lifeprice.cases.histories import Observations, observations
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError, Notice, notice, within
from lifeprice.core.interest.calibration import Estimator
from lifeprice.core.interest.curves import ConstantRate, ForwardCurve
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.schemas.quote_answers import HistoryUsed
from lifeprice.schemas.rates import (
    CirModel,
    ConstantModel,
    CurveModel,
    History,
    ModelObject,
    RateModel,
    StochasticModel,
    VasicekModel,
)

Model = ConstantRate | ForwardCurve | ShortRateModel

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
        if not isinstance(stated, CurveModel) and stated.calibrate:
            asked = stated.calibrate
            _check_not_given(stated)
            with within("calibrate"):
                history = observations(asked, catalog)
                stated, warnings = _fitted(stated, history, asked.estimator)
        model = model_of(stated)
    if isinstance(model, ShortRateModel):
        warnings += model.notices()
    return Rates(stated, model, (*warnings, *_suspicions(stated)), history, asked.estimator)


def model_of(stated: ModelObject) -> Model:
    why = "unless calibrate is given"
    if isinstance(stated, ConstantModel):
        return ConstantRate(required(stated.rate, "rate", why))
    if isinstance(stated, CurveModel):
        return _curve(stated)
    return FAMILIES[stated.type](
        *(required(getattr(stated, name), name, why) for name in PARAMETERS)
    )


def _curve(stated: CurveModel) -> ForwardCurve:
    if stated.kind == "forward":
        return ForwardCurve(np.array(stated.rates))
    with np.errstate(over="ignore"):
        curve = ForwardCurve.from_spot(stated.rates)
    if not -0.999999 < curve.rates.min() <= curve.rates.max() < 1e6:
        raise InputError("rates", "these spot rates imply absurd forward rates", "out_of_range")
    return curve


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
    levels = [getattr(stated, name, 0) for name in ("rate", "r0", "theta")]
    largest = max(levels + getattr(stated, "rates", []), key=abs)
    if abs(largest) <= SUSPICIOUS_RATE:
        return []
    message = f"a rate of {largest:g} is {largest:.0%} a year; {largest:g}% is {largest / 100:.6g}"
    return [notice("unusual_rate", message)]
