"""Where work runs: on the event loop if it is cheap, or else in one of two bounded pools."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from threading import Semaphore
from time import perf_counter
from typing import TypeVar

from lifeprice.api.metrics import Metrics
from lifeprice.api.settings import Settings

T = TypeVar("T")

LIGHT = 20_000_000
"""The most effort, in path steps, that is light: a few tenths of a second."""
HEAVY = LIGHT + 1
LIGHT_QUEUE = 256


class BusyError(Exception):
    """There is no room for this request now."""


class Pool:
    def __init__(self, name: str, workers: int, queue: int, metrics: Metrics) -> None:
        self._name = name
        self._metrics = metrics
        self._slots = Semaphore(workers + queue)
        self._threads = ThreadPoolExecutor(workers, thread_name_prefix=name)

    def require_room(self) -> None:
        self._take_slot()
        self._slots.release()

    async def run(self, work: Callable[[], T]) -> T:
        self._take_slot()
        future = self._threads.submit(self._timed, work, perf_counter())
        # A thread cannot be stopped, so the slot belongs to the work and not to its request.
        future.add_done_callback(lambda _: self._slots.release())
        return await asyncio.wrap_future(future)

    def _take_slot(self) -> None:
        if not self._slots.acquire(blocking=False):
            raise BusyError

    def _timed(self, work: Callable[[], T], queued: float) -> T:
        started = perf_counter()
        try:
            return work()
        finally:
            self._metrics.count_work(self._name, started - queued, perf_counter() - started)


class Scheduler:
    """Light work has a pool of its own, so that it never waits behind heavy work."""

    def __init__(self, settings: Settings, metrics: Metrics) -> None:
        self._light = Pool("light", 1, LIGHT_QUEUE, metrics)
        self._heavy = Pool("heavy", settings.heavy_workers, settings.heavy_queue, metrics)

    async def run(self, effort: int, work: Callable[[], T]) -> T:
        """A thread hop costs more than a closed-form quote, so work of no effort runs at once."""
        if not effort:
            return work()
        return await self._pool(effort).run(work)

    def require_room(self, effort: int) -> None:
        """Refuse now what `run` would refuse. An upload route asks before it reads its body."""
        self._pool(effort).require_room()

    def _pool(self, effort: int) -> Pool:
        return self._light if effort <= LIGHT else self._heavy
