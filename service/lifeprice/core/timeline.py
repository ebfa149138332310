"""The time grid on which mortality, payments and interest meet."""

from dataclasses import dataclass, field

import numpy as np

from lifeprice.core import quadrature
from lifeprice.core.arrays import INSTANT, Floats, Ints, Values, period_of
from lifeprice.core.lazy import cached_property


@dataclass(frozen=True, eq=False)
class Timeline:
    """Cells between `edges`, in years from issue. Money moves only in their slots.

    A cell has an opening slot, for what is due from or to a survivor; quadrature nodes, if
    anything is continuous; and a closing slot, for what the cell has made due, such as claims.
    One more opening slot ends the line. So an edge has two slots, and a reserve is held between
    them.

    An outcome is one way for a policy to end: death in a cell (at a node, if there are nodes),
    or, last of all, survival to the end.
    """

    edges: Floats
    continuous: bool
    _claim_slots: dict[int, Ints] = field(default_factory=dict, init=False)

    @property
    def stride(self) -> int:
        """Slots in a cell."""
        return 2 + quadrature.ORDER * self.continuous

    @cached_property
    def widths(self) -> Floats:
        return self.edges[1:] - self.edges[:-1]

    @cached_property
    def death_times(self) -> Floats:
        """When each death outcome happens. With no nodes, the middle stands for its cell."""
        places = quadrature.NODES if self.continuous else 0.5
        return (self.edges[:-1, None] + self.widths[:, None] * places).ravel()

    @cached_property
    def times(self) -> Floats:
        """The time of each slot."""
        times = np.empty(len(self.widths) * self.stride + 1)
        times[:: self.stride] = self.edges
        times[self.stride - 1 :: self.stride] = self.edges[1:]
        if self.continuous:
            times[self.node_slots] = self.death_times
        return times

    @cached_property
    def node_slots(self) -> Ints:
        openings = np.arange(len(self.widths))[:, None] * self.stride
        return (openings + 1 + np.arange(quadrature.ORDER)).ravel()

    @cached_property
    def death_openings(self) -> Ints:
        """The opening slot of each death outcome's cell."""
        openings = np.arange(len(self.widths)) * self.stride
        return openings.repeat(quadrature.ORDER if self.continuous else 1)

    @cached_property
    def outcome_times(self) -> Floats:
        return np.append(self.death_times, np.inf)

    def opening_slots(self, times: Values) -> Ints:
        """The opening slot of the first edge at or after each time."""
        return np.asarray(self.edges.searchsorted(times - INSTANT) * self.stride)

    def claim_slots(self, per_year: int | None) -> Ints:
        """Where each death is paid: as its period ends, with `per_year` a year, or else at once."""
        if per_year is None:
            return self.node_slots
        if per_year not in self._claim_slots:
            period_ends = (period_of(self.death_times, per_year) + 1) / per_year
            self._claim_slots[per_year] = self.opening_slots(period_ends) - 1
        return self._claim_slots[per_year]

    def first_slots_from(self, times: Values) -> Ints:
        """The first slot that a reserve held at each time provides for."""
        slots = self.opening_slots(times)
        return slots - (self.times[slots] > times + INSTANT)

    def deaths(self, survival: Floats) -> Floats:
        """The chance of each death outcome, from the survival at each slot."""
        at_edges = survival[..., :: self.stride]
        in_cell = at_edges[..., :-1] - at_edges[..., 1:]
        if not self.continuous:
            return in_cell
        by_cell = survival[..., :-1].reshape(*in_cell.shape, self.stride)
        masses = quadrature.point_masses(by_cell[..., :1] - by_cell[..., 1:-1], in_cell[..., None])
        # In a cell that holds a jump the rule would give negative masses; timing there is moot.
        instant = self.widths <= quadrature.NARROWEST
        masses[..., instant, :] = in_cell[..., instant, None] * quadrature.WEIGHTS
        return masses.reshape(*in_cell.shape[:-1], -1)
