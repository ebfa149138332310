"""One life under one contract, valued once for every amount.

Model points are cached, and so are the two halves of a new one: a contract's case, whose timeline,
payments and discount factors suit every age and loan rate; and a life, whose survival suits every
term. A figure is worked out in the same way whether or not any of them was cached.
"""

from typing import Any, NamedTuple

import numpy as np

from lifeprice.cases.case import Case, resolve
from lifeprice.cases.checks import check_finite
from lifeprice.cases.experience import bases_of
from lifeprice.cases.lives import Lives, status_of
from lifeprice.catalog.loading import Catalog
from lifeprice.core.cache import Cache
from lifeprice.core.errors import Notice
from lifeprice.core.intervals import band_of
from lifeprice.core.mortality.lives import MOST_REMEMBERED, Status
from lifeprice.core.premiums import Rounding
from lifeprice.schemas.quote_answers import HistoryUsed
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.intervals import Intervals, measure, path_mean_warnings
from lifeprice.valuation.pricing import (
    Tariff,
    amount_bought,
    has_fixed_expenses,
    is_linear,
    principle_of,
    skewness_warnings,
    tariff_of,
)
from lifeprice.valuation.profit.margins import AtMargin

_NOT_THE_CONTRACT = {
    "age",
    "loan_rate",
    "sum_insured",
    "annual_payment",
    "charged_premium",
    "reference",
}
_NOT_THE_LIFE = _NOT_THE_CONTRACT | {"term", "term_months", "premium_term"}
_USUAL_CONTRACT = 600
"""Bytes of JSON, with no table among them."""


class ModelPoint(NamedTuple):
    """`payments` a year are each `share` of the yearly premium. `solved` is what a premium buys."""

    tariff: Tariff
    solved: float | None
    payments: int
    share: float
    rounding: Rounding
    intervals: Intervals | None
    calibration: HistoryUsed | None
    warnings: tuple[Notice, ...]
    assumptions: dict[str, Any]
    table_hash: str | None


class PointKey(NamedTuple):
    """`amounts` stands for all those that the point serves, or is the premium that buys one."""

    catalog: Catalog
    contract: bytes
    age: int | None
    loan_rate: float | None
    amounts: float | None


_points: Cache[ModelPoint] = Cache(72_000_000)
_cases: Cache[tuple[Case, bytes]] = Cache(16_000_000)
_lives: Cache[tuple[Lives, Status]] = Cache(8_000_000)


def point_key(request: QuoteRequest, amount: float | None, catalog: Catalog) -> PointKey:
    amounts = None
    if amount is None:
        amounts = request.charged_premium
    elif has_fixed_expenses(request):
        amounts = band_of(amount)[0] if is_linear(request) else amount
    return PointKey(
        catalog, _stated(request, _NOT_THE_CONTRACT), request.age, request.loan_rate, amounts
    )


def cached_point(key: PointKey) -> ModelPoint | None:
    return _points.get(key)


def new_point(key: PointKey, request: QuoteRequest) -> ModelPoint:
    point = _point_of(_case_of(key, request), key.amounts or 1.0)
    # A point's Python objects take about this much, and each byte of JSON up to 16 more.
    size = 6000 + 16 * len(key.contract) + (point.intervals.size if point.intervals else 0)
    size += point.tariff.gross.size if isinstance(point.tariff.gross, AtMargin) else 0
    return _points.put(key, point, size)


def _stated(request: QuoteRequest, without: set[str]) -> bytes:
    return request.__pydantic_serializer__.to_json(request, exclude=without, exclude_unset=True)


def _case_of(key: PointKey, request: QuoteRequest) -> Case:
    if key.age is None:
        return resolve(request, key.catalog)
    name = key.catalog, key.contract, key.loan_rate is None
    known = _cases.get(name)
    if known is None:
        case = resolve(request, key.catalog)
        if not case.suits_any_age:
            return case
        known = case, _stated(request, _NOT_THE_LIFE)
        _cases.put(
            name, known, 8000 + 160 * len(case.projection.timeline.times) + _size_of_tables(key)
        )
    case, life_name = known[0], (key.catalog, known[1], key.age)
    life = _lives.get(life_name)
    if life is None:
        lives = Lives(np.array(key.age))
        life = _lives.put(
            life_name,
            (lives, status_of(request, case.basis.tables, lives)),
            32 * MOST_REMEMBERED + _size_of_tables(key),
        )
    return case.varied(*life, key.loan_rate)


def _size_of_tables(key: PointKey) -> int:
    """A table in the request itself is laid out by age and year, and is kept with either half."""
    return 100 * max(len(key.contract) - _USUAL_CONTRACT, 0)


def _point_of(case: Case, amount: float) -> ModelPoint:
    principle, solved, intervals = principle_of(case), None, None
    if case.terms.request.solve_for:
        amount = solved = amount_bought(case, principle, amount)
    tariff = tariff_of(case, principle, amount)
    experience = case.terms.request.experience
    bases = bases_of(case, experience) if experience else None
    stated = bases or case
    warnings = [*stated.warnings]
    if case.percentile:
        warnings += skewness_warnings(principle, amount, tariff.gross.at(amount))
    del principle  # A pool has nine figures for each path, and the intervals need the room.
    if settings := case.intervals:
        intervals, doubts = measure(case, tariff.net, settings, amount)
        warnings += doubts
    if settings or case.interest.sampled:
        warnings += path_mean_warnings(case)
    check_finite((tariff, intervals))
    rounding = case.terms.request.rounding
    return ModelPoint(
        tariff,
        solved,
        case.terms.payments,
        case.terms.share,
        Rounding(rounding.unit, rounding.mode),
        intervals,
        case.rates.calibration,
        tuple(warnings),
        stated.assumptions,
        bases.table_hash if bases else case.basis.table_hash,
    )
