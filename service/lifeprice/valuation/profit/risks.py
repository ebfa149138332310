"""How one policy's NPV could differ: over paths of the earned rates, and on other experience."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np

from lifeprice.cases.case import blaming
from lifeprice.cases.experience import bases_of
from lifeprice.core.arrays import Floats
from lifeprice.core.cancellation import checkpoint
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import discount
from lifeprice.core.profit.cohort import Cohort, net_income
from lifeprice.core.profit.earnings import earnings_of
from lifeprice.core.profit.reserves import Zeroised
from lifeprice.schemas.experience import Experience
from lifeprice.schemas.profit import ProfitSensitivity
from lifeprice.schemas.terms import Expenses
from lifeprice.valuation.pricing import Price
from lifeprice.valuation.profit.model import CELLS_AT_ONCE, Block, ProfitModel
from lifeprice.valuation.sensitivities import RATE_MOVE, RELATIVE_MOVE

Parameter = Literal["mortality", "lapses", "expenses", "interest"]


def npv_by_path(block: Block, price: Price, reserves: Floats) -> Floats | None:
    """With the `reserves` as set, by edge. None if the earned rates are certain."""
    model, interest = block.model, block.model.bases.expected.interest
    with blaming(model.experience.basis, "experience"):
        scenarios = interest.scenarios_to(float(model.times[-1]))
    if scenarios is None:
        return None
    cohort, worth = block.cohort, model.hurdle[1:]
    bond_prices = discount(interest.closed_form, model.times)
    invested = reserves[:-1] * cohort.in_force * worth
    put_up = (reserves * model.hurdle)[:-1] @ cohort.in_force
    certain = block.initial_expenses.at(price.amount, price.gross) + put_up
    npvs, size = np.empty(scenarios.ratios.shape[1]), max(CELLS_AT_ONCE // len(model.times), 1)
    for start in range(0, len(npvs), size):
        checkpoint()
        paths = slice(start, start + size)
        on_paths = replace(cohort, factors=scenarios.ratios_at(model.times, paths) * bond_prices)
        cash = net_income(on_paths.values(worth)).at(price.amount, price.gross)
        npvs[paths] = cash + on_paths.growth @ invested - certain
    return npvs


def sensitivities(block: Block, price: Price) -> list[ProfitSensitivity]:
    """Each is a profit test of the same premium, on an experience with one change."""
    base = float(block.earnings.npv(price.amount, price.gross))
    found: list[ProfitSensitivity] = []
    moves: list[tuple[Parameter, float]] = [
        ("mortality", RELATIVE_MOVE),
        ("lapses", RELATIVE_MOVE),
        ("expenses", RELATIVE_MOVE),
        ("interest", RATE_MOVE),
    ]
    for parameter, size in moves:
        for change in (-size, size):
            npv = _npv(block, price, parameter, change)
            difference = None if npv is None else npv - base
            found.append(
                {"parameter": parameter, "change": change, "npv": npv, "difference": difference}
            )
    return found


def _npv(block: Block, price: Price, parameter: Parameter, change: float) -> float | None:
    bases = block.model.bases
    try:
        if parameter == "interest":
            cohort, reserve = _earning_more(block.cohort, change), block.reserve
            if isinstance(reserve, Zeroised):
                reserve = Zeroised(cohort.shortfalls, cohort.carried)
            earnings = earnings_of(cohort, block.initial_expenses, reserve, block.model.hurdle)
        else:
            spent = bases.pricing.terms.request.expenses
            moved = _moved(bases.experience, spent, parameter, partial(_times, 1 + change))
            earnings = ProfitModel(bases_of(bases.pricing, moved)).only.earnings
    except InputError:
        return None
    return float(earnings.npv(price.amount, price.gross))


def _earning_more(cohort: Cohort, change: float) -> Cohort:
    """With `change` added to the yearly effective rate that each step earns."""
    per_year = cohort.schedule.per_year
    yearly = cohort.growth**per_year + change
    if yearly.min() <= 0:
        raise InputError("include", "sensitivities would move a rate past -100%", "out_of_range")
    return replace(cohort, factors=np.cumprod(np.append(1.0, yearly ** (-1 / per_year))))


Scaled = float | list[float]


def _moved(
    experience: Experience,
    priced: Expenses,
    parameter: Parameter,
    scaled: Callable[..., Scaled],
) -> Experience:
    changes: dict[str, object]
    if parameter == "mortality":
        changes = {"mortality_multiplier": scaled(experience.mortality_multiplier)}
    elif parameter == "lapses":
        changes = {"lapses": scaled(experience.lapses, most=1)}
    else:
        spent = {
            "expenses": experience.expenses or priced,
            "initial_expenses": experience.initial_expenses,
        }
        changes = {
            name: costs.model_copy(update={kind: scaled(cost) for kind, cost in costs})
            for name, costs in spent.items()
        }
    return experience.model_copy(update=changes)


def _times(factor: float, scale: Scaled, most: float = np.inf) -> Scaled:
    scaled: Scaled = np.minimum(np.multiply(scale, factor), most).tolist()
    return scaled
