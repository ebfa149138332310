import logging

import pytest
from prometheus_client.parser import text_string_to_metric_families

from lifeprice.api.logs import JsonFormatter
from lifeprice.operations.quotes import Quotation
from tests.api.apps import client_with, log_entries, problem_of
from tests.asking import TERM, VASICEK


def samples(client, name):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return {
        tuple(value for _, value in sorted(sample.labels.items())): sample.value
        for family in families
        for sample in family.samples
        if sample.name == name
    }


def lines_for(responses, written):
    """The shared client writes its own lines a moment late, so they may be among these."""
    ids = {response.headers["x-request-id"] for response in responses}
    return [entry for entry in log_entries(written) if entry["request_id"] in ids]


def test_every_answer_has_an_id_of_its_own(client):
    ids = {client.get(path).headers["x-request-id"] for path in ("/health", "/health", "/nowhere")}
    assert len(ids) == 3


@pytest.mark.parametrize(
    ("given", "kept"), [("order-7.a_1", True), ('", "level": "error', False), ("x" * 65, False)]
)
def test_a_callers_id_is_kept_only_if_it_is_plain(client, given, kept):
    answered = client.get("/health", headers={"X-Request-ID": given}).headers["x-request-id"]
    assert (answered == given) is kept


def test_each_request_is_one_line_with_nothing_that_the_caller_wrote(capsys):
    with client_with(api_keys=("Siti-key",)) as client:
        client.headers.update({"X-API-Key": "Siti-key", "User-Agent": "Siti"})
        responses = [
            client.post("/v1/quotes?name=Siti", json=TERM | {"reference": "Siti"}),
            client.post("/v1/quotes", json=TERM | {"Siti": 1}),
            client.get("/v1/mortality-tables/Siti%0A%7B%7D"),
            client.request("SITI", "/Siti"),
        ]
    written = capsys.readouterr().err
    entries = lines_for(responses, written)
    assert "siti" not in written.lower()
    assert [(each["method"], each["route"], each["status"]) for each in entries] == [
        ("POST", "/v1/quotes", 200),
        ("POST", "/v1/quotes", 422),
        ("GET", "/v1/mortality-tables/{id}", 404),
        ("other", "other", 404),
    ]


def test_requests_are_not_logged_above_the_info_level(capsys):
    with client_with(log_level="warning") as client:
        response = client.get("/health")
    assert lines_for([response], capsys.readouterr().err) == []


def test_a_failure_is_a_problem_that_points_to_its_log_entry(client, monkeypatch, caplog):
    def fail(quotation):
        raise KeyError(quotation.request.reference)

    monkeypatch.setattr(Quotation, "answer", fail)
    with caplog.at_level(logging.ERROR):
        response = client.post("/v1/quotes", json=TERM | {"reference": "Siti"})
    line = JsonFormatter().format(*caplog.records)
    [entry] = log_entries(line)
    assert problem_of(response) == (500, "internal_error")
    assert entry["request_id"] in response.json()["detail"]
    assert (entry["exception"], entry["stack"][-1].split()[-1]) == ("KeyError", "fail")
    assert "Siti" not in line + response.text


def test_metrics_count_by_route_pattern_and_by_pool():
    with client_with() as client:
        for number in range(3):
            client.get(f"/v1/rate-series/{number}")
            client.get(f"/{number}")
        client.post("/v1/quotes", json=TERM | {"rate_model": VASICEK, "include": ["cash_flows"]})
        assert samples(client, "lifeprice_request_duration_seconds_count") == {
            ("GET", "/v1/rate-series/{id}", "404"): 3,
            ("GET", "other", "404"): 3,
            ("POST", "/v1/quotes", "200"): 1,
        }
        assert samples(client, "lifeprice_pool_work_seconds_count") == {("light",): 1}


@pytest.mark.parametrize(
    ("path", "expected"),
    [("/v1/quotes", (405, "method_not_allowed")), ("/v1/plans/", (404, "not_found"))],
)
def test_a_misdirected_request_gets_a_problem(client, path, expected):
    assert problem_of(client.get(path)) == expected
