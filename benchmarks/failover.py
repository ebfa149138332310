"""Kill one of two replicas behind deploy/nginx.conf while it is busy. No request may fail."""

import itertools
import time
from concurrent.futures import ThreadPoolExecutor

from benchmarks.calling import CIR, QUOTE, VASICEK, Caller
from tests.deploy.proxy import NGINX, proxying
from tests.serving import Server, serving

CALLERS = 16
SECONDS_BEFORE, SECONDS_AFTER = 4, 8

BASES: list[dict[str, object]] = [
    {},
    {"rate_model": VASICEK},
    {"rate_model": CIR, "method": "monte_carlo"},
    {"rate_model": "vasicek", "premium_frequency": "monthly"},
]
REQUESTS = [
    QUOTE | basis | {"age": age, "term": term}
    for age, term, basis in itertools.product(range(20, 60, 4), range(5, 30, 5), BASES)
]


def answers_of(server: Server, requests: list[dict[str, object]]) -> list[bytes]:
    caller = Caller(server)
    answers = [caller.ask("/v1/quotes", request) for request in requests]
    if any(answer.status != 200 for answer in answers):
        raise SystemExit("a replica refused a request")
    return [answer.content for answer in answers]


def quotes_served(replica: Server) -> int:
    series = b'_count{method="POST",route="/v1/quotes",status="200"} '
    return int(float(Caller(replica).ask("/metrics").content.partition(series)[2].split()[0]))


def load(proxy: Server, expected: list[bytes], first: int, end: float) -> list[tuple[bool, float]]:
    """Whether each answer was the expected one, byte for byte, and its seconds."""
    caller, outcomes = Caller(proxy), []
    cases = itertools.cycle(zip(REQUESTS, expected, strict=True))
    for request, content in itertools.islice(cases, first, None):
        if time.monotonic() > end:
            break
        answer = caller.ask("/v1/quotes", request)
        outcomes.append((answer.content == content, answer.seconds))
    return outcomes


def main() -> None:
    if not NGINX:
        raise SystemExit("this needs nginx")
    with serving() as doomed, serving() as survivor, proxying(doomed.url, survivor.url) as proxy:
        expected = answers_of(doomed, REQUESTS)
        # In the other order, so that the two replicas' caches hold different things.
        other = answers_of(survivor, REQUESTS[::-1])[::-1]
        differing = sum(ours != theirs for ours, theirs in zip(expected, other, strict=True))
        end = time.monotonic() + SECONDS_BEFORE + SECONDS_AFTER
        with ThreadPoolExecutor(CALLERS) as pool:
            loads = [pool.submit(load, proxy, expected, 13 * n, end) for n in range(CALLERS)]
            time.sleep(SECONDS_BEFORE)
            by_doomed = quotes_served(doomed) - len(REQUESTS)
            doomed.process.kill()
        right, seconds = zip(*(each for done in loads for each in done.result()), strict=True)
    print(f"{differing} of {len(REQUESTS)} answers differ between the replicas.")
    print(f"One was killed after it had served {by_doomed:,} requests from {CALLERS} callers.")
    print(f"{right.count(False):,} of {len(right):,} requests failed or got another answer.")
    print(f"The slowest took {max(seconds) * 1000:.0f} ms.")
    raise SystemExit(bool(differing) or not by_doomed or not all(right))


if __name__ == "__main__":
    main()
