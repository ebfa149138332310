"""Tables as JSON, CSV or xlsx."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import IO, Any

from fastapi import Request, Response
from fastapi.responses import StreamingResponse
from starlette.types import Receive, Scope, Send

from lifeprice.api.routing import Context
from lifeprice.files.writing import table_file
from lifeprice.schemas.files import Format

MEDIA_TYPES: dict[Format, str] = {
    "json": "application/json",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
FILE = {"schema": {"type": "string", "format": "binary"}}
AS_FILES: dict[int | str, dict[str, Any]] = {
    200: {"content": {MEDIA_TYPES["csv"]: FILE, MEDIA_TYPES["xlsx"]: FILE}}
}


def accepted_format(request: Request) -> Format | None:
    """The first of the formats that the Accept header names."""
    accept = request.headers.get("accept", "")
    named = [form for form, media_type in MEDIA_TYPES.items() if media_type in accept]
    return min(named, key=lambda form: accept.index(MEDIA_TYPES[form]), default=None)


async def table_response(
    service: Context,
    asked: Format | None,
    name: str,
    effort: int,
    operation: Callable[[], Mapping[str, Any]],
) -> Response:
    """The operation's whole answer as JSON, or its `rows` as a file and its warnings' codes."""
    form = asked or accepted_format(service.request) or "json"
    if form == "json":
        return await service.json(effort, operation)

    def as_file() -> Response:
        answer = operation()
        headers = _attachment(name, form)
        if answer["warnings"]:
            headers["X-Warnings"] = ", ".join(each["code"] for each in answer["warnings"])
        return Response(table_file(answer["rows"], form), 200, headers, MEDIA_TYPES[form])

    return await service.scheduler.run(effort, as_file)


class SpooledResponse(StreamingResponse):
    """Sends a file that has just been written, and closes it however the sending ends."""

    def __init__(self, file: IO[bytes], name: str, form: Format, headers: dict[str, str]) -> None:
        headers = headers | _attachment(name, form) | {"Content-Length": str(file.tell())}
        file.seek(0)
        super().__init__(iter(partial(file.read, 1 << 18), b""), 200, headers, MEDIA_TYPES[form])
        self._file = file

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with self._file:
            await super().__call__(scope, receive, send)


def _attachment(name: str, form: Format) -> dict[str, str]:
    disposition = f'attachment; filename="{name}.{form}"'
    return {} if form == "json" else {"Content-Disposition": disposition}
