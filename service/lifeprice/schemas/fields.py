"""The kinds of value that requests and answers are made of."""

import re
from collections.abc import Callable
from datetime import date
from math import inf
from numbers import Real
from typing import Annotated, Any, Literal, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    GetCoreSchemaHandler,
    GetPydanticSchema,
    Strict,
    Tag,
    ValidationError,
    WrapValidator,
)
from pydantic_core import CoreSchema

from lifeprice.core import arrays
from lifeprice.schemas import limits

T = TypeVar("T")

MONEY = "the caller's currency"
YEARS = "years"
FRACTION = "a decimal fraction"
YEARLY_RATE = "a decimal fraction a year"
PER_YEAR = "per year"

_COLLECTIONS = ("list", "tuple", "set", "frozenset", "dict")
_OBJECTS = ("model", "typed-dict", "definition-ref")
_NOT_SCHEMAS = ("metadata", "serialization", "default")


def _fail_fast(schema: object) -> bool:
    """Make each collection in a core schema stop at its first bad entry. Says if there is one.

    pydantic otherwise builds an error for every entry, which takes a thousand times the entry's
    bytes. Only a short list of plain values still reports all of its faults.
    """
    if isinstance(schema, list | tuple):
        return sum(map(_fail_fast, schema)) > 0
    if not isinstance(schema, dict):
        return False
    nested = _fail_fast([part for name, part in schema.items() if name not in _NOT_SCHEMAS])
    kind = schema.get("type")
    if kind not in _COLLECTIONS:
        return nested or kind in _OBJECTS
    if nested or kind != "list" or schema.get("max_length", inf) > limits.YEARLY_VALUES:
        schema["fail_fast"] = True
    return True


class Input(BaseModel):
    """Part of a request. Unknown fields are refused."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @classmethod
    def __get_pydantic_core_schema__(
        cls, source: type[BaseModel], handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        schema = handler(source)
        _fail_fast(handler.resolve_ref_schema(schema))
        return schema

    def as_json(self) -> dict[str, Any]:
        """The object as a caller would post it."""
        return self.model_dump(mode="json", by_alias=True, exclude_none=True)


def about(meaning: str, example: object = None, unit: str = "", **constraints: Any) -> Any:
    """A field's entry in the OpenAPI document. An object's examples stand on its own fields."""
    return Field(
        description=f"{meaning} Unit: {unit}." if unit else meaning,
        examples=None if example is None else [example],
        **constraints,
    )


def shown_as(model: Any) -> GetPydanticSchema:
    """Document plain JSON as having the shape of `model`."""
    return GetPydanticSchema(lambda _, handler: handler.generate_schema(model))


def case(name: str) -> Tag:
    """Name a member of a union. The brackets keep the name out of the paths of errors."""
    return Tag(f"<{name}>")


def picked_by(choose: Callable[[Any], object], remedy: str) -> Discriminator:
    """Pick a union's member by name, so that only that member's faults are reported."""

    def tag(value: object) -> str:
        return f"<{choose(value)}>"

    return Discriminator(tag, custom_error_type="no_such_choice", custom_error_message=remedy)


def type_of(value: object) -> object:
    """The `type` of an object, before or after validation."""
    return value.get("type") if isinstance(value, dict) else getattr(value, "type", None)


def _as_int(value: object) -> object:
    """JSON does not tell 30 from 30.0."""
    if type(value) is int or isinstance(value, bool) or not isinstance(value, Real):
        return value
    return int(float(value)) if float(value).is_integer() else value


def whole(least: int, most: int) -> tuple[object, ...]:
    return Strict(), Field(ge=least, le=most), BeforeValidator(_as_int)


def _hint_per_cent(value: Any, validate: Callable[[Any], float]) -> float:
    try:
        return validate(value)
    except ValidationError:
        if type(value) in (int, float) and 1 <= abs(value) <= 1000:
            raise ValueError(
                f"must be a decimal fraction: {value:g}% is {value / 100:.10g}"
            ) from None
        raise


def fraction(**bounds: Any) -> tuple[object, ...]:
    """A number that people often type in per cent."""
    return Strict(), Field(**bounds), WrapValidator(_hint_per_cent)


def _shortest(values: float | list[float]) -> float | list[float]:
    """One spelling for each scale, so that equal requests have equal fingerprints."""
    if not isinstance(values, list):
        return values
    while len(values) > 1 and values[-1] == values[-2]:
        values.pop()
    return values if len(values) > 1 else values[0]


def as_scale(values: float | list[float]) -> arrays.Scale:
    return tuple(values) if isinstance(values, list) else (values,)


def _as_date(value: object) -> object:
    if isinstance(value, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
        return date.fromisoformat(value)
    if type(value) is not date:
        raise ValueError("must be a date written as 1990-12-31")
    return value


Number = Annotated[float, Strict()]
Flag = Annotated[bool, Strict()]
Day = Annotated[date, BeforeValidator(_as_date)]
Month = Annotated[str, Strict(), Field(pattern=r"^[0-9]{4}-(0[1-9]|1[0-2])$")]
Name = Annotated[str, Strict(), Field(min_length=1, max_length=200)]
Amount = Annotated[Number, Field(gt=0, le=limits.LARGEST_AMOUNT)]
Cost = Annotated[Number, Field(ge=0, le=limits.LARGEST_AMOUNT)]
Multiple = Annotated[Number, Field(ge=0, le=1000)]
Sex = Literal["male", "female"]
Age = Annotated[int, *whole(0, limits.OLDEST_AGE)]
Years = Annotated[int, *whole(1, limits.LONGEST_TERM)]
Seed = Annotated[int, *whole(0, 2**63 - 1)]
Rate = Annotated[float, *fraction(gt=-1, lt=1)]
Share = Annotated[float, *fraction(ge=0, le=1)]
Probability = Annotated[float, *fraction(ge=0.000001, le=0.999999)]
Yearly = Annotated[list[T], Field(min_length=1, max_length=limits.YEARLY_VALUES)]
Scale = Annotated[
    Annotated[T, case("one")] | Annotated[Yearly[T], case("many")],
    picked_by(lambda given: "many" if isinstance(given, list | tuple) else "one", "not a scale"),
    AfterValidator(_shortest),
]
"""A number, or a list by policy year whose last value repeats."""
