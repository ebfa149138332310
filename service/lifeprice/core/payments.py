"""The three ways in which a policy moves money. Every product is made of these.

Each gives its entries on a timeline, for means, and its present value in each outcome, for
variances. Where contracts differ, an amount or an end is a column with a row for each.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from lifeprice.core import quadrature
from lifeprice.core.arrays import Floats, Ints, Scale, Values, period_of, scale_at
from lifeprice.core.timeline import Timeline


class Entries(NamedTuple):
    """`amounts` paid in `slots`, which rise, if the life is alive at the slots `alive_at`.

    With no `alive_at` there is an entry for each death outcome, which is paid on that death.
    """

    slots: Ints
    amounts: Floats
    alive_at: Ints | None


class Payment(Protocol):
    def entries(self, timeline: Timeline) -> Entries:
        """What is paid when, and on what condition."""

    def by_outcome(self, timeline: Timeline, entries: Entries, discount: Floats) -> Floats:
        """The present value of what is paid in each outcome, by any leading axes of `discount`."""


@dataclass(frozen=True, eq=False)
class Lumps:
    """`amounts` paid at `times` if the life was alive at `alive_at`. Both rise.

    `closing` amounts settle the period that ends at their time.
    """

    times: Floats
    amounts: Floats
    alive_at: Floats
    closing: bool = False

    def entries(self, timeline: Timeline) -> Entries:
        slots = timeline.opening_slots(self.times)
        alive_at = slots if self.alive_at is self.times else timeline.opening_slots(self.alive_at)
        return Entries(slots - self.closing, self.amounts, alive_at)

    def by_outcome(self, timeline: Timeline, entries: Entries, discount: Floats) -> Floats:
        paid = _running_totals(self.amounts * discount.take(entries.slots, axis=-1))
        return paid.take(self.alive_at.searchsorted(timeline.outcome_times), axis=-1)


@dataclass(frozen=True, eq=False)
class Flow:
    """Paid continuously from `start` to `end`, at `rates` a year by policy year.

    It runs while the life is alive or, if `certain`, in full once the life has reached `start`.
    """

    start: float
    end: Values
    rates: Scale
    certain: bool = False

    def entries(self, timeline: Timeline) -> Entries:
        slots, totals = timeline.node_slots, self._cell_totals(timeline)
        alive_at = (
            np.full_like(slots, timeline.opening_slots(self.start)) if self.certain else slots
        )
        amounts = (totals * quadrature.WEIGHTS).reshape(*totals.shape[:-2], -1)
        return Entries(slots, amounts, alive_at)

    def by_outcome(self, timeline: Timeline, entries: Entries, discount: Floats) -> Floats:
        leading = discount.shape[:-1]
        at_nodes = discount[..., entries.slots].reshape(*leading, -1, quadrature.ORDER)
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
        return totals[..., None]


@dataclass(frozen=True, eq=False)
class Claims:
    """`amount(t)` for a death at time t before `end`.

    It is paid when the period of death ends, there being `per_year` periods in a year; or at
    once, if that is None.
    """

    amount: Callable[[Floats], Floats]
    end: Values
    per_year: int | None

    def entries(self, timeline: Timeline) -> Entries:
        times = timeline.death_times
        amounts = self.amount(times) * (times < self.end)
        return Entries(timeline.claim_slots(self.per_year), amounts, None)

    def by_outcome(self, timeline: Timeline, entries: Entries, discount: Floats) -> Floats:
        values = np.zeros((*discount.shape[:-1], len(entries.slots) + 1))
        np.multiply(entries.amounts, discount.take(entries.slots, axis=-1), out=values[..., :-1])
        return values


def add_by_slot(totals: Floats, slots: Ints, amounts: Floats) -> None:
    """Add amounts to the totals of their slots, which rise and may repeat."""
    firsts = np.flatnonzero(np.diff(slots, prepend=-1))
    if len(firsts) < len(slots):
        slots, amounts = slots[firsts], np.add.reduceat(amounts, firsts, axis=-1)
    totals[..., slots] += amounts


def _running_totals(values: Floats) -> Floats:
    """The sums of the first 0, 1, ... n values along the last axis."""
    totals = np.zeros((*values.shape[:-1], values.shape[-1] + 1))
    values.cumsum(axis=-1, out=totals[..., 1:])
    return totals
