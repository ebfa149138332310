"""Portfolios: a file of policies in, the priced file out."""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, ExitStack, asynccontextmanager
from functools import partial
from tempfile import TemporaryFile
from typing import IO, TYPE_CHECKING, Annotated, Any, BinaryIO, NamedTuple

from fastapi import Query, Response

from lifeprice.api.downloads import FILE, PORTFOLIO_TYPES, SpooledResponse, accepted_format
from lifeprice.api.progress import JSON_LINES, ProgressResponse
from lifeprice.api.routing import Context, Service, router
from lifeprice.api.scheduler import HEAVY
from lifeprice.api.summaries import SUMMARY_BYTES, as_header
from lifeprice.api.uploads import upload
from lifeprice.core.errors import InputError
from lifeprice.schemas.portfolios import (
    Portfolio,
    PortfolioFormat,
    PortfolioPreview,
    PortfolioQuery,
    PreviewQuery,
)
from lifeprice.valuation.portfolios.defaults import read_defaults
from lifeprice.valuation.portfolios.portfolio_sizes import UPLOAD

if TYPE_CHECKING:
    from lifeprice.operations.portfolios import Job, Outcome, Progress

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
            "description": "A file with a header and a row for each policy: CSV, .xlsx, .xls, "
            ".ods, an HTML table or Parquet.",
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
        "content": {kind: FILE for form, kind in PORTFOLIO_TYPES.items() if form != "json"},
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
_LINES: dict[int | str, dict[str, Any]] = {
    200: {
        "description": "A JSON object on each line. Its `event` is `progress` (`stage`, `rows`, "
        "`of`), then `priced` (`summary`, `columns`, the first `rows`, `format`, `bytes`), then "
        "`file` (`base64`) for each piece of the priced file; or `refused`, with the fields of "
        "a problem document.",
        "content": {JSON_LINES: FILE},
    }
}


class _Upload(NamedTuple):
    file: BinaryIO
    defaults: bytes
    query: PreviewQuery
    service: Context

    def job(self, form: PortfolioFormat | None = None, progress: "Progress | None" = None) -> "Job":
        # Arrow takes 40 MB, which a worker that only quotes need not hold.
        from lifeprice.operations.portfolios import Job, unwatched

        return Job(read_defaults(self.defaults), self.query, form, UPLOAD, progress or unwatched)

    async def price(
        self, target: IO[bytes], form: PortfolioFormat | None, progress: "Progress | None" = None
    ) -> "Outcome":
        return await self.service.run(
            HEAVY, lambda: self.job(form, progress).run(self.file, target, self.service.catalog)
        )


@asynccontextmanager
async def _received(query: PreviewQuery, service: Context) -> AsyncIterator[_Upload]:
    service.scheduler.require_room(HEAVY)
    async with upload(service.request, "policies", "defaults", UPLOAD.file_bytes) as (file, text):
        if text and query.defaults:
            raise InputError("defaults", "is in both the form and the query; give it once")
        yield _Upload(file, text or (query.defaults or "{}").encode(), query, service)


@routes.post("/portfolios", response_model=Portfolio, responses=_ANSWER, openapi_extra=_BODY)
async def price_portfolio(query: Annotated[PortfolioQuery, Query()], service: Service) -> Response:
    """Price a file of policies. A bad row carries its reason. Nothing is stored."""
    async with _received(query, service) as sent:
        with ExitStack() as on_failure:
            priced = on_failure.enter_context(TemporaryFile())
            asked = query.format or accepted_format(service.request, PORTFOLIO_TYPES)
            outcome = await sent.price(priced, asked)
            headers = {"X-Summary": as_header(outcome.summary)}
            response = SpooledResponse(priced, "priced", outcome.format, headers)
            on_failure.pop_all()
    return response


@routes.post("/portfolios/preview", response_model=PortfolioPreview, openapi_extra=_BODY)
async def preview_portfolio(query: Annotated[PreviewQuery, Query()], service: Service) -> Response:
    """See how a file of policies would be read, and what must be settled first. Prices nothing."""
    async with _received(query, service) as sent:
        return await service.json(HEAVY, lambda: sent.job().preview(sent.file, service.catalog))


@routes.post("/portfolios/stream", response_class=Response, responses=_LINES, openapi_extra=_BODY)
async def stream_portfolio(query: Annotated[PortfolioQuery, Query()], service: Service) -> Response:
    """Price a file of policies, and hear of its progress meanwhile."""
    async with AsyncExitStack() as files:
        sent = await files.enter_async_context(_received(query, service))
        priced = files.enter_context(TemporaryFile())  # noqa: SIM115
        work = partial(sent.price, priced, query.format)
        return ProgressResponse(service.request, work, priced, files.pop_all())
