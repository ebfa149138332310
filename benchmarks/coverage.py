"""How often the 95% `intervals.parameters` holds the true premium, over simulated histories.

Each history is drawn from a known model and posted as a caller's own rates. The true premium is the
closed form under that model, from the history's last rate. In brackets is how often it lies
above the interval, which is the costly side.
"""

import argparse
from collections import Counter
from itertools import islice
from typing import Any

import numpy as np

import lifeprice
from benchmarks.new_rates import MODELS, POLICY
from lifeprice.cases.calibration import FAMILIES
from lifeprice.cases.rate_models import PARAMETERS
from lifeprice.core.interest.scenarios import seeded
from lifeprice.valuation.tuning import tune_process

LIFE = POLICY | {"term": None, "sum_insured": None}
POLICIES = {
    "Term": POLICY,
    "Whole life": LIFE | {"product": "whole_life", "sum_insured": 100_000_000},
    "Deferred annuity": LIFE | {"product": "life_annuity", "deferral": 30, "annual_payment": 1e7},
}
FITTED = {name: model | {"r0": 0.055} for name, model in MODELS.items()}
"""The fits to bi-7drr, from its first rate."""
CASES = [
    (FITTED["Vasicek"], 117),
    (FITTED["Vasicek"] | {"kappa": 0.05}, 117),
    (FITTED["Vasicek"] | {"kappa": 0.7}, 117),
    (FITTED["Vasicek"], 360),
    (FITTED["Vasicek"] | {"r0": 0.01, "theta": 0.005}, 117),
    (FITTED["CIR"], 117),
]


def outcome(policy: dict[str, Any], model: dict[str, Any], rates: list[float]) -> str:
    exact = policy | {"rate_model": model | {"r0": rates[-1]}, "intervals": False}
    truth = lifeprice.quote(exact)["premium"]["net"]
    history = {"rates": rates, "observations_per_year": 12}
    request = policy | {
        "rate_model": {"type": model["type"], "calibrate": history},
        "intervals": {"parameters": True},
        "simulation": {"paths": 10},
    }
    try:
        found = lifeprice.quote(request)["intervals"]["parameters"]
    except lifeprice.InputError:
        return "refused"
    if found is None:
        return "refused"
    spread = found["net_premium"]
    return "below" if truth < spread["lower"] else "above" if truth > spread["upper"] else "held"


def row(model: dict[str, Any], months: int, histories: int) -> str:
    truth = FAMILIES[model["type"]](*(model[name] for name in PARAMETERS))
    later = islice(truth.exact_rates(1 / 12, histories, seeded(1)), months - 1)
    paths = np.transpose([np.full(histories, model["r0"]), *later]).tolist()
    outcomes = [[outcome(each, model, rates) for each in POLICIES.values()] for rates in paths]
    cells = [model["type"], model["kappa"], model["theta"], months]
    for counts in map(Counter, zip(*outcomes, strict=True)):
        answered = histories - counts["refused"]
        cells.append(f"{counts['held'] / answered:.1%} ({counts['above'] / answered:.1%})")
    unanswered = sum("refused" in each for each in outcomes) / histories
    return f"| {' | '.join(map(str, cells))} | {unanswered:.1%} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--histories", type=int, default=1000)
    histories = parser.parse_args().histories
    tune_process()
    print(f"| True model | kappa | theta | Months | {' | '.join(POLICIES)} | No interval |")
    print("|---" * 8 + "|")
    for model, months in CASES:
        print(row(model, months, histories), flush=True)


if __name__ == "__main__":
    main()
