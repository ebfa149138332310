"""Users' own files, as the JSON that a request would hold."""

from collections.abc import Callable
from typing import Annotated, TypeVar

from fastapi import Query, Response

from lifeprice.api.routing import Service, router
from lifeprice.api.scheduler import HEAVY, LIGHT
from lifeprice.api.uploads import FILE_BODY, read_file
from lifeprice.files.sheets.sizes import LIMITS
from lifeprice.operations import imports
from lifeprice.schemas.files import (
    CurveQuery,
    ImportedCurve,
    ImportedRates,
    ImportedScale,
    ImportedTables,
    MortalityQuery,
    RatesQuery,
    ScaleQuery,
)

routes = router("Data")

_SMALL_FILE = 100_000

Options = TypeVar("Options")


@routes.post("/imports/mortality", response_model=ImportedTables, openapi_extra=FILE_BODY)
async def import_mortality(query: Annotated[MortalityQuery, Query()], service: Service) -> Response:
    """Read mortality tables from a text file, a workbook or XTbML. Nothing is stored."""
    return await _imported(imports.import_mortality, query, service)


@routes.post("/imports/improvement", response_model=ImportedScale, openapi_extra=FILE_BODY)
async def import_improvement(query: Annotated[ScaleQuery, Query()], service: Service) -> Response:
    """Read an improvement scale from a text file, a workbook or XTbML. Nothing is stored."""
    return await _imported(imports.import_improvement, query, service)


@routes.post("/imports/rates", response_model=ImportedRates, openapi_extra=FILE_BODY)
async def import_rates(query: Annotated[RatesQuery, Query()], service: Service) -> Response:
    """Read a rate history from a text file or a workbook. Nothing is stored."""
    return await _imported(imports.import_rates, query, service)


@routes.post("/imports/curve", response_model=ImportedCurve, openapi_extra=FILE_BODY)
async def import_curve(query: Annotated[CurveQuery, Query()], service: Service) -> Response:
    """Read a yield curve from a text file or a workbook. Nothing is stored."""
    return await _imported(imports.import_curve, query, service)


async def _imported(
    read: Callable[[bytes, Options], object], options: Options, service: Service
) -> Response:
    content = await read_file(service.request, LIMITS.file_bytes)
    effort = LIGHT if len(content) <= _SMALL_FILE else HEAVY
    return await service.json(effort, lambda: read(content, options))
