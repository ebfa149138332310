"""Every failure as a problem document."""

import errno
import logging
import os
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
FORESEEN = (InputError, BusyError, ClientDisconnect, OSError)

_STATUSES = {
    "timeout": 408,
    "unsupported_encoding": 415,
    "busy": 503,
    "stopping": 503,
    "temporary_folder": 503,
}
_HEADERS = {415: {"Accept-Encoding": "identity"}, 503: {"Retry-After": str(RETRY_SECONDS)}}
_FOLDER_FAULTS = {
    errno.ENOSPC: "is full",
    errno.EDQUOT: "is full",
    errno.EFBIG: "cannot hold so large a file",
    errno.ENOENT: "is missing",
    errno.ENOTDIR: "is missing",
    errno.EACCES: "cannot be written to",
    errno.EPERM: "cannot be written to",
    errno.EROFS: "cannot be written to",
    errno.EIO: "cannot be written to",
}
"""While it answers a request, the service writes to the temporary folder and nowhere else."""
_logger = logging.getLogger("lifeprice")


def problem_response(
    refusal: InputError, status: int | None = None, headers: Mapping[str, str] | None = None
) -> Response:
    document = problem(refusal, status or _STATUSES.get(refusal.code))
    status = document["status"]
    return Response(orjson.dumps(document), status, headers or _HEADERS.get(status), PROBLEM_JSON)


def stopping() -> InputError:
    return InputError("", "this replica is stopping; send the request to another", "stopping")


def failure_response(request: Request, failure: Exception) -> Response:
    """The answer to one of the `FORESEEN` failures."""
    if isinstance(failure, OSError):
        failure = _about_the_folder(failure)
    # Its frames hold the request, and often itself: a cycle that would wait for the collector.
    failure.__traceback__ = failure.__context__ = failure.__cause__ = None
    if isinstance(failure, InputError):
        missing = failure.code == "unknown_id" and request.method == "GET"
        return problem_response(failure, 404 if missing else None)
    if isinstance(failure, BusyError):
        return problem_response(
            InputError("", "too much work is waiting; try again shortly", "busy")
        )
    return Response(status_code=CALLER_LEFT)


def _about_the_folder(failure: OSError) -> InputError:
    if failure.errno not in _FOLDER_FAULTS:
        raise failure
    cause = f"the service's temporary folder {_FOLDER_FAULTS[failure.errno]}"
    cause += f" ({os.strerror(failure.errno)})"
    _logger.error("%s; check TMPDIR", cause, exc_info=failure)
    return InputError("", f"{cause}; tell its operator, or try again later", "temporary_folder")


def handle_errors(app: FastAPI) -> None:
    """For the routes that FastAPI itself runs."""

    @app.exception_handler(InputError)
    async def refused(request: Request, refusal: InputError) -> Response:
        return failure_response(request, refusal)

    @app.exception_handler(HTTPException)
    async def misdirected(request: Request, error: HTTPException) -> Response:
        status = HTTPStatus(error.status_code)
        refusal = InputError("", f"{status.phrase}; /docs lists the routes", status.name.lower())
        headers = dict(error.headers or {})
        if headers.get("Allow") == "GET":
            headers["Allow"] = "GET, HEAD"
        return problem_response(refusal, status.value, headers)
