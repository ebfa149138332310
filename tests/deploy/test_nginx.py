import json
import os
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import httpx
import pytest

from lifeprice.api.bodies import JSON_BYTES
from tests.api.apps import problem_of
from tests.asking import CIR, TERM
from tests.deploy.proxy import NGINX, proxying
from tests.serving import free_port, serving

pytestmark = pytest.mark.skipif(not NGINX and "CI" not in os.environ, reason="needs nginx")

SIMULATED = TERM | {"rate_model": CIR, "method": "monte_carlo"}


@pytest.fixture(scope="module")
def replica():
    with serving(LIFEPRICE_API_KEYS="key") as server:
        yield server


@contextmanager
def caller_of(first, second):
    with (
        proxying(first, second) as proxy,
        httpx.Client(base_url=proxy.url, trust_env=False, timeout=60) as client,
    ):
        client.headers["X-API-Key"] = "key"
        yield client


@pytest.fixture(scope="module")
def caller(replica):
    with caller_of(replica.url, replica.url) as client:
        yield client


def answered_by(replica):
    metrics = httpx.get(f"{replica.url}/metrics", trust_env=False).text
    return 'route="/v1/quotes",status="200"' in metrics


def test_replicas_agree_and_either_can_be_killed_unnoticed(replica):
    with serving() as doomed, caller_of(doomed.url, replica.url) as client:
        answers = [client.post("/v1/quotes", json=SIMULATED) for _ in range(4)]
        assert answered_by(doomed)
        assert answered_by(replica)
        doomed.process.kill()
        answers += [client.post("/v1/quotes", json=SIMULATED) for _ in range(8)]
    assert {answer.status_code for answer in answers} == {200}
    assert len({answer.content for answer in answers}) == 1


def test_a_post_is_repeated_when_a_replica_dies_after_reading_it(replica):
    def read_and_hang_up():
        while True:
            with listener.accept()[0] as connection:
                if connection.recv(65536).startswith(b"POST"):
                    listener.close()
                    return

    with socket.create_server(("127.0.0.1", 0)) as listener, ThreadPoolExecutor() as pool:
        listener.settimeout(30)
        lost = pool.submit(read_and_hang_up)
        with caller_of(f"http://127.0.0.1:{listener.getsockname()[1]}", replica.url) as client:
            statuses = {client.post("/v1/quotes", json=TERM).status_code for _ in range(4)}
        lost.result()
    assert statuses == {200}


def test_with_no_replica_the_answer_is_a_problem_that_says_when_to_retry():
    with caller_of(*(f"http://127.0.0.1:{free_port()}" for _ in range(2))) as client:
        response = client.post("/v1/quotes", json=TERM)
    assert problem_of(response) == (503, "unavailable")
    assert int(response.headers["retry-after"]) > 0


def test_bodies_that_a_replica_refuses_unread_do_not_count_as_its_failures(caller):
    body = json.dumps(TERM).encode().ljust(JSON_BYTES + 1)
    for _ in range(3):
        assert problem_of(caller.post("/v1/quotes", content=body)) == (413, "too_large")
        stranger = caller.post("/v1/quotes", content=body, headers={"X-API-Key": "wrong"})
        assert problem_of(stranger) == (401, "unauthorized")
    assert caller.post("/v1/quotes", json=TERM).status_code == 200


def test_the_proxys_own_size_limit_is_a_problem_too(caller):
    with socket.create_connection(("127.0.0.1", caller.base_url.port), timeout=60) as connection:
        connection.sendall(
            b"POST /v1/quotes HTTP/1.1\r\nHost: x\r\nContent-Length: 999999999\r\n\r\n"
        )
        connection.shutdown(socket.SHUT_WR)
        with connection.makefile("rb") as answer:
            head, _, body = answer.read().partition(b"\r\n\r\n")
    assert head.startswith(b"HTTP/1.1 413")
    assert b"application/problem+json" in head
    assert json.loads(body)["code"] == "too_large"


def test_a_request_id_passes_through_and_metrics_do_not(caller):
    assert caller.get("/ready", headers={"X-Request-ID": "a-1"}).headers["x-request-id"] == "a-1"
    assert problem_of(caller.get("/metrics")) == (404, "not_found")


@pytest.mark.parametrize(
    ("method", "path", "padding", "expected"),
    [
        ("POST", "/v1/portfolios?defaults=" + "x" * 9000, "", (414, "too_large")),
        ("GET", "/health", "x" * 9000, (400, "bad_request")),
        ("GET", "/%", "", (400, "bad_request")),
        ("TRACE", "/health", "", (405, "method_not_allowed")),
        ("GET", "/.unavailable", "", (404, "not_found")),
    ],
    ids=["long URL", "long header", "bad URL", "method", "internal"],
)
def test_the_proxys_other_errors_are_problems(caller, method, path, padding, expected):
    assert problem_of(caller.request(method, path, headers={"X-Padding": padding})) == expected
