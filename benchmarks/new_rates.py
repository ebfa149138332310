"""Quotes on rate models that no cache has seen, against the usual ways to simulate them."""

import contextlib
import io
from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np

import lifeprice
from benchmarks.timing import Row, agree, faster, figure, medians
from lifeprice.core.arrays import Floats

PATHS, YEARS, MONTHS = 10_000, 20, 12
POLICY = {"product": "term", "age": 30, "sex": "male", "term": YEARS, "sum_insured": 100_000_000}
MODELS: dict[str, dict[str, Any]] = {
    "Vasicek": {"type": "vasicek", "r0": 0.0475, "kappa": 0.21, "theta": 0.0457, "sigma": 0.0056},
    "CIR": {"type": "cir", "r0": 0.0475, "kappa": 0.21, "theta": 0.0457, "sigma": 0.025},
}
STANDARD_ERROR = 1
TARGETS = {"Vasicek": 8, "CIR": 2}

Simulator = Callable[[dict[str, Any]], Floats]
"""Gives discount factors by year from 0, and by path."""

_nudges = count(1)


def unseen(model: dict[str, Any]) -> dict[str, Any]:
    return model | {"r0": model["r0"] + next(_nudges) * 1e-12}


def euler_loop(model: dict[str, Any]) -> Floats:
    random, step = np.random.default_rng(0), 1 / MONTHS
    rate, integral = np.full(PATHS, model["r0"]), np.zeros(PATHS)
    factors = np.ones((YEARS + 1, PATHS))
    for month in range(1, YEARS * MONTHS + 1):
        integral += rate * step
        noise = model["sigma"] * np.sqrt(step) * random.standard_normal(PATHS)
        if model["type"] == "cir":
            noise *= np.sqrt(np.maximum(rate, 0))
        rate = rate + model["kappa"] * (model["theta"] - rate) * step + noise
        if month % MONTHS == 0:
            factors[month // MONTHS] = np.exp(-integral)
    return factors


def with_pyesg(model: dict[str, Any]) -> Floats:
    import pyesg

    cir = model["type"] == "cir"
    family = pyesg.CoxIngersollRossProcess if cir else pyesg.OrnsteinUhlenbeckProcess
    process = family(mu=model["theta"], sigma=model["sigma"], theta=model["kappa"])
    return _discounted(process.scenarios(model["r0"], 1 / MONTHS, PATHS, YEARS * MONTHS, 1))


def with_financepy(model: dict[str, Any]) -> Floats:
    with contextlib.redirect_stdout(io.StringIO()):  # It prints a banner.
        from financepy.models import process_simulator

    draw = getattr(process_simulator, f"get_{model['type']}_paths")
    parameters = (model[name] for name in ("r0", "kappa", "theta", "sigma"))
    return _discounted(draw(PATHS, MONTHS, float(YEARS), *parameters, 1, 1))


def _discounted(rates: Floats) -> Floats:
    by_year = rates[:, : YEARS * MONTHS].reshape(PATHS, YEARS, MONTHS).mean(axis=2)
    return np.vstack((np.ones(PATHS), np.exp(-np.cumsum(by_year, axis=1)).T))


class Rival:
    """Prices the policy on a simulator's paths, from yearly rates that it is given for free."""

    def __init__(self, simulator: Simulator, model: dict[str, Any]) -> None:
        self.simulator, self.model = simulator, model
        flows = lifeprice.quote(POLICY | {"rate_model": model, "include": ["cash_flows"]})
        self.alive = np.array([row["survival"] for row in flows["cash_flows"]])

    def __call__(self) -> dict[str, Any]:
        factors = self.simulator(self.model)
        benefits = 100_000_000 * -np.diff(self.alive) @ factors[1:]
        annuities = self.alive[:-1] @ factors[:-1]
        premium = benefits.mean() / annuities.mean()
        return {
            "premium": premium,
            "error": np.std(benefits - premium * annuities) / annuities.mean() / np.sqrt(PATHS),
            "bounds": np.quantile(benefits / annuities, [0.025, 0.975]),
        }


def quote(model: dict[str, Any], **more: Any) -> dict[str, Any]:
    return lifeprice.quote(POLICY | {"rate_model": unseen(model)} | more)


def rows() -> list[Row]:
    return [*_races("Vasicek"), *_races("CIR"), _time_to_precision()]


def _races(name: str) -> list[Row]:
    model = MODELS[name]
    simulators = {"numpy Euler loop": euler_loop, "pyesg": with_pyesg, "financepy": with_financepy}
    rivals = {label: Rival(simulator, model) for label, simulator in simulators.items()}
    exact, sampled = quote(model), quote(model, method="monte_carlo")
    premium, spread = exact["premium"]["net"], exact["intervals"]["interest_rate"]["net_premium"]
    error = sampled["intervals"]["sampling"]["net_premium"]["std_dev"]
    agree(f"{name}, mean of paths", sampled["premium"]["net"], premium, 3 * error / premium)
    for label, rival in rivals.items():
        theirs = rival()
        agree(f"{name}, {label}", premium, theirs["premium"], 4 * theirs["error"] / premium)
        agree(f"{name}, {label}", [spread["lower"], spread["upper"]], theirs["bounds"], 0.004)
    ours, *others = medians(lambda: quote(model), *rivals.values())
    work = f"A quote with intervals on new {name} parameters (cold)"
    return [
        faster(work, ours, label, theirs, TARGETS[name] if label == "numpy Euler loop" else None)
        for label, theirs in zip(rivals, others, strict=True)
    ]


def _time_to_precision() -> Row:
    """lifeprice runs the paths that it needs. The loop would need millions, so it is scaled."""
    model = MODELS["Vasicek"]
    loop = Rival(euler_loop, model)

    def error_with(paths: int) -> float:
        answer = quote(model, method="monte_carlo", simulation={"paths": paths})
        return float(answer["intervals"]["sampling"]["net_premium"]["std_dev"])

    paths = PATHS
    while (error := error_with(paths)) > STANDARD_ERROR:
        paths = round(1.01 * paths * (error / STANDARD_ERROR) ** 2)
    ours, theirs = medians(lambda: error_with(paths), loop)
    loops = (loop()["error"] / STANDARD_ERROR) ** 2
    work = f"Monte Carlo to a standard error of Rp{STANDARD_ERROR}, Vasicek (cold, {paths:,} paths)"
    rival = f"numpy Euler loop, scaled to {figure(loops * PATHS)} paths"
    return faster(work, ours, rival, theirs * loops, 1000)
