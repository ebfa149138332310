"""What every request gets: an id, a log line, a count, and an answer even if the code fails."""

import asyncio
import logging
import re
from random import Random
from time import perf_counter

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lifeprice.api.errors import problem_response, stopping
from lifeprice.api.headers import header
from lifeprice.api.logs import RequestLog
from lifeprice.api.metrics import Metrics
from lifeprice.core.errors import InputError

ID_HEADER = "X-Request-ID"

_USABLE_ID = re.compile(rb"[\w.:-]{1,64}")
_METHODS = frozenset({"GET", "HEAD", "OPTIONS", "POST"})
_logger = logging.getLogger("lifeprice")


class Track:
    def __init__(self, app: ASGIApp, metrics: Metrics, log: RequestLog | None) -> None:
        self.app = app
        self._metrics = metrics
        self._log = log
        self._random = Random()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        started, request_id, status = perf_counter(), self._id_of(scope), 0

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message["headers"], (b"x-request-id", request_id.encode())]
            await send(message)

        method = scope["method"]
        if method == "HEAD":
            # The server keeps the scope that says HEAD, and so leaves the answer's body out.
            scope = {**scope, "method": "GET"}
        try:
            await self.app(scope, receive, send_with_id)
        except asyncio.CancelledError:
            if not scope["app"].state.stopping:
                raise
            if not status:
                await problem_response(stopping())(scope, receive, send_with_id)
        except Exception:
            _logger.exception("a request failed", extra={"request_id": request_id})
            if not status:
                message = f"the service failed; its log has the details under {request_id}"
                failure = problem_response(InputError("", message, "internal_error"), 500)
                await failure(scope, receive, send_with_id)
            status = 500
        self._record(scope, method, request_id, status, perf_counter() - started)

    def _id_of(self, scope: Scope) -> str:
        given = header(scope, b"x-request-id")
        if given and _USABLE_ID.fullmatch(given):
            return given.decode()
        return self._random.randbytes(16).hex()

    def _record(
        self, scope: Scope, method: str, request_id: str, status: int, seconds: float
    ) -> None:
        """The route's pattern stands for the path, so labels are few and hold no caller's text."""
        method = method if method in _METHODS else "other"
        route = getattr(scope.get("route"), "path", "other")
        self._metrics.count_request(method, route, status, seconds)
        if self._log:
            self._log.add(request_id, method, route, status, seconds)
