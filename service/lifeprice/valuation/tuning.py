"""Settings for a process that does nothing but price. Importing the library changes none."""

import gc

import numpy as np
from threadpoolctl import threadpool_limits

_REUSED_BYTES = 16_000_000
_COLLECT_EVERY = 20_000
"""New objects between collections. At Python's 700, the collector walks a large body or sheet many
times while it is being parsed, and no other thread can run meanwhile."""


def tune_process() -> None:
    """Use one BLAS thread, and reuse freed memory.

    The matrix products are small, and slower when shared between threads. glibc hands freed blocks
    back to the kernel, and pays page faults for the next array, unless it has seen a larger block
    freed. Those faults are half the time of pricing a book. What has been imported so far lives
    as long as the process, so the collector need not look through it again.
    """
    threadpool_limits(1)
    np.empty(_REUSED_BYTES, dtype=np.uint8)
    gc.freeze()
    gc.set_threshold(_COLLECT_EVERY)
