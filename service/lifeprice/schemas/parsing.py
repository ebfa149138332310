"""From JSON to a request, or to a refusal that names each field and its remedy."""

from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import count, filterfalse
from typing import Any, TypeVar, get_args

import orjson
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from lifeprice.core.errors import FieldError, InputError
from lifeprice.schemas.fields import Input

Model = TypeVar("Model", bound=Input)

MOST_ERRORS = 20

_TOO_MANY_TO_SPELL = 2_000
_DEEPEST = 12
"""No request nests its objects and lists deeper."""

_MESSAGES = {
    "missing": "is required",
    "model_type": "must be a JSON object",
    "dict_type": "must be a JSON object",
    "int_type": "must be a whole number",
    "float_type": "must be a number",
    "bool_type": "must be true or false",
    "string_pattern_mismatch": "must be a month written as 2025-12",
    "too_long": "has {actual_length} entries, and the limit is {max_length}",
    "too_short": "needs at least {min_length} entries",
}


def read_json(content: bytes) -> Any:
    try:
        return orjson.loads(content.removeprefix(b"\xef\xbb\xbf"))
    except orjson.JSONDecodeError as fault:
        raise InputError("", f"send one JSON object in UTF-8: {fault}", "invalid_json") from None


def parse(model: type[Model], data: object) -> Model:
    try:
        parsed: Model = model.__pydantic_validator__.validate_python(data)
    except ValidationError as fault:
        details = _first_faults(fault, model, data)
    else:
        return parsed
    # Raised outside the handler, so that the refusal does not keep pydantic's error alive.
    raise InputError.of([_explain(each, model) for each in details])


def _first_faults(fault: ValidationError, model: type[Input], data: object) -> list[ErrorDetails]:
    """pydantic spells out all of its faults or none, and each unknown field is one of them."""
    if fault.error_count() > _TOO_MANY_TO_SPELL:
        try:
            model.__pydantic_validator__.validate_python(_with_fewer_unknown(data, _DEEPEST))
        except ValidationError as fewer:
            return fewer.errors(include_url=False)[:MOST_ERRORS]
    return fault.errors(include_url=False)[:MOST_ERRORS]


def _with_fewer_unknown(data: object, depth: int) -> object:
    """A copy in which each object keeps only as many unknown fields as could be reported."""
    if depth and isinstance(data, list):
        return [_with_fewer_unknown(each, depth - 1) for each in data]
    if not (depth and isinstance(data, dict)):
        return data
    known, unknown = _field_names(), count()
    return {
        name: _with_fewer_unknown(value, depth - 1) if name in known else value
        for name, value in data.items()
        if name in known or next(unknown) < MOST_ERRORS
    }


def _explain(error: ErrorDetails, model: type[Input]) -> FieldError:
    kind, steps = error["type"], [str(step)[:100] for step in error["loc"]]
    unknown = steps.pop() if kind == "extra_forbidden" else None
    path = [step for step in steps if not step.startswith("<")]
    if unknown is not None:
        allowed = _names_at(model, *filterfalse(str.isdigit, path))
        message = f"is not a field here; {_remedy_for(unknown, allowed)}"
        return {"field": ".".join([*path, unknown]), "message": message}
    if kind in _MESSAGES:
        message = _MESSAGES[kind].format_map(error.get("ctx", {}))
        if kind in ("int_type", "float_type") and isinstance(error["input"], str):
            message += ", without quotes"
    else:
        message = error["msg"].removeprefix("Value error, ").replace("Input should", "must")
    return {"field": ".".join(path), "message": message}


@lru_cache(1024)
def _remedy_for(unknown: str, allowed: frozenset[str]) -> str:
    """The search is slow, and the items of a batch tend to share their misspellings."""
    # A field of some other object is seldom a misspelling, so it must come closer.
    cutoff = 0.85 if unknown in _field_names() else 0.75
    near = get_close_matches(unknown.lower(), allowed - {unknown}, n=1, cutoff=cutoff)
    near = near or [name for name in allowed if name.startswith(f"{unknown}_")]
    return f"did you mean {near[0]}?" if len(near) == 1 else "remove it"


@lru_cache(1024)
def _names_at(model: type[Input], *path: str) -> frozenset[str]:
    """The fields of any object that may stand at the path, which has no places in lists."""
    fields = _fields_of(model)
    for step in path:
        fields = [each for name, kind in fields if name == step for each in _fields_of(kind)]
    return frozenset(name for name, _ in fields)


def _fields_of(kind: object) -> list[tuple[str, object]]:
    """The name and type of each field of a model, or of the models in a union or a list."""
    if isinstance(kind, type) and issubclass(kind, Input):
        return [
            (field.alias or name, field.annotation) for name, field in kind.model_fields.items()
        ]
    return [each for member in get_args(kind) for each in _fields_of(member)]


@cache
def _field_names(model: type[Input] = Input) -> frozenset[str]:
    own = _names_at(model)
    return own.union(*map(_field_names, model.__subclasses__()))
