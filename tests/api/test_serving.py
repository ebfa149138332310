"""The real command, in processes of its own."""

import json
import os
import re
import resource
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import httpx
import psutil
import pytest

from lifeprice.api import server
from lifeprice.cli import main
from tests.api.apps import log_entries, problem_of
from tests.asking import CIR, TERM
from tests.serving import eventually, serving


def get(url):
    return httpx.get(url, trust_env=False, timeout=60)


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


def test_when_the_wait_runs_out_callers_get_a_503_and_even_process_1_ends():
    immune = ["sh", "-c", 'trap "" TERM; exec "$@"', "sh"]  # As a container's first process is.
    items = [{"simulation": {"paths": 400_000, "seed": seed}} for seed in range(200)]
    long_batch = {"defaults": TERM | {"rate_model": CIR}, "items": items}
    with (
        serving(under=immune, LIFEPRICE_SHUTDOWN_SECONDS="1") as service,
        ThreadPoolExecutor() as pool,
    ):
        process = psutil.Process(service.process.pid)
        idle = process.cpu_times().user
        url = f"{service.url}/v1/quotes/batch"
        answer = pool.submit(httpx.post, url, json=long_batch, trust_env=False, timeout=60)
        eventually(lambda: process.cpu_times().user > idle + 0.3)
        service.process.terminate()
        assert problem_of(answer.result()) == (503, "stopping")
        assert int(answer.result().headers["retry-after"]) > 0
        assert service.process.wait(20) == 0


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    """A service of two workers, the workers, and their temporary folder."""
    folder = tmp_path_factory.mktemp("scratch")
    with serving("--workers", "2", TMPDIR=str(folder)) as service:
        children = psutil.Process(service.process.pid).children()
        workers = [child for child in children if "spawn_main" in " ".join(child.cmdline())]
        assert len(workers) == 2
        from_each(workers, lambda: httpx.get(f"{service.url}/ready", trust_env=False, timeout=60))
        yield service.url, workers, folder


def from_each(workers, ask):
    """One answer from each of two workers, got by pausing the other."""
    answers = []
    for resting in workers:
        resting.suspend()
        try:
            answers.append(ask())
        finally:
            resting.resume()
    return answers


@contextmanager
def deleted(folder, workers):
    folder.rmdir()
    yield "is missing"
    folder.mkdir()


@contextmanager
def full(folder, workers):
    usual = workers[0].rlimit(resource.RLIMIT_FSIZE)
    for worker in workers:
        worker.rlimit(resource.RLIMIT_FSIZE, (0, usual[1]))
    yield "cannot hold"
    for worker in workers:
        worker.rlimit(resource.RLIMIT_FSIZE, usual)


@pytest.mark.parametrize("fault", [deleted, full])
def test_without_a_temporary_folder_quotes_go_on_and_a_portfolio_is_told_why(pair, fault):
    url, workers, folder = pair

    def post(path, **options):
        return lambda: httpx.post(url + path, trust_env=False, timeout=60, **options)

    quote = post("/v1/quotes", json=TERM | {"rate_model": CIR, "include": ["distribution"]})
    policies = "age\n" + "30\n" * 400_000
    portfolio = post("/v1/portfolios", params={"defaults": json.dumps(TERM)}, content=policies)
    with fault(folder, workers) as cause:
        quotes, refusals = from_each(workers, quote), from_each(workers, portfolio)
        metrics = get(f"{url}/metrics")
    assert [each.status_code for each in (*quotes, metrics)] == [200] * 3
    for refusal in refusals:
        assert problem_of(refusal) == (503, "temporary_folder")
        assert f"temporary folder {cause}" in refusal.json()["detail"]
    assert post(
        "/v1/portfolios", params={"defaults": json.dumps(TERM)}, content="age\n30\n"
    )().is_success


def test_metrics_add_up_over_workers_and_outlive_them(pair):
    def counted():
        pattern = r'_count\{method="GET",route="/v1/plans",status="200"\} (\S+)'
        return [float(count) for count in re.findall(pattern, get(f"{url}/metrics").text)]

    url, workers, _ = pair
    for _ in range(3):
        from_each(workers, lambda: get(f"{url}/v1/plans").raise_for_status())
    eventually(lambda: counted() == [6])
    workers[0].kill()
    workers[0].wait(60)
    assert counted() == [6]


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
    monkeypatch.setattr(server, "_listen", lambda config: None)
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
