"""What a supervisor asks of the service."""

from typing import Annotated, Literal

from fastapi import APIRouter
from typing_extensions import TypedDict

from lifeprice.schemas.fields import about
from lifeprice.version import VERSION

routes = APIRouter(tags=["Operation"])


class Health(TypedDict):
    """The service is alive."""

    status: Annotated[Literal["ok"], about("Always `ok`.", "ok")]
    engine_version: Annotated[str, about("The release that is running.", "1.0.0")]


@routes.get("/health")
async def get_health() -> Health:
    """Liveness: answers whenever the process can."""
    return {"status": "ok", "engine_version": VERSION}
