"""Random calls to each route that prices."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from benchmarks.released import policies
from benchmarks.released.policies import DISCRETE, PLANS, SEXES, Draws, Request, given

MODIFIED = (
    "zillmer",
    "full_preliminary_term",
    "commissioners",
    "illinois",
    "canadian",
    "new_jersey",
)
_BAD_CELLS = {
    "age": ("-3", "30.5", "140", "old"),
    "sex": ("x",),
    "term": ("0", "151", "95"),
    "term_months": ("0", "2000"),
    "premium_term": ("70",),
    "sum_insured": ("-5", "0", "much"),
    "annual_payment": ("-5",),
    "duration": ("-1", "140"),
    "birth_date": ("2031-01-01", "1890-01-01"),
    "start_date": ("2029-01-01", "2001-01-01"),
    "premium_frequency": ("weekly",),
    "plan": ("term-plus",),
}


def reserves(draw: Draws) -> Request:
    request = policies.any_quote(draw)
    method = draw.pick("prospective", "retrospective", "fackler", *["gross_premium"] * 2, None)
    if draw.chance(0.3):
        method = draw.choice(MODIFIED)
        if draw.chance(0.9):
            request = policies.product_quote(draw, draw.pick("term", "whole_life", "endowment"))
            request |= {"premium_frequency": "annual", "premium_timing": None, "modal_factor": None}
    times = [draw.pick(draw.randint(0, 2), draw.randint(0, 24) / 12, draw.between(0, 2))]
    times += [draw.randint(0, 24) / 12, draw.pick(0, 1, 2, 2, 1.5, 7.25)]
    valuation = {
        "mortality": draw.maybe(0.5, policies.mortality(draw)),
        "rate_model": draw.maybe(0.7, policies.rate_model(draw)),
    }
    reserve = {
        "method": method,
        "at": draw.maybe(0.45, times),
        "surrender_share": draw.maybe(0.25, draw.pick(0.8, [0, 0.5, 0.9])),
        "valuation": draw.maybe(0.25, given(valuation)),
        "zillmer_per_mille": draw.maybe(0.97 if method == "zillmer" else 0.01, 30),
        "zillmer_years": draw.maybe(0.4 if method == "zillmer" else 0.01, draw.randint(1, 6)),
    }
    return given(request | {"reserve": given(reserve)})


def _variation(draw: Draws, shared: Request, faults: float) -> Request:
    amount = "annual_payment" if "annual_payment" in shared else "sum_insured"
    changes: list[Request] = [
        {amount: draw.amount()},
        {"sex": draw.choice(SEXES)},
        {"age": draw.randint(20, 55), "birth_date": None, "age_basis": None},
        {"rating": draw.pick(None, policies.rating(draw))},
        {"reference": f"item {draw.randint(1, 99)}"},
    ]
    if "term" in shared:
        changes.append({"term": shared["term"] + draw.pick(0, 5, 10)})
    if "term_months" in shared:
        changes.append({"term_months": shared["term_months"] + draw.randint(0, 30)})
    if "loan_rate" in shared:
        changes.append({"loan_rate": draw.between(0, 0.3)})
    if "plan" not in shared:
        changes.append({"expenses": policies.expenses(draw)})
        changes.append({"rate_model": policies.rate_model(draw), "simulation": {"paths": 100}})
        if isinstance(shared["rate_model"], dict) and "r0" in shared["rate_model"]:
            changes.append({"rate_model": {"r0": draw.between(0.02, 0.08)}})
    chosen = draw.sample(changes, draw.randint(0, 3))
    if draw.chance(faults):
        chosen.append(policies.fault(draw))
    return {name: value for change in chosen for name, value in change.items()}


def _shared(draw: Draws) -> Request:
    shared = policies.plan_quote(draw) if draw.chance(0.3) else policies.product_quote(draw)
    return given(shared | {"include": draw.maybe(0.3, shared.get("include"))})


def batch(draw: Draws) -> Request:
    shared = _shared(draw)
    items = [_variation(draw, shared, 0.12) for _ in range(draw.randint(1, 7))]
    return {"defaults": shared, "items": items}


def comparison(draw: Draws) -> Request:
    shared = _shared(draw)
    variants = [_variation(draw, shared, 0.04) for _ in range(draw.randint(1, 4))]
    return {"quote": shared, "variants": variants}


def rate_table(draw: Draws) -> Request:
    quote = policies.any_quote(draw)
    dropped = ["age", "birth_date", "age_basis", "include"]
    dropped += draw.sample(["sum_insured", "sex", "term"], draw.pick(0, 0, 0, 1, 2))
    table = {
        "quote": {name: value for name, value in quote.items() if name not in dropped},
        "ages": [*draw.sample(range(15, 70), 3), draw.pick(0, 40, 40, 108)],
        "terms": draw.maybe(0.8 if "term" in quote else 0.05, [draw.randint(1, 9), 15, 20]),
        "sexes": draw.pick(None, None, ["female"], ["female", "male"]),
    }
    return given(table)


def portfolio(draw: Draws) -> Request:
    """The defaults and the CSV text of a book of one product, of several, or of plans."""
    make = draw.pick(_of_one_product, _of_one_product, _of_products, _of_plans)
    defaults, rows = make(draw, draw.randint(3, 16))
    clock = draw.pick(None, "duration", "duration", "dates", "dates")
    dated = clock == "dates" or draw.chance(0.2)
    rated = draw.sample(["multiplier", "extra_per_mille", "age_shift"], draw.pick(0, 0, 1, 2))
    for name in ("age", "birth_date", "include", "reference", *([] if dated else ["age_basis"])):
        defaults.pop(name, None)
    for row in rows:
        years = row.get("term") or (row.get("term_months") or 120) / 12
        elapsed = draw.pick(draw.randint(0, int(years)), *[draw.between(0, years * 1.03)] * 2)
        start = draw.day(2026, 2026) - timedelta(round(365 * min(elapsed, draw.pick(5, 5, 25))))
        row["sex"] = draw.choice(SEXES)
        if dated:
            row |= {"birth_date": draw.birth(start, 19, 55), "start_date": start}
        else:
            row["age"] = draw.pick(30, 45, *[draw.randint(19, 58)] * 3)
        if clock == "duration":
            row["duration"] = elapsed
        for name in rated:
            row[f"rating.{name}"] = draw.pick(None, 1, 2, 3 if name == "age_shift" else 1.5)
    if clock == "dates":
        defaults["valuation_date"] = "2026-12-31"
    if clock and draw.chance(0.6):
        defaults["reserve"] = {"method": draw.pick("prospective", *["gross_premium"] * 3)}
    return {"defaults": defaults, "policies": _as_csv(draw, rows)}


def _of_one_product(draw: Draws, count: int) -> tuple[Request, list[Request]]:
    defaults = policies.product_quote(draw)
    amount = "annual_payment" if "annual_payment" in defaults else "sum_insured"
    cells: dict[str, Callable[[], Any]] = {
        "term": lambda: defaults["term"] + draw.pick(0, 1, 5, 12),
        "term_months": lambda: defaults["term_months"] + draw.randint(0, 60),
        "loan_rate": lambda: draw.pick(0, 0.12, draw.between(0.01, 0.3)),
        "deferral": lambda: defaults["deferral"] + draw.randint(0, 5),
        "premium_term": lambda: draw.randint(1, defaults["premium_term"]),
    }
    cells = {name: cell for name, cell in cells.items() if name in defaults and draw.chance(0.8)}
    if defaults.get("premium_frequency") in DISCRETE and draw.chance(0.4):
        cells["premium_frequency"] = lambda: draw.pick(None, *DISCRETE)
    if draw.chance(0.25):
        cells["rate"] = lambda: draw.pick(None, 0.05, draw.between(0.01, 0.09))
    elif isinstance(defaults["rate_model"], dict) and "r0" in defaults["rate_model"]:
        cells |= given({"rate_model.r0": draw.maybe(0.2, lambda: draw.pick(0.03, 0.06))})
    if "second_life" in defaults and draw.chance(0.5):
        cells["second_life.age"] = lambda: draw.randint(25, 60)
    if draw.chance(0.1):
        cells["expenses.per_policy"] = lambda: draw.pick(None, 25_000, 90_000)
    cells[amount] = lambda: draw.pick(None, *[draw.amount()] * 9)
    return defaults, [{name: cell() for name, cell in cells.items()} for _ in range(count)]


def _of_products(draw: Draws, count: int) -> tuple[Request, list[Request]]:
    basis = ("rate_model", "simulation", "method", "mortality", "expenses", "rounding", "intervals")
    shared = policies.product_quote(draw)
    columns = ("product", "term", "term_months", "sum_insured", "annual_payment", "loan_rate")
    columns += ("deferral", "guarantee", "premium_frequency", "premium_term", "payment_frequency")
    rows = [policies.product_quote(draw) for _ in range(count)]
    defaults = {name: shared[name] for name in basis if name in shared}
    return defaults, [{name: row.get(name) for name in columns} for row in rows]


def _of_plans(draw: Draws, count: int) -> tuple[Request, list[Request]]:
    plan = draw.pick(None, *PLANS)
    columns = ["term", "term_months", "loan_rate", "premium_frequency", "sum_insured"]
    columns += [] if plan else ["plan"]
    rows = [policies.plan_quote(draw, plan) for _ in range(count)]
    defaults = given({"plan": plan, "start_date": "2026-03-01"})
    return defaults, [{name: row.get(name) for name in columns} for row in rows]


def _as_csv(draw: Draws, rows: list[Request]) -> str:
    names = [name for name in rows[0] if any(row[name] is not None for row in rows)]
    lines = [",".join(["id", *names])]
    for number, row in enumerate(rows, 1):
        cells = {name: "" if row[name] is None else str(row[name]) for name in names}
        if number > 2 and draw.chance(0.1):
            spoiled = draw.choice([name for name in names if name in _BAD_CELLS])
            cells[spoiled] = draw.pick("", *_BAD_CELLS[spoiled])
        lines.append(",".join([f"P{number:03}", *cells.values()]))
    return "\n".join(lines) + "\n"


ROUTES: dict[str, Callable[[Draws], Request]] = {
    "quotes": policies.any_quote,
    "reserves": reserves,
    "portfolios": portfolio,
    "quotes/batch": batch,
    "comparisons": comparison,
    "rate-tables": rate_table,
}
_TURNS = (*ROUTES, "quotes", "reserves", "portfolios", "quotes")


def call(seed: int) -> tuple[str, Request]:
    """A route and a request, which depend on the seed alone."""
    route = _TURNS[seed % len(_TURNS)]
    return route, ROUTES[route](Draws(seed))
