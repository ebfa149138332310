"""A net or modified reserve at every step, which a profit test holds or pays on surrender."""

from dataclasses import dataclass, replace

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.core import premiums
from lifeprice.core.arrays import Values
from lifeprice.core.errors import InputError
from lifeprice.core.lazy import cached_property
from lifeprice.core.profit.money import Money
from lifeprice.core.profit.schedule import at_edges
from lifeprice.core.timeline import Timeline
from lifeprice.schemas.valuation import ReserveBasis
from lifeprice.valuation.modified_premiums import modified_premiums
from lifeprice.valuation.profit.instalments import reserve_of
from lifeprice.valuation.profit.steps import Span, Stepped


@dataclass(frozen=True, eq=False)
class NetReserve:
    """For an amount of 1: valued `on` one basis, with the premiums of `method` on that `priced`.

    `field` is where the request names the method.
    """

    on: Stepped
    priced: Case
    method: str
    settings: ReserveBasis
    field: str
    restarts: bool = False

    def at(self, span: Span) -> Money:
        level, contracts = span.of(self._level), self.on.points(span).contract
        extra = Money()
        for by_edge, size in self.extra_premiums:
            own = by_edge.over(slice(span.steps)).of_rows(contracts)
            extra += own * np.expand_dims(span.of(size), -1)
        cohort = self.on.cohort(self.on.as_priced, span)
        cohort = replace(cohort, schedule=cohort.schedule.on_net_premiums(level, extra))
        premium = Money(np.expand_dims(level, -1))
        return reserve_of(cohort, self.on, span, premium, self.restarts)

    @cached_property
    def _level(self) -> Values:
        return premiums.equivalence_premium(self.priced.values, 1.0, gross=False)

    @cached_property
    def extra_premiums(self) -> list[tuple[Money, Values]]:
        """What a modified method adds: premiums by contract and edge, and their size by point."""
        settings = self.settings if self.method == "zillmer" else ReserveBasis()
        try:
            modified = modified_premiums(self.priced, self.method, settings)
        except InputError as refusal:
            for error in refusal.errors:
                own = error["field"] == "method"
                error["field"] = self.field if own else f"experience.reserve.{error['field']}"
            raise
        timeline = Timeline(self.on.times, continuous=False)
        extras = modified.extra_premiums(self.on.case.projection) if modified else []
        return [(Money(at_edges(leg, timeline)), size) for leg, size in extras]
