"""Plan quotes posted as one batch, beside the same quotes posted one by one on one connection.

Each way has a worker of its own, so that neither gains by what the other has cached. Each round has
new sums insured and loan rates. Only the wait for the service is timed.
"""

import json
import statistics
from collections.abc import Iterator
from datetime import date, timedelta
from random import Random
from typing import Any

from benchmarks.calling import Answer, Caller
from benchmarks.timing import Row, agree, faster, sized
from tests.serving import Server, serving

ITEMS, ROUNDS, TARGET = 10_000, 3, 3


def rows() -> Iterator[Row]:
    with serving() as one, serving() as other:
        for plan in ("term-basic", "credit-life"):
            _round(one, other, plan, 0)  # Warms the workers.
            times = [_round(one, other, plan, seed + 1) for seed in range(sized(ROUNDS))]
            together, apart = map(statistics.median, zip(*times, strict=True))
            work = f"A batch of {sized(ITEMS):,} quotes under `{plan}`"
            yield faster(work, together, "the same quotes one by one", apart, TARGET)


def _item(plan: str, random: Random) -> dict[str, Any]:
    start = date(2026, 1, 1) + timedelta(random.randrange(365))
    item = {
        "birth_date": str(start - timedelta(random.randint(21 * 365, 55 * 365))),
        "start_date": str(start),
        "sex": random.choice(("male", "female")),
        "sum_insured": random.randint(100_000_000, 1_000_000_000),
    }
    if plan == "term-basic":
        return item | {"term": random.randint(5, 20)}
    return item | {"term_months": random.randint(12, 180), "loan_rate": random.uniform(0.06, 0.3)}


def _round(one: Server, other: Server, plan: str, seed: int) -> tuple[float, float]:
    random = Random(seed)
    items = [_item(plan, random) for _ in range(sized(ITEMS))]
    batch = Caller(one).ask("/v1/quotes/batch", {"defaults": {"plan": plan}, "items": items})
    caller = Caller(other)
    singles = [caller.ask("/v1/quotes", {"plan": plan} | item) for item in items]
    together, apart = _read(batch)["results"], [_read(single) for single in singles]
    agree(f"a batch under {plan}", _figures(together), _figures(apart), 1e-9)
    return batch.seconds, sum(single.seconds for single in singles)


def _read(answer: Answer) -> Any:
    if answer.status != 200:
        raise SystemExit(f"a request failed with {answer.status}: {answer.content!r}")
    return json.loads(answer.content)


def _figures(quotes: list[dict[str, Any]]) -> list[tuple[float, float]]:
    return [
        (quote["premium"]["gross"], quote["intervals"]["mortality"]["gross_premium"]["upper"])
        for quote in quotes
    ]
