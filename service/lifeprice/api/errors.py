"""Every failure as a problem document."""

from collections.abc import Mapping
from http import HTTPStatus

import orjson
from fastapi import FastAPI, Request, Response
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from lifeprice.api.scheduler import BusyError
from lifeprice.core.errors import InputError
from lifeprice.schemas.problems import problem

PROBLEM_JSON = "application/problem+json"
RETRY_SECONDS = 2
CALLER_LEFT = 499
"""nginx's status for a request that was abandoned. Only logs and metrics see it."""

_STATUSES = {"timeout": 408, "stopping": 503}


def problem_response(
    refusal: InputError, status: int | None = None, headers: Mapping[str, str] | None = None
) -> Response:
    document = problem(refusal, status)
    return Response(orjson.dumps(document), document["status"], headers, PROBLEM_JSON)


def handle_errors(app: FastAPI) -> None:
    @app.exception_handler(InputError)
    async def refused(request: Request, refusal: InputError) -> Response:
        missing = refusal.code == "unknown_id" and request.method == "GET"
        return problem_response(refusal, 404 if missing else _STATUSES.get(refusal.code))

    @app.exception_handler(BusyError)
    async def busy(request: Request, error: BusyError) -> Response:
        refusal = InputError("", "too much work is waiting; try again shortly", "busy")
        return problem_response(refusal, 503, {"Retry-After": str(RETRY_SECONDS)})

    @app.exception_handler(ClientDisconnect)
    async def abandoned(request: Request, error: ClientDisconnect) -> Response:
        return Response(status_code=CALLER_LEFT)

    @app.exception_handler(HTTPException)
    async def misdirected(request: Request, error: HTTPException) -> Response:
        status = HTTPStatus(error.status_code)
        refusal = InputError("", f"{status.phrase}; /docs lists the routes", status.name.lower())
        return problem_response(refusal, status.value, error.headers)
