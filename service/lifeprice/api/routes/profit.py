"""Profit tests."""

from typing import Annotated

from fastapi import Query, Response

from lifeprice.api.downloads import AS_FILES, table_response
from lifeprice.api.routing import Service, router
from lifeprice.operations.profit_tests import profit_effort, profit_test
from lifeprice.schemas.files import Download
from lifeprice.schemas.profit import ProfitTest, ProfitTestRequest

routes = router("Pricing")


@routes.post("/profit-tests", response_model=ProfitTest, responses=AS_FILES)
async def create_profit_test(
    body: ProfitTestRequest, query: Annotated[Download, Query()], service: Service
) -> Response:
    """Price a policy, and project what it earns. As a file, the answer is the ledger."""
    return await table_response(
        service,
        query.format,
        "ledger",
        profit_effort(body),
        lambda: profit_test(body, service.catalog),
        rows="ledger",
    )
