"""How long a worker takes to start, and the memory that it holds."""

import statistics
import time

import httpx
import psutil

from benchmarks.new_rates import MODELS, POLICY, unseen
from benchmarks.timing import Row, duration
from tests.serving import Server, serving

NEW_MODELS = 500


def rows() -> list[Row]:
    start_up = statistics.median(_seconds_to_a_quote() for _ in range(5))
    with serving() as server, httpx.Client(base_url=server.url, trust_env=False) as client:
        at_rest = _resident(server)
        for _ in range(NEW_MODELS):
            request = POLICY | {"rate_model": unseen(MODELS["Vasicek"])}
            client.post("/v1/quotes", json=request).raise_for_status()
        filled = _resident(server)
    return [
        Row("From `lifeprice serve` to a first quote", "", "", duration(start_up), None),
        Row("A worker's memory at rest", "", "", at_rest, None),
        Row(f"A worker's memory after {NEW_MODELS} new Vasicek models", "", "", filled, None),
    ]


def _seconds_to_a_quote() -> float:
    started = time.perf_counter()
    with serving() as server:
        request = POLICY | {"rate_model": MODELS["Vasicek"]}
        httpx.post(f"{server.url}/v1/quotes", json=request, trust_env=False).raise_for_status()
        return time.perf_counter() - started


def _resident(server: Server) -> str:
    return f"{psutil.Process(server.process.pid).memory_info().rss / 1e6:.0f} MB"
