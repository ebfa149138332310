"""Portfolios: a file of policies in, the priced file out."""

from collections.abc import Callable
from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import Annotated, Any

from fastapi import Query, Response

from lifeprice.api.downloads import AS_FILES, FILE, SpooledResponse, accepted_format
from lifeprice.api.routing import Service, router
from lifeprice.api.scheduler import HEAVY
from lifeprice.api.summaries import SUMMARY_BYTES, as_header
from lifeprice.api.uploads import upload
from lifeprice.core.errors import InputError, within
from lifeprice.operations.portfolios import Job
from lifeprice.schemas.parsing import read_json
from lifeprice.schemas.portfolios import Portfolio, PortfolioQuery
from lifeprice.valuation.portfolios.portfolio_sizes import UPLOAD

routes = router("Pricing")

_EXAMPLE_FILE = "id,age,sex,term,sum_insured\n000123,30,male,20,100000000\n"
_FORM = {
    "type": "object",
    "title": "PortfolioForm",
    "required": ["policies"],
    "additionalProperties": False,
    "properties": {
        "policies": {
            **FILE["schema"],
            "description": "A CSV or xlsx file with a header, and a row for each policy.",
            "examples": [_EXAMPLE_FILE],
        },
        "defaults": {
            "type": "string",
            "description": PortfolioQuery.model_fields["defaults"].description,
            "examples": PortfolioQuery.model_fields["defaults"].examples,
        },
    },
}
_BODY = {
    "requestBody": {
        "description": f"A form, or the file itself. At most {UPLOAD.file_bytes:,} bytes and "
        f"{UPLOAD.rows:,} rows; a workbook may unpack to {UPLOAD.unpacked_bytes:,} bytes.",
        "required": True,
        "content": {
            "multipart/form-data": {"schema": _FORM},
            "application/octet-stream": {**FILE, "example": _EXAMPLE_FILE},
        },
    }
}
_ANSWER: dict[int | str, dict[str, Any]] = {
    200: {
        **AS_FILES[200],
        "description": "Every policy with its results, or with the reason why it has none.",
        "headers": {
            "X-Summary": {
                "description": f"A PortfolioSummary as ASCII JSON, under {SUMMARY_BYTES:,} bytes.",
                "schema": {"type": "string"},
                "example": '{"policies":250,"priced":248,"failed":2}',
            }
        },
    }
}


@routes.post("/portfolios", response_model=Portfolio, responses=_ANSWER, openapi_extra=_BODY)
async def price_portfolio(query: Annotated[PortfolioQuery, Query()], service: Service) -> Response:
    """Price a CSV or xlsx file of policies. A bad row carries its reason. Nothing is stored."""
    service.scheduler.require_room(HEAVY)
    async with upload(service.request, "policies", "defaults", UPLOAD.file_bytes) as (file, text):
        if text and query.defaults:
            raise InputError("defaults", "is in both the form and the query; give it once")
        with within("defaults"):
            defaults = read_json(text or (query.defaults or "{}").encode())
        asked = query.format or accepted_format(service.request)
        job = Job(defaults, query, asked, UPLOAD, _unwatched)
        with ExitStack() as on_failure:
            priced = on_failure.enter_context(TemporaryFile())
            form, summary = await service.scheduler.run(
                HEAVY, lambda: job.run(file, priced, service.catalog)
            )
            response = SpooledResponse(priced, "priced", form, {"X-Summary": as_header(summary)})
            on_failure.pop_all()
    return response


def _unwatched(stage: str, rows: int | None) -> Callable[[int], None]:
    return lambda rows: None
