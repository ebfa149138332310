"""The fields that a column may give: every scalar of a quote request, and three of a book."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from lifeprice.files.portfolios.column_types import Field, Fields, Kind
from lifeprice.schemas.fields import FRACTION, MONEY, YEARS
from lifeprice.schemas.quotes import QuoteRequest

Schema = Mapping[str, Any]

_OF_A_BOOK = (Field("rate", "rate"), Field("duration", "years"), Field("valuation_date", "date"))
# An id is not priced, `rate` stands for the second, and the interval is the whole book's.
_NOT_COLUMNS = (
    *("reference", "rate_model.rate"),
    *("intervals", "intervals.confidence", "intervals.lives", "intervals.parameters"),
)


def column_fields(defaults: Mapping[str, Any]) -> Fields:
    fields = {}
    for field in (*_scalars_of_a_quote(), *_OF_A_BOOK):
        shared: Any = defaults
        for step in ("rate_model" if field.path == "rate" else field.path).split("."):
            shared = shared.get(step) if isinstance(shared, dict) else None
        fields[field.path] = replace(field, shared=shared is not None)
    loans = defaults.get("product") == "credit_life" or bool({"loan_rate", "plan"} & {*defaults})
    fields["loan_rate"] = replace(fields["loan_rate"], expected=loans)
    return fields


@cache
def _scalars_of_a_quote() -> tuple[Field, ...]:
    root = QuoteRequest.model_json_schema()
    forms: dict[str, list[Schema]] = {}
    for path, schema in _leaves(root, "", root["$defs"]):
        forms.setdefault(path, []).append(schema)
    return tuple(_field(path, each) for path, each in forms.items() if path not in _NOT_COLUMNS)


def _leaves(schema: Schema, path: str, named: Schema) -> Iterator[tuple[str, Schema]]:
    """Each scalar form that the schema or its properties can take, with its description."""
    if "$ref" in schema:
        yield from _leaves(named[schema["$ref"].rpartition("/")[2]], path, named)
    for member in (*schema.get("anyOf", ()), *schema.get("oneOf", ())):
        yield from _leaves({"description": schema.get("description", ""), **member}, path, named)
    for name, part in schema.get("properties", {}).items():
        yield from _leaves(part, f"{path}.{name}".lstrip("."), named)
    if schema.get("type") in ("string", "number", "integer", "boolean"):
        yield path, schema


def _field(path: str, forms: list[Schema]) -> Field:
    first = forms[0]
    if first["type"] == "boolean":
        return Field(path, "flag", ("true", "false"))
    if first.get("format") == "date":
        return Field(path, "date")
    if first["type"] == "string":
        choices = [each for form in forms for each in form.get("enum", [form.get("const")])]
        return Field(path, "word", () if None in choices else tuple(dict.fromkeys(choices)))
    return Field(path, _kind_of_number(path, first))


def _kind_of_number(path: str, schema: Schema) -> Kind:
    unit = schema.get("description", "").partition("Unit: ")[2].rstrip(".")
    most = schema.get("maximum", schema.get("exclusiveMaximum", 0))
    if unit in (YEARS, "months"):
        return "years" if unit == YEARS else "months"
    if unit == MONEY or most > 1000:
        return "amount"
    if unit == FRACTION or path == "loan_rate":
        return "share"
    if unit == "a factor":
        return "factor"
    return "rate" if "year" in unit and most <= 1 else "number"
