import asyncio
import gzip
import json
import threading

import httpx
import pytest

from lifeprice.api import bodies
from lifeprice.api.allowance import Allowance
from lifeprice.api.app import create_app
from lifeprice.api.settings import Settings
from lifeprice.operations.quotes import Quotation
from tests.api.apps import problem_of
from tests.asking import TERM

pytestmark = pytest.mark.anyio

PADDED = json.dumps(TERM).encode() + b" " * 100_000


@pytest.fixture
async def caller():
    app = create_app(Settings())
    app.state.allowance = Allowance(150_000)
    async with httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://x") as client:
        yield client


async def test_a_declared_length_past_the_limit_is_refused_unread(caller):
    async def body():
        pytest.fail("the body was read")
        yield b""

    headers = {"Content-Length": str(bodies.JSON_BYTES + 1)}
    response = await caller.post("/v1/quotes", content=body(), headers=headers)
    assert problem_of(response) == (413, "too_large")


async def test_a_body_without_an_end_is_refused_at_the_limit(caller):
    async def body():
        while True:
            yield b" " * 1_000_000

    assert problem_of(await caller.post("/v1/quotes", content=body())) == (413, "too_large")


@pytest.mark.parametrize(
    ("piece", "count", "units"),
    [(b"0,", bodies.JSON_VALUES + 1, "values"), (b'"a":0,', bodies.JSON_FIELDS + 1, "fields")],
)
async def test_json_that_would_swell_when_parsed_is_refused_unparsed(caller, piece, count, units):
    response = await caller.post("/v1/quotes", content=piece * count)
    assert problem_of(response) == (413, "too_large")
    assert units in response.json()["detail"]


async def test_large_bodies_share_an_allowance_that_small_ones_do_not_need(caller):
    held, finish = asyncio.Event(), asyncio.Event()

    async def slowly():
        yield PADDED
        held.set()
        await finish.wait()

    first = asyncio.create_task(caller.post("/v1/quotes", content=slowly()))
    await held.wait()
    assert problem_of(await caller.post("/v1/quotes", content=PADDED)) == (503, "busy")
    assert (await caller.post("/v1/quotes", json=TERM)).status_code == 200
    finish.set()
    assert (await first).status_code == 200
    assert (await caller.post("/v1/quotes", content=PADDED + b" " * 100_000)).status_code == 200


async def test_a_stalled_body_is_given_up_and_frees_its_memory(caller, monkeypatch):
    async def stalled():
        yield PADDED
        await asyncio.Event().wait()

    with monkeypatch.context() as patch:
        patch.setattr(bodies, "SILENT_SECONDS", 0.01)
        assert problem_of(await caller.post("/v1/quotes", content=stalled())) == (408, "timeout")
    assert (await caller.post("/v1/quotes", content=PADDED)).status_code == 200


@pytest.mark.parametrize("media_type", ["text/csv", "multipart/form-data; boundary=edge"])
async def test_a_stalled_upload_is_given_up(caller, monkeypatch, media_type):
    async def stalled():
        yield b'--edge\r\nContent-Disposition: form-data; name="policies"; filename="a"\r\n\r\nage'
        await asyncio.sleep(10)

    monkeypatch.setattr(bodies, "SILENT_SECONDS", 0.01)
    headers = {"Content-Type": media_type}
    response = await caller.post("/v1/portfolios", content=stalled(), headers=headers)
    assert problem_of(response) == (408, "timeout")


async def test_a_body_that_only_trickles_is_given_up(caller, monkeypatch):
    async def trickle():
        for _ in range(500):
            yield b" "
            await asyncio.sleep(0.01)

    monkeypatch.setattr(bodies, "SILENT_SECONDS", 0.1)
    assert problem_of(await caller.post("/v1/quotes", content=trickle())) == (408, "timeout")


@pytest.mark.parametrize("path", ["/v1/quotes", "/v1/imports/rates", "/v1/portfolios"])
async def test_a_compressed_body_is_refused_as_such(caller, path):
    response = await caller.post(
        path, content=gzip.compress(PADDED), headers={"Content-Encoding": "gzip"}
    )
    assert problem_of(response) == (415, "unsupported_encoding")
    assert response.headers["accept-encoding"] == "identity"


@pytest.mark.parametrize("coding", ["identity", "UTF-8"])
async def test_a_content_encoding_that_is_no_compression_is_harmless(caller, coding):
    headers = {"Content-Encoding": coding}
    assert (await caller.post("/v1/quotes", content=b" " + PADDED, headers=headers)).is_success


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("/v1/quotes", PADDED),
        ("/v1/quotes/batch", json.dumps({"defaults": TERM, "items": [{}]})),
        ("/v1/comparisons", json.dumps({"quote": TERM, "variants": [{}]})),
    ],
    ids=["large quote", "batch", "comparison"],
)
async def test_the_effort_of_many_values_is_not_worked_out_on_the_event_loop(
    caller, monkeypatch, path, body
):
    threads, prepare = set(), Quotation.__init__

    def watched(*arguments, **options):
        threads.add(threading.current_thread())
        prepare(*arguments, **options)

    monkeypatch.setattr(Quotation, "__init__", watched)
    assert (await caller.post(path, content=body)).is_success
    assert threads
    assert threading.current_thread() not in threads
