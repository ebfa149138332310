"""A request's fields as flags, so that no JSON file is needed."""

import re
from argparse import Namespace, _ArgumentGroup
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import orjson

from lifeprice.core.errors import InputError
from lifeprice.schemas.fields import Input

_TEXT = ("plan", "reference")
"""Fields that stay text though they look like numbers."""
_MONEY = ("sum_insured", "annual_payment", "charged_premium", "per_policy", "per_claim", "unit")
_RIVALS = {"term": "term_months", "term_months": "term", "age": "birth_date", "birth_date": "age"}
"""A flag for one of these takes the other out of the file."""
_EXAMPLES = {"rate_model": "vasicek", "include": "cash_flows,sensitivities"}
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,]\d{3})+")


def add_flags(group: _ArgumentGroup, model: type[Input], names: Iterable[str]) -> None:
    """A flag for each named field of the model, then `--rate` and `--set`."""
    for name in names:
        field = model.model_fields[name]
        example = _EXAMPLES.get(name) or (field.examples or [""])[0]
        meaning = f"{field.description} For example: {example}".replace("%", "%%")
        group.add_argument(f"--{name.replace('_', '-')}", metavar="VALUE", help=meaning)
    group.add_argument("--rate", help="A constant rate to discount at. For example: 0.05")
    group.add_argument(
        "--set",
        metavar="FIELD=VALUE",
        action="append",
        default=[],
        help="Any other field; may be repeated. For example: expenses.per_policy=25000",
    )


def with_flags(saved: Any, options: Namespace, names: Iterable[str]) -> Any:
    """A file's fields, changed by the flags. A file that is no object is left to be refused."""
    if not isinstance(saved, dict):
        return saved
    flags = list(_flags(options, names))
    for path, _ in flags:
        saved.pop(_RIVALS.get(path), None)
    for path, text in flags:
        *parents, name = path.split(".")
        fields = saved
        for parent in parents:
            if not isinstance(fields.setdefault(parent, {}), dict):
                raise InputError(parent, f"is not an object, so it has no {name}")
            fields = fields[parent]
        fields[name] = _value(path, text)
    return saved


def _flags(options: Namespace, names: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each dotted path with its text, in the order in which they apply."""
    for name in names:
        if (text := getattr(options, name)) is not None:
            yield name, text
    if options.rate is not None:
        if options.rate_model:
            raise InputError("rate", "is a rate model itself; give --rate or --rate-model")
        yield "rate_model", '{"type": "constant"}'
        yield "rate_model.rate", options.rate
    for setting in options.set:
        path, equals, text = setting.partition("=")
        if not (path and equals):
            raise InputError("set", "must be a field, = and a value, as in rounding.unit=100")
        yield path.strip(), text


def _value(path: str, text: str) -> object:
    """A number, list or object is written as JSON. Anything else is a word."""
    if path in _TEXT:
        return text
    if path.rpartition(".")[2] in _MONEY and _THOUSANDS.fullmatch(text):
        plain = re.sub(r"\D", "", text)
        raise InputError(path, f"must have no marks between thousands; write {plain}")
    with suppress(orjson.JSONDecodeError):
        return orjson.loads(text)
    return text.split(",") if path == "include" else text
