"""What a supervisor asks of the service. None of it needs a key."""

from typing import Annotated, Literal

from fastapi import APIRouter, Request, Response
from fastapi.responses import PlainTextResponse
from typing_extensions import TypedDict

from lifeprice.api import metrics
from lifeprice.api.errors import stopping
from lifeprice.api.routing import problems
from lifeprice.schemas.fields import about
from lifeprice.version import VERSION

routes = APIRouter(tags=["Operation"])


class Health(TypedDict):
    """The service is up."""

    status: Annotated[Literal["ok"], about("Always `ok`.", "ok")]
    engine_version: Annotated[str, about("The release that is running.", "1.0.0")]


@routes.get("/health")
async def get_health() -> Health:
    """Liveness: answers whenever the process can."""
    return {"status": "ok", "engine_version": VERSION}


@routes.get("/ready", responses=problems({503: "Stopping; send requests to another replica."}))
async def get_readiness(request: Request) -> Health:
    """Readiness: the data is loaded, and the service has not been told to stop."""
    if request.app.state.stopping:
        raise stopping()
    return await get_health()


@routes.get("/metrics", response_class=PlainTextResponse)
async def get_metrics(request: Request) -> Response:
    """Prometheus metrics, summed over the workers."""
    return Response(request.app.state.metrics.exposition(), media_type=metrics.MEDIA_TYPE)
