"""Routes that read their body once, validate it once, and serialise their answer once."""

from collections.abc import Awaitable, Callable, Coroutine, Iterable
from typing import Annotated, Any, TypeVar, get_type_hints

import orjson
from fastapi import APIRouter, Depends, Request, Response
from fastapi.routing import APIRoute
from starlette.routing import BaseRoute
from starlette.types import ASGIApp, Receive, Scope, Send

from lifeprice.api.answers import paced
from lifeprice.api.bodies import SMALL_BODY, Impatient, read_json_body, refuse_compression
from lifeprice.api.errors import FORESEEN, failure_response
from lifeprice.api.scheduler import LIGHT, Scheduler
from lifeprice.catalog.loading import Catalog
from lifeprice.schemas.parsing import parse, read_json
from lifeprice.schemas.problems import Problem

T = TypeVar("T")


class Context:
    """What a route may need besides its body."""

    def __init__(self, request: Request) -> None:
        state = request.scope["app"].state
        self.catalog: Catalog = state["catalog"]
        self.scheduler: Scheduler = state["scheduler"]
        self.request = Request(request.scope, Impatient(request.receive))
        self.has_large_body = False
        self._receive = request.receive

    async def run(self, effort: int, work: Callable[[], T]) -> T:
        """Do the work wherever its effort calls for, unless the caller leaves.

        Even looking through a large body takes time, so none of its work runs on the event loop.
        """
        effort = effort or LIGHT * self.has_large_body
        return await self.scheduler.run(effort, work, self._departure)

    async def json(self, effort: int, operation: Callable[[], object]) -> Response:
        """Run the operation, and serialise its answer in the same place."""
        content = await self.run(effort, lambda: orjson.dumps(operation()))
        return Response(content, media_type="application/json")

    async def results(self, effort: int, operation: Callable[[], Iterable[object]]) -> Response:
        """`{"results": [...]}`, serialised one by one, since objects take far more than bytes."""

        def serialised() -> memoryview:
            content, separator = bytearray(b'{"results":['), b""
            for result in operation():
                content += separator + orjson.dumps(result)
                separator = b","
            content += b"]}"
            return memoryview(content)

        return Response(await self.run(effort, serialised), media_type="application/json")

    async def _departure(self) -> None:
        while (await self._receive())["type"] != "http.disconnect":
            pass


Service = Annotated[Context, Depends(Context)]


class DirectRoute(APIRoute):
    """FastAPI documents the endpoint, but its arguments are filled in here.

    That halves the cost of a request, and gives every refusal one form. An endpoint takes
    `service`, and any of `body` (JSON), `query` and its path's parameters.
    """

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        endpoint: Callable[..., Awaitable[Response]] = self.endpoint
        hints = get_type_hints(endpoint)
        body_model, query_model = hints.get("body"), hints.get("query")
        takes_file = not body_model and "POST" in (self.methods or ())

        async def handle(request: Request) -> Response:
            service, state = Context(request), request.scope["app"].state
            arguments = dict(request.path_params)
            try:
                if query_model:
                    arguments["query"] = parse(query_model, dict(request.query_params))
                if takes_file:
                    refuse_compression(request.scope)
                if body_model:
                    content = await read_json_body(service.request)
                    service.has_large_body = len(content) > SMALL_BODY
                    arguments["body"] = await service.run(
                        0, lambda: parse(body_model, read_json(content))
                    )
                return paced(await endpoint(service=service, **arguments), state["unread"])
            except FORESEEN as failure:
                return failure_response(request, failure)
            finally:
                state["allowance"].release(service.request)

        return handle


class Shortcut:
    """Hands a request straight to the direct route whose fixed path it has.

    FastAPI tries each route's pattern in turn, inside several layers that these routes do not
    use, and that takes longer than a closed-form quote.
    """

    def __init__(self, app: ASGIApp, routes: Iterable[BaseRoute]) -> None:
        self.app = app
        self._handlers = {
            (method, route.path): (route, route.get_route_handler())
            for route in routes
            if isinstance(route, DirectRoute) and not route.param_convertors
            for method in route.methods or ()
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        found = self._handlers.get((scope.get("method", ""), scope.get("path", "")))
        if found is None:
            await self.app(scope, receive, send)
            return
        scope["route"], handle = found
        response = await handle(Request(scope, receive))
        await response(scope, receive, send)


def problems(meanings: dict[int, str]) -> dict[int | str, dict[str, Any]]:
    """OpenAPI entries for error statuses."""
    return {status: {"description": text, "model": Problem} for status, text in meanings.items()}


def router(tag: str) -> APIRouter:
    refusals = problems(
        {
            401: "No valid API key, where the service asks for one.",
            408: "The body stopped arriving.",
            413: "Past a size limit.",
            415: "The body is compressed.",
            422: "Cannot be done as asked; `errors` names each field and its remedy.",
            503: "Busy, stopping or out of disk space; try again after `Retry-After` seconds.",
        }
    )
    return APIRouter(prefix="/v1", tags=[tag], route_class=DirectRoute, responses=refusals)
