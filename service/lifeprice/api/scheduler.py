"""Where work runs: on the event loop if it is cheap, or else in one of two bounded pools."""

import asyncio
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from threading import Event, Semaphore
from time import perf_counter
from typing import Any, Generic, TypeVar

from starlette.requests import ClientDisconnect

from lifeprice.api.metrics import Metrics
from lifeprice.api.settings import Settings
from lifeprice.core.cancellation import Cancelled, cancelled_by

T = TypeVar("T")
Departure = Callable[[], Coroutine[Any, Any, object]]
"""Returns once the caller has left."""

LIGHT = 20_000_000
"""The most effort, in path steps, that is light: a few tenths of a second."""
HEAVY = LIGHT + 1
LIGHT_QUEUE = 256


class BusyError(Exception):
    """There is no room for this request now."""


class _Job(Generic[T]):
    def __init__(self, work: Callable[[], T]) -> None:
        self.queued = perf_counter()
        self._work: Callable[[], T] | None = work
        self._stop = Event()

    def run(self) -> T:
        work = self._work
        if work is None:
            raise Cancelled
        with cancelled_by(self._stop):
            return work()

    def cancel(self) -> None:
        """A cancelled job stays in its pool's queue for a while, so it lets go of the request."""
        self._work = None
        self._stop.set()


class Pool:
    def __init__(self, name: str, workers: int, queue: int, metrics: Metrics) -> None:
        self._name = name
        self._metrics = metrics
        self._slots = Semaphore(workers + queue)
        self._threads = ThreadPoolExecutor(workers, thread_name_prefix=name)

    def require_room(self) -> None:
        self._take_slot()
        self._slots.release()

    async def run(self, work: Callable[[], T], departure: Departure | None) -> T:
        """If the caller leaves, waiting work is dropped and running work stops at a checkpoint.

        Running work is waited for even then, since it may be using the request's files.
        """
        self._take_slot()
        job = _Job(work)
        future = self._threads.submit(self._timed, job)
        # A thread cannot be interrupted, so the slot belongs to the work and not to its request.
        future.add_done_callback(lambda _: self._slots.release())
        outcome = asyncio.wrap_future(future)
        left = asyncio.ensure_future(departure() if departure else asyncio.Future())
        either: list[asyncio.Future[Any]] = [outcome, left]
        try:
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
            if outcome.done():
                return outcome.result()
            job.cancel()
            if not future.cancel():
                await asyncio.wait([outcome])
            raise ClientDisconnect
        finally:
            job.cancel()
            left.cancel()
            outcome.cancel()

    def _take_slot(self) -> None:
        if not self._slots.acquire(blocking=False):
            raise BusyError

    def _timed(self, job: _Job[T]) -> T:
        started = perf_counter()
        try:
            return job.run()
        finally:
            self._metrics.count_work(self._name, started - job.queued, perf_counter() - started)


class Scheduler:
    """Light work has a pool of its own, so that it never waits behind heavy work."""

    def __init__(self, settings: Settings, metrics: Metrics) -> None:
        self._light = Pool("light", 1, LIGHT_QUEUE, metrics)
        self._heavy = Pool("heavy", settings.heavy_workers, settings.heavy_queue, metrics)

    async def run(
        self, effort: int, work: Callable[[], T], departure: Departure | None = None
    ) -> T:
        """A thread hop costs more than a closed-form quote, so work of no effort runs at once."""
        if not effort:
            return work()
        return await self._pool(effort).run(work, departure)

    def require_room(self, effort: int) -> None:
        """Refuse now what `run` would refuse. An upload route asks before it reads its body."""
        self._pool(effort).require_room()

    def _pool(self, effort: int) -> Pool:
        return self._light if effort <= LIGHT else self._heavy
