"""The premiums and reserves of policies that are valued together."""

from dataclasses import dataclass, field

import numpy as np

from lifeprice.core import premiums
from lifeprice.core.arrays import Floats
from lifeprice.core.points import Points
from lifeprice.core.reserves import Position, in_force, positions
from lifeprice.valuation.books.budget import A_VALUATION, Budget
from lifeprice.valuation.books.liability import by_month
from lifeprice.valuation.books.stacks import Slice
from lifeprice.valuation.pricing import is_linear, tariff_of
from lifeprice.valuation.reserves import blocks
from lifeprice.valuation.workload import quote_effort


@dataclass(eq=False)
class Priced:
    """Each row's yearly premiums and its reserve; and the present values, by month, of them all."""

    part: Slice
    net: Floats
    gross: Floats
    benefits: Floats
    reserve: Floats | None = None
    by_month: list[Floats] = field(default_factory=list)

    def sound(self) -> "Priced":
        """Without the rows that have been refused."""
        kept = self.part.rows.sound()
        return Priced(self.part.subset(kept), self.net[kept], self.gross[kept], self.benefits[kept])

    @property
    def points(self) -> Points:
        """Each row's."""
        return self.part.case.points.subset(self.part.place)


def price(part: Slice, budget: Budget) -> Priced:
    """Each model point is priced for an amount of 1, and for its fixed expenses."""
    values, amount = part.case.values, part.rows.amount
    net = premiums.equivalence_premium(values, 1.0, gross=False)
    figures = net, premiums.benefits(values, 1.0, net)
    nets, benefits = (part.of_rows(each) for each in figures)
    nets *= amount
    benefits *= amount
    return Priced(part, nets, _gross_premiums(part, budget), benefits)


def _gross_premiums(part: Slice, budget: Budget) -> Floats:
    case, amount = part.case, part.rows.amount
    if not case.percentile:
        per_unit, fixed = premiums.gross_parts(case.values)
        gross = part.of_rows(per_unit)
        gross *= amount
        return gross + part.of_rows(fixed) if np.any(fixed) else gross
    request = case.terms.request
    sizes = np.ones(1) if is_linear(request) else np.unique(amount)
    budget.spend(len(sizes) * (quote_effort(request) + 2 * A_VALUATION))
    solved = np.array([tariff_of(case, size).gross.at(size) for size in sizes.tolist()])
    return solved * amount if is_linear(request) else solved[sizes.searchsorted(amount)]


def refuse_ended(priced: Priced, durations: Floats) -> None:
    held = in_force(priced.part.case.projection, priced.points, durations)
    priced.part.rows.refuse(~held, "duration: the policy is no longer in force by then")


def add_reserves(priced: Priced, durations: Floats, gross: bool, follow: bool) -> None:
    """If `follow`, their cash flows are gathered too."""
    case, premium = priced.part.case, priced.gross if gross else priced.net
    held = positions(case.projection, priced.part.rows.amount, premium, gross)
    priced.reserve = np.empty(len(durations))
    for block in blocks(case, priced.points, durations):
        priced.reserve[block.rows] = block.value(held)
        if follow:
            priced.by_month.append(by_month(block, held, np.ones(len(block.rows))))


def add_benefits(priced: Priced) -> None:
    """Gather the cash flows of the benefits, as seen at issue."""
    case, amount = priced.part.case, priced.part.rows.amount
    legs = case.projection.legs
    held = [
        Position(legs.benefits, case.status, amount),
        Position(legs.refunds, case.status, priced.net),
    ]
    for block in blocks(case, priced.points, np.zeros(len(amount)), case.interest.closed_form):
        priced.by_month.append(by_month(block, held, np.ones(len(block.rows))))
