"""How often the 95% `intervals.parameters` holds the true premium, over simulated histories.

Each history is drawn from a known model and posted as a caller's own rates. The true premium is the
closed form under that model, from the history's last rate.
"""

import argparse
import math
from collections import Counter
from itertools import islice
from typing import Any

import numpy as np

import lifeprice
from benchmarks.new_rates import MODELS, POLICY
from lifeprice.cases.calibration import FAMILIES
from lifeprice.core.interest.scenarios import seeded
from lifeprice.valuation.tuning import tune_process

FIRST_RATE = 0.055
"""That of bi-7drr, whose fits are the models here."""
CASES = [
    (MODELS["Vasicek"], 117),
    (MODELS["Vasicek"] | {"kappa": 0.05}, 117),
    (MODELS["Vasicek"] | {"kappa": 0.7}, 117),
    (MODELS["Vasicek"], 360),
    (MODELS["CIR"], 117),
]


def outcome(model: dict[str, Any], rates: list[float]) -> str:
    exact = POLICY | {"rate_model": model | {"r0": rates[-1]}, "intervals": False}
    truth = lifeprice.quote(exact)["premium"]["net"]
    history = {"rates": rates, "observations_per_year": 12}
    request = POLICY | {
        "rate_model": {"type": model["type"], "calibrate": history},
        "intervals": {"parameters": True},
        "simulation": {"paths": 400},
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
    truth = FAMILIES[model["type"]](FIRST_RATE, model["kappa"], model["theta"], model["sigma"])
    later = islice(truth.exact_rates(1 / 12, histories, seeded(1)), months - 1)
    paths = np.transpose([np.full(histories, FIRST_RATE), *later])
    counts = Counter(outcome(model, rates) for rates in paths.tolist())
    answered = histories - counts["refused"]
    held, below, above = (counts[name] / answered for name in ("held", "below", "above"))
    error = math.sqrt(held * (1 - held) / answered)
    return (
        f"| {model['type']} | {model['kappa']} | {months} | {held:.1%} ± {error:.1%} "
        f"| {below:.1%} | {above:.1%} | {counts['refused'] / histories:.1%} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--histories", type=int, default=1000)
    histories = parser.parse_args().histories
    tune_process()
    print("| True model | kappa | Months | Held | Truth below | Truth above | Fit refused |")
    print("|---" * 7 + "|")
    for model, months in CASES:
        print(row(model, months, histories), flush=True)


if __name__ == "__main__":
    main()
