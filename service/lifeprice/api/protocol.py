"""uvicorn's HTTP protocol, made safe against large headers and callers that stall."""

import asyncio
from typing import cast
from weakref import ref

import httptools
from uvicorn.protocols.http.httptools_impl import (
    STATUS_LINE,
    HttpToolsProtocol,
    RequestResponseCycle,
)

from lifeprice.api import bodies
from lifeprice.api.errors import problem_response
from lifeprice.core.errors import InputError

HEADER_BYTES = 100_000

_CHECKS = 10
"""How often a connection is looked at in `SILENT_SECONDS`. A timer for each request costs more."""


class _HeadWithBody:
    """One answer's transport, which sends its head in the same packet as the start of its body.

    uvicorn writes the two apart, which takes a second system call and a second packet.
    """

    __slots__ = ("_cycle", "_head", "_transport")

    def __init__(self, cycle: RequestResponseCycle) -> None:
        self._cycle, self._transport = ref(cycle), cycle.transport
        self._head: bytes | None = None

    def write(self, data: bytes) -> None:
        cycle = self._cycle()
        if self._head is None and cycle and cycle.response_started:
            self._head = b""
            if cycle.expected_content_length and cycle.scope["method"] != "HEAD":
                self._head = data
                return
        if self._head:
            data, self._head = self._head + data, b""
        self._transport.write(data)

    def is_closing(self) -> bool:
        return self._transport.is_closing()

    def close(self) -> None:
        self._transport.close()


class BoundedProtocol(HttpToolsProtocol):
    _unfinished_bytes = 0
    _offers_upgrade = False
    _stalled_checks = 0
    _checked_request: object = None

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._check_later()

    def connection_lost(self, exc: Exception | None) -> None:
        self._next_check.cancel()
        super().connection_lost(exc)

    def data_received(self, data: bytes) -> None:
        """httptools keeps headers of any size, so a caller with no key could fill the memory."""
        self._unset_keepalive_if_required()
        self._unfinished_bytes += len(data)
        while data:
            try:
                self.parser.feed_data(data)
                break
            except httptools.HttpParserUpgrade as offer:
                data = self._declined_upgrade() + data[offer.args[0] :]
            except httptools.HttpParserError:
                self._refuse(400, "bad_request", "the request is not HTTP, or its URL is too long")
                return
        if self._unfinished_bytes > HEADER_BYTES and not self.transport.is_closing():
            message = f"the headers are over the limit of {HEADER_BYTES:,} bytes; send less"
            self._refuse(400, "bad_request", message)

    def on_headers_complete(self) -> None:
        self._offers_upgrade = self.parser.should_upgrade() and any(
            name == b"upgrade" for name, _ in self.headers
        )
        if not self._offers_upgrade:
            super().on_headers_complete()
            self.cycle.transport = cast(asyncio.Transport, _HeadWithBody(self.cycle))

    def on_body(self, body: bytes) -> None:
        self._unfinished_bytes = 0
        super().on_body(body)

    def on_message_complete(self) -> None:
        self._unfinished_bytes = 0
        if not self._offers_upgrade:
            super().on_message_complete()

    def _declined_upgrade(self) -> bytes:
        """The request's head again without its offer, and a new parser to read it.

        Java's HttpClient offers HTTP/2 on every plain connection, and httptools takes all that
        follows an offer, the body included, to be in the new protocol.
        """
        if not self._offers_upgrade:
            return b""
        method, version = self.parser.get_method(), self.parser.get_http_version().encode()
        self.parser = httptools.HttpRequestParser(self)
        self.parser.set_dangerous_leniencies(lenient_data_after_close=True)  # As uvicorn does.
        lines = [b"%s: %s" % each for each in self.headers if each[0] != b"upgrade"]
        return b"\r\n".join([b"%s %s HTTP/%s" % (method, self.url, version), *lines, b"", b""])

    def resume_writing(self) -> None:
        self._stalled_checks = 0
        super().resume_writing()

    def _check_later(self) -> None:
        self._next_check = self.loop.call_later(bodies.SILENT_SECONDS / _CHECKS, self._check)

    def _check(self) -> None:
        """End a connection whose caller neither finishes its request's head nor reads its answer.

        uvicorn itself times only the pause between requests, and a route times its own body.
        """
        unread = self.transport.get_write_buffer_size() > 0
        answered = self.cycle is None or self.cycle.response_complete
        unsent = answered and self.timeout_keep_alive_task is None
        stalled = (unread or unsent) and self.cycle is self._checked_request
        self._stalled_checks = self._stalled_checks + 1 if stalled else 0
        self._checked_request = self.cycle
        if self._stalled_checks < _CHECKS:
            self._check_later()
            return
        if not unread and self.scope is not (self.cycle and self.cycle.scope):
            message = f"the headers took over {bodies.SILENT_SECONDS} seconds; send them again"
            self._refuse(408, "timeout", message)
            self._check_later()
        else:
            self.transport.abort()

    def _refuse(self, status: int, code: str, message: str) -> None:
        response = problem_response(InputError("", message, code), status)
        headers = *self.server_state.default_headers, *response.raw_headers
        lines = [b"%s: %s\r\n" % each for each in (*headers, (b"connection", b"close"))]
        self.transport.write(b"".join([STATUS_LINE[status], *lines, b"\r\n", response.body]))
        self.transport.close()
