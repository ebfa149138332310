"""Each policy's profit, and its premium or amount at a margin."""

from typing import NamedTuple

import numpy as np

from lifeprice.core.arrays import Floats, ratio
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.profit.cohort import Kinds
from lifeprice.valuation.books.budget import Budget
from lifeprice.valuation.books.stacks import Slice
from lifeprice.valuation.profit.margins import has_fixed_costs
from lifeprice.valuation.profit.model import CELLS_AT_ONCE, ProfitModel

VALUES = tuple(f"value_of_{kind}" for kind in Kinds._fields)
PROFITS = ("npv", "pv_premiums", "margin", *VALUES)
"""The figures of a policy's profit test. The values are its `present_values`."""

_STEPS_A_CELL = 3
"""What a model point's step, or a policy's where a reserve is its own, costs in path steps."""


class Sold(NamedTuple):
    """Each row's amount, its gross payment, the policy fee in that, and its `PROFITS`."""

    amount: Floats
    gross: Floats
    fee: Floats
    profits: dict[str, Floats]


def tested(part: Slice, model: ProfitModel, amount: Floats, gross: Floats, budget: Budget) -> Sold:
    """A margin's principle finds the gross payments, or with `solve_for` the amounts, anew."""
    request, share = part.case.terms.request, part.case.terms.share
    principle, amount, yearly = request.profit_margin, amount.copy(), gross / share
    fee = np.full(len(amount), np.nan if has_fixed_costs(request) else 0.0)
    npv, annuity, *values = np.empty((2 + len(VALUES), len(amount)))
    for block, rows, place in model.blocks(part.place):
        bent, steps = block.earnings.bent is not None, block.span.steps
        budget.spend(_STEPS_A_CELL * steps * (len(block.span.at) + len(rows) * bent))
        size = max(CELLS_AT_ONCE // steps, 1) if bent else len(rows)
        for start in range(0, len(rows), size):
            checkpoint()
            own = rows[start : start + size]
            earnings = block.earnings.of_rows(place[start : start + size])
            if principle and request.solve_for:
                amount[own] = earnings.amount(yearly[own], principle.margin)
            elif principle:
                yearly[own] = earnings.premium(amount[own], principle.margin)
                if not bent:
                    fee[own] = earnings.premium(0.0, principle.margin) * share
            npv[own], annuity[own] = earnings.npv(amount[own], yearly[own]), earnings.annuity
        for column, money in zip(values, block.present_values, strict=True):
            column[rows] = money.picked(place).at(amount[rows], yearly[rows])
    premiums = annuity * yearly
    profits = npv, premiums, ratio(npv, premiums, otherwise=np.nan), *values
    return Sold(amount, yearly * share, fee, dict(zip(PROFITS, profits, strict=True)))
