"""A priced case that serves every sum insured.

Premiums are proportional to the amount unless some expenses are fixed in money. So a case is priced
for an amount of 1 and scaled, always, whether or not it was cached.
"""

from dataclasses import dataclass
from typing import Any

from lifeprice.cases.case import Case, resolve
from lifeprice.cases.checks import check_finite
from lifeprice.catalog.loading import Catalog
from lifeprice.core.cache import Cache
from lifeprice.core.errors import Notice
from lifeprice.core.premiums import Rounding
from lifeprice.schemas.quote_answers import GrossBreakdown, HistoryUsed, PresentValues
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation import intervals, pricing

_PER_POLICY = {"sum_insured", "annual_payment", "reference"}


@dataclass(frozen=True, eq=False)
class ModelPoint:
    """Money is for `price.amount`. `payments` a year are each `share` of the yearly premium."""

    price: pricing.Price
    payments: int
    share: float
    rounding: Rounding
    gross_breakdown: GrossBreakdown
    epv: PresentValues
    uncertainty: intervals.Uncertainty | None
    calibration: HistoryUsed | None
    warnings: tuple[Notice, ...]
    assumptions: dict[str, Any]
    table_hash: str | None


PointKey = tuple[Catalog, bytes, float]

_points: Cache[ModelPoint] = Cache(96_000_000)


def reference_amount(request: QuoteRequest, amount: float) -> float:
    return amount if request.expenses.per_policy or request.expenses.per_claim else 1.0


def point_key(request: QuoteRequest, amount: float, catalog: Catalog) -> PointKey:
    stated = request.__pydantic_serializer__.to_json(
        request, exclude=_PER_POLICY, exclude_unset=True
    )
    return catalog, stated, reference_amount(request, amount)


def cached_point(key: PointKey) -> ModelPoint | None:
    return _points.get(key)


def new_point(key: PointKey, request: QuoteRequest) -> ModelPoint:
    catalog, stated, amount = key
    point = point_of(resolve(request, catalog), amount)
    # A point's Python objects take about this much, and each byte of JSON up to 16 more.
    return _points.put(key, point, 7000 + 16 * len(stated))


def point_of(case: Case, amount: float) -> ModelPoint:
    priced, warnings, measured = pricing.price(case, amount), case.warnings, None
    if case.intervals:
        measured, doubts = intervals.measure(case, priced, case.intervals)
        warnings += doubts
        check_finite(list(vars(measured).values()))
    if case.intervals or case.interest.sampled:
        warnings += intervals.path_mean_warnings(case)
    breakdown, epv = pricing.gross_breakdown(case, priced), pricing.present_values(case, priced)
    check_finite([priced.gross, breakdown, epv])
    rounding = case.terms.request.rounding
    assumptions = case.assumptions()
    assumptions.pop("reference", None)
    return ModelPoint(
        priced,
        case.terms.payments,
        case.terms.share,
        Rounding(rounding.unit, rounding.mode),
        breakdown,
        epv,
        measured,
        case.rates.calibration,
        tuple(warnings),
        assumptions,
        case.mortality.content_hash,
    )
