"""From a history of rates to a model, and from a model to a forecast."""

from fastapi import Response

from lifeprice.api.routing import Service, router
from lifeprice.operations import calibrations, forecasts
from lifeprice.schemas.calibrations import FittedModel, Forecast, ForecastRequest
from lifeprice.schemas.rates import CalibrationRequest
from lifeprice.valuation.workload import history_effort

routes = router("Interest rates")


@routes.post("/calibrations", response_model=FittedModel)
async def create_calibration(body: CalibrationRequest, service: Service) -> Response:
    """Fit Vasicek or CIR to a history. The parameters are per year, whatever its spacing."""
    effort = history_effort(body)
    return await service.json(effort, lambda: calibrations.calibrate(body, service.catalog))


@routes.post("/forecasts", response_model=Forecast)
async def create_forecast(body: ForecastRequest, service: Service) -> Response:
    """Give the short rate's mean, fan and sample paths, and bond prices and yields."""
    effort = forecasts.forecast_effort(body)
    return await service.json(effort, lambda: forecasts.forecast(body, service.catalog))
