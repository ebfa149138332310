"""Reading request bodies, within a limit for each and a limit for all that are held at once."""

import asyncio
from functools import partial

from fastapi import Request
from starlette.requests import ClientDisconnect
from starlette.types import Message, Receive

from lifeprice.api.headers import header
from lifeprice.api.scheduler import BusyError
from lifeprice.core.errors import InputError, TooLargeError

JSON_BYTES = 16_000_000
JSON_VALUES = 1_500_000
JSON_FIELDS = 300_000
SMALL_BODY = 50_000
"""A smaller body is validated in under a millisecond, and its memory is not worth counting."""
HELD_BYTES = 200_000_000
"""For the larger bodies of all the requests in a worker, as sent and as parsed."""
SILENT_SECONDS = 30

_BYTES_PER_VALUE = 64


class Allowance:
    """The memory that bodies take, each from its arrival until its request is answered."""

    def __init__(self, capacity: int = HELD_BYTES) -> None:
        self._capacity = capacity
        self._held: dict[int, int] = {}

    def take(self, request: Request, size: int) -> None:
        """A request that is alone always fits, or trying again would never help it."""
        own = self._held.get(id(request), 0)
        total = sum(self._held.values())
        if total > own and total + size > self._capacity:
            raise BusyError
        self._held[id(request)] = own + size

    def release(self, request: Request) -> None:
        self._held.pop(id(request), None)


async def read_body(request: Request, limit: int) -> bytes:
    """The body, refused as soon as it is known to pass `limit` bytes."""
    declared = header(request.scope, b"content-length")
    if declared.isdigit() and int(declared) > limit:
        raise _too_large(limit, "bytes")
    chunks, size = [], 0
    message = await request.receive()
    while message["type"] == "http.request":
        chunk = message.get("body", b"")
        chunks.append(chunk)
        size += len(chunk)
        if size > limit:
            raise _too_large(limit, "bytes")
        if size > SMALL_BODY:
            request.app.state.allowance.take(request, len(chunk))
        if not message.get("more_body"):
            return b"".join(chunks)
        message = await _unless_stalled(request.receive)
    raise ClientDisconnect


async def read_json_body(request: Request) -> bytes:
    """Parsed JSON can take 25 times its bytes, so its punctuation is counted first."""
    content = await read_body(request, JSON_BYTES)
    if len(content) > SMALL_BODY:
        values, fields = sum(map(content.count, (b",", b"[", b"{"))), content.count(b":")
        if values > JSON_VALUES:
            raise _too_large(JSON_VALUES, "values")
        if fields > JSON_FIELDS:
            raise _too_large(JSON_FIELDS, "fields")
        request.app.state.allowance.take(request, (values + fields) * _BYTES_PER_VALUE)
    return content


def impatient(request: Request) -> Request:
    """The same request, refused if its body stalls, however a route chooses to read it."""
    return Request(request.scope, partial(_unless_stalled, request.receive))


async def _unless_stalled(receive: Receive) -> Message:
    try:
        async with asyncio.timeout(SILENT_SECONDS):
            return await receive()
    except TimeoutError:
        stalled = f"the body stopped arriving for {SILENT_SECONDS} seconds; send it again"
        raise InputError("", stalled, "timeout") from None


def _too_large(limit: int, units: str) -> TooLargeError:
    return TooLargeError("", f"the body is over the limit of {limit:,} {units}; send less")
