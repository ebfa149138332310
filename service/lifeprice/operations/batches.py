"""Many quotes in one request: a batch, whose items stand alone, or variants to compare."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from lifeprice.cases.case import resolve
from lifeprice.cases.overrides import check_shared, merged
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError, TooLargeError, within
from lifeprice.operations.quotes import Quotation
from lifeprice.schemas import limits
from lifeprice.schemas.many_quotes import (
    Batch,
    BatchRequest,
    ComparedQuote,
    Comparison,
    ComparisonRequest,
    Difference,
)
from lifeprice.schemas.problems import problem
from lifeprice.schemas.quote_answers import Quote
from lifeprice.valuation.workload import quote_effort

_FEW = 20
_STEPS_A_QUOTE = 10_000


def effort_of(shared: dict[str, Any], items: Sequence[object], catalog: Catalog, most: int) -> int:
    """The effort of a few items. Many take too long to look through, and count as `most`."""
    if len(items) > _FEW or _may_calibrate(shared):
        return most
    try:
        check_shared(shared)
        ready = _quotations(shared, items, catalog, "")
    except InputError:
        return _STEPS_A_QUOTE
    return sum(_STEPS_A_QUOTE + getattr(each, "effort", 0) for each in ready)


def _may_calibrate(shared: dict[str, Any]) -> bool:
    """Whether merging could fit a model to a history of the caller's choosing."""
    return isinstance(base := shared.get("rate_model"), dict) and "calibrate" in base


def batch(request: BatchRequest, catalog: Catalog) -> Batch:
    if len(request.items) > limits.BATCH_ITEMS:
        raise TooLargeError("items", f"the limit is {limits.BATCH_ITEMS:,}; split the batch")
    with within("defaults"):
        check_shared(request.defaults)
    outcomes = _outcomes(request.defaults, request.items, catalog, "items")
    return {
        "results": [
            {"error": problem(each)} if isinstance(each, InputError) else each for each in outcomes
        ]
    }


def compare(request: ComparisonRequest, catalog: Catalog) -> Comparison:
    with within("quote"):
        check_shared(request.quote)
    quotes = []
    for index, each in enumerate(_outcomes(request.quote, request.variants, catalog, "variants")):
        if isinstance(each, InputError):
            with within(f"variants.{index}"):
                raise each
        quotes.append(each)
    return {"results": [_compared(quote, quotes[0]) for quote in quotes]}


def _outcomes(
    shared: dict[str, Any], items: Sequence[object], catalog: Catalog, field: str
) -> Iterator[Quote | InputError]:
    ready = _quotations(shared, items, catalog, field)
    _check_cash_flows([each for each in ready if isinstance(each, Quotation)], field)
    for each in ready:
        try:
            yield each.answer() if isinstance(each, Quotation) else each
        except InputError as refusal:
            yield refusal.with_traceback(None)


def _check_cash_flows(quotations: list[Quotation], field: str) -> None:
    """Each time on a policy's timeline counts as a row, so nothing need be priced first."""
    rows, by_point = 0, {}
    for each in (each for each in quotations if "cash_flows" in each.request.include):
        if each.key not in by_point:
            by_point[each.key] = 0
            with suppress(InputError):
                timeline = resolve(each.request, each.catalog).projection.timeline
                by_point[each.key] = len(timeline.times) - len(timeline.widths)
        rows += by_point[each.key]
        if rows > limits.COMBINED_CASH_FLOWS:
            message = f"these have over {limits.COMBINED_CASH_FLOWS:,} cash flows; send fewer"
            raise TooLargeError(field, message)


def _quotations(
    shared: dict[str, Any], items: Sequence[object], catalog: Catalog, field: str
) -> list[Quotation | InputError]:
    """Every item made ready, so that too much work is refused before any is done."""
    ready: list[Quotation | InputError] = []
    efforts: dict[object, int] = {}
    echoed = 0
    for item in items:
        try:
            quotation = Quotation(merged(shared, item, catalog), catalog)
        except InputError as refusal:
            ready.append(refusal.with_traceback(None))
            continue
        ready.append(quotation)
        request, stated = quotation.request, quotation.key[1]
        # Policies that differ only in their amounts share one valuation.
        efforts[quotation if request.include else quotation.key] = quote_effort(request)
        echoed += len(stated)
        if echoed > limits.COMBINED_BYTES:
            message = (
                f"with the shared fields these pass {limits.COMBINED_BYTES:,} bytes; send fewer"
            )
            raise TooLargeError(field, message)
    if sum(efforts.values()) > limits.COMBINED_PATH_STEPS:
        raise TooLargeError(
            field,
            f"together these may need more than {limits.COMBINED_PATH_STEPS:,} simulated steps; "
            "send fewer, use fewer paths, or set intervals to false",
        )
    return ready


def _compared(quote: Quote, first: Quote) -> ComparedQuote:
    premium, base = quote["premium"], first["premium"]
    return {
        **quote,
        "differences": {
            "net_premium": _difference(premium["net"], base["net"]),
            "gross_premium": _difference(premium["gross"], base["gross"]),
            "annual_net": _difference(premium["annual_net"], base["annual_net"]),
            "annual_gross": _difference(premium["annual_gross"], base["annual_gross"]),
            "epv_benefits": _difference(quote["epv"]["benefits"], first["epv"]["benefits"]),
        },
    }


def _difference(value: float, base: float) -> Difference:
    comparable = base > 1e-200 * value
    return {"amount": value - base, "percent": 100 * (value / base - 1) if comparable else None}
