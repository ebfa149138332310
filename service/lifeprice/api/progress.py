"""A portfolio's progress and then its results, as lines of JSON in one answer.

The service keeps nothing between requests, so there is no job whose state could be asked for.
"""

import asyncio
from base64 import b64encode
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import AsyncExitStack, suppress
from typing import IO, TYPE_CHECKING

import orjson
from fastapi import Request, Response
from starlette.types import Receive, Scope, Send

from lifeprice.api.errors import FORESEEN, failure_response

if TYPE_CHECKING:
    from lifeprice.operations.portfolios import Outcome, Progress

JSON_LINES = "text/x-ndjson"
"""Generators of clients take any text, but leave out a route of application/x-ndjson."""
_PIECE_BYTES = 3 << 16


class ProgressResponse(Response):
    """Does the `work`, which writes to `priced`, while it answers. Then it closes `files`."""

    def __init__(
        self,
        request: Request,
        work: Callable[["Progress"], Awaitable["Outcome"]],
        priced: IO[bytes],
        files: AsyncExitStack,
    ) -> None:
        super().__init__(None, 200, {"X-Accel-Buffering": "no"}, JSON_LINES)
        del self.headers["content-length"]
        self._request, self._work, self._priced, self._files = request, work, priced, files
        self._events: asyncio.Queue[object] = asyncio.Queue()
        self._loop = asyncio.get_running_loop()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async with self._files:
            await send({"type": "http.response.start", "status": 200, "headers": self.raw_headers})
            working = asyncio.ensure_future(self._work(self._begin))
            working.add_done_callback(lambda _: self._events.put_nowait(None))
            try:
                async for event in self._lines(working):
                    line = orjson.dumps(event, option=orjson.OPT_APPEND_NEWLINE)
                    await send({"type": "http.response.body", "body": line, "more_body": True})
            finally:
                working.cancel()
                # On a full disk, closing fails again as flushing did.
                with suppress(OSError):
                    self._priced.close()
            await send({"type": "http.response.body"})

    async def _lines(self, working: "asyncio.Future[Outcome]") -> AsyncIterator[object]:
        while event := await self._events.get():
            yield event
        try:
            form, summary, columns, rows = working.result()
            self._priced.flush()
        except FORESEEN as failure:
            if problem := failure_response(self._request, failure).body:
                yield {"event": "refused", **orjson.loads(problem)}
            return
        results = {"summary": summary, "columns": columns, "rows": rows}
        yield {"event": "priced", **results, "format": form, "bytes": self._priced.tell()}
        self._priced.seek(0)
        while piece := await asyncio.to_thread(self._priced.read, _PIECE_BYTES):
            yield {"event": "file", "base64": b64encode(piece).decode()}

    def _begin(self, stage: str, rows: int | None) -> Callable[[int], None]:
        """Called in the thread that does the work."""
        done = 0

        def advance(more: int) -> None:
            nonlocal done
            done += more
            event = {"event": "progress", "stage": stage, "rows": done, "of": rows}
            self._loop.call_soon_threadsafe(self._events.put_nowait, event)

        advance(0)
        return advance
