"""The largest bodies, right and wrong, for every list and object in the OpenAPI document."""

import math
from collections import deque
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from typing import Any, NamedTuple

import orjson

from benchmarks.calling import QUOTE, VASICEK, Form
from lifeprice.api import bodies, uploads
from lifeprice.schemas import limits

Json = dict[str, Any]

_WRONG_NUMBER = -4.75
"""It draws the costliest message, the one about per cent."""


def history(observations: int) -> Json:
    rates = [round(0.04 + abs(n % 40 - 20) / 1000, 3) for n in range(observations)]
    return {"rates": rates, "observations_per_year": 12}


def _curve(tenors: int) -> Json:
    times = [(1 + n) / 12 for n in range(tenors)]
    return {"kind": "par", "coupons_per_year": 12, "tenors": times, "rates": [0.05] * tenors}


def _deaths(ages: int) -> list[float]:
    return [round(0.001 + age / 1000, 3) for age in range(ages)]


_USUAL: dict[str, Json] = {
    "CalibrationRequest": {"estimator": "mle"},
    "CustomTable": {"start_age": 0, "qx": _deaths(151), "close": True},
    "Experience": {"hurdle_rate": 0.1, "surrender_share": 0.5},
    "ForecastRequest": {"rate_model": VASICEK},
    "ImprovementScale": {"start_year": 2020},
    "LifeTableRequest": {"sex": "male"},
    "MortalityFitRequest": {"sex": "male"},
    "ProfitTestRequest": {"experience": {"hurdle_rate": 0.1}},
    "RateTableRequest": {"quote": QUOTE},
    "ComparisonRequest": {"quote": QUOTE},
    "BatchRequest": {"defaults": QUOTE},
    "SecondLife": {"sex": "female"},
}
"""What an object needs besides the examples of its required fields."""
_NEEDS: dict[str, Json] = {
    "Improvement": {"issue_year": 2026},
    "Experience": {"principle": {"type": "profit_margin", "margin": 0.05}},
    "HeldReserve.amounts": {"term": limits.LONGEST_TERM, "premium_frequency": "monthly"},
}
"""What an object or a list needs of the request around it."""
_VALID: dict[str, Callable[[int], Json]] = {
    "CalibrationRequest.rates": history,
    "History.rates": history,
    "CurveModel.rates": _curve,
    "CurveModel.tenors": _curve,
    "CustomTable.qx": lambda n: {"qx": _deaths(n)},
    "SelectRates.qx": lambda n: {"start_age": 0, "qx": [[0.001] * n] * n},
    "HeldReserve.amounts": lambda n: {"method": "given", "amounts": [1000] * (n - 1) + [0]},
    "ReserveSettings.at": lambda n: {"at": [20 * k / n for k in range(n)]},
    "RateTableRequest.ages": lambda n: {"ages": [k % 151 for k in range(n)]},
    "RateTableRequest.terms": lambda n: {"terms": [1 + k % 150 for k in range(n)]},
}
"""Lists that cannot be made by repeating their example."""


class Step(NamedTuple):
    """A field of an object, with the schema of the list that it holds, if it holds one."""

    model: str
    field: str
    array: Json | None


class Place(NamedTuple):
    """A list, or an object if the last step has no field."""

    path: str
    steps: tuple[Step, ...]
    in_form: bool

    def __str__(self) -> str:
        fields = ".".join(step.field for step in self.steps if step.field)
        return f"{self.path} {fields} ({self.steps[-1].model})"


class Bodies:
    def __init__(self, document: Json) -> None:
        self._paths, self._models = document["paths"], document["components"]["schemas"]

    def places(self) -> Iterator[Place]:
        for path, operations in self._paths.items():
            content = operations.get("post", {}).get("requestBody", {}).get("content", {})
            form = content.get("multipart/form-data", {}).get("schema", {})
            if "application/json" in content:
                yield from self._within(path, _name(content["application/json"]["schema"]), False)
            elif "defaults" in form.get("properties", ()):
                yield from self._within(path, "QuoteRequest", True)

    def _within(self, path: str, root: str, in_form: bool) -> Iterator[Place]:
        """Each model once by its shortest way, and once more inside a list of items."""
        waiting, seen = deque[tuple[str, tuple[Step, ...]]]([(root, ())]), set()
        while waiting:
            model, steps = waiting.popleft()
            if (key := (model, any(step.array for step in steps))) in seen:
                continue
            seen.add(key)
            yield Place(path, (*steps, Step(model, "", None)), in_form)
            for name, field in self._models[model]["properties"].items():
                for choice in self._choices(field):
                    array = choice if choice.get("type") == "array" else None
                    further = (*steps, Step(model, name, array))
                    if array:
                        yield Place(path, further, in_form)
                    inner = self._choices(array["items"]) if array else [choice]
                    waiting += [(_name(each), further) for each in inner if "$ref" in each]

    def _choices(self, schema: Json) -> Iterator[Json]:
        if "$ref" in schema and "properties" not in self._models[_name(schema)]:
            schema = self._models[_name(schema)]
        branches = [schema[each] for each in ("then", "else") if each in schema]
        members = [*schema.get("anyOf", ()), *schema.get("oneOf", ()), *branches]
        for member in members:
            yield from self._choices(member)
        if not members:
            yield schema

    def wrong(self, place: Place) -> Iterator[bytes | Form]:
        """As long as a body may be; and, for a list, also as long as the list itself may be."""
        model, field, array = place.steps[-1]
        room = uploads.FIELD_BYTES // 12 if place.in_form else bodies.JSON_FIELDS
        if not array:
            unknown = dict.fromkeys((f"x{n}" for n in range(room - 100)), 0)
            yield self._body(place, self._usual(model) | unknown, 1)
            if any(step.array for step in place.steps):
                few = dict(islice(unknown.items(), 20))
                yield self._body(place, self._usual(model) | few)
            return
        entry = self._wrong_entry(array["items"])
        base = self._usual(model)
        most = _most_copies(entry, place.in_form)
        yield self._body(place, base | {field: [entry] * most}, 1)
        if (allowed := array.get("maxItems", limits.BATCH_ITEMS)) < most:
            yield self._body(place, base | {field: [entry] * allowed})

    def _wrong_entry(self, schema: Json) -> object:
        if schema.get("type") == "array":
            return [self._wrong_entry(schema["items"])] * schema["maxItems"]
        if schema.get("minimum", schema.get("exclusiveMinimum", -math.inf)) > _WRONG_NUMBER:
            return _WRONG_NUMBER
        return {"x": 0} if "$ref" in schema else "x"

    def valid(self, place: Place, share: float = 1) -> bytes | Form:
        """The list at its longest, in as many items as fit, or in a share of them."""
        model, field, array = place.steps[-1]
        assert array
        length = array.get("maxItems", limits.BATCH_ITEMS)
        if make := _VALID.get(f"{model}.{field}"):
            filled = make(length)
        else:
            [example] = self._models[model]["properties"][field]["examples"]
            entries = example if isinstance(example, list) else [example]
            if array["items"].get("type") == "array":
                entries = [_repeated(entries[0], array["items"]["maxItems"])]
            filled = {field: _repeated(entries, length)}
        return self._body(place, self._usual(model) | filled, share=share)

    def _usual(self, model: str) -> Json:
        schema, usual = self._models[model], _USUAL.get(model, {})
        if "sum_insured" in schema["properties"]:
            usual = QUOTE | usual
        needed = {name: schema["properties"][name] for name in schema.get("required", ())}
        return {name: self._example(each) for name, each in needed.items()} | usual

    def _example(self, field: Json) -> object:
        referred = self._models[_name(field)] if "$ref" in field else {}
        examples = field.get("examples") or referred.get("examples")
        return examples[0] if examples else self._usual(_name(field))

    def _body(
        self, place: Place, value: Json, copies: int | None = None, share: float = 1
    ) -> bytes | Form:
        """The objects around `value`. Each list on the way holds it as many times as fit."""
        names = (
            name for step in place.steps for name in (step.model, f"{step.model}.{step.field}")
        )
        needs = {k: v for name in names for k, v in _NEEDS.get(name, {}).items()}
        for model, field, array in reversed(place.steps[:-1]):
            usual, fields = self._usual(model), self._models[model]["properties"]
            usual |= {name: needs.pop(name) for name in list(needs) if name in fields}
            echoes = limits.COMBINED_BYTES // (len(orjson.dumps(value)) + 1000)
            if array:
                most = min(array.get("maxItems", limits.BATCH_ITEMS), echoes)
                most = copies or min(most, _most_copies(value, place.in_form))
                value = usual | {field: [value] * math.ceil(share * most)}
                continue
            for name in {"items", "variants"} & fields.keys():
                most = min(fields[name].get("maxItems", limits.BATCH_ITEMS), max(echoes, 1))
                usual[name] = [{"age": 20 + n % 40} for n in range(math.ceil(share * most))]
            value = usual | {field: value}
        content = orjson.dumps(value)
        return Form(defaults=content, policies=b"age\n30\n45\n") if place.in_form else content


def _name(reference: Json) -> str:
    return str(reference["$ref"]).rpartition("/")[2]


def _repeated(entries: list[object], length: int) -> list[object]:
    return list(islice(cycle(entries), length))


def _most_copies(entry: object, in_form: bool) -> int:
    """How many times an entry fits in a body, with a little room for the rest of the request."""
    text = orjson.dumps(entry) + b","
    costs = [
        (uploads.FIELD_BYTES if in_form else bodies.JSON_BYTES, len(text)),
        (bodies.JSON_VALUES, sum(map(text.count, (b",", b"[", b"{")))),
        (bodies.JSON_FIELDS, text.count(b":")),
    ]
    return max(1, min((limit - 3000) // cost for limit, cost in costs if cost))
