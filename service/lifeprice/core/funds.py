"""Reserves found by looking back: the fund that the policies have built up, shared among them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.cash_flows import Projection
from lifeprice.core.mortality.lives import Status
from lifeprice.core.reserves import Position

FAINTEST_FUND = 1e-6
"""Looking back divides by survival × discount. Below this share of its peak, rounding errors would
grow past a billionth of the sum insured."""


@dataclass(frozen=True, eq=False)
class Fund:
    """One policy's outgo less income, on a basis with the discount `factors`.

    Every time asked for must be an edge of the projection's timeline.
    """

    projection: Projection
    factors: Floats
    held: Sequence[Position]

    def retrospective(self, times: list[float]) -> list[float]:
        """Premiums less benefits since issue, with interest, shared among the policies in force."""
        at_issue = self._at_issue()
        return [self._rolled_forward(at_issue, 0, time) for time in times]

    def fackler(self, times: list[float]) -> list[float]:
        """Each anniversary's reserve from the one before: (V + P)(1 + i) - q S = p V'."""
        yearly = [self._at_issue()]
        for year in range(math.floor(max(times, default=0))):
            yearly.append(self._rolled_forward(yearly[-1], year, year + 1))
        return [self._rolled_forward(yearly[int(time)], int(time), time) for time in times]

    def can_look_back(self, time: float) -> bool:
        """Whether enough of the fund is left at `time` for looking back to be accurate."""
        in_force = self.projection.status.all_alive(self.projection.timeline.times) * self.factors
        return bool(in_force[self._slot(time)] >= FAINTEST_FUND * in_force.max())

    def due_at(self, time: float) -> float:
        """Outgo less income at `time` itself, for a policy in force then."""
        times = self.projection.timeline.times
        return float(self._losses(lambda part: part.survival(times, time))[self._slot(time)])

    def _at_issue(self) -> float:
        """0, unless the premiums were priced on another basis."""
        times = self.projection.timeline.times
        return float(self._losses(lambda part: part.survival(times)) @ self.factors)

    def _rolled_forward(self, reserve: float, start: float, end: float) -> float:
        """The reserve at `end` from that at `start`.

        The fund must first provide for the policies that left in between: their claims not yet
        paid, their guaranteed payments, and the cover of a life that carries on alone.
        """
        checkpoint()
        times, first, last = self.projection.timeline.times, self._slot(start), self._slot(end)
        in_force = self.projection.status.all_alive(np.array([end]), start).item()

        def leavers(part: Status) -> Floats:
            survival = part.survival(times, start)
            widowed = survival[last] - in_force
            died: Floats = np.maximum(survival - survival[last], 0)
            return died + float(widowed) * part.survival(times, end)

        spent = self._losses(lambda part: part.survival(times, start)) * self.factors
        owed = self._losses(leavers) * self.factors
        left = reserve * self.factors[first] - spent[first:last].sum() - owed[last:].sum()
        return float(left / (in_force * self.factors[last]))

    def _losses(self, survival_of: Callable[[Status], Floats]) -> Floats:
        """Outgo less income by slot, given the survival of each part of a status."""
        statuses = {status for _, status, _ in self.held}
        survivals = {
            status: np.sum([weight * survival_of(part) for weight, part in status.parts], axis=0)
            for status in statuses
        }
        losses = np.zeros_like(self.factors)
        for leg, status, size in self.held:
            losses += size * self.projection.expected_of(leg, survivals[status])
        return losses

    def _slot(self, time: float) -> int:
        return int(self.projection.timeline.opening_slots(time))
