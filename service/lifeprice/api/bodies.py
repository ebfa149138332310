"""Reading request bodies, within a limit for each and a limit for all that are held at once."""

import asyncio

from fastapi import Request
from starlette.requests import ClientDisconnect
from starlette.types import Message, Receive, Scope

from lifeprice.api.headers import header
from lifeprice.core.errors import InputError, TooLargeError

JSON_BYTES = 16_000_000
JSON_VALUES = 1_500_000
JSON_FIELDS = 300_000
SMALL_BODY = 50_000
"""A smaller body is validated in under a millisecond, and its memory is not worth counting."""
SILENT_SECONDS = 30
"""How long a caller may keep a worker waiting, whether it is sending or reading."""

_PROGRESS_BYTES = 10_000
"""A body that brings less than this in `SILENT_SECONDS` has as good as stopped."""
_BYTES_PER_VALUE = 64
_COMPRESSIONS = (b"gzip", b"deflate", b"br", b"zstd", b"compress")


async def read_body(request: Request, limit: int) -> bytes:
    """The body, refused as soon as it is known to pass `limit` bytes."""
    declared = header(request.scope, b"content-length")
    if declared.isdigit() and int(declared) > limit:
        raise _too_large(limit, "bytes")
    chunks, size = [], 0
    while (message := await request.receive())["type"] == "http.request":
        chunk = message.get("body", b"")
        chunks.append(chunk)
        size += len(chunk)
        if size > limit:
            raise _too_large(limit, "bytes")
        if size > SMALL_BODY:
            request.app.state.allowance.take(request, len(chunk))
        if not message.get("more_body"):
            return b"".join(chunks)
    raise ClientDisconnect


async def read_json_body(request: Request) -> bytes:
    """Parsed JSON can take 25 times its bytes, so its punctuation is counted first."""
    content = await read_body(request, JSON_BYTES)
    if not content.startswith(b"{"):
        refuse_compression(request.scope)
    if len(content) > SMALL_BODY:
        values, fields = sum(map(content.count, (b",", b"[", b"{"))), content.count(b":")
        if values > JSON_VALUES:
            raise _too_large(JSON_VALUES, "values")
        if fields > JSON_FIELDS:
            raise _too_large(JSON_FIELDS, "fields")
        request.app.state.allowance.take(request, (values + fields) * _BYTES_PER_VALUE)
    return content


def refuse_compression(scope: Scope) -> None:
    """Other values pass, since some clients put a character set in this header."""
    coding = header(scope, b"content-encoding").lower()
    if coding and any(name in coding for name in _COMPRESSIONS):
        message = "the body is compressed; send it as it is, without Content-Encoding"
        raise InputError("", message, "unsupported_encoding")


class Impatient:
    """Receives a body, and refuses it if it stalls, however a route chooses to read it."""

    __slots__ = ("_awaited_bytes", "_deadline", "_receive")

    def __init__(self, receive: Receive) -> None:
        self._receive = receive
        self._awaited_bytes = 0
        self._deadline = 0.0

    async def __call__(self) -> Message:
        if self._awaited_bytes <= 0:
            self._awaited_bytes = _PROGRESS_BYTES
            self._deadline = asyncio.get_running_loop().time() + SILENT_SECONDS
        try:
            async with asyncio.timeout_at(self._deadline):
                message = await self._receive()
        except TimeoutError:
            stalled = f"the body stopped arriving for {SILENT_SECONDS} seconds; send it again"
            raise InputError("", stalled, "timeout") from None
        self._awaited_bytes -= len(message.get("body", b""))
        return message


def _too_large(limit: int, units: str) -> TooLargeError:
    return TooLargeError("", f"the body is over the limit of {limit:,} {units}; send less")
