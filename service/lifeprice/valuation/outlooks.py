"""What is still to come for policies at their own times, a block at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.interest.curves import ConstantRate, Curve, with_corners
from lifeprice.core.points import Points, distinct, picked
from lifeprice.core.reserves import Outlook, Position

_CELLS_AT_ONCE = 400_000
_STOPS_AT_ONCE = 128
_NOISE = 1e-14


class Block(NamedTuple):
    """The policies `rows`, each with its `place` among those of an outlook."""

    rows: Ints
    place: Ints
    outlook: Outlook

    def value(self, held: Sequence[Position]) -> Floats:
        """A total that is only the rounding error of its parts is 0."""
        total, size_of_parts = np.zeros((2, len(self.rows)))
        for leg, status, size in held:
            part = picked(size, self.rows) * self.outlook.value(leg, status)[self.place]
            total += part
            size_of_parts += np.abs(part)
        return np.where(np.abs(total) > _NOISE * size_of_parts, total, 0 * size_of_parts)

    def cash_flows(self, held: Sequence[Position], weights: Floats) -> Floats:
        """The expected amounts by time and slot, each policy counting `weights` times."""

        def in_all(size: Values) -> Floats:
            return np.asarray(
                np.bincount(self.place, picked(size, self.rows) * weights), np.float64
            )

        return self.outlook.cash_flows([each._replace(size=in_all(each.size)) for each in held])


def blocks(
    case: Case,
    points: Points,
    times: Floats,
    curve: Curve | None = None,
    *,
    restarts: bool = False,
    after_payments: bool = False,
) -> Iterator[Block]:
    """The outlooks of policies that are in force at `times`, in order of time.

    Policies with the same point and time share their place. The curve is by default the case's.
    """
    projection, curve = case.projection, curve or case.interest.curve_to(case.horizon)
    firsts, place = distinct(times, points.curve, points.contract, points.life)
    order = place.argsort(kind="stable")
    place = place[order]
    size = max(_CELLS_AT_ONCE // len(projection.timeline.times), 1)
    restarts = restarts and not isinstance(curve, ConstantRate)
    corners = np.zeros(1)
    if projection.timeline.continuous:
        # A curve that restarts has its corners at other times for each policy.
        corners = with_corners(np.arange(case.horizon), curve) if restarts else corners
        size = min(size, max(_STOPS_AT_ONCE // len(corners), 1))
    for start in range(0, len(firsts), size):
        checkpoint()
        leaders = firsts[start : start + size]
        own = points.subset(leaders)
        heads, rows_of_times = distinct(times[leaders], own.curve)
        since, on, priced = times[leaders[heads]], projection, curve
        if projection.timeline.continuous:
            stops = np.add.outer(since, corners).ravel()
            on = case.projected(case.status, stops[stops <= case.horizon])
        if isinstance(curve, ConstantRate) and isinstance(curve.rate, np.ndarray):
            priced = replace(curve, rate=curve.rate[own.curve[heads]])
        rows = slice(*place.searchsorted([start, start + size]))
        outlook = Outlook(
            on, own._replace(curve=rows_of_times), since, priced, restarts, after_payments
        )
        yield Block(order[rows], place[rows] - start, outlook)
