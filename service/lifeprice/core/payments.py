"""The three ways in which a policy moves money. Every product is made of these.

Each gives its expected cash flows, for means, and its present value in each outcome, for
variances. Leading axes of `survival` and `discount` are carried through.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from lifeprice.core import quadrature
from lifeprice.core.arrays import Floats, Ints, Scale, period_of, scale_at
from lifeprice.core.timeline import Timeline


class Payment(Protocol):
    def expected(self, timeline: Timeline, survival: Floats) -> tuple[Ints, Floats]:
        """Distinct slots, and the amount expected in each."""

    def by_outcome(self, timeline: Timeline, discount: Floats) -> Floats:
        """The present value of what is paid in each outcome."""


@dataclass(frozen=True, eq=False)
class Lumps:
    """`amounts` paid at `times` if the life was alive at `alive_at`. Both rise.

    `closing` amounts settle the period that ends at their time.
    """

    times: Floats
    amounts: Floats
    alive_at: Floats
    closing: bool = False

    def expected(self, timeline: Timeline, survival: Floats) -> tuple[Ints, Floats]:
        alive = survival.take(timeline.opening_slots(self.alive_at), axis=-1)
        return self._slots(timeline), self.amounts * alive

    def by_outcome(self, timeline: Timeline, discount: Floats) -> Floats:
        paid = _running_totals(self.amounts * discount[..., self._slots(timeline)])
        return paid[..., self.alive_at.searchsorted(timeline.outcome_times)]

    def _slots(self, timeline: Timeline) -> Ints:
        return timeline.opening_slots(self.times) - self.closing


@dataclass(frozen=True)
class Flow:
    """Paid continuously from `start` to `end`, at `rates` a year by policy year.

    It runs while the life is alive or, if `certain`, in full once the life has reached `start`.
    """

    start: float
    end: float
    rates: Scale
    certain: bool = False

    def expected(self, timeline: Timeline, survival: Floats) -> tuple[Ints, Floats]:
        slots = timeline.node_slots
        alive_at = timeline.opening_slots(np.array([self.start])) if self.certain else slots
        amounts = (self._cell_totals(timeline) * quadrature.WEIGHTS).ravel()
        return slots, amounts * survival.take(alive_at, axis=-1)

    def by_outcome(self, timeline: Timeline, discount: Floats) -> Floats:
        leading = discount.shape[:-1]
        at_nodes = discount[..., timeline.node_slots].reshape(*leading, -1, quadrature.ORDER)
        at_nodes = at_nodes * self._cell_totals(timeline)
        by_edge = _running_totals(at_nodes @ quadrature.WEIGHTS)
        in_full = by_edge[..., -1:]
        if self.certain:
            return in_full * (timeline.outcome_times > self.start)
        by_node = by_edge[..., :-1, None] + at_nodes @ quadrature.PARTIAL_WEIGHTS
        return np.concatenate((by_node.reshape(*leading, -1), in_full), axis=-1)

    def _cell_totals(self, timeline: Timeline) -> Floats:
        middles = timeline.edges[:-1] + timeline.widths / 2
        running = (middles > self.start) & (middles < self.end)
        totals: Floats = scale_at(self.rates, period_of(middles)) * timeline.widths * running
        return totals[:, None]


@dataclass(frozen=True)
class Claims:
    """`amount(t)` for a death at time t before `end`.

    It is paid when the period of death ends, there being `per_year` periods in a year; or at
    once, if that is None.
    """

    amount: Callable[[Floats], Floats]
    end: float
    per_year: int | None

    def expected(self, timeline: Timeline, survival: Floats) -> tuple[Ints, Floats]:
        slots, amounts = self._settlements(timeline)
        claims = amounts * timeline.deaths(survival)
        firsts = np.flatnonzero(np.append(True, slots[1:] != slots[:-1]))
        if len(firsts) == len(slots):
            return slots, claims
        return slots[firsts], np.add.reduceat(claims, firsts, axis=-1)

    def by_outcome(self, timeline: Timeline, discount: Floats) -> Floats:
        slots, amounts = self._settlements(timeline)
        return np.asarray(np.append(amounts, 0) * discount[..., np.append(slots, 0)])

    def _settlements(self, timeline: Timeline) -> tuple[Ints, Floats]:
        times = timeline.death_times
        amounts = self.amount(times) * (times < self.end)
        if self.per_year is None:
            return timeline.node_slots, amounts
        period_ends = (period_of(times, self.per_year) + 1) / self.per_year
        return timeline.opening_slots(period_ends) - 1, amounts


def _running_totals(values: Floats) -> Floats:
    """The sums of the first 0, 1, ... n values along the last axis."""
    totals = np.zeros((*values.shape[:-1], values.shape[-1] + 1))
    np.cumsum(values, axis=-1, out=totals[..., 1:])
    return totals
