"""Prospective reserves per policy in force, for one policy or many, each at its own time.

A reserve at time t is held just before anything due at t from or to a survivor, for a policy whose
lives are all alive. It discounts with forward prices D(s) / D(t). An outlook can change each of
those three.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Ints, Values, period_of
from lifeprice.core.cash_flows import Projection
from lifeprice.core.interest.curves import LARGEST_LOG_DISCOUNT, Curve, discount
from lifeprice.core.interest.random_rates import RandomRates
from lifeprice.core.intervals import Spread, sample_spread
from lifeprice.core.lazy import cached_property
from lifeprice.core.mortality.lives import Life, Status
from lifeprice.core.payments import Entries, add_by_slot
from lifeprice.core.points import Picked, Points, dots, picked
from lifeprice.core.policy import Leg

FEWEST_IN_FORCE = 1e-12
"""Under a law, life-long cover is followed until 1e-20 are left; a reserve given survival to an
age that fewer than this reach would miss a visible part of its future."""

_SCORES = np.linspace(-6, 6, 97)
_SCORE_WEIGHTS = np.exp(-(_SCORES**2) / 2) / np.exp(-(_SCORES**2) / 2).sum()


class Position(NamedTuple):
    """`size` times a leg that depends on `status`. A reserve is a sum of these, outgo positive."""

    leg: Leg
    status: Status
    size: Values


def positions(
    projection: Projection, amount: Values, premium: Values, gross: bool
) -> list[Position]:
    """Outgo less income, for policies of these amounts and yearly premiums."""
    sizes = premiums.sizes(amount, premium, gross=gross)
    held = map(Position, projection.legs, projection.statuses, sizes)
    return [each for each in held if each.leg and np.any(each.size)]


def on_months(times: Floats) -> Floats:
    """A time that is a whole month but for rounding must fall on that month's payments."""
    months = np.round(times * 12)
    return np.where(np.abs(times * 12 - months) < 1e-7, months / 12, times)


def in_force(
    projection: Projection, points: Points, times: Floats, alone: Life | None = None
) -> NDArray[np.bool_]:
    """Whether each policy can be in force at its time, with every life alive or one `alone`."""
    cover = picked(projection.cover, points.contract)
    cut_short = projection.policy.product.cover is None and projection.survival[..., -1].any()
    alive = (alone or projection.status).all_alive_at(points.life, np.minimum(times, cover))
    return (alive > (FEWEST_IN_FORCE if cut_short else 1e-250)) & (times <= cover)


class _Run(NamedTuple):
    """Entries in `slots`: for each policy, `weight` × the product of its rows of `tables`.

    `counted` says, by time and entry, which of them count.
    """

    slots: Ints
    weight: Values
    tables: tuple[Picked, ...]
    counted: NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Outlook:
    """What is still to come for policies in force at `times`, on a `curve` or one for each time.

    `points.curve` is each policy's row among the times. If anything is continuous, every time must
    be an edge of the timeline. With `restarts` the curve has its time 0 at each of the times, and
    with `after_payments` whatever is due then has been paid.
    """

    projection: Projection
    points: Points
    times: Floats
    curve: Curve
    restarts: bool = False
    after_payments: bool = False

    @cached_property
    def prices(self) -> Floats:
        """The value at each time of 1 paid in each slot still to come."""
        timeline = self.projection.timeline
        if not self.restarts:
            factors = discount(self.curve, timeline.times) * self._to_come
            factors /= discount(self.curve, self.times[:, None])
            return factors
        if timeline.continuous:
            waits = np.maximum(timeline.times - self.times[:, None], 0)
            return discount(self.curve, waits) * self._to_come
        # Slots fall on whole months, so times that are as far into a month have the same waits.
        months = period_of(self.times, 12)
        parts, part = np.unique(np.round(self.times * 12 - months, 11), return_inverse=True)
        waits = np.maximum(period_of(timeline.times, 12) - months[:, None], 0)
        by_part = np.maximum(np.arange(waits.max() + 1) - parts[:, None], 0) / 12
        factors = discount(self.curve, by_part)
        waits += part[:, None] * factors.shape[1]
        return np.asarray(factors.take(waits) * self._to_come)

    def value(self, leg: Leg, status: Status) -> Floats:
        """Each policy's expected present value of the rest of a leg."""
        rows = self.points.curve
        total = np.zeros(len(rows))
        for slots, weight, tables, counted in self._runs(leg, status):
            total += weight * dots(*tables, (self.prices[:, slots] * counted, rows))
        for slots, expected in self._claims_in_this_cell(leg, status):
            total += expected * self.prices[rows, slots]
        return total

    def cash_flows(self, held: Sequence[Position]) -> Floats:
        """The expected amounts by time and slot, summed over the policies, which rise in time."""
        rows, totals = self.points.curve, np.zeros(self._to_come.shape)
        firsts = np.flatnonzero(np.diff(rows, prepend=-1))
        for leg, status, size in held:
            for slots, weight, tables, counted in self._runs(leg, status):
                product = np.broadcast_to(weight * size, rows.shape)[:, None]
                for table, its_rows in tables:
                    product = product * (table[its_rows] if table.ndim > 1 else table)
                add_by_slot(totals, slots, np.add.reduceat(product, firsts) * counted)
            for slots, expected in self._claims_in_this_cell(leg, status):
                np.add.at(totals, (rows, slots), expected * size)
        return totals * self._to_come

    def _runs(self, leg: Leg, status: Status) -> Iterator[_Run]:
        """What turns on lives still to be lived, and what is already owed but not yet paid."""
        timeline, points = self.projection.timeline, self.points
        for slots, amounts, alive_at in map(self.projection.entries, leg):
            rest = slice(int(slots.searchsorted(self._first_slots.min())), None)
            if rest.start == len(slots):
                continue
            paid = amounts[..., rest], points.contract
            decided = (timeline.death_openings if alive_at is None else alive_at)[rest]
            ahead = decided >= self._openings[:, None]
            for weight, part in status.parts:
                on = self.projection.on(part)
                chances = on.deaths[..., rest] if alive_at is None else on.survival[..., decided]
                tables = paid, (chances, points.life)
                yield _Run(slots[rest], weight / self._reached(part), tables, ahead)
            if alive_at is not None and (decided != slots[rest]).any():
                yield _Run(slots[rest], 1.0, (paid,), ~ahead)

    def _claims_in_this_cell(self, leg: Leg, status: Status) -> Iterator[tuple[Ints, Floats]]:
        """For a time inside a cell: the slot and expected claim of a death in the rest of it."""
        inside = (self._first_slots < self._openings)[self.points.curve]
        claims: list[Entries] = [
            each for each in map(self.projection.entries, leg) if each.alive_at is None
        ]
        if not (claims and inside.any()):
            return
        ends = self._openings[self.points.curve]
        cells = np.maximum(ends // self.projection.timeline.stride - 1, 0)
        dying = np.zeros(len(ends))
        for weight, part in status.parts:
            left = _cells(self.projection.on(part).survival, self.points.life, ends)
            dying += weight * np.maximum(1 - left / self._reached(part), 0)
        for slots, amounts, _ in claims:
            yield slots[cells], _cells(amounts, self.points.contract, cells) * dying * inside

    def _reached(self, part: Status) -> Floats:
        if part not in self._survivals:
            times = self.times[self.points.curve]
            self._survivals[part] = part.all_alive_at(self.points.life, times)
        return self._survivals[part]

    @cached_property
    def _survivals(self) -> dict[Status, Floats]:
        return {}

    @cached_property
    def _openings(self) -> Ints:
        return self.projection.timeline.opening_slots(self.times)

    @cached_property
    def _first_slots(self) -> Ints:
        first = self.projection.timeline.first_slots_from(self.times)
        return first + (first == self._openings) if self.after_payments else first

    @cached_property
    def _to_come(self) -> NDArray[np.bool_]:
        return np.arange(len(self.projection.timeline.times)) >= self._first_slots[:, None]


def _cells(table: Floats, rows: Ints, columns: Ints) -> Floats:
    return table[rows, columns] if table.ndim > 1 else table[columns]


def reserve_spread(
    model: RandomRates,
    time: float,
    slot_times: Floats,
    losses: Floats,
    confidence: float,
    floor: float,
) -> Spread:
    """Expected `losses` by slot, revalued in closed form over the law of the short rate at `time`.

    That law is known, so it is integrated over normal scores and nothing is simulated.
    """
    due = np.flatnonzero(losses)
    log_prices = model.log_prices_at(
        time, np.maximum(slot_times[due] - time, 0), scipy.special.ndtr(_SCORES)
    )
    values = np.exp(np.minimum(log_prices, LARGEST_LOG_DISCOUNT)) @ losses[due]
    values = np.maximum(values, floor)
    mean = float(_SCORE_WEIGHTS @ values)
    # A reserve need not fall as rates rise, so its quantiles are not simply those of r.
    bounds = sample_spread(np.interp(_equally_likely_scores(), _SCORES, values), confidence)
    return bounds._replace(mean=mean, std_dev=math.sqrt(_SCORE_WEIGHTS @ (values - mean) ** 2))


@cache
def _equally_likely_scores() -> Floats:
    return scipy.special.ndtri((np.arange(20_000) + 0.5) / 20_000)
