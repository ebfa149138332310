"""Variants of one quote side by side."""

from collections.abc import Iterator

from lifeprice.cases.overrides import Shared
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError, within
from lifeprice.schemas.many_quotes import (
    ComparedQuote,
    Comparison,
    ComparisonRequest,
    Difference,
)
from lifeprice.schemas.quote_answers import Quote
from lifeprice.valuation.batches import outcomes


def compare(request: ComparisonRequest, catalog: Catalog) -> Comparison:
    return {"results": list(compared_quotes(request, catalog))}


def compared_quotes(request: ComparisonRequest, catalog: Catalog) -> Iterator[ComparedQuote]:
    """Each variant as it is asked for. The first that fails refuses the comparison."""
    with within("quote"):
        shared = Shared(request.quote, catalog)
    first = None
    for index, each in enumerate(outcomes(shared, request.variants, "variants")):
        if isinstance(each, InputError):
            with within(f"variants.{index}"):
                raise each
        first = first or each
        yield _compared(each, first)


def _compared(quote: Quote, first: Quote) -> ComparedQuote:
    premium, base = quote["premium"], first["premium"]
    return {
        **quote,
        "differences": {
            "amount": _difference(quote["amount"], first["amount"]),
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
