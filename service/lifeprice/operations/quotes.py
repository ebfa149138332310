"""Price one policy. The command and `lifeprice.quote` come here, and the route does the same."""

from lifeprice.catalog.loading import Catalog
from lifeprice.schemas.quote_answers import Quote
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.quotations import Quotation

__all__ = ["Quotation", "quote"]


def quote(request: QuoteRequest, catalog: Catalog) -> Quote:
    return Quotation(request, catalog).answer()
