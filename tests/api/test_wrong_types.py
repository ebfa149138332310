"""Each kind of JSON value in each place of a request, which generated requests reach by luck."""

import pytest

from tests.api.usable import USABLE

VALUES = [None, True, 7, -0.5, "", "text", [], [None], [[1]], {}, {"type": []}]


def spoilt(value):
    """Every copy of `value` in which it, or one thing inside it, has been replaced."""
    yield from VALUES
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from (value | {name: each} for each in spoilt(inner))
    if isinstance(value, list):
        for index, inner in enumerate(value):
            yield from ([*value[:index], each, *value[index + 1 :]] for each in spoilt(inner))


@pytest.mark.parametrize("path", USABLE)
def test_any_value_in_any_place_is_used_or_refused(client, path):
    for body in spoilt(USABLE[path]):
        assert client.post(path, json=body).status_code < 500, body


@pytest.mark.parametrize("shared", [None, True, 7, "text", []])
@pytest.mark.parametrize(
    ("path", "field"),
    [("/v1/quotes/batch", "defaults"), ("/v1/comparisons", "quote"), ("/v1/rate-tables", "quote")],
)
def test_shared_fields_that_are_no_object_are_refused_by_name(client, path, field, shared):
    answer = client.post(path, json=USABLE[path] | {field: shared})
    assert answer.status_code == 422
    assert [error["field"] for error in answer.json()["errors"]] == [field]
