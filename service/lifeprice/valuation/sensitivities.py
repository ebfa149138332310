"""How a quote's break-even figures answer to its basis. All use closed forms, never paths."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.cases.checks import check_finite
from lifeprice.cases.discounting import RANDOM_METHODS
from lifeprice.cases.rate_models import PARAMETERS, model_of
from lifeprice.core import premiums
from lifeprice.core.cash_flows import project
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import Curve, Shifted
from lifeprice.core.intervals import Figures, figures
from lifeprice.core.mortality.lives import Life, Status
from lifeprice.core.mortality.pairs import Pair
from lifeprice.core.mortality.rating import Rating
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.quote_answers import Sensitivities, Sensitivity
from lifeprice.schemas.rates import (
    ConstantModel,
    CurveModel,
    HullWhiteModel,
    ModelObject,
    StochasticModel,
)

RATE_MOVE = 0.01
RELATIVE_MOVE = 0.1
_SMALL_MOVE = 1e-5

Basis = tuple[Status, Curve]


def sensitivities(case: Case, amount: float) -> Sensitivities:
    base = _figures(case, amount, (case.status, case.interest.closed_form))
    changes = [
        _change(case, amount, base, parameter, sign * size, move)
        for parameter, size, move in _moves(case)
        for sign in (-1, 1)
    ]
    flows = premiums.benefits(case.projection.cash_flows, amount, base.net_premium)
    down, value, up = (
        float(np.vecdot(flows, case.projection.discount(_move_interest(case, change)[1])))
        for change in (-_SMALL_MOVE, 0, _SMALL_MOVE)
    )
    timed = np.vecdot(flows * case.closed_form_factors, case.projection.timeline.times)
    answer: Sensitivities = {
        "duration": (down - up) / (2 * _SMALL_MOVE) / (value or 1),
        "convexity": (down - 2 * value + up) / _SMALL_MOVE**2 / (value or 1),
        "macaulay_duration": float(timed) / (value or 1),
        "changes": changes,
    }
    check_finite(answer)
    return answer


def _moves(case: Case) -> Iterator[tuple[str, float, Callable[[float], Basis]]]:
    yield "interest", RATE_MOVE, partial(_move_interest, case)
    stated = case.rates.stated
    for name in PARAMETERS:
        if hasattr(stated, name):
            size = RATE_MOVE if name in ("r0", "theta") else RELATIVE_MOVE * getattr(stated, name)
            yield name, size, partial(_move_parameter, case, name)
    yield "mortality", RELATIVE_MOVE, partial(_move_mortality, case)


def _change(
    case: Case,
    amount: float,
    base: Figures[float],
    parameter: str,
    change: float,
    move: Callable[[float], Basis],
) -> Sensitivity:
    net = gross = benefits = None
    try:
        moved = _figures(case, amount, move(change))
        net = (moved.net_premium - base.net_premium) * case.terms.share
        gross = (moved.gross_premium - base.gross_premium) * case.terms.share
        benefits = moved.epv_benefits - base.epv_benefits
    except InputError:
        pass
    return {
        "parameter": parameter,
        "change": change,
        "net_premium": net,
        "gross_premium": gross,
        "epv_benefits": benefits,
    }


def _figures(case: Case, amount: float, basis: Basis) -> Figures[float]:
    status, curve = basis
    projection = project(case.terms.policy, status, curve)
    values = projection.values(projection.discount(curve))
    return Figures(*map(float, figures(values, amount)))


def _move_interest(case: Case, change: float) -> Basis:
    """Every rate moves as the request states it: effective rates, par yields or the short rate."""
    stated = case.rates.stated
    if isinstance(stated, CurveModel):
        return _restated(case, _moved_curve(stated, change))
    if isinstance(stated, HullWhiteModel):
        curve = _moved_curve(stated.curve, change)
        return _restated(case, stated.model_copy(update={"curve": curve}))
    if isinstance(stated, StochasticModel) and case.interest.method in RANDOM_METHODS:
        return case.status, Shifted(case.rates.model, change)
    names = ["rate"] if isinstance(stated, ConstantModel) else ["r0", "theta"]
    moved = {name: _moved_rate(getattr(stated, name), change) for name in names}
    return _restated(case, stated.model_copy(update=moved))


def _moved_curve(stated: CurveModel, change: float) -> CurveModel:
    """An ultimate forward rate is an assumption and not a yield, so it stays."""
    rates = [_moved_rate(rate, change) for rate in stated.rates or ()]
    return stated.model_copy(update={"rates": rates})


def _moved_rate(rate: float, change: float) -> float:
    if rate + change <= -1:
        raise InputError("include", "sensitivities would move a rate past -100%", "out_of_range")
    return rate + change


def _move_parameter(case: Case, name: str, change: float) -> Basis:
    stated = case.rates.stated
    moved = {name: getattr(stated, name) + change}
    return _restated(case, parse(type(stated), stated.as_json() | moved))


def _restated(case: Case, stated: ModelObject) -> Basis:
    return case.status, replace(case.interest, model=model_of(stated)).closed_form


def _move_mortality(case: Case, change: float) -> Basis:
    def heavier(life: Life) -> Life:
        return replace(life, ratings=(*life.ratings, Rating(multiplier=(1 + change,))))

    lives = [heavier(life) for life in case.status.lives]
    status: Status = lives[0]
    if isinstance(case.status, Pair):
        status = replace(case.status, first=lives[0], second=lives[1])
    return status, case.interest.closed_form
