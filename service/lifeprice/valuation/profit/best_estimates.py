"""Best-estimate reserves of policies at their own times, and what they are expected to pay."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple, cast

import numpy as np

from lifeprice.cases.case import Case, blaming
from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import Notice
from lifeprice.core.interest.curves import ConstantRate, discount
from lifeprice.core.lazy import cached_property
from lifeprice.core.points import distinct, picked
from lifeprice.core.profit.best_estimate import InForce
from lifeprice.core.profit.cohort import Kinds
from lifeprice.core.profit.money import Money
from lifeprice.schemas.profit import ProjectedYear
from lifeprice.schemas.valuation import ReserveAtATime
from lifeprice.valuation.profit.model import CELLS_AT_ONCE, ProfitModel


class Part(NamedTuple):
    """The policies `rows`. Each is `seen_from` one of the times `since`, which has its `prices`."""

    rows: Ints
    policies: InForce
    amount: Values
    premium: Values
    since: Floats
    seen_from: Ints
    prices: Floats

    @property
    def edges(self) -> Floats:
        return self.policies.cohort.schedule.times

    def reserves(self) -> Values:
        return self.policies.reserves(self.prices, self.seen_from).at(self.amount, self.premium)

    def losses(self, counts: Values) -> Floats:
        """Undiscounted, by time and edge, each policy counting so many times."""
        return self.policies.losses(self.seen_from, self._sizes(counts))

    def projection(self, counts: Values) -> Floats:
        """By kind and year."""
        return np.array(self.policies.projection(self._sizes(counts)))

    def _sizes(self, counts: Values) -> Money:
        return Money(self.amount * counts, self.premium * counts, counts)


@dataclass(frozen=True, eq=False)
class BestEstimate:
    """A model's outgo less income, discounted by the valuation's rate model or as it earns."""

    model: ProfitModel
    settings: ReserveAtATime
    restarts: bool

    @cached_property
    def discounting(self) -> Case:
        expected = self.model.bases.expected
        with blaming(self.settings.valuation):
            return expected.on(expected.basis.revalued(self.settings.valuation))

    @property
    def warnings(self) -> list[Notice]:
        """Those of a rate model that only discounts."""
        return list(self.discounting.rates.warnings)

    def parts(self, place: Ints, times: Floats, amount: Values, premium: Values) -> Iterator[Part]:
        """Of policies at these model points, in force at these times, with yearly premiums."""
        expected, after = self.model.bases.expected, bool(self.settings.after_payments)
        alive = expected.status.all_alive_at(expected.points.subset(place).life, times)
        for block, rows, places in self.model.blocks(place):
            curves = self.discounting.points.subset(place[rows]).curve
            firsts, seen_from = distinct(times[rows], curves)
            size = max(2 * CELLS_AT_ONCE // block.span.steps, 1)
            for start in range(0, len(firsts), size):
                checkpoint()
                kept = np.flatnonzero((seen_from >= start) & (seen_from < start + size))
                own, heads = rows[kept], firsts[start : start + size]
                since, edges = times[rows[heads]], block.cohort.schedule.times
                yield Part(
                    own,
                    InForce(block.cohort, places[kept], times[own], alive[own], after),
                    picked(amount, own),
                    picked(premium, own),
                    since,
                    seen_from[kept] - start,
                    self._prices(edges, since, curves[heads] if curves.ndim else curves),
                )

    def _prices(self, edges: Floats, since: Floats, curves: Ints) -> Floats:
        stated = self.settings.valuation
        blamed = (stated,) if stated.changed else (self.model.experience.basis, "experience")
        with blaming(*blamed):
            if self.discounting.terms.policy.product.cover is None:
                self.discounting.factors  # noqa: B018  Rates that cannot value it are refused here.
            curve = self.discounting.interest.curve_to(float(self.model.times[-1]))
            if isinstance(curve, ConstantRate) and isinstance(curve.rate, np.ndarray):
                curve = replace(curve, rate=curve.rate[curves])
            elif not self.restarts:
                return discount(curve, edges) / discount(curve, since)[:, None]
            return discount(curve, np.maximum(edges - since[:, None], 0))


def added(first: Floats, second: Floats) -> Floats:
    """The sum of two projections of any lengths."""
    shorter, longer = sorted((first, second), key=lambda each: each.shape[1])
    total = longer.copy()
    total[:, : shorter.shape[1]] += shorter
    return total


NO_PROJECTION: Floats = np.zeros((len(Kinds._fields), 0))


def projected_years(projection: Floats) -> list[ProjectedYear]:
    """Until the last year in which anything is paid."""
    last = np.flatnonzero(projection.any(axis=0)).max(initial=-1)
    return [
        cast(ProjectedYear, {"year": year, **Kinds(*amounts)._asdict()})
        for year, amounts in enumerate(projection.T[: last + 1].tolist(), start=1)
    ]
