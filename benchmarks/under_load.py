"""How quickly one worker answers /health and plain quotes while it does its heaviest work."""

import itertools
import json
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from urllib.parse import urlencode

import numpy as np

from benchmarks.calling import (
    CIR,
    QUOTE,
    VASICEK,
    Caller,
    cap_memory,
    mebibytes,
    print_header,
    print_row,
)
from lifeprice.schemas import limits
from tests.serving import Server, serving

PROBES_A_SECOND = 100
POLICIES = 1_000_000
SECONDS = 5
"""Heavy requests are repeated for this long, and a phase lasts until the last one is answered."""

Requests = Iterator[tuple[str, object]]


def health_checks() -> Requests:
    return itertools.repeat(("/health", None))


def plain_quotes() -> Requests:
    for number in itertools.count():
        changes = {"age": 20 + number % 41, "term": 5 + number % 26, "sum_insured": 1e7 + number}
        yield "/v1/quotes", QUOTE | changes


def largest_simulations(model: object, **settings: object) -> Requests:
    """The most paths, kept at the most dates. A new seed each time defeats the cache."""
    years = limits.PATH_DATES // limits.PATHS
    for seed in itertools.count():
        simulation = {"paths": limits.PATHS, "seed": seed} | settings
        changes = {"term": years, "rate_model": model, "method": "monte_carlo"}
        yield "/v1/quotes", QUOTE | changes | {"simulation": simulation}


def largest_portfolio() -> Requests:
    rows = (
        f"{n:07},{20 + n % 41},{'MF'[n % 2]},{5 + n % 27},{1 + n % 997}000000,{n % 5}\n"
        for n in range(POLICIES)
    )
    file = ("id,age,sex,term,sum_insured,duration\n" + "".join(rows)).encode()
    query = urlencode({"defaults": json.dumps({"product": "endowment", "rate_model": VASICEK})})
    return iter([(f"/v1/portfolios?{query}", file)])


def largest_batches() -> Requests:
    items = [body for _, body in itertools.islice(plain_quotes(), limits.BATCH_ITEMS)]
    return itertools.repeat(("/v1/quotes/batch", json.dumps({"items": items}).encode()))


def keep_busy(server: Server, requests: Requests) -> None:
    caller, end = Caller(server), time.monotonic() + SECONDS
    for path, body in requests:
        answer = caller.ask(path, body)
        if answer.status != 200:
            raise SystemExit(f"{path} gave {answer.status}: {answer.content[:300]!r}")
        if time.monotonic() > end:
            break


def probe(server: Server, requests: Requests, finished: Callable[[], bool]) -> list[float]:
    """Each delay counts from when the request was due, so a stall counts for all that it held."""
    caller, delays, due = Caller(server), [], time.perf_counter()
    while not finished():
        due += 1 / PROBES_A_SECOND
        time.sleep(max(due - time.perf_counter(), 0))
        path, body = next(requests)
        if (status := caller.ask(path, body).status) != 200:
            raise SystemExit(f"{path} gave {status}")
        delays.append(time.perf_counter() - due)
    return delays


def measure(server: Server, name: str, *heavy: Requests) -> None:
    finished = Event()
    with ThreadPoolExecutor(2 + len(heavy)) as pool:
        probes = [
            pool.submit(probe, server, requests, finished.is_set)
            for requests in (health_checks(), plain_quotes())
        ]
        try:
            work = [pool.submit(keep_busy, server, requests) for requests in heavy]
            time.sleep(SECONDS)
            for each in work:
                each.result()
        finally:
            finished.set()
    delays = [1000 * np.array(each.result()) for each in probes]
    spreads = [" / ".join(f"{ms:.1f}" for ms in np.percentile(d, [50, 99, 100])) for d in delays]
    print_row(name, f"{len(delays[0]) / PROBES_A_SECOND:.0f} s", *spreads)


def main() -> None:
    steps_per_year = limits.PATH_STEPS // limits.PATH_DATES
    with serving() as server:
        cap_memory(server)
        spread = "p50 / p99 / max, ms"
        print_header("Meanwhile", "For", f"`/health`: {spread}", f"Plain quote: {spread}")
        measure(server, "Nothing")
        measure(
            server,
            f"The largest Vasicek and CIR simulations, and {POLICIES:,} policies uploaded",
            largest_simulations(VASICEK),
            largest_simulations(CIR, scheme="euler", steps_per_year=steps_per_year),
            largest_portfolio(),
        )
        measure(server, f"Batches of {limits.BATCH_ITEMS:,} quotes", largest_batches())
        print(f"\nNo request failed. Memory peaked at {mebibytes(server, peak=True)} MiB.")


if __name__ == "__main__":
    main()
