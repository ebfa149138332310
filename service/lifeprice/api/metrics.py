"""Prometheus metrics. All are sums, so they add up over workers, dead ones included."""

import os
from functools import cache

from prometheus_client import CollectorRegistry, Histogram, Summary, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

SHARED_FOLDER = "PROMETHEUS_MULTIPROC_DIR"
"""Workers keep their figures in the folder that this variable names when they start."""
MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"

_BUCKETS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300)


class Metrics:
    def __init__(self) -> None:
        self._registry = CollectorRegistry()
        requests = Histogram(
            "lifeprice_request_duration_seconds",
            "Time from a request's headers to its answer.",
            ["method", "route", "status"],
            buckets=_BUCKETS,
            registry=self._registry,
        )
        self._requests = cache(requests.labels)
        self._waiting = self._by_pool("lifeprice_pool_wait_seconds", "Time queued for a pool.")
        self._working = self._by_pool("lifeprice_pool_work_seconds", "Time running in a pool.")

    def _by_pool(self, name: str, meaning: str) -> Summary:
        return Summary(name, meaning, ["pool"], registry=self._registry)

    def count_request(self, method: str, route: str, status: int, seconds: float) -> None:
        self._requests(method, route, status).observe(seconds)

    def count_work(self, pool: str, waited: float, worked: float) -> None:
        self._waiting.labels(pool).observe(waited)
        self._working.labels(pool).observe(worked)

    def exposition(self) -> bytes:
        if SHARED_FOLDER not in os.environ:
            return generate_latest(self._registry)
        every_worker = CollectorRegistry()
        MultiProcessCollector(every_worker)  # type: ignore[no-untyped-call]
        return generate_latest(every_worker)
