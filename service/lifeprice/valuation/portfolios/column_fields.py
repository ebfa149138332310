"""The fields that a column may give: every scalar of a quote request, and a few of a book."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from lifeprice.catalog.loading import Catalog
from lifeprice.files.portfolios.column_types import Field, Kind, Shared
from lifeprice.files.portfolios.headings import Headers
from lifeprice.schemas.books import BookBasis
from lifeprice.schemas.fields import FRACTION, MONEY, YEARS
from lifeprice.schemas.quotes import QuoteRequest

Schema = Mapping[str, Any]

_OF_A_BOOK = (
    *(Field("rate", "rate"), Field("duration", "years"), Field("policy_count", "count")),
    *(Field("valuation_date", "date"), Field("end_date", "date")),
    Field("reserve.alive", "word", ("both", "first", "second")),
)
# An id is not priced, `rate` stands for the second, and the interval is the whole book's.
_NOT_COLUMNS = (
    *("reference", "rate_model.rate"),
    *("intervals", "intervals.confidence", "intervals.lives", "intervals.parameters"),
)


def headers_for(basis: BookBasis, catalog: Catalog) -> Headers:
    """Many files have a year of issue, which is read only if mortality improves."""
    lives = ("mortality", "second_life", "experience", "reserve")
    bases = possible_bases(basis, catalog)
    return _headers(any(_improves(_paths({n: each.get(n) for n in lives})) for each in bases))


def possible_bases(basis: BookBasis, catalog: Catalog) -> list[Mapping[str, Any]]:
    """The defaults, and the fields of their plan, or with none of any plan that a row names."""
    plans = (plan for name, plan in catalog.plans.items() if basis.plan in (None, name))
    planned = ({**each.defaults, **each.fixed} for plan in plans for each in plan.versions)
    return [basis.as_json(), *planned]


def _improves(paths: Iterable[str]) -> bool:
    return any(path.endswith("improvement") for path in paths)


def shared_by(basis: BookBasis, catalog: Catalog) -> Shared:
    paths = frozenset(_paths(basis.model_dump(by_alias=True, exclude_unset=True)))
    if basis.plan and (plan := catalog.plans.get(basis.plan)):
        paths = paths.union(*(_paths(version.defaults) for version in plan.versions))
    products = {
        name: product
        for name, plan in catalog.plans.items()
        if (product := {**plan.versions[-1].defaults, **plan.versions[-1].fixed}.get("product"))
    }
    product = basis.product or products.get(basis.plan or "")
    dated = bool(basis.plan or basis.valuation_date or basis.birth_date) or _improves(paths)
    return Shared(paths, product, products, basis.start_date, dated)


def _paths(fields: Mapping[str, Any]) -> Iterator[str]:
    for name, value in fields.items():
        if value is not None:
            yield name
        if isinstance(value, dict):
            yield from (f"{name}.{path}" for path in _paths(value))


@cache
def _headers(improves: bool) -> Headers:
    fields = (*_scalars_of_a_quote(), *_OF_A_BOOK)
    return Headers({each.path: each for each in fields if improves or each.path != "issue_year"})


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
