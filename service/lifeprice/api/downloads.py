"""Tables as JSON, CSV or xlsx."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import IO, Any, TypeVar

from fastapi import Request, Response
from fastapi.responses import StreamingResponse
from starlette.types import Receive, Scope, Send

from lifeprice.api.headers import preferred
from lifeprice.api.routing import Context
from lifeprice.schemas.files import Format
from lifeprice.schemas.portfolios import PortfolioFormat

Form = TypeVar("Form", Format, PortfolioFormat)

MEDIA_TYPES: dict[Format, str] = {
    "json": "application/json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
PORTFOLIO_TYPES: dict[PortfolioFormat, str] = {
    "json": MEDIA_TYPES["json"],
    "csv": MEDIA_TYPES["csv"],
    "xlsx": MEDIA_TYPES["xlsx"],
    "parquet": "application/vnd.apache.parquet",
}
FILE = {"schema": {"type": "string", "format": "binary"}}
AS_FILES: dict[int | str, dict[str, Any]] = {
    200: {"content": {MEDIA_TYPES["csv"]: FILE, MEDIA_TYPES["xlsx"]: FILE}}
}


def accepted_format(request: Request, offers: Mapping[Form, str]) -> Form | None:
    return preferred(request.headers.get("accept", ""), offers)


async def table_response(
    service: Context,
    asked: Format | None,
    name: str,
    effort: int,
    operation: Callable[[], Mapping[str, Any]],
    rows: str = "rows",
) -> Response:
    """The operation's whole answer as JSON, or its `rows` as a file and its warnings' codes."""
    form = asked or accepted_format(service.request, MEDIA_TYPES) or "json"
    if form == "json":
        return await service.json(effort, operation)

    def as_file() -> Response:
        from lifeprice.files.writing.small_tables import table_file

        answer = operation()
        headers = _attachment(name, form)
        if answer["warnings"]:
            headers["X-Warnings"] = ", ".join(each["code"] for each in answer["warnings"])
        return Response(table_file(answer[rows], form), 200, headers, MEDIA_TYPES[form])

    return await service.run(effort, as_file)


class SpooledResponse(StreamingResponse):
    """Sends a file that has just been written, and closes it however the sending ends."""

    def __init__(
        self, file: IO[bytes], name: str, form: PortfolioFormat, headers: dict[str, str]
    ) -> None:
        headers = headers | _attachment(name, form) | {"Content-Length": str(file.tell())}
        file.seek(0)
        super().__init__(
            iter(partial(file.read, 1 << 18), b""), 200, headers, PORTFOLIO_TYPES[form]
        )
        self._file = file

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with self._file:
            await super().__call__(scope, receive, send)


def _attachment(name: str, form: PortfolioFormat) -> dict[str, str]:
    disposition = f'attachment; filename="{name}.{form}"'
    return {} if form == "json" else {"Content-Disposition": disposition}
