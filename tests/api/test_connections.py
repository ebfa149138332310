"""What callers do to a connection: offer another protocol, stall, stop reading, or leave."""

import json
import socket
import threading
from http.client import HTTPResponse

import httpx
import pytest
import uvicorn

from lifeprice.api import bodies
from lifeprice.api.app import create_app
from lifeprice.api.protocol import HEADER_BYTES, BoundedProtocol
from lifeprice.api.scheduler import HEAVY, BusyError
from lifeprice.api.settings import Settings
from lifeprice.core.cancellation import Cancelled, checkpoint
from lifeprice.operations import rate_tables
from tests.api.apps import problem_of
from tests.asking import TERM, VASICEK
from tests.serving import eventually

QUOTE = json.dumps(TERM).encode()
H2C = ("Connection: Upgrade, HTTP2-Settings", "Upgrade: h2c", "HTTP2-Settings: AAEAAEAAAAIAAAAB")
LARGE_ANSWER = {"rate_model": VASICEK, "years": 100, "steps_per_year": 52, "paths": 100}
"""A forecast of 11 MB, which is more than the sockets' own buffers hold."""


class Worker:
    """The application under uvicorn in a thread, so that a test can change and watch it."""

    def __init__(self, listener):
        self.app = create_app(Settings(log_level="error", heavy_queue=1))
        config = uvicorn.Config(self.app, http=BoundedProtocol, ws="none", log_config=None)
        self.server = uvicorn.Server(config)
        self.address = listener.getsockname()
        self.url = f"http://127.0.0.1:{self.address[1]}"

    def connect(self, first_bytes=b""):
        connection = socket.create_connection(self.address, timeout=30)
        connection.sendall(first_bytes)
        return connection

    def post(self, path, body):
        return httpx.post(self.url + path, json=body, trust_env=False, timeout=30)


@pytest.fixture(scope="module")
def worker():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        worker = Worker(listener)
        thread = threading.Thread(target=worker.server.run, args=([listener],))
        thread.start()
        yield worker
        worker.server.should_exit = True
        thread.join()


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(bodies, "SILENT_SECONDS", 0.3)


def head(path, *headers):
    return "\r\n".join([f"POST {path} HTTP/1.1", "Host: x", *headers, "", ""]).encode()


def posted(path, body, *headers):
    content = json.dumps(body).encode()
    return head(path, f"Content-Length: {len(content)}", *headers) + content


def answer_on(connection):
    with HTTPResponse(connection) as response:
        response.begin()
        return httpx.Response(
            response.status, headers=response.getheaders(), content=response.read()
        )


@pytest.mark.parametrize("at_once", [True, False])
@pytest.mark.parametrize(
    ("framing", "body"),
    [
        (f"Content-Length: {len(QUOTE)}", QUOTE),
        (
            "Transfer-Encoding: chunked",
            b"1\r\n{\r\n%x\r\n%s\r\n0\r\n\r\n" % (len(QUOTE) - 1, QUOTE[1:]),
        ),
    ],
    ids=["whole", "chunked"],
)
def test_an_offer_of_http_2_is_ignored_and_the_body_is_read(worker, framing, body, at_once):
    expected = worker.post("/v1/quotes", TERM).content
    with worker.connect() as connection:
        for _ in range(2):
            if at_once:
                connection.sendall(head("/v1/quotes", framing, *H2C) + body)
            else:
                connection.sendall(head("/v1/quotes", framing, "Expect: 100-continue", *H2C))
                assert b"100 Continue" in connection.recv(100)
                connection.sendall(body)
            assert answer_on(connection).content == expected


def test_an_answer_comes_in_one_piece_and_a_head_does_not_wait_for_a_body(worker):
    expected = worker.post("/v1/quotes", TERM).content
    with worker.connect() as connection:
        for _ in range(20):
            connection.sendall(posted("/v1/quotes", TERM))
            assert connection.recv(100_000).endswith(b"\r\n\r\n" + expected)
        connection.sendall(b"HEAD /v1/plans HTTP/1.1\r\nHost: x\r\n\r\n")
        answer = connection.recv(100_000)
    assert answer.startswith(b"HTTP/1.1 200")
    assert answer.endswith(b"\r\n\r\n")


def test_headers_are_limited_for_each_request_and_bodies_do_not_count(worker):
    with httpx.Client(base_url=worker.url, trust_env=False, timeout=30) as client:
        client.headers["X-Padding"] = "a" * (HEADER_BYTES // 2)
        answers = [client.get("/health") for _ in range(3)]
        answers.append(client.post("/v1/quotes", content=QUOTE.ljust(10 * HEADER_BYTES)))
    assert [answer.status_code for answer in answers] == [200] * 4
    with worker.connect(
        b"GET / HTTP/1.1\r\nX-Padding: ".ljust(HEADER_BYTES + 1, b"a")
    ) as connection:
        assert problem_of(answer_on(connection)) == (400, "bad_request")


def test_what_is_not_http_gets_a_problem(worker):
    with worker.connect(b"hello\r\n\r\n") as connection:
        assert problem_of(answer_on(connection)) == (400, "bad_request")


def test_head_gives_the_headers_of_get_and_no_body(worker):
    with httpx.Client(base_url=worker.url, trust_env=False, timeout=30) as client:
        paths = client.get("/openapi.json").json()["paths"]
        gets = [path.replace("{id}", "tmi-2019") for path in paths if "get" in paths[path]]
        for path in {*gets, "/", "/docs", "/assets/icon.svg", "/openapi.json"} - {"/metrics"}:
            got, headed = client.get(path), client.head(path)
            assert (headed.status_code, headed.content) == (got.status_code, b""), path
            assert headed.headers["content-length"] == got.headers["content-length"]
        assert client.head("/metrics").status_code == 200
        assert client.head("/v1/quotes").status_code == 405
        assert client.post("/v1/plans").headers["allow"] == "GET, HEAD"


@pytest.mark.usefixtures("impatient")
def test_a_connection_that_says_nothing_is_closed(worker):
    with worker.connect() as connection:
        assert connection.recv(100) == b""


@pytest.mark.usefixtures("impatient")
@pytest.mark.parametrize("earlier", [0, 1])
@pytest.mark.parametrize(
    "begun", [b"POST /v1/quo", head("/v1/quotes", "Content-Length: 100")], ids=["head", "body"]
)
def test_a_request_that_is_never_finished_gets_a_408(worker, begun, earlier):
    with worker.connect() as connection:
        for _ in range(earlier):
            connection.sendall(posted("/v1/quotes", TERM))
            assert answer_on(connection).status_code == 200
        connection.sendall(begun)
        assert problem_of(answer_on(connection)) == (408, "timeout")


@pytest.mark.usefixtures("impatient")
def test_neither_long_work_nor_a_pause_between_requests_counts_as_a_stall(worker, monkeypatch):
    def slowly(request, catalog):
        threading.Event().wait(0.6)
        return {}

    monkeypatch.setattr(rate_tables, "rate_table", slowly)
    with worker.connect(posted("/v1/rate-tables", {"quote": TERM, "ages": [30]})) as connection:
        assert answer_on(connection).status_code == 200
        threading.Event().wait(0.6)
        connection.sendall(posted("/v1/quotes", TERM))
        assert answer_on(connection).status_code == 200


@pytest.mark.usefixtures("impatient")
def test_a_caller_that_does_not_read_its_answer_is_dropped(worker):
    with worker.connect(posted("/v1/forecasts", LARGE_ANSWER)) as connection:
        assert connection.recv(12) == b"HTTP/1.1 200"
        eventually(lambda: not worker.server.server_state.connections)


def test_unread_answers_share_an_allowance_that_small_ones_do_not_need(worker, monkeypatch):
    monkeypatch.setattr(worker.app.state.unread, "_capacity", 15_000_000)
    with worker.connect(posted("/v1/forecasts", LARGE_ANSWER)) as slow:
        assert slow.recv(12, socket.MSG_PEEK) == b"HTTP/1.1 200"
        assert problem_of(worker.post("/v1/forecasts", LARGE_ANSWER)) == (503, "busy")
        assert worker.post("/v1/quotes", TERM).status_code == 200
        late = answer_on(slow)
    assert worker.post("/v1/forecasts", LARGE_ANSWER).content == late.content


def test_work_is_dropped_or_stopped_when_its_caller_leaves(worker, monkeypatch):
    begun, stopped = [], threading.Event()

    def endlessly(request, catalog):
        begun.append(request.ages)
        try:
            eventually(checkpoint)
        except Cancelled:
            stopped.set()
            raise

    def has_room():
        try:
            worker.app.state.scheduler.require_room(HEAVY)
        except BusyError:
            return False
        return True

    monkeypatch.setattr(rate_tables, "rate_table", endlessly)
    with worker.connect(posted("/v1/rate-tables", {"quote": TERM, "ages": [30]})):
        eventually(lambda: begun)
        with worker.connect(posted("/v1/rate-tables", {"quote": TERM, "ages": [40]})):
            eventually(lambda: not has_room())
        eventually(has_room)
        assert not stopped.is_set()
    assert stopped.wait(30)
    assert worker.post("/v1/quotes/batch", {"defaults": TERM, "items": [{}] * 30}).is_success
    assert begun == [[30]]
