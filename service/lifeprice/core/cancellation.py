"""Long work that stops between its blocks once nobody is waiting for the result."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event

_stop: ContextVar[Event | None] = ContextVar("stop", default=None)


class Cancelled(BaseException):
    """The work is no longer wanted. It is no fault, so `except Exception` lets it pass."""


def checkpoint() -> None:
    """Stop here if the work has been cancelled. A long loop calls this once for each block."""
    stop = _stop.get()
    if stop is not None and stop.is_set():
        raise Cancelled


@contextmanager
def cancelled_by(stop: Event) -> Iterator[None]:
    """Within the block, and in this thread only, checkpoints raise once `stop` is set."""
    token = _stop.set(stop)
    try:
        yield
    finally:
        _stop.reset(token)
