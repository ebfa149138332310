"""From a table of death rates to a law."""

from fastapi import Response

from lifeprice.api.routing import Service, router
from lifeprice.operations import mortality_fits
from lifeprice.schemas.mortality_fits import MortalityFit, MortalityFitRequest

routes = router("Mortality")


@routes.post("/mortality-fits", response_model=MortalityFit)
async def create_mortality_fit(body: MortalityFitRequest, service: Service) -> Response:
    """Fit a law to a table, and show how far it misses the rates and the premiums."""
    return await service.json(
        mortality_fits.EFFORT, lambda: mortality_fits.fit_mortality(body, service.catalog)
    )
