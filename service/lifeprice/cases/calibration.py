"""A short-rate model fitted to a history, ready to be posted."""

from dataclasses import asdict, dataclass

from lifeprice.cases.checks import check_finite
from lifeprice.cases.histories import Observations
from lifeprice.core.cache import Cache
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.interest import calibration
from lifeprice.core.interest.cir import CoxIngersollRoss
from lifeprice.core.interest.short_rate import ShortRateModel
from lifeprice.core.interest.vasicek import Vasicek
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.rates import CirModel, StochasticModel, VasicekModel

FAMILIES: dict[str, type[ShortRateModel]] = {"vasicek": Vasicek, "cir": CoxIngersollRoss}
_SCHEMAS: dict[str, type[StochasticModel]] = {"vasicek": VasicekModel, "cir": CirModel}

UNIT_ROOT_BOUND = 2.86
"""With no reversion at all, the fitted kappa is this many standard errors above 0 one time in 20.
It is Dickey and Fuller's 5% point for a regression with a constant; 1.96 would flatter the fit."""


@dataclass(frozen=True)
class Calibrated:
    fit: calibration.Fit
    rate_model: StochasticModel
    warnings: tuple[Notice, ...]


_fits: Cache[calibration.Fit] = Cache(4_000_000)


def calibrated(name: str, estimator: calibration.Estimator, history: Observations) -> Calibrated:
    key = name, estimator, history.per_year, history.rates.tobytes()
    try:
        fit = _fits.get(key) or _fits.put(
            key,
            calibration.calibrate(FAMILIES[name], estimator, history.rates, 1 / history.per_year),
            history.rates.nbytes + 1000,
        )
        rate_model = _ready_to_post(name, fit)
    except InputError as refusal:
        refusal.errors[0]["field"] = "series" if history.series else "rates"
        raise
    return Calibrated(fit, rate_model, (*history.warnings, *_doubts(fit)))


def _ready_to_post(name: str, fit: calibration.Fit) -> StochasticModel:
    parameters = asdict(fit.model)
    try:
        check_finite([fit.std_errors, fit.log_likelihood])
        return parse(_SCHEMAS[name], {"type": name, **parameters})
    except InputError:
        shown = ", ".join(f"{key} {value:.3g}" for key, value in parameters.items())
        raise InputError(
            "",
            f"the fit ({shown}) is not a usable model, as happens when rates show almost no mean "
            "reversion; use a longer history or another window",
            "cannot_calibrate",
        ) from None


def _doubts(fit: calibration.Fit) -> list[Notice]:
    kappa, error = float(fit.model.kappa), fit.std_errors[0]
    if kappa > UNIT_ROOT_BOUND * error:
        return []
    message = (
        f"kappa is {kappa:.3g} with a standard error of {error:.2g}, so it cannot be told from 0: "
        "the history says little about mean reversion or theta. A quote's intervals.parameters "
        "shows what that leaves open"
    )
    return [notice("kappa_not_significant", message)]
