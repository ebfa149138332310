"""A request that is wrong throughout costs no more to refuse than a right one does to read."""

import gc
import sys
import tracemalloc
from typing import Annotated

import pytest
from pydantic import Field, ValidationError

from lifeprice.core.errors import InputError
from lifeprice.schemas.fields import Input, Rate, Scale, Yearly
from lifeprice.schemas.parsing import MOST_ERRORS, parse
from lifeprice.schemas.quotes import QuoteRequest


class Part(Input):
    rate: Rate = 0


class Collections(Input):
    long: Annotated[list[Rate], Field(max_length=100_000)] | None = None
    unbounded: list[Rate] | None = None
    levels: Annotated[tuple[Rate, ...], Field(max_length=10)] = ()
    by_name: dict[str, Rate] | None = None
    rows: Yearly[Yearly[Rate]] | None = None
    parts: Yearly[Part] | None = None
    scale: Scale[Rate] = 0


def refusal_of(model, data):
    with pytest.raises(InputError) as refused:
        parse(model, data)
    return refused.value


@pytest.mark.parametrize(
    "wrong",
    [
        {"long": [4.75] * 1000},
        {"unbounded": [4.75] * 1000},
        {"levels": [4.75] * 1000},
        {"by_name": {str(number): 4.75 for number in range(1000)}},
        {"rows": [[4.75]] * 200},
        {"parts": [{"rate": 4.75}] * 200},
    ],
    ids=lambda wrong: next(iter(wrong)),
)
def test_any_long_or_nested_collection_stops_at_its_first_fault(wrong):
    with pytest.raises(ValidationError) as fault:
        Collections.model_validate(wrong)
    assert fault.value.error_count() == 1
    assert "4.75% is 0.0475" in str(refusal_of(Collections, wrong))


def test_a_short_list_of_plain_values_reports_each_fault():
    errors = refusal_of(Collections, {"scale": [5, 0.05, 6]}).errors
    assert [error["field"] for error in errors] == ["scale.0", "scale.2"]


@pytest.mark.parametrize("inside", ["", "rating."])
def test_unknown_fields_past_those_reported_are_not_spelt_out(inside):
    unknown = {f"x{number}": 0 for number in range(20_000)}
    data = ({"rating": unknown} if inside else unknown) | {"age": -1}
    refusal_of(QuoteRequest, {"x": 0})
    tracemalloc.start()
    try:
        errors = refusal_of(QuoteRequest, data).errors
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    expected = ["age", *(f"{inside}x{number}" for number in range(MOST_ERRORS - 1))]
    assert [error["field"] for error in errors] == expected
    assert peak < 500_000


@pytest.mark.parametrize("unknown", [1, 5000])
def test_a_refusal_leaves_nothing_for_the_collector_to_free(unknown):
    data = {f"x{number}": 0 for number in range(unknown)}
    references = sys.getrefcount(data)
    gc.disable()
    try:
        try:
            parse(QuoteRequest, data)
        except InputError as refusal:
            kept = refusal.with_traceback(None)
        assert (kept.__context__, sys.getrefcount(data)) == (None, references)
    finally:
        gc.enable()
