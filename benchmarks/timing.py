"""Timing rivals in turn, so that a noisy machine slows both alike."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np


class Row(NamedTuple):
    """A line of the table. `met` is None for a figure that has no target."""

    work: str
    baseline: str
    target: str
    measured: str
    met: bool | None


def medians(*works: Callable[[], object], rounds: int = 15) -> list[float]:
    """Each work's median seconds. In every round, each is repeated for a tenth of a second."""
    seconds: list[list[float]] = [[] for _ in works]
    for _ in range(rounds):
        for work, taken in zip(works, seconds, strict=True):
            started, runs = time.perf_counter(), 0
            while (elapsed := time.perf_counter() - started) < 0.1:
                work()
                runs += 1
            taken.append(elapsed / runs)
    return [statistics.median(taken) for taken in seconds]


def duration(seconds: float) -> str:
    unit, size = next(pair for pair in (("s", 1), ("ms", 1e-3), ("µs", 0)) if seconds >= pair[1])
    return f"{figure(seconds / (size or 1e-6))} {unit}"


def figure(value: float) -> str:
    """Three significant digits, without an exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def faster(work: str, ours: float, rival: str, theirs: float, target: float | None = None) -> Row:
    return Row(
        work,
        f"{rival}, {duration(theirs)}",
        f"{target:,g}× faster" if target else "",
        f"{duration(ours)}: {figure(theirs / ours)}× faster",
        theirs / ours >= target if target else None,
    )


def agree(what: str, ours: object, theirs: object, within: float) -> None:
    """A race counts only between equal answers. `within` is a relative difference."""
    gap = float(np.max(np.abs(np.asarray(ours) / np.asarray(theirs) - 1)))
    if not gap <= within:
        raise SystemExit(f"{what}: the answers differ by {gap:.2g}, more than {within:.2g}")
