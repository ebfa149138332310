"""Named rows of sums, in memory that the workers share.

Each row has one writer, so counting takes no lock, and a row outlives its worker. No file is
involved, so a full or missing temporary folder cannot touch it.
"""

import ctypes
import multiprocessing
import threading
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    Sums = memoryview[float]
else:
    Sums = memoryview

SUMS = 20
_NAME_BYTES = 96
_ROW_BYTES = _NAME_BYTES + 8 * SUMS
_ROWS = 16_000
"""4 MB. A worker uses a few dozen, and one that replaces it takes new ones."""
_LOCK_SECONDS = 0.1


class Tallies:
    """If `shared`, it can be handed to processes as they are spawned."""

    def __init__(self, *, shared: bool = False) -> None:
        size, context = _ROWS * _ROW_BYTES, multiprocessing.get_context("spawn")
        self._memory: Any = context.RawArray(ctypes.c_char, size) if shared else bytearray(size)
        self._used: Any = context.RawValue(ctypes.c_int) if shared else ctypes.c_int()
        self._lock = context.Lock() if shared else threading.Lock()

    def new_row(self, name: str) -> Sums:
        """A row that cannot be had is given as one that nobody reads: counting never fails."""
        # The wait is bounded because a worker may have been killed while it held the lock.
        if self._lock.acquire(timeout=_LOCK_SECONDS):
            try:
                if self._used.value < _ROWS:
                    row = self._row(self._used.value)
                    row[:_NAME_BYTES] = name.encode()[:_NAME_BYTES].ljust(_NAME_BYTES)
                    self._used.value += 1
                    return row[_NAME_BYTES:].cast("d")
            finally:
                self._lock.release()
        return memoryview(bytearray(8 * SUMS)).cast("d")

    def totals(self) -> Iterator[tuple[str, list[float]]]:
        """Each name, with its rows added up."""
        rows: dict[str, list[Sums]] = {}
        for row in map(self._row, range(self._used.value)):
            name = row[:_NAME_BYTES].tobytes().decode().rstrip()
            rows.setdefault(name, []).append(row[_NAME_BYTES:].cast("d"))
        for name, parts in rows.items():
            yield name, [sum(column) for column in zip(*parts, strict=True)]

    def _row(self, index: int) -> memoryview:
        return memoryview(self._memory).cast("B")[index * _ROW_BYTES : (index + 1) * _ROW_BYTES]
