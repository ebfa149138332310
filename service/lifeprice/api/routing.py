"""Routes that read their body once, validate it once, and serialise their answer once."""

from collections.abc import Awaitable, Callable, Coroutine
from dataclasses import dataclass
from typing import Annotated, Any, get_type_hints

import orjson
from fastapi import APIRouter, Depends, Request, Response
from fastapi.routing import APIRoute

from lifeprice.api.bodies import SMALL_BODY, impatient, read_json_body
from lifeprice.api.bodies import read_body as read_body
from lifeprice.api.scheduler import LIGHT, Scheduler
from lifeprice.catalog.loading import Catalog
from lifeprice.schemas.parsing import parse, read_json
from lifeprice.schemas.problems import Problem


@dataclass(frozen=True)
class Context:
    """What a route may need besides its body."""

    catalog: Catalog
    scheduler: Scheduler
    request: Request

    async def json(self, effort: int, operation: Callable[[], object]) -> Response:
        """Run the operation, and serialise its answer, wherever its effort calls for."""
        content = await self.scheduler.run(effort, lambda: orjson.dumps(operation()))
        return Response(content, media_type="application/json")


def context_of(request: Request) -> Context:
    state = request.scope["app"].state
    return Context(state.catalog, state.scheduler, request)


Service = Annotated[Context, Depends(context_of)]


class DirectRoute(APIRoute):
    """FastAPI documents the endpoint, but its arguments are filled in here.

    That halves the cost of a request, and gives every refusal one form. An endpoint takes
    `service`, and any of `body` (JSON), `query` and its path's parameters.
    """

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        endpoint: Callable[..., Awaitable[Response]] = self.endpoint
        hints = get_type_hints(endpoint)
        body_model, query_model = hints.get("body"), hints.get("query")

        async def handle(request: Request) -> Response:
            if not body_model:
                request = impatient(request)
            service = context_of(request)
            arguments = dict(request.path_params)
            if query_model:
                arguments["query"] = parse(query_model, dict(request.query_params))
            try:
                if body_model:
                    content = await read_json_body(request)
                    arguments["body"] = await service.scheduler.run(
                        LIGHT * (len(content) > SMALL_BODY),
                        lambda: parse(body_model, read_json(content)),
                    )
                return await endpoint(service=service, **arguments)
            finally:
                request.app.state.allowance.release(request)

        return handle


def problems(meanings: dict[int, str]) -> dict[int | str, dict[str, Any]]:
    """OpenAPI entries for error statuses."""
    return {status: {"description": text, "model": Problem} for status, text in meanings.items()}


def router(tag: str) -> APIRouter:
    refusals = problems(
        {
            401: "No valid API key, where the service asks for one.",
            408: "The body stopped arriving.",
            413: "Past a size limit.",
            422: "Cannot be done as asked; `errors` names each field and its remedy.",
            503: "Too busy for heavy work; try again after `Retry-After` seconds.",
        }
    )
    return APIRouter(prefix="/v1", tags=[tag], route_class=DirectRoute, responses=refusals)
