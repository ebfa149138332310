"""Projections with lapses beside lifelib's BasicTerm models, and a quote at a profit margin.

So that the figures can be compared, lifelib runs at a flat 3% and spends its 60 of maintenance at
each anniversary, not month by month. It discounts a claim from the start of its month, which the
comparison takes out. Every lifeprice run starts from a data frame and the death rates.
"""

import itertools
import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd

import lifeprice
from benchmarks.timing import Row, agree, at_most, faster, medians, sized

RATE, INFLATION, ACQUISITION, MAINTENANCE = 0.03, 0.01, 300, 60
LAPSES = [0.1, 0.08, 0.06, 0.04, 0.02]
A_MONTH = (1 + RATE) ** (1 / 12)
SELECT_YEARS = 5
AGES, TERMS = range(20, 60), range(5, 21)
RATINGS = np.arange(1, 3.01, 0.25)
MOST_BYTES = 1e9

_IN_A_PROCESS = """
import json, re, sys, pandas, lifeprice
lifeprice.portfolio(pandas.read_pickle(sys.argv[1]), json.load(sys.stdin))
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def rows() -> list[Row]:
    return [*_new_business(), *_in_force(), *margin_rows()]


@contextmanager
def _lifelib(name: str, months: str) -> Iterator[Any]:
    """`months` is the model's own expression for a policy's months since issue."""
    import lifelib
    import modelx

    model = modelx.read_model(Path(lifelib.__file__).parent / "libraries/basiclife" / name)
    model.Projection.disc_rate_ann = pd.Series(np.full(151, RATE))
    model.Projection.inflation_factor.formula = (
        f"lambda t: 12 * ({months} % 12 == 0) * (1 + inflation_rate()) ** duration(t)"
    )
    try:
        yield model.Projection
    finally:
        model.close()


def _timed(space: Any, runs: int) -> tuple[pd.DataFrame, float]:
    seconds = []
    for _ in range(runs):
        space.clear_all()
        started = time.perf_counter()
        values = space.result_pv()
        seconds.append(time.perf_counter() - started)
    return values, float(np.median(seconds))


def _defaults(table: pd.DataFrame) -> dict[str, Any]:
    """lifelib's table has a row for each attained age, and a column for each policy year."""
    select = [[table.at[age + year, str(year)] for year in range(SELECT_YEARS)] for age in AGES]
    return {
        "product": "term",
        "premium_frequency": "monthly",
        "benefit_timing": "end_of_month",
        "fractional_age": "constant_force",
        "mortality": {
            "type": "custom",
            "start_age": int(table.index[0]),
            "qx": table[str(SELECT_YEARS)].tolist(),
            "select": {"start_age": AGES.start, "qx": np.array(select).tolist()},
        },
        "rate_model": {"type": "constant", "rate": RATE},
        "experience": {
            "hurdle_rate": RATE,
            "lapses": LAPSES,
            "surrender_share": 0,
            "expenses": {"premium_share": [1, 0], "per_policy": MAINTENANCE},
            "expense_inflation": INFLATION,
            "initial_expenses": {"per_policy": ACQUISITION},
            "reserve": {"method": "none"},
        },
    }


def _policies(points: pd.DataFrame, **more: Any) -> pd.DataFrame:
    names = {"age_at_entry": "age", "policy_term": "term", "sum_assured": "sum_insured"}
    return points[list(names)].rename(columns=names).assign(**more)


def _new_business() -> list[Row]:
    with _lifelib("BasicTerm_M", "t") as space:
        theirs, seconds = _timed(space, runs=3)
        points, table = space.model_point_table, space.mort_table
        policies = _policies(points, charged_premium=space.premium_pp())
    with_lifeprice = partial(lifeprice.portfolio, policies, _defaults(table))
    with_heavylight, ours = _heavylight(points, table), with_lifeprice()[0]
    agree("premiums", ours["value_of_premiums"], theirs["PV Premiums"], 1e-9)
    agree("claims", ours["value_of_death_benefits"] * A_MONTH, theirs["PV Claims"], 1e-9)
    agree("commission", ours["value_of_commission"], theirs["PV Commissions"], 1e-9)
    agree("expenses", ours["value_of_expenses"], theirs["PV Expenses"], 1e-9)
    scale = theirs["PV Premiums"]
    agree("NPV", ours["npv"], _net(theirs), 1e-9, scale)
    agree("heavylight", with_heavylight(), theirs["PV Net Cashflow"], 1e-9, scale)
    own, heavylight = medians(with_lifeprice, with_heavylight)
    work = f"Present values of BasicTerm_M's {len(points):,} model points, monthly"
    return [faster(work, own, "lifelib", seconds, 10), faster(work, own, "heavylight", heavylight)]


def _net(values: pd.DataFrame) -> pd.Series:
    """With each claim paid at the end of its month."""
    return values["PV Net Cashflow"] + values["PV Claims"] * (1 - 1 / A_MONTH)


def _heavylight(points: pd.DataFrame, table: pd.DataFrame) -> Callable[[], np.ndarray]:
    """The same model on heavylight, in numpy arrays. It gives each point's net cash flow."""
    from heavylight import LightModel

    ages = points["age_at_entry"].to_numpy() - table.index[0]
    months, sums = 12 * points["policy_term"].to_numpy(), points["sum_assured"].to_numpy()
    monthly_rates = 1 - (1 - table.to_numpy()) ** (1 / 12)

    class Term(LightModel):
        def pols_if(self, t: int) -> np.ndarray:
            if t == 0:
                return np.ones(len(ages))
            staying = (1 - LAPSES[min((t - 1) // 12, len(LAPSES) - 1)]) ** (1 / 12)
            return (self.pols_if(t - 1) - self.pols_death(t - 1)) * staying * (t < months)

        def pols_death(self, t: int) -> np.ndarray:
            return self.pols_if(t) * monthly_rates[ages + t // 12, min(t // 12, SELECT_YEARS)]

    def run() -> np.ndarray:
        model, every_month = Term(), range(months.max())

        def value(flows: Callable[[int], np.ndarray], times: range, rate: float = RATE) -> Any:
            return sum(flows(t) * (1 + rate) ** (-t / 12) for t in times)

        claims, annuity = (
            sums * value(model.pols_death, every_month),
            value(model.pols_if, every_month),
        )
        upkeep = MAINTENANCE * value(
            model.pols_if, every_month[::12], (1 + RATE) / (1 + INFLATION) - 1
        )
        kept = annuity - value(model.pols_if, every_month[:12])
        return np.around(1.5 * claims / annuity, 2) * kept - claims - upkeep - ACQUISITION

    return run


def _in_force() -> list[Row]:
    """lifelib values what is still to come. lifeprice also tests each policy from its issue."""
    count, random = sized(100_000), np.random.default_rng(0)
    terms, sums = random.choice(TERMS, count), random.integers(10, 1000, count) * 1000.0
    points = pd.DataFrame(
        {
            "age_at_entry": random.choice(AGES, count),
            "policy_term": terms,
            "sum_assured": sums,
            "policy_count": 1,
            "duration_mth": random.integers(1, 12 * terms),
            "rating": random.choice(RATINGS, count),
            "premium": np.round(sums * random.uniform(1e-4, 4e-4, count), 2),
        }
    )
    with _lifelib("BasicTerm_ME", "duration_mth(t)") as space:
        space.model_point_table = points
        space.premium_pp.formula = "lambda: model_point()['premium']"
        space.mort_rate_mth.formula = (
            "lambda t: 1 - (1 - model_point()['rating'] * mort_rate(t)) ** (1 / 12)"
        )
        theirs, seconds = _timed(space, runs=1)
        defaults = _defaults(space.mort_table) | {"reserve": {"method": "best_estimate"}}
    own = {
        "duration": points["duration_mth"] / 12,
        "rating.multiplier": points["rating"],
        "charged_premium": points["premium"],
    }
    policies = _policies(points, **own)
    with_lifeprice = partial(lifeprice.portfolio, policies, defaults)
    agree(
        "best estimates", -with_lifeprice()[0]["reserve"], _net(theirs), 1e-9, theirs["PV Premiums"]
    )
    work = f"{count:,} policies that differ in age, term, duration, rating and premium, monthly"
    peak = _peak_bytes(policies, defaults)
    return [
        faster(work, medians(with_lifeprice, rounds=5)[0], "lifelib", seconds, 10),
        Row(f"{work}: memory", "", "under 1 GB", f"{peak / 1e6:.0f} MB", peak < MOST_BYTES),
    ]


def _peak_bytes(policies: pd.DataFrame, defaults: dict[str, Any]) -> int:
    """Of a whole process that prices them, and does nothing else."""
    with TemporaryDirectory() as folder:
        policies.to_pickle(path := Path(folder, "policies"))
        command = [sys.executable, "-c", _IN_A_PROCESS, str(path)]
        return 1024 * int(subprocess.check_output(command, input=json.dumps(defaults), text=True))


def margin_rows() -> list[Row]:
    """Each quote has a new sum insured. Those by equivalence have no `experience` to read."""
    plain = {
        "product": "endowment",
        "age": 35,
        "sex": "male",
        "term": 20,
        "premium_frequency": "monthly",
        "rate_model": {"type": "constant", "rate": 0.05},
        "expenses": {"premium_share": [0.35, 0.1, 0.03], "per_policy": [150_000, 45_000]},
    }
    sums = itertools.cycle(range(100_000_000, 120_000_000, 7))

    def quoting(request: dict[str, Any]) -> Callable[[], object]:
        return lambda: lifeprice.quote(request | {"sum_insured": next(sums)})

    found = []
    for reserve in ("prospective", "zeroised"):
        experience = {
            "hurdle_rate": 0.11,
            "rate_model": {"type": "constant", "rate": 0.065},
            "lapses": [0.2, 0.1, 0.05],
            "surrender_share": [0, 0.5, 0.9],
            "initial_expenses": {"per_policy": 250_000},
            "reserve": {"method": reserve},
        }
        margin = {"principle": {"type": "profit_margin", "margin": 0.05}, "experience": experience}
        tested = lifeprice.profit_test(plain | margin | {"sum_insured": 1e8})
        agree("the margin", tested["profit"]["margin"], 0.05, 1e-9)
        ours, theirs = medians(quoting(plain | margin), quoting(plain))
        work = f"A warm quote at a profit margin, holding {reserve} reserves"
        found.append(at_most(work, ours, "by equivalence", theirs, 2))
    return found
