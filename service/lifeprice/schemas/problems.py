"""Errors, as RFC 9457 problem details."""

from http import HTTPStatus
from typing import Annotated, NotRequired

from typing_extensions import TypedDict

from lifeprice.core.errors import InputError, TooLargeError
from lifeprice.schemas.fields import about


class FieldError(TypedDict):
    """One fault, and what to do about it."""

    field: Annotated[str, about("A dotted path; empty for the whole request.", "rate_model.rate")]
    message: Annotated[
        str, about("The fault and its remedy.", "must be a decimal fraction: 4.93% is 0.0493")
    ]
    limit: NotRequired[
        Annotated[float, about("The bound that was passed, such as a plan's limit.", 65)]
    ]


class Problem(TypedDict):
    """Why a request was refused."""

    type: Annotated[str, about("Always `about:blank`; programs read `code`.", "about:blank")]
    title: Annotated[str, about("The status, in words.", "Unprocessable Content")]
    status: Annotated[int, about("The HTTP status.", 422)]
    code: Annotated[str, about("Stable, for programs.", "invalid_request")]
    detail: Annotated[str, about("All the faults in one line.", "term: is required")]
    errors: Annotated[list[FieldError], about("Each fault with its field.")]


# Python renamed these two in 3.13, and an answer must not depend on that.
_TITLES = {413: "Content Too Large", 422: "Unprocessable Content"}


def problem(refusal: InputError, status: int | None = None) -> Problem:
    status = status or (413 if isinstance(refusal, TooLargeError) else 422)
    return {
        "type": "about:blank",
        "title": _TITLES.get(status, HTTPStatus(status).phrase),
        "status": status,
        "code": refusal.code,
        "detail": str(refusal),
        "errors": refusal.errors,
    }
