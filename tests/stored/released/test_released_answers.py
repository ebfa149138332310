"""Requests that release 1.0.0 answered still get its answers, but for the corrected results."""

from copy import deepcopy
from pathlib import Path

import pytest

from benchmarks.released.calls import ROUTES
from benchmarks.released.corrections import is_corrected
from benchmarks.released.differences import differences
from benchmarks.released.records import ask, load


@pytest.fixture(scope="module")
def records():
    return list(load(Path(__file__).with_name("1.0.0.jsonl.xz")))


@pytest.mark.parametrize("route", ROUTES)
def test_a_route_gives_the_released_answers(client, records, route):
    chosen = [record for record in records if record.route == route]
    faults = [
        f"seed {record.seed}, {difference}"
        for record in chosen
        for difference in differences(record, ask(client, route, record.request))
        if not is_corrected(record, difference)
    ]
    assert len(chosen) >= 30
    assert faults == []


def test_only_additions_pass_unnoticed(records):
    record = next(each for each in records if each.answer.get("premium", {}).get("net"))
    answer = deepcopy(record.answer)
    answer["warnings"].append({"code": "something_new", "message": "is new"})
    answer["amount"] = 1
    assert differences(record, answer) == []
    answer["premium"]["net"] *= 1 + 2e-9
    answer["assumptions"]["amount"] = 1
    del answer["epv"]["expenses"]
    places = [difference.place for difference in differences(record, answer)]
    assert places == ["premium.net", "epv.expenses", "assumptions.amount"]
