"""The document's schemas, restated so that generated clients compile and send only what is set.

Each rule says the same thing in other words: a value is valid afterwards if it was before.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

Schema = dict[str, Any]

_REFERENCE = "#/components/schemas/"
_LARGEST_INT32 = 2**31 - 1
_FIRST = "QuoteRequest"
"""A union is named after the first field that has it, and a quote's names are the plainest."""


def make_portable(schemas: dict[str, Schema]) -> None:
    """Restate the document's components in place."""
    unions = _Unions(schemas)
    for owner in sorted(schemas, key=lambda name: (name != _FIRST, name)):
        for name, field in schemas[owner].get("properties", {}).items():
            _refer_to_copied_model(field, schemas)
            _state_default_in_words(field)
            for part in _parts(field):
                if part.get("type") == "integer" and part.get("maximum", 0) > _LARGEST_INT32:
                    part["format"] = "int64"
                unions.restate(part, owner, name)
    for model in schemas.values():
        _leave_lists_unset(model)
        _lift_examples(model)
        _separate_names_alike(model)


def _parts(schema: Schema) -> Iterator[Schema]:
    """A field's schema and those inside it, innermost first."""
    inner = [schema.get("items"), schema.get("additionalProperties")]
    for each in (*inner, *schema.get("anyOf", ()), *schema.get("oneOf", ())):
        if isinstance(each, dict):
            yield from _parts(each)
    yield schema


def _refer_to_copied_model(field: Schema, schemas: dict[str, Schema]) -> None:
    """pydantic sometimes copies a model into a field, which a client would make a class of."""
    if "properties" in field and (name := field.get("title")) in schemas:
        for keyword in field.keys() - {"description", "examples"}:
            del field[keyword]
        field["$ref"] = _REFERENCE + name


def _state_default_in_words(field: Schema) -> None:
    """A generated client sends a default as if it were set, which overrides a plan or a batch."""
    default = field.pop("default", None)
    if default not in (None, []) and not isinstance(default, dict):
        words = f"Default: `{json.dumps(default)}`."
        field["description"] = f"{field.get('description', '')} {words}".lstrip()


def _leave_lists_unset(model: Schema) -> None:
    """A Java client starts an optional list as empty, and sends it, unless it may be null."""
    fields = model.get("properties", {})
    for name, field in fields.items():
        if field.get("type") == "array" and name not in model.get("required", ()):
            fields[name] = field | {"x-nullable": True}


def _lift_examples(model: Schema) -> None:
    """An example beside a reference makes a generator copy the whole class that is referred to."""
    fields = model.get("properties", {})
    beside = [field for field in fields.values() if "$ref" in field and "examples" in field]
    needed = {name: fields[name].get("examples") for name in model.get("required", ())}
    if beside and needed and all(needed.values()):
        model.setdefault("examples", [{name: shown[0] for name, shown in needed.items()}])
    for field in beside:
        del field["examples"]


def _separate_names_alike(model: Schema) -> None:
    """`d` and `D` would share a getter, so the later one is reached as an additional property."""
    seen = set()
    for name in list(model.get("properties", ())):
        if name.lower() in seen:
            field = model["properties"].pop(name)
            model.setdefault("patternProperties", {})[f"^{re.escape(name)}$"] = field
            model.setdefault("additionalProperties", True)
        seen.add(name.lower())


class _Unions:
    """Generators make a class for a union, which reads a value as each member in turn.

    That works only if at most one member is a plain value and each of the rest has a `type`.
    """

    def __init__(self, schemas: dict[str, Schema]) -> None:
        self._schemas = schemas
        self._names: dict[str, str] = {}

    def restate(self, schema: Schema, owner: str, field: str) -> None:
        keyword = "oneOf" if "oneOf" in schema else "anyOf"
        members = schema.get(keyword, [])
        real = [each for each in members if each.get("type") != "null"]
        if len(real) < 2:
            if real and "if" in real[0]:
                schema |= _conditions(schema.pop(keyword)[::-1])
            return
        del schema[keyword]
        objects = [self._referred(each) for each in real if "$ref" in each]
        plain = [each for each in real if "$ref" not in each]
        if len(plain) > 1 or any(each.get("type") == "array" for each in plain):
            schema |= _conditions(members)
            return
        told_apart = len(objects) == 1 or all("type" in each["properties"] for each in objects)
        if told_apart:
            name = field if owner == _FIRST else f"{owner}_{field}"
            named = self._named({"oneOf": real}, name, schema.pop("examples", None))
        else:
            named = self._named(_merged(real, objects), f"{owner}_{field.removesuffix('s')}", None)
        schema |= named if real == members else {"anyOf": [named, {"type": "null"}]}

    def _referred(self, reference: Schema) -> Schema:
        return self._schemas[reference["$ref"].removeprefix(_REFERENCE)]

    def _named(self, union: Schema, words: str, examples: object) -> Schema:
        """One class for each union. Unnamed ones get numbers, which change between releases."""
        key = json.dumps(union)
        if key not in self._names:
            name = "".join(word[0].upper() + word[1:] for word in words.split("_"))
            name = self._names[key] = f"{name}Choice" if name in self._schemas else name
            self._schemas[name] = union
        if examples:
            self._schemas[self._names[key]].setdefault("examples", examples)
        return {"$ref": _REFERENCE + self._names[key]}


def _conditions(members: list[Schema]) -> Schema:
    """A union told by JSON type, which a client takes as any value: a number or a list, say."""
    first, *rest = members
    if not rest:
        return first
    test = {"type": first["type"]} if "type" in first else first
    return {"if": test, "then": first, "else": _conditions(rest)}


def _merged(references: list[Schema], objects: list[Schema]) -> Schema:
    """One class with the fields of all the members, such as a quote's and a failure's."""
    fields = {name: field for each in objects for name, field in each["properties"].items()}
    return {
        "type": "object",
        "description": f"The fields of {' or those of '.join(each['title'] for each in objects)}.",
        "properties": fields,
        **_conditions(references),
    }
