"""Users' own files, as the JSON that a request would hold."""

from typing import Annotated

from fastapi import Query, Response

from lifeprice.api.downloads import FILE
from lifeprice.api.routing import Service, read_body, router
from lifeprice.api.scheduler import HEAVY, LIGHT
from lifeprice.files.sheets.sizes import LIMITS
from lifeprice.operations import imports
from lifeprice.schemas.files import ImportedRates, ImportedTables, MortalityQuery, RatesQuery

routes = router("Data")

_RAW_FILE = {
    "requestBody": {
        "description": "The file itself, not a form.",
        "required": True,
        "content": {"application/octet-stream": FILE},
    }
}
_SMALL_FILE = 100_000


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
