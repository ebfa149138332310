"""What a worker does as it starts and stops."""

import signal
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from types import FrameType

from fastapi import FastAPI


@asynccontextmanager
async def lifetime(app: FastAPI) -> AsyncIterator[None]:
    if threading.current_thread() is threading.main_thread():
        _notice_termination(app)
    yield
    if app.state.request_log:
        app.state.request_log.flush()


def _notice_termination(app: FastAPI) -> None:
    """ASGI tells of a shutdown only after the last request, too late for /ready to say so."""
    servers_handler = signal.getsignal(signal.SIGTERM)
    if not callable(servers_handler):
        return

    def handler(number: int, frame: FrameType | None) -> None:
        app.state.stopping = True
        servers_handler(number, frame)

    signal.signal(signal.SIGTERM, handler)
