"""A net or modified reserve at every step, which a profit test holds or pays on surrender."""

from dataclasses import dataclass, replace

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Values, ratio
from lifeprice.core.errors import InputError
from lifeprice.core.lazy import cached_property
from lifeprice.core.profit.cohort import Cohort
from lifeprice.core.profit.money import Money
from lifeprice.core.profit.reserves import prospective
from lifeprice.core.profit.schedule import at_edges
from lifeprice.core.timeline import Timeline
from lifeprice.schemas.valuation import ReserveBasis
from lifeprice.valuation.modified_premiums import modified_premiums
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
        reserves = self._prospective(cohort)
        if self.on.case.terms.request.modal_factor:
            reserves += self._refunds_of_loading(span, level) - self._unpaid(cohort)
        return reserves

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

    def _prospective(self, cohort: Cohort) -> Money:
        return prospective(cohort, self.on.curve if self.restarts and not self.on.is_flat else None)

    def _unpaid(self, cohort: Cohort) -> Money:
        """What the reserve holds of instalments that a modal factor counts as paid in advance.

        It is their share of the year's premium, with interest and survivorship.
        """
        payments, months = self.on.case.terms.payments, np.arange(len(cohort.lapses) + 1)
        share = 1 - np.ceil(months % 12 * payments / 12) / payments
        anniversaries = np.minimum(months - months % 12, len(cohort.lapses) - 1)
        worth = cohort.survival * cohort.factors
        grown = ratio(worth[..., anniversaries], worth) * (share * (months % 12 > 0))
        return cohort.schedule.premiums.over(anniversaries) * grown

    def _refunds_of_loading(self, span: Span, level: Values) -> Money:
        """The value of refunding what a modal factor has added to the instalments paid so far."""
        terms, on = self.on.case.terms, self.on
        if not (terms.policy.refund.on_death or terms.policy.refund.on_maturity):
            return Money()
        cohort, loading = on.cohort(on.unit_refunds, span), 1 - 1 / (terms.share * terms.payments)
        instalments = on.as_billed.of_rows(on.points(span).contract, span.steps).premiums
        paid: Floats = np.insert(np.cumsum(instalments.per_premium, axis=-1), 0, 0, axis=-1)
        paid *= loading
        return self._prospective(cohort) * paid * np.expand_dims(level, -1)
