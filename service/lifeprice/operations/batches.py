"""Many quotes in one request, each of which stands or fails alone."""

from collections.abc import Iterator
from functools import partial

from lifeprice.cases.overrides import Shared
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError, TooLargeError, within
from lifeprice.schemas import limits
from lifeprice.schemas.many_quotes import (
    Batch,
    BatchRequest,
    FailedItem,
)
from lifeprice.schemas.problems import problem
from lifeprice.schemas.quote_answers import Quote
from lifeprice.schemas.quotes import LONGEST_REFERENCE
from lifeprice.valuation.batches import outcomes


def batch(request: BatchRequest, catalog: Catalog) -> Batch:
    return {"results": list(batch_results(request, catalog))}


def batch_results(request: BatchRequest, catalog: Catalog) -> Iterator[Quote | FailedItem]:
    """Each result as it is asked for, so that a server need hold none but as bytes."""
    if len(request.items) > limits.BATCH_ITEMS:
        raise TooLargeError("items", f"the limit is {limits.BATCH_ITEMS:,}; split the batch")
    with within("defaults"):
        shared = Shared(request.defaults, catalog)
    return map(partial(_result, shared), outcomes(shared, request.items, "items"), request.items)


def _result(shared: Shared, outcome: Quote | InputError, item: object) -> Quote | FailedItem:
    if not isinstance(outcome, InputError):
        return outcome
    usual = shared.request.reference
    reference = item.get("reference", usual) if isinstance(item, dict) else usual
    usable = isinstance(reference, str) and len(reference) <= LONGEST_REFERENCE
    return {"error": problem(outcome), "reference": reference if usable else None}
