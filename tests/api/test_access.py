import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient

from tests.api.apps import client_with, problem_of
from tests.asking import TERM

ORIGIN = "https://app.example.com"
PREFLIGHT = {
    "Origin": ORIGIN,
    "Access-Control-Request-Method": "POST",
    "Access-Control-Request-Headers": "content-type, x-api-key",
}


@pytest.fixture(scope="module")
def guarded():
    with client_with(api_keys=("first", "second"), cors_origins=(ORIGIN,)) as client:
        yield client


@pytest.mark.parametrize("key", ["first", "second"])
def test_any_listed_key_is_accepted(guarded, key):
    assert guarded.post("/v1/quotes", json=TERM, headers={"X-API-Key": key}).status_code == 200


@pytest.mark.parametrize("key", [b"", b"firs", b"first1", b"FIRST", b"first,second", b"\xff"])
def test_other_keys_are_refused(guarded, key):
    response = guarded.post("/v1/quotes", json=TERM, headers={b"X-API-Key": key})
    assert problem_of(response) == (401, "unauthorized")
    assert "X-API-Key" in response.headers["www-authenticate"]


def test_all_of_v1_is_guarded_before_the_body_is_read(guarded, client):
    def body():
        pytest.fail("the body was read")
        yield b""

    paths = client.get("/openapi.json").json()["paths"]
    routes = [(method, path) for path in paths if "/v1" in path for method in paths[path]]
    for method, path in [*routes, ("get", "/v1/unknown"), ("get", "/%761/plans")]:
        assert problem_of(guarded.request(method, path, content=body())) == (401, "unauthorized")


def test_the_guard_holds_when_the_service_is_mounted_under_a_prefix(guarded):
    outer = FastAPI()
    outer.mount("/pricing", guarded.app)
    assert TestClient(outer).get("/pricing/v1/plans").status_code == 401


@pytest.mark.parametrize("path", ["/health", "/ready", "/metrics", "/openapi.json"])
def test_probes_need_no_key(guarded, path):
    assert guarded.get(path).status_code == 200


@pytest.mark.parametrize("path", ["/health", "/ready"])
def test_probes_answer_monitors_that_send_head(guarded, path):
    assert guarded.head(path).status_code == 200


def test_other_origins_get_nothing_by_default(client):
    for response in (
        client.options("/v1/quotes", headers=PREFLIGHT),
        client.get("/v1/plans", headers={"Origin": ORIGIN}),
    ):
        assert "access-control-allow-origin" not in response.headers


def test_only_a_listed_origin_passes_preflight_and_needs_no_key_for_it(guarded):
    listed = guarded.options("/v1/quotes", headers=PREFLIGHT)
    assert (listed.status_code, listed.headers["access-control-allow-origin"]) == (200, ORIGIN)
    other = guarded.options("/v1/quotes", headers=PREFLIGHT | {"Origin": "https://example.org"})
    assert "access-control-allow-origin" not in other.headers


def test_a_listed_origin_can_read_a_refusal(guarded):
    response = guarded.get("/v1/plans", headers={"Origin": ORIGIN})
    assert (response.status_code, response.headers["access-control-allow-origin"]) == (401, ORIGIN)


def test_a_listed_origin_can_read_every_documented_header(guarded):
    documented = {
        name
        for operations in guarded.get("/openapi.json").json()["paths"].values()
        for operation in operations.values()
        for response in operation["responses"].values()
        for name in response.get("headers", ())
    }
    response = guarded.get("/health", headers={"Origin": ORIGIN})
    assert {"X-Summary"} <= documented
    assert documented <= set(response.headers["access-control-expose-headers"].split(", "))
