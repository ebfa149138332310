"""Prometheus metrics. All are sums, so they add up over workers, dead ones included."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from threading import Lock

from prometheus_client import CollectorRegistry, Metric, generate_latest
from prometheus_client.core import HistogramMetricFamily, SummaryMetricFamily
from prometheus_client.registry import Collector
from prometheus_client.utils import floatToGoString

from lifeprice.api.tallies import Sums, Tallies

MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"

_BUCKETS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300)
_BOUNDS = [floatToGoString(bound) for bound in (*_BUCKETS, float("inf"))]  # type: ignore[no-untyped-call]
# A request's row has a count for each bound and then its seconds; a pool's has these three.
_SECONDS = len(_BOUNDS)
_JOBS, _WAITED, _WORKED = range(3)


class Metrics(Collector):
    def __init__(self, tallies: Tallies | None = None) -> None:
        self._tallies = tallies or Tallies()
        self._row = cache(self._new_row)
        self._between_threads = Lock()

    def _new_row(self, *labels: object) -> Sums:
        return self._tallies.new_row(" ".join(map(str, labels)))

    def count_request(self, method: str, route: str, status: int, seconds: float) -> None:
        row = self._row("request", method, route, status)
        row[bisect_left(_BUCKETS, seconds)] += 1
        row[_SECONDS] += seconds

    def count_work(self, pool: str, waited: float, worked: float) -> None:
        with self._between_threads:
            row = self._row("pool", pool)
            row[_JOBS] += 1
            row[_WAITED] += waited
            row[_WORKED] += worked

    def collect(self) -> Iterator[Metric]:
        requests = HistogramMetricFamily(
            "lifeprice_request_duration_seconds",
            "Time from a request's headers to its answer.",
            labels=["method", "route", "status"],
        )
        waiting = _by_pool("lifeprice_pool_wait_seconds", "Time queued for a pool.")
        working = _by_pool("lifeprice_pool_work_seconds", "Time running in a pool.")
        for name, sums in self._tallies.totals():
            kind, *labels = name.split()
            if kind == "request":
                counts = list(zip(_BOUNDS, accumulate(sums[:_SECONDS]), strict=True))
                requests.add_metric(labels, counts, sums[_SECONDS])
            else:
                waiting.add_metric(labels, int(sums[_JOBS]), sums[_WAITED])
                working.add_metric(labels, int(sums[_JOBS]), sums[_WORKED])
        yield from (requests, waiting, working)

    def exposition(self) -> bytes:
        registry = CollectorRegistry()
        registry.register(self)
        return generate_latest(registry)


def _by_pool(name: str, meaning: str) -> SummaryMetricFamily:
    return SummaryMetricFamily(name, meaning, labels=["pool"])
