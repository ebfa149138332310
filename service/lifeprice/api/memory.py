"""A worker gives memory back when it is large, so that its caches never crowd out its work."""

import ctypes
import gc
import mmap
import os
import threading
import time
from pathlib import Path

from lifeprice.core.cache import clear_caches

LARGE_MEBIBYTES = 420
"""More than a worker takes with full caches and no work."""

_FOR_A_FURTHER_THREAD = 280
_GROWTH, _REST_SECONDS = 32, 2
"""Work that is large by itself keeps the use of the caches until it grows, or this time passes."""
_LOOK_SECONDS = 0.05
_M_ARENA_MAX = -8
_STATM = Path("/proc/self/statm")


def watch_memory(heavy_workers: int) -> None:
    """Only Linux tells a process its size cheaply, so elsewhere this does nothing."""
    if _STATM.exists():
        _share_one_heap()
        valve = Valve(LARGE_MEBIBYTES + _FOR_A_FURTHER_THREAD * (heavy_workers - 1))
        threading.Thread(target=valve.watch, name="memory", daemon=True).start()


class Valve:
    def __init__(self, large: int) -> None:
        self._large = large
        self._size_left, self._rests_until = 0, 0.0

    def watch(self) -> None:
        while True:
            time.sleep(_LOOK_SECONDS)
            try:
                self.check()
            except OSError:  # Out of file descriptors, for now.
                continue

    def check(self) -> None:
        """Return what is free already, and only if that is not enough, what is cached."""
        size = resident_mebibytes()
        resting = time.monotonic() < self._rests_until and size <= self._size_left + _GROWTH
        if size <= self._large or resting:
            return
        _trim()
        if resident_mebibytes() > self._large - _GROWTH:
            clear_caches()
            gc.collect()
            _trim()
        self._size_left, self._rests_until = resident_mebibytes(), time.monotonic() + _REST_SECONDS


def resident_mebibytes() -> int:
    return int(_STATM.read_bytes().split()[1]) * mmap.PAGESIZE >> 20


def _share_one_heap() -> None:
    """Each thread and Arrow would otherwise keep a heap as large as its own largest work."""
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_ARENA_MAX, 1)


def _trim() -> None:
    """glibc keeps freed memory until it is asked. Other C libraries lack the call."""
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)
