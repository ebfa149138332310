"""What the service has loaded."""

from typing import Annotated

from fastapi import Path, Response

from lifeprice.api.routing import Service, problems, router
from lifeprice.operations import listings
from lifeprice.schemas.listings import (
    CurveDetail,
    CurveList,
    PlanList,
    PlanSummary,
    SeriesDetail,
    SeriesList,
    TableDetail,
    TableList,
)

routes = router("Data")

_UNKNOWN = problems({404: "Nothing with that id is loaded."})


@routes.get("/mortality-tables", response_model=TableList)
async def list_mortality_tables(service: Service) -> Response:
    """List the loaded mortality tables, with credits and content hashes."""
    return await service.json(0, lambda: listings.list_tables(service.catalog))


@routes.get("/mortality-tables/{id}", response_model=TableDetail, responses=_UNKNOWN)
async def get_mortality_table(
    id: Annotated[str, Path(description="The table's id.", examples=["tmi-2019"])],  # noqa: A002
    service: Service,
) -> Response:
    """Give a mortality table's rates."""
    return await service.json(0, lambda: listings.show_table(id, service.catalog))


@routes.get("/rate-series", response_model=SeriesList)
async def list_rate_series(service: Service) -> Response:
    """List the loaded rate series, with credits, breaks and content hashes."""
    return await service.json(0, lambda: listings.list_series(service.catalog))


@routes.get("/rate-series/{id}", response_model=SeriesDetail, responses=_UNKNOWN)
async def get_rate_series(
    id: Annotated[str, Path(description="The series' id.", examples=["bi-7drr"])],  # noqa: A002
    service: Service,
) -> Response:
    """Give a series' rates."""
    return await service.json(0, lambda: listings.show_series(id, service.catalog))


@routes.get("/curves", response_model=CurveList)
async def list_curves(service: Service) -> Response:
    """List the loaded yield curves, with dates, credits and content hashes."""
    return await service.json(0, lambda: listings.list_curves(service.catalog))


@routes.get("/curves/{id}", response_model=CurveDetail, responses=_UNKNOWN)
async def get_curve(
    id: Annotated[str, Path(description="The curve's id.", examples=["igsyc-2025-12-30"])],  # noqa: A002
    service: Service,
) -> Response:
    """Give a curve's tenors and yields."""
    return await service.json(0, lambda: listings.show_curve(id, service.catalog))


@routes.get("/plans", response_model=PlanList)
async def list_plans(service: Service) -> Response:
    """List the loaded plans, with their versions and limits."""
    return await service.json(0, lambda: listings.list_plans(service.catalog))


@routes.get("/plans/{id}", response_model=PlanSummary, responses=_UNKNOWN)
async def get_plan(
    id: Annotated[str, Path(description="The plan's id.", examples=["term-basic"])],  # noqa: A002
    service: Service,
) -> Response:
    """Give one plan, with its versions and limits."""
    return await service.json(0, lambda: listings.show_plan(id, service.catalog))
