"""Timing rivals in turn, so that a noisy machine slows both alike."""

import os
import statistics
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

SIZE = "BENCHMARK_SIZE"
"""The environment variable that holds the share of the full work to do."""


class Row(NamedTuple):
    """A line of the table. `met` is None for a figure that has no target."""

    work: str
    baseline: str
    target: str
    measured: str
    met: bool | None


def sized(count: int) -> int:
    """A number of policies or rounds, scaled down in a quick run."""
    return max(1, round(count * float(os.environ.get(SIZE, 1))))


def medians(*works: Callable[[], object], rounds: int = 15) -> list[float]:
    """Each work's median seconds. In every round, each is repeated for a tenth of a second."""
    seconds: list[list[float]] = [[] for _ in works]
    for _ in range(sized(rounds)):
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


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")


def figure(value: float) -> str:
    """Three significant digits, without an exponent."""
    rounded = _rounded(value)
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def ratio(one: float, other: float) -> float:
    """That of the figures as they are printed, so that a reader finds the same."""
    return _rounded(_rounded(one) / _rounded(other))


def faster(work: str, ours: float, rival: str, theirs: float, target: float | None = None) -> Row:
    times = ratio(theirs, ours)
    return Row(
        work,
        f"{rival}, {duration(theirs)}",
        f"{target:,g}× faster" if target else "",
        f"{duration(ours)}: {figure(times)}× faster",
        times >= target if target else None,
    )


def at_most(work: str, ours: float, rival: str, theirs: float, target: float) -> Row:
    times = ratio(ours, theirs)
    return Row(
        work,
        f"{rival}, {duration(theirs)}",
        f"at most {target:g}× its time",
        f"{duration(ours)}: {figure(times)}×",
        times <= target,
    )


def agree(
    what: str, ours: object, theirs: object, within: float, scale: object | None = None
) -> None:
    """A race counts only between equal answers.

    `within` is a share of `theirs`, or of `scale` for figures that may be near 0.
    """
    gaps = (np.asarray(ours) - np.asarray(theirs)) / np.asarray(theirs if scale is None else scale)
    gap = float(np.max(np.abs(gaps)))
    if not gap <= within:
        raise SystemExit(f"{what}: the answers differ by {gap:.2g}, more than {within:.2g}")
