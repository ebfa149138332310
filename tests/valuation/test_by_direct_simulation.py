"""Pools of lives and rate paths simulated directly, sharing no code with the pricing."""

import csv
from pathlib import Path

import numpy as np
import pytest

from tests.asking import CIR, TERM, VASICEK, quote

YEARS, AGE, SUM, POOLS = 10, 55, 1e8, 40_000
POLICY = TERM | {"age": AGE, "term": YEARS}
COSTS = {"premium_share": 0.1, "per_policy": 50_000}
with (Path(__file__).parents[2] / "data/mortality/tmi-2019.csv").open() as rows:
    DEATH_RATES = [float(row["male"]) for row in csv.DictReader(rows)][AGE : AGE + YEARS]


def discount_paths(model, random):
    if model["type"] == "constant":
        return np.tile((1 + model["rate"]) ** -np.arange(YEARS + 1.0), (POOLS, 1))
    rate, factors, step = np.full(POOLS, model["r0"]), [np.ones(POOLS)], 1 / 24
    for _ in range(YEARS):
        earned = 0
        for _ in range(24):
            size = model["sigma"] * (np.sqrt(np.abs(rate)) if model["type"] == "cir" else 1)
            move = model["kappa"] * (model["theta"] - rate) * step
            move += size * np.sqrt(step) * random.standard_normal(POOLS)
            earned, rate = earned + (rate + move / 2) * step, rate + move
        factors.append(factors[-1] * np.exp(-earned))
    return np.transpose(factors)


def pools(model, lives, product):
    """Each pool's present value of benefits, and of 1 a year from each life in force."""
    random = np.random.default_rng(2024)
    factors, alive = discount_paths(model, random), np.full(POOLS, lives)
    benefits = annuity = 0
    for year, rate in enumerate(DEATH_RATES):
        deaths = random.binomial(alive, rate)
        annuity += alive * factors[:, year]
        benefits += SUM * deaths * factors[:, year + 1]
        alive = alive - deaths
    return benefits + (product == "endowment") * SUM * alive * factors[:, -1], annuity


@pytest.mark.parametrize("product", ["term", "endowment"])
def test_the_mortality_interval_holds_its_share_of_pools(product):
    benefits, annuity = pools(TERM["rate_model"], 10_000, product)
    spreads = quote(POLICY, product=product, expenses=COSTS)["intervals"]["mortality"]
    for name, outcomes in {
        "net_premium": benefits / annuity,
        "gross_premium": (benefits / annuity + 50_000) / 0.9,
        "epv_benefits": benefits / 10_000,
    }.items():
        spread = spreads[name]
        assert outcomes.std() == pytest.approx(spread["std_dev"], rel=0.015)
        held = np.mean((spread["lower"] <= outcomes) & (outcomes <= spread["upper"]))
        assert held == pytest.approx(0.95, abs=0.005)


@pytest.mark.parametrize("model", [VASICEK, CIR])
def test_the_interest_rate_interval_holds_its_share_of_paths(model):
    benefits, annuity = pools(model, 10**12, "endowment")
    answer = quote(POLICY, product="endowment", rate_model=model, simulation={"paths": 100_000})
    spread, outcomes = answer["intervals"]["interest_rate"]["net_premium"], benefits / annuity
    assert outcomes.std() == pytest.approx(spread["std_dev"], rel=0.015)
    held = np.mean((spread["lower"] <= outcomes) & (outcomes <= spread["upper"]))
    assert held == pytest.approx(0.95, abs=0.005)


@pytest.mark.parametrize("model", [TERM["rate_model"], VASICEK, CIR])
@pytest.mark.parametrize("product", ["term", "endowment"])
def test_the_percentile_premium_is_as_safe_as_it_says(product, model):
    benefits, annuity = pools(model, 5000, product)
    premium = quote(
        POLICY | {"product": product, "rate_model": model, "expenses": COSTS},
        principle={"type": "percentile", "probability": 0.9},
        intervals={"lives": 5000},
    )["premium"]["gross"]
    no_loss = np.mean((0.9 * premium - 50_000) * annuity >= benefits)
    assert no_loss == pytest.approx(0.9, abs=0.008)


def loadings(model):
    request = POLICY | {"product": "endowment", "rate_model": model, "principle": "percentile"}
    answers = (quote(request, intervals={"lives": 10**n}) for n in (4, 6, 8))
    return [each["gross_breakdown"]["safety_loading"] for each in answers]


def test_the_loading_vanishes_in_a_large_pool_only_if_rates_are_certain():
    small, large, huge = loadings(TERM["rate_model"])
    assert [small / large, large / huge] == pytest.approx([10, 10], rel=0.01)
    small, large, huge = loadings(VASICEK)
    assert huge == pytest.approx(large, rel=0.01)
    assert huge > 0.9 * small
