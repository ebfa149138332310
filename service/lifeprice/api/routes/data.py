"""What is loaded, and users' own files."""

from typing import Annotated

from fastapi import Path, Query, Response

from lifeprice.api.downloads import FILE
from lifeprice.api.routing import Service, problems, read_body, router
from lifeprice.api.scheduler import HEAVY, LIGHT
from lifeprice.catalog.files.limits import LIMITS
from lifeprice.operations import imports, listings
from lifeprice.schemas.files import ImportedRates, ImportedTables, MortalityQuery, RatesQuery
from lifeprice.schemas.listings import PlanList, SeriesDetail, SeriesList, TableDetail, TableList

routes = router("Data")

_UNKNOWN = problems({404: "Nothing with that id is loaded."})
_RAW_FILE = {
    "requestBody": {
        "description": "The file itself, not a form.",
        "required": True,
        "content": {"application/octet-stream": FILE},
    }
}
_SMALL_FILE = 100_000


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


@routes.get("/plans", response_model=PlanList)
async def list_plans(service: Service) -> Response:
    """List the loaded plans, with their versions and limits."""
    return await service.json(0, lambda: listings.list_plans(service.catalog))


@routes.post("/imports/mortality", response_model=ImportedTables, openapi_extra=_RAW_FILE)
async def import_mortality(query: Annotated[MortalityQuery, Query()], service: Service) -> Response:
    """Read mortality tables from a CSV, TSV, xlsx or XTbML file. Nothing is stored."""
    content = await read_body(service.request, LIMITS.file_bytes)
    return await service.json(_effort(content), lambda: imports.import_mortality(content, query))


@routes.post("/imports/rates", response_model=ImportedRates, openapi_extra=_RAW_FILE)
async def import_rates(query: Annotated[RatesQuery, Query()], service: Service) -> Response:
    """Read a rate history from a CSV, TSV or xlsx file. Nothing is stored."""
    content = await read_body(service.request, LIMITS.file_bytes)
    return await service.json(_effort(content), lambda: imports.import_rates(content, query))


def _effort(content: bytes) -> int:
    return LIGHT if len(content) <= _SMALL_FILE else HEAVY
