"""What policies in force have still to pay and receive, on their expected experience.

A policy's expected amount at an edge is a product of three things: what is due, weighted by
survival from issue, which depends on the model point; the chance of not lapsing first, which
depends on the step that the policy has reached; and one factor of its own.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy

from lifeprice.core.arrays import INSTANT, Floats, Ints, Values, period_of
from lifeprice.core.lazy import cached_property
from lifeprice.core.payments import add_by_slot
from lifeprice.core.points import Picked, distinct, dots
from lifeprice.core.profit.cohort import Cohort, Kinds
from lifeprice.core.profit.money import Money


class Stream(NamedTuple):
    """Payments of one `kind`: `due` by point and edge, times `chances` by stage and edge, times
    each policy's `factor`. They are made at the edges `paid_at`.

    `closing` payments settle the step that ends at their time.
    """

    kind: str
    due: Money
    chances: Floats
    factor: Floats
    paid_at: Ints
    closing: bool


@dataclass(frozen=True, eq=False)
class InForce:
    """Policies at their `durations`, in years from issue.

    Each has a `place` among the cohort's points, and had the chance `alive` of living so long. At
    an edge, that step's lapses have left, and what is due then is still to be paid unless
    `after_payments`.
    """

    cohort: Cohort
    place: Ints
    durations: Floats
    alive: Floats
    after_payments: bool = False

    def reserves(self, prices: Floats, seen_from: Ints) -> Money:
        """Each policy's outgo less income. Its row of `prices` values 1 paid at each edge."""
        stages, total = self._stage_of(seen_from, len(prices)), Money()
        for stream in self._streams:
            valued = stream.chances[stages] * prices[:, stream.paid_at], seen_from
            values = stream.due.map(partial(self._dots, valued))
            total += values * (stream.factor * _sign(stream))
        return total

    def losses(self, groups: Ints, sizes: Money) -> Floats:
        """The undiscounted outgo less income of groups that each share a duration, by edge.

        `sizes` has each policy's amount, premium and 1, times the number of such policies.
        """
        stages = self._stage_of(groups, groups.max() + 1)
        total = np.zeros((len(stages), len(self.cohort.schedule.times)))
        for stream in self._streams:
            expected = self._summed(stream, groups, sizes) * stream.chances[stages]
            add_by_slot(total, stream.paid_at, expected * _sign(stream))
        return total

    def projection(self, sizes: Money) -> Kinds[Floats]:
        """The undiscounted amounts of all the policies together, by year from their durations."""
        times = self.cohort.schedule.times
        firsts, stage = self._stages
        years = int(np.ceil(times[-1])) + 1
        totals = {kind: np.zeros(years) for kind in Kinds._fields}
        for stream in self._streams:
            waits = times[stream.paid_at] - self.durations[firsts, None]
            year = np.maximum(period_of(waits - 2 * INSTANT * stream.closing), 0)
            expected = self._summed(stream, stage, sizes) * stream.chances
            totals[stream.kind] += np.bincount(year.ravel(), expected.ravel(), years)
        return Kinds(**totals)

    @cached_property
    def _next_edges(self) -> Ints:
        """The edge at or after each policy's duration."""
        return self.cohort.schedule.times.searchsorted(self.durations - INSTANT)

    @cached_property
    def _inside(self) -> np.ndarray:
        """Whether each policy is inside a step, with that step's lapses still to come."""
        return np.asarray(self.cohort.schedule.times[self._next_edges] > self.durations + INSTANT)

    @cached_property
    def _stages(self) -> tuple[Ints, Ints]:
        """One policy at each edge or inside each step; and each policy's place among those."""
        return distinct(self._next_edges, self._inside)

    @cached_property
    def _streams(self) -> list[Stream]:
        cohort, schedule = self.cohort, self.cohort.schedule
        survival, edges = cohort.survival, np.arange(len(schedule.times))
        firsts = self._stages[0]
        first, inside = self._next_edges[firsts, None], self._inside[firsts, None]
        later = edges > first
        to_come = later | ((edges == first) & inside)
        due = to_come if self.after_payments else edges >= first
        lapses = np.append(0, cohort.lapses) * to_come
        after_lapses = np.cumprod(1 - lapses, axis=-1)
        before_lapses = np.insert(after_lapses[:, :-1], 0, 1, axis=-1)
        each = 1 / self.alive

        def at_start(kind: str, money: Money) -> Stream:
            by_edge = _padded(money, 0, 1) * survival
            return Stream(kind, by_edge, after_lapses * due, each, edges, False)

        def at_end(kind: str, money: Money, chances: Floats, factor: Floats = each) -> Stream:
            return Stream(kind, money, chances, factor, edges, True)

        def on_death(kind: str, money: Money) -> Iterator[Stream]:
            settled, deaths = np.append(0, schedule.settled), -np.diff(survival)
            by_edge = _padded(money * deaths, 1, 0)
            yield Stream(kind, by_edge, before_lapses * later, each, settled, True)
            if inside.any():
                dying = 1 - self._survival_to(self._next_edges) * each
                this_step = (to_come & ~later) * 1.0
                yield Stream(kind, _padded(money, 1, 0), this_step, dying, settled, True)

        surrenders = _padded(cohort.surrender_values, 1, 0) * survival
        streams = [
            at_start("premiums", schedule.premiums),
            at_start("commission", schedule.commission),
            at_start("expenses", schedule.expenses),
            *on_death("death_benefits", schedule.death_benefits),
            *on_death("expenses", schedule.claim_costs),
            at_end("survival_benefits", schedule.survival_benefits * survival, before_lapses * due),
            at_end("surrenders", surrenders, before_lapses * lapses),
        ]
        if sure := schedule.guaranteed:
            # They go to the heirs of all who came into payment, but for those still alive.
            in_payment = self._survival_to(schedule.times.searchsorted(schedule.deferral - INSTANT))
            chances, reaching = before_lapses * to_come, np.minimum(in_payment * each, 1)
            streams.append(at_end("death_benefits", sure, chances, reaching))
            streams.append(at_end("death_benefits", sure * survival, chances, -each))
        return [stream for stream in streams if stream.due]

    def _survival_to(self, edges: Ints | np.intp) -> Floats:
        survival = self.cohort.survival
        return survival[self.place, edges] if survival.ndim > 1 else survival[edges]

    def _stage_of(self, groups: Ints, count: int) -> Ints:
        """The stage of each of some groups, whose policies share one."""
        stages = np.zeros(count, dtype=np.intp)
        stages[groups] = self._stages[1]
        return stages

    def _dots(self, valued: Picked, due: Floats) -> Values:
        return dots((due, self.place), valued)

    def _summed(self, stream: Stream, groups: Ints, sizes: Money) -> Floats:
        """What is due to each group of policies at each edge, before the chances of its stage."""
        total = np.zeros((groups.max() + 1, len(stream.paid_at)))
        for due, size in zip(stream.due.parts, sizes.parts, strict=True):
            if not isinstance(due, np.ndarray):
                continue
            weights = stream.factor * size
            if due.ndim == 1:
                total += np.outer(np.bincount(groups, weights), due)
            else:
                shape = len(total), len(due)
                total += scipy.sparse.csr_array((weights, (groups, self.place)), shape) @ due
        return total


def _sign(stream: Stream) -> int:
    return -1 if stream.kind == "premiums" else 1


def _padded(by_step: Money, before: int, after: int) -> Money:
    """By edge: each step's figure at its end, with a 0 before them; or at its start."""
    return by_step.map(lambda part: np.pad(part, [(0, 0)] * (part.ndim - 1) + [(before, after)]))
