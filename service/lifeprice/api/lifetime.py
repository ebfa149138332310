"""What a worker does as it starts and stops."""

import asyncio
import signal
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from types import FrameType

from fastapi import FastAPI

_LAST_ANSWERS_SECONDS = 1


@asynccontextmanager
async def lifetime(app: FastAPI) -> AsyncIterator[None]:
    if threading.current_thread() is threading.main_thread():
        for number in (signal.SIGTERM, signal.SIGINT):
            _notice(number, app)
    yield
    # The server cancels the requests that outlast its wait, and each still has a 503 to send.
    if cut_short := [task for task in asyncio.all_tasks() if task.cancelling()]:
        await asyncio.wait(cut_short, timeout=_LAST_ANSWERS_SECONDS)
    if app.state.request_log:
        app.state.request_log.flush()
    app.state.on_stopped()


def _notice(number: signal.Signals, app: FastAPI) -> None:
    """ASGI tells of a shutdown only after the last request, too late for /ready to say so."""
    servers_handler = signal.getsignal(number)
    if not callable(servers_handler):
        return

    def handler(number: int, frame: FrameType | None) -> None:
        app.state.stopping = True
        servers_handler(number, frame)

    signal.signal(number, handler)
