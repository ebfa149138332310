"""The real command, in processes of its own."""

import json
import os
import re
import socket
import subprocess
import sys
import time

import httpx
import psutil
import pytest
import uvicorn

from lifeprice.api import server
from lifeprice.api.protocol import HEADER_BYTES
from lifeprice.cli import main
from tests.api.apps import log_entries, problem_of
from tests.asking import TERM
from tests.serving import serving


def get(url):
    return httpx.get(url, trust_env=False)


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def refuses_connections(url):
    try:
        get(url)
    except httpx.TransportError:
        return True
    return False


def half_sent_quote(url):
    """A connection whose request the service has begun to read, and the rest of that request."""
    body = json.dumps(TERM).encode()
    connection = socket.create_connection(("127.0.0.1", httpx.URL(url).port), timeout=60)
    head = f"POST /v1/quotes HTTP/1.1\r\nHost: x\r\nContent-Length: {len(body)}\r\n"
    connection.sendall(f"{head}Expect: 100-continue\r\n\r\n".encode())
    assert b"100 Continue" in connection.recv(100)
    return connection, body


def test_on_sigterm_readiness_fails_first_and_requests_in_flight_finish(tmp_path):
    path = tmp_path / "log"
    with path.open("w") as log, serving(log=log, LIFEPRICE_DRAIN_SECONDS="2") as service:
        assert get(f"{service.url}/ready").status_code == 200
        half_sent_quote(service.url)[0].close()
        connection, rest = half_sent_quote(service.url)
        service.process.terminate()
        assert problem_of(get(f"{service.url}/ready")) == (503, "stopping")
        assert get(f"{service.url}/health").status_code == 200
        eventually(lambda: refuses_connections(service.url))
        with connection, connection.makefile("rb") as answer:
            connection.sendall(rest)
            assert re.match(rb'HTTP/1.1 200.*"premium"', answer.read(), re.DOTALL)
        service.process.wait(60)
    entries = log_entries(path.read_text())
    assert [each["status"] for each in entries if each.get("route") == "/v1/quotes"] == [499, 200]
    assert {each["level"] for each in entries} == {"info"}


def test_metrics_add_up_over_workers_and_outlive_them(tmp_path):
    def counted():
        pattern = r'_count\{method="GET",route="/v1/plans",status="200"\} (\S+)'
        return [float(count) for count in re.findall(pattern, get(f"{url}/metrics").text)]

    with serving("--workers", "2", TMPDIR=str(tmp_path)) as service:
        url, children = service.url, psutil.Process(service.process.pid).children()
        workers = [child for child in children if "spawn_main" in " ".join(child.cmdline())]
        assert len(workers) == 2
        for resting in workers:
            resting.suspend()
            try:
                for _ in range(3):
                    httpx.get(f"{url}/v1/plans", trust_env=False, timeout=60).raise_for_status()
            finally:
                resting.resume()
        eventually(lambda: counted() == [6])
        workers[0].kill()
        workers[0].wait(60)
        assert counted() == [6]
    assert not list(tmp_path.iterdir())


def test_headers_are_limited_for_each_request_and_bodies_do_not_count():
    with serving() as service, httpx.Client(base_url=service.url, trust_env=False) as client:
        client.headers["X-Padding"] = "a" * (HEADER_BYTES // 2)
        body = json.dumps(TERM).ljust(10 * HEADER_BYTES)
        answers = [client.get("/health") for _ in range(3)]
        answers.append(client.post("/v1/quotes", content=body, timeout=60))
        assert [answer.status_code for answer in answers] == [200] * 4
        with socket.create_connection(("127.0.0.1", client.base_url.port), 20) as connection:
            connection.sendall(b"GET /health HTTP/1.1\r\nX-Padding: ".ljust(HEADER_BYTES + 1, b"a"))
            assert connection.recv(100).startswith(b"HTTP/1.1 400")


def test_a_worker_has_one_blas_thread():
    script = (
        "from lifeprice.api.server import worker_app; import threadpoolctl; worker_app(); "
        "print(max(pool['num_threads'] for pool in threadpoolctl.threadpool_info()))"
    )
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    assert subprocess.check_output([sys.executable, "-c", script], env=environment) == b"1\n"


@pytest.fixture
def unstarted(monkeypatch):
    """Let the command go as far as the point where it would listen."""
    monkeypatch.setattr(uvicorn, "run", lambda *arguments, **options: None)
    monkeypatch.setattr(server.logging.config, "dictConfig", lambda config: None)


@pytest.mark.usefixtures("unstarted")
@pytest.mark.parametrize(
    ("host", "keys", "warned"),
    [
        ("0.0.0.0", "", True),
        ("0.0.0.0", "key", False),
        ("::1", "", False),
        ("localhost", "", False),
    ],
)
def test_serving_beyond_loopback_without_keys_is_warned_of(monkeypatch, caplog, host, keys, warned):
    monkeypatch.setenv("LIFEPRICE_API_KEYS", keys)
    assert main(["serve", "--host", host]) == 0
    assert ("LIFEPRICE_API_KEYS" in caplog.text) is warned


@pytest.mark.usefixtures("unstarted")
def test_a_bad_setting_or_data_file_stops_start_up_with_one_line(monkeypatch, capsys, tmp_path):
    (tmp_path / "mortality").mkdir()
    (tmp_path / "mortality" / "own.csv").write_text("age,qx\n30,0.001\n31,-4\n32,0.002\n")
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(tmp_path))
    assert main(["serve", "--workers", "2"]) == 2
    monkeypatch.setenv("LIFEPRICE_HEAVY_QUEUE", "-1")
    assert main(["serve"]) == 2
    about_the_file, about_the_setting = capsys.readouterr().err.splitlines()
    assert "own.csv" in about_the_file
    assert "LIFEPRICE_HEAVY_QUEUE" in about_the_setting


def test_a_bad_number_of_workers_is_refused(capsys):
    with pytest.raises(SystemExit):
        main(["serve", "--workers", "0"])
    assert "--workers: must be a whole number from 1" in capsys.readouterr().err
