import asyncio
import json
import threading
from contextlib import asynccontextmanager

import httpx
import pytest

from lifeprice.api.app import create_app
from lifeprice.api.metrics import Metrics
from lifeprice.api.scheduler import HEAVY, LIGHT, BusyError, Scheduler
from lifeprice.api.settings import Settings
from lifeprice.cases import simulations
from lifeprice.core.cancellation import Cancelled, cancelled_by
from tests.api.apps import problem_of
from tests.asking import TERM, VASICEK

pytestmark = pytest.mark.anyio


@asynccontextmanager
async def occupied(scheduler, jobs):
    """Give the heavy pool jobs that last as long as the block, the first of them running."""
    begun, finish = threading.Event(), threading.Event()

    def work():
        begun.set()
        finish.wait(30)

    tasks = [asyncio.create_task(scheduler.run(HEAVY, work)) for _ in range(jobs)]
    await asyncio.to_thread(begun.wait, 30)
    try:
        yield tasks
    finally:
        finish.set()
        await asyncio.wait(tasks)


async def test_effort_picks_the_thread():
    scheduler = Scheduler(Settings(), Metrics())
    threads = [await scheduler.run(each, threading.current_thread) for each in (0, 1, LIGHT, HEAVY)]
    assert threads[0] is threading.current_thread()
    assert [thread.name for thread in threads[1:]] == ["light_0", "light_0", "heavy_0"]


async def test_a_full_heavy_pool_refuses_heavy_work_and_nothing_else():
    app = create_app(Settings(heavy_queue=1))
    simulated = TERM | {"rate_model": VASICEK, "include": ["cash_flows"]}
    large = simulated | {"simulation": {"paths": 300_000}}
    async with httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://x") as client:
        async with occupied(app.state.scheduler, jobs=2):
            refused = await client.post("/v1/quotes", json=large)
            others = [await client.post("/v1/quotes", json=each) for each in (TERM, simulated)]
            others += [await client.get(path) for path in ("/health", "/ready")]
        others.append(await client.post("/v1/quotes", json=large))
    assert problem_of(refused) == (503, "busy")
    assert int(refused.headers["retry-after"]) > 0
    assert [response.status_code for response in others] == [200] * 5


async def test_a_plain_quote_does_not_wait_for_a_simulation_under_way(monkeypatch):
    begun, answered, overtaken = threading.Event(), threading.Event(), []
    simulate = simulations.simulate

    def held_up(*arguments):
        begun.set()
        overtaken.append(answered.wait(10))
        return simulate(*arguments)

    monkeypatch.setattr(simulations, "simulate", held_up)
    simulated = TERM | {"rate_model": VASICEK | {"r0": 0.0481}, "method": "monte_carlo"}
    transport = httpx.ASGITransport(create_app(Settings()))
    async with httpx.AsyncClient(transport=transport, base_url="http://x") as client:
        slow = asyncio.create_task(client.post("/v1/quotes", json=simulated))
        await asyncio.to_thread(begun.wait, 30)
        uncached = TERM | {"rate_model": {"type": "constant", "rate": 0.0481}}
        plain = await client.post("/v1/quotes", json=uncached)
        answered.set()
        assert (plain.status_code, (await slow).status_code) == (200, 200)
    assert overtaken == [True]


async def test_running_work_keeps_its_slot_when_its_request_is_cancelled():
    scheduler = Scheduler(Settings(heavy_queue=0), Metrics())
    async with occupied(scheduler, jobs=1) as [running]:
        running.cancel()
        await asyncio.wait([running])
        with pytest.raises(BusyError):
            scheduler.require_room(HEAVY)


async def test_queued_work_gives_up_its_slot_when_its_request_is_cancelled():
    scheduler = Scheduler(Settings(heavy_queue=1), Metrics())
    async with occupied(scheduler, jobs=2) as [_, queued]:
        with pytest.raises(BusyError):
            scheduler.require_room(HEAVY)
        queued.cancel()
        await asyncio.wait([queued])
        scheduler.require_room(HEAVY)


async def test_neither_failed_work_nor_asking_for_room_uses_up_a_slot():
    scheduler = Scheduler(Settings(heavy_queue=0), Metrics())
    scheduler.require_room(HEAVY)
    with pytest.raises(ZeroDivisionError):
        await scheduler.run(HEAVY, lambda: 1 / 0)
    assert await scheduler.run(HEAVY, lambda: 7) == 7


UNSEEN = TERM | {"rate_model": VASICEK | {"r0": 0.04123}}


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("/v1/quotes", UNSEEN),
        ("/v1/reserves", TERM),
        ("/v1/quotes/batch", {"defaults": TERM, "items": [{}]}),
        ("/v1/rate-tables", {"quote": TERM, "ages": [30]}),
        ("/v1/forecasts", {"rate_model": VASICEK, "years": 1}),
        ("/v1/calibrations", {"model": "cir", "estimator": "mle", "from": "2017-03"}),
        (f"/v1/portfolios?defaults={json.dumps(TERM)}", "age\n30\n"),
    ],
    ids=lambda each: each.partition("?")[0] if str(each).startswith("/") else "",
)
async def test_each_kind_of_long_work_has_checkpoints(monkeypatch, path, body):
    async def run_cancelled(scheduler, effort, work, departure):
        stop = threading.Event()
        stop.set()
        with cancelled_by(stop):
            return work()

    monkeypatch.setattr(Scheduler, "run", run_cancelled)
    transport = httpx.ASGITransport(create_app(Settings()))
    async with httpx.AsyncClient(transport=transport, base_url="http://x") as client:
        with pytest.raises(Cancelled):
            await client.post(path, content=body if isinstance(body, str) else json.dumps(body))
