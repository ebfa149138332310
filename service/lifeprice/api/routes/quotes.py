"""Quotes, one or many, and reserves."""

from collections.abc import Sequence
from typing import Annotated, Any

from fastapi import Query, Response

from lifeprice.api.downloads import AS_FILES, table_response
from lifeprice.api.routing import Context, Service, router
from lifeprice.api.scheduler import HEAVY, LIGHT
from lifeprice.operations import batches, comparisons, life_tables, rate_tables, reserves
from lifeprice.operations.quotes import Quotation
from lifeprice.schemas.files import Download
from lifeprice.schemas.life_tables import LifeTable, LifeTableRequest
from lifeprice.schemas.many_quotes import (
    Batch,
    BatchRequest,
    Comparison,
    ComparisonRequest,
    RateTable,
    RateTableRequest,
)
from lifeprice.schemas.quote_answers import Quote
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.schemas.reserves import ReserveRequest, Reserves
from lifeprice.valuation.batches import effort_of
from lifeprice.valuation.workload import rate_model_effort

routes = router("Pricing")


@routes.post("/quotes", response_model=Quote)
async def create_quote(body: QuoteRequest, service: Service) -> Response:
    """Price a policy: premiums, expected present values and intervals."""
    quotation = await service.run(0, lambda: Quotation(body, service.catalog))
    return await service.json(quotation.effort, quotation.answer)


@routes.post("/quotes/batch", response_model=Batch)
async def create_batch(body: BatchRequest, service: Service) -> Response:
    """Price many policies. Each result is its single quote, or that quote's error."""
    effort = await _effort_of(body.defaults, body.items, service)
    return await service.results(effort, lambda: batches.batch_results(body, service.catalog))


@routes.post("/comparisons", response_model=Comparison)
async def create_comparison(body: ComparisonRequest, service: Service) -> Response:
    """Price variants of a quote side by side, with their differences from the first."""
    effort = await _effort_of(body.quote, body.variants, service)
    return await service.results(effort, lambda: comparisons.compared_quotes(body, service.catalog))


async def _effort_of(shared: dict[str, Any], items: Sequence[object], service: Context) -> int:
    """Looking through the items is work too, so it is not done on the event loop."""
    if service.has_large_body:
        return HEAVY
    return await service.run(LIGHT, lambda: effort_of(shared, items, service.catalog, HEAVY))


@routes.post("/reserves", response_model=Reserves)
async def create_reserves(body: ReserveRequest, service: Service) -> Response:
    """Price a policy, and give its reserves, cash values and paid-up sums."""
    effort = reserves.reserve_effort(body)
    return await service.json(effort, lambda: reserves.reserves(body, service.catalog))


@routes.post("/rate-tables", response_model=RateTable, responses=AS_FILES)
async def create_rate_table(
    body: RateTableRequest, query: Annotated[Download, Query()], service: Service
) -> Response:
    """Give premiums per 1,000 by sex, age and term."""
    return await table_response(
        service,
        query.format,
        "rate-table",
        HEAVY,
        lambda: rate_tables.rate_table(body, service.catalog),
    )


@routes.post("/life-tables", response_model=LifeTable, responses=AS_FILES)
async def create_life_table(
    body: LifeTableRequest, query: Annotated[Download, Query()], service: Service
) -> Response:
    """Give a life table with commutation columns."""
    return await table_response(
        service,
        query.format,
        "life-table",
        max(rate_model_effort(body.rate_model), LIGHT),
        lambda: life_tables.life_table(body, service.catalog),
    )
