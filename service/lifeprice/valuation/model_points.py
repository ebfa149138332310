"""One life under one contract, valued once for every amount.

Two caches serve quotes. One holds model points. The other holds a contract's case, whose timeline,
payments and discount factors suit every age and loan rate. A figure is worked out in the same way
whether or not either was cached.
"""

from typing import Any, NamedTuple

from lifeprice.cases.case import Case, resolve
from lifeprice.cases.checks import check_finite
from lifeprice.cases.experience import bases_of
from lifeprice.catalog.loading import Catalog
from lifeprice.core.cache import Cache
from lifeprice.core.errors import Notice
from lifeprice.core.intervals import band_of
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
_cases: Cache[Case] = Cache(24_000_000)


def point_key(request: QuoteRequest, amount: float | None, catalog: Catalog) -> PointKey:
    contract = request.__pydantic_serializer__.to_json(
        request, exclude=_NOT_THE_CONTRACT, exclude_unset=True
    )
    amounts = None
    if amount is None:
        amounts = request.charged_premium
    elif has_fixed_expenses(request):
        amounts = band_of(amount)[0] if is_linear(request) else amount
    return PointKey(catalog, contract, request.age, request.loan_rate, amounts)


def cached_point(key: PointKey) -> ModelPoint | None:
    return _points.get(key)


def new_point(key: PointKey, request: QuoteRequest) -> ModelPoint:
    point = _point_of(_case_of(key, request), key.amounts or 1.0)
    # A point's Python objects take about this much, and each byte of JSON up to 16 more.
    size = 6000 + 16 * len(key.contract) + (point.intervals.size if point.intervals else 0)
    size += point.tariff.gross.size if isinstance(point.tariff.gross, AtMargin) else 0
    return _points.put(key, point, size)


def _case_of(key: PointKey, request: QuoteRequest) -> Case:
    name = key.catalog, key.contract, key.loan_rate is None
    case = _cases.get(name)
    if case is None or key.age is None:
        case = resolve(request, key.catalog)
        if key.age is None or not case.suits_any_age:
            return case
        # It keeps some twenty numbers a slot, and any table that the request itself holds.
        slots = len(case.projection.timeline.times)
        _cases.put(name, case, 12_000 + 160 * slots + 100 * len(key.contract))
    return case.varied(key.age, key.loan_rate)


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
