"""Published values, closed forms and an independent implementation's results, over HTTP."""

import json
from functools import reduce
from pathlib import Path

import pytest

from tests.asking import codes

CASES = json.loads(Path(__file__).with_name("reference_cases.json").read_text())


def step_into(part, key):
    return part[int(key)] if isinstance(part, list) else part[key]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_reference_case(client, case):
    response = client.post(case["path"], json=case["request"])
    assert response.status_code == case.get("status", 200), response.text
    for path, (expected, tolerance) in case.get("expect", {}).items():
        found = reduce(step_into, path.split("."), response.json())
        assert found == pytest.approx(expected, abs=tolerance, rel=0), path
    if "warns" in case:
        assert case["warns"] in codes(response.json())
