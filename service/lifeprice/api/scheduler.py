"""Where work runs: on the event loop if it is cheap, or else in one of two bounded pools."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from lifeprice.api.settings import Settings

T = TypeVar("T")

LIGHT = 20_000_000
"""The most effort, in path steps, that is light: a few tenths of a second."""
HEAVY = LIGHT + 1
LIGHT_QUEUE = 512


class BusyError(Exception):
    """A pool and its queue are full."""


class Pool:
    def __init__(self, name: str, workers: int, queue: int) -> None:
        self.capacity = workers + queue
        self.admitted = 0
        self._threads = ThreadPoolExecutor(workers, thread_name_prefix=name)

    async def run(self, work: Callable[[], T]) -> T:
        if self.admitted >= self.capacity:
            raise BusyError
        self.admitted += 1
        try:
            return await asyncio.wrap_future(self._threads.submit(work))
        finally:
            self.admitted -= 1


class Scheduler:
    """Light work has a pool of its own, so that it never waits behind heavy work."""

    def __init__(self, settings: Settings) -> None:
        self.light = Pool("light", 1, LIGHT_QUEUE)
        self.heavy = Pool("heavy", settings.heavy_workers, settings.heavy_queue)

    async def run(self, effort: int, work: Callable[[], T]) -> T:
        """A thread hop costs more than a closed-form quote, so work of no effort runs at once."""
        if not effort:
            return work()
        return await (self.light if effort <= LIGHT else self.heavy).run(work)
