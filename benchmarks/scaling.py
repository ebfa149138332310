"""Ten times the work against the work itself, with nothing cached."""

from collections.abc import Callable

import orjson

from benchmarks.books import LISTED, SEXES
from benchmarks.new_rates import MODELS, quote, unseen
from benchmarks.timing import Row, at_most, medians
from lifeprice.cases.start_up import default_catalog
from lifeprice.operations.batches import batch
from lifeprice.schemas.many_quotes import BatchRequest
from lifeprice.schemas.parsing import parse

MOST = 12


def with_paths(paths: int) -> object:
    return quote(MODELS["Vasicek"], simulation={"paths": paths})


def with_items(count: int) -> object:
    items = [
        {"age": age, "sex": SEXES[sex], "term": term, "sum_insured": amount}
        for age, sex, term, amount in LISTED[:count]
    ]
    defaults = {"product": "term", "rate_model": unseen(MODELS["Vasicek"])}
    request = parse(BatchRequest, {"defaults": defaults, "items": items})
    return orjson.dumps(batch(request, default_catalog()))


def rows() -> list[Row]:
    return [_tenfold("paths", with_paths, 10_000), _tenfold("batch items", with_items, 1000)]


def _tenfold(what: str, work: Callable[[int], object], size: int) -> Row:
    small, large = medians(lambda: work(size), lambda: work(10 * size), rounds=5)
    return at_most(f"{10 * size:,} {what} (cold)", large, f"{size:,} {what}", small, MOST)
