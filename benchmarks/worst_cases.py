"""Whatever is within the limits, right or wrong, must leave a worker small and responsive.

python -m benchmarks.worst_cases [PATTERN]

One worker, capped at 1 GB, gets every body in turn and then the costliest all at once. Those then
go through nginx to two replicas. A pattern picks the requests whose names match it.
"""

import json
import re
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from threading import Event

from benchmarks.calling import (
    CIR,
    QUOTE,
    VASICEK,
    Answer,
    Caller,
    cap_memory,
    mebibytes,
    print_header,
    print_row,
)
from benchmarks.largest_bodies import Bodies, Place, history
from benchmarks.under_load import largest_portfolio, largest_simulations
from lifeprice.api.bodies import JSON_VALUES
from lifeprice.files.sheets.sizes import LIMITS
from lifeprice.schemas import limits
from tests.deploy.proxy import NGINX, proxying
from tests.serving import Server, serving

MOST_MEBIBYTES = 600
HEALTH_SECONDS = 1
AT_ONCE = 12
_EVERY_LEG = {
    "expenses": {"per_policy": 50_000, "premium_share": 0.1, "per_mille": 1},
    "return_of_premium": {"on_death": 1},
}


@dataclass
class Outcome:
    name: str
    path: str
    body: object
    answer: Answer
    mebibytes: int
    health: float

    @property
    def refuses_within(self) -> bool:
        """A batch answers 200 with an error for each item, and a stream with a line for it."""
        start = self.answer.content
        return start.startswith(b'{"results":[{"error":') or b'{"event":"refused"' in start

    def fault(self, *statuses: int) -> str:
        if self.answer.status not in statuses:
            return f"{self.answer.status} {self.answer.content[-200:].decode(errors='replace')}"
        if self.mebibytes >= MOST_MEBIBYTES:
            return f"{self.mebibytes} MiB"
        return f"/health took {self.health:.1f} s" if self.health >= HEALTH_SECONDS else ""


@contextmanager
def watching(*workers: Server) -> Iterator[Callable[[], tuple[int, float]]]:
    """Gives the workers' peak memory and their slowest /health since the block began."""
    finished, delays = Event(), [0.0]

    def probe(worker: Server) -> None:
        caller = Caller(worker)
        while not finished.wait(0.02):
            answer = caller.ask("/health")
            delays.append(answer.seconds if answer.status == 200 else float("inf"))

    _check_alive(workers)
    for worker in workers:
        Path(f"/proc/{worker.process.pid}/clear_refs").write_text("5")  # Resets the peak.
    with ThreadPoolExecutor() as pool:
        probes = [pool.submit(probe, worker) for worker in workers]

        def worst() -> tuple[int, float]:
            finished.set()
            for each in probes:
                each.result()
            _check_alive(workers)
            return max(mebibytes(each, peak=True) for each in workers), max(delays)

        try:
            yield worst
        finally:
            finished.set()


def _check_alive(workers: tuple[Server, ...]) -> None:
    if any(worker.process.poll() is not None for worker in workers):
        raise SystemExit("a worker has died")


def send(worker: Server, name: str, path: str, body: object) -> Outcome:
    with watching(worker) as worst:
        answer = Caller(worker).ask(path, body)
        return Outcome(name, path, body, answer._replace(content=answer.content[:2000]), *worst())


def heaviest_work() -> Iterator[tuple[str, str, object]]:
    """Valid requests whose cost lies in their numbers, and not in the length of any list."""
    for name, model in {"Vasicek": VASICEK, "CIR": CIR}.items():
        fitted = {"type": model["type"], "calibrate": history(limits.BOOTSTRAP_OBSERVATIONS)}
        yield (
            f"{name} parameter interval",
            "/v1/quotes",
            QUOTE | {"rate_model": fitted, "intervals": {"parameters": True}},
        )
        yield f"{name} simulation", *next(largest_simulations(model))
        many = QUOTE | {"rate_model": model, "simulation": {"paths": limits.PATHS}}
        yield f"{name} percentile", "/v1/quotes", many | _EVERY_LEG | {"principle": "percentile"}
        yield f"{name} reserves", "/v1/reserves", many
        yield f"{name} profit test", "/v1/profit-tests", many | {"experience": {"hurdle_rate": 0.1}}
        fan = {"steps_per_year": 52, "paths": 100, "quantiles": [n / 22 for n in range(1, 22)]}
        forecast = {"rate_model": model, "years": limits.LONGEST_TERM} | fan
        yield f"{name} forecast", "/v1/forecasts", forecast
    flows = QUOTE | {"include": ["cash_flows"]}
    items = [{"age": 20 + n % 40, "sum_insured": 1e8 + n} for n in range(limits.BATCH_ITEMS)]
    yield "cash flows", "/v1/quotes/batch", {"defaults": flows, "items": items}
    table = {"quote": QUOTE, "ages": [*range(100)], "terms": [*range(1, 101)]}
    table["sexes"] = ["male", "female"]
    yield "rate table", "/v1/rate-tables?format=xlsx", table
    yield "portfolio", *next(largest_portfolio())
    days = (time.strftime("%Y-%m-%d", time.gmtime(86400 * n)) for n in range(LIMITS.rows - 1))
    rates = "date,rate\n" + "".join(f"{day},4.75%\n" for day in days)
    yield "import", "/v1/imports/rates", rates.encode()


def sweep(worker: Server, pattern: str) -> Iterator[tuple[str, Outcome, str]]:
    """Each request's group, its outcome, and what is wrong with that."""
    bodies = Bodies(json.loads(Caller(worker).ask("/openapi.json").content))
    for place in bodies.places():
        if re.search(pattern, name := f"wrong {place}"):
            for body in bodies.wrong(place):
                outcome = send(worker, name, place.path, body)
                refused = (200,) if outcome.refuses_within else (413, 422)
                yield f"`{place.path}`, wrong", outcome, outcome.fault(*refused)
        if place.steps[-1].array and re.search(pattern, f"valid {place}"):
            yield from _largest_valid(worker, bodies, place)
    if re.search(pattern, name := "wrong nested lists"):
        nested = b",".join([b"[" * 9 + b"]" * 9] * (JSON_VALUES // 10 - 1))
        outcome = send(worker, name, "/v1/quotes", b'{"include":[%s]}' % nested)
        yield "`/v1/quotes`, wrong", outcome, outcome.fault(422)
    for name, path, body in heaviest_work():
        if re.search(pattern, f"heaviest {name}"):
            outcome = send(worker, name, path, body)
            yield "The heaviest work", outcome, outcome.fault(200)


def _largest_valid(
    worker: Server, bodies: Bodies, place: Place
) -> Iterator[tuple[str, Outcome, str]]:
    """Items are halved while together they pass a limit. A route may have no use for a field."""
    for halvings in range(6):
        outcome = send(worker, f"valid {place}", place.path, bodies.valid(place, 0.5**halvings))
        content, too_large = outcome.answer.content, outcome.answer.status == 413 and halvings < 5
        unused = b'"code":"not_applicable"' in content or b"for one policy" in content
        fault = outcome.fault(200, *[413] * too_large, *[422] * unused)
        if outcome.refuses_within and not unused:
            fault = content[:400].decode()
        yield f"`{place.path}`, valid", outcome, fault
        if not too_large:
            return


def all_at_once(entrance: Server, workers: list[Server], costliest: list[Outcome]) -> Outcome:
    """Each must be answered as it was alone, or be told that the service is busy."""
    with watching(*workers) as worst, ThreadPoolExecutor(AT_ONCE) as pool:
        answers = list(pool.map(lambda each: Caller(entrance).ask(each.path, each.body), costliest))
        unexpected = [
            answer
            for answer, alone in zip(answers, costliest, strict=True)
            if answer.status != alone.answer.status and b'"code":"busy"' not in answer.content[:200]
        ]
        summary = Answer(200, b"", max(answer.seconds for answer in answers))
        return Outcome("all at once", "", None, (*unexpected, summary)[0], *worst())


def main(pattern: str = "") -> None:
    if not NGINX:
        raise SystemExit("this needs nginx")
    groups: dict[str, list[tuple[float, int, float]]] = defaultdict(list)
    costliest: dict[str, Outcome] = {}
    faults = []

    def note(group: str, outcome: Outcome, fault: str) -> None:
        groups[group].append((outcome.answer.seconds, outcome.mebibytes, outcome.health))
        if fault:
            faults.append(fault)
            print(f"{outcome.name}: {fault}", file=sys.stderr)

    with serving() as first, serving() as second, proxying(first.url, second.url) as proxy:
        for worker in (first, second):
            cap_memory(worker)
        for group, outcome, fault in sweep(first, pattern):
            note(group, outcome, fault)
            if outcome.mebibytes > getattr(costliest.get(group), "mebibytes", 0):
                costliest[group] = outcome
        burst = sorted(costliest.values(), key=lambda each: -each.mebibytes)[:AT_ONCE]
        outcome = all_at_once(first, [first], burst)
        note(f"The costliest {len(burst)} at once", outcome, outcome.fault(200))
        outcome = all_at_once(proxy, [first, second], burst)
        note("The same through nginx, to two replicas", outcome, outcome.fault(200))
    print_header("Requests", "Sent", "Slowest answer, s", "Peak, MiB", "Slowest `/health`, s")
    for group, figures in groups.items():
        seconds, memory, health = map(max, zip(*figures, strict=True))
        print_row(group, len(figures), f"{seconds:.1f}", memory, f"{health:.2f}")
    raise SystemExit(bool(faults))


if __name__ == "__main__":
    main(*sys.argv[1:])
