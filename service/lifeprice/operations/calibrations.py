"""Fit a short-rate model to a history."""

import math

from lifeprice.cases.calibration import calibrated
from lifeprice.cases.histories import observations
from lifeprice.catalog.loading import Catalog
from lifeprice.schemas.calibrations import FittedModel
from lifeprice.schemas.rates import CalibrationRequest


def calibrate(request: CalibrationRequest, catalog: Catalog) -> FittedModel:
    history = observations(request, catalog)
    found = calibrated(request.model, request.estimator, history)
    kappa, theta, sigma = found.fit.std_errors
    return {
        "rate_model": found.rate_model.as_json(),
        "std_errors": {"kappa": kappa, "theta": theta, "sigma": sigma},
        "observations": len(history.rates),
        "mean_rate": float(history.rates.mean()),
        "mape": found.fit.mape,
        "log_likelihood": found.fit.log_likelihood,
        "aic": 6 - 2 * found.fit.log_likelihood,
        "half_life": math.log(2) / float(found.fit.model.kappa),
        "calibration": history.used_by(request.estimator),
        "warnings": [*found.warnings, *found.fit.model.notices()],
    }
