"""Requests generated from the OpenAPI document. `make fuzz` sends many more."""

import json

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, event, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.api.document import COMMITTED
from tests.api.usable import USABLE

CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_headers_conformance,
    response_schema_conformance,
]
ROUTES = [
    (path, method)
    for path, operations in json.loads(COMMITTED.read_text("utf-8"))["paths"].items()
    for method in operations
]

# Shrinking a request with fifty fields takes minutes, and a failure prints its request anyway.
sparingly = settings(
    max_examples=settings().max_examples // 6,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)


def checked_status(case):
    """A generated request may be the largest simulation, so it gets an hour."""
    return case.call_and_validate(checks=CHECKS, timeout=3600).status_code


@pytest.fixture(scope="module")
def schema(client):
    return schemathesis.openapi.from_asgi("/openapi.json", client.app)


@pytest.mark.parametrize(("path", "method"), ROUTES)
@sparingly
@given(data=st.data())
def test_any_request_gets_a_documented_answer(schema, path, method, data):
    operation = schema[path][method]
    has_input = operation.body or operation.query
    mode = data.draw(st.sampled_from(GenerationMode)) if has_input else GenerationMode.POSITIVE
    event(checked_status(data.draw(operation.as_strategy(mode))))


@pytest.mark.parametrize("path", USABLE)
def test_a_usable_request_gets_a_documented_answer(schema, path):
    case = schema[path]["post"].Case(body=USABLE[path])
    assert checked_status(case) == 200


@pytest.mark.parametrize("path", USABLE)
@sparingly
@given(data=st.data())
def test_a_usable_request_with_generated_fields_gets_a_documented_answer(schema, path, data):
    """A wholly generated request breaks some rule between fields, and so is seldom priced."""
    case = data.draw(schema[path]["post"].as_strategy().filter(lambda case: case.body))
    names = data.draw(st.sets(st.sampled_from(sorted(case.body)), min_size=1, max_size=2))
    case.body = USABLE[path] | {name: case.body[name] for name in sorted(names)}
    event(checked_status(case))
