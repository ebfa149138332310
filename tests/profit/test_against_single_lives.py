"""The ledger agrees with a simulation that shares no code with it."""

import numpy as np
import pytest

from tests.profit import single_lives
from tests.profit.asking import profit_test

LIVES = 200_000


@pytest.fixture(scope="module")
def answer():
    return profit_test(single_lives.REQUEST)


def errors_away(sample, expected):
    return abs(sample.mean() - expected) / (sample.std() / np.sqrt(LIVES) + 1e-12)


def test_each_month_and_the_npv_are_within_sampling_error(answer):
    npv = np.full(LIVES, -single_lives.INITIAL)
    months = single_lives.simulate(LIVES, seed=15)
    for row, (in_force, profits, surrenders, claims) in zip(
        answer["ledger"][1:], months, strict=True
    ):
        assert errors_away(in_force, row["in_force"]) < 4
        assert errors_away(profits, row["signature"]) < 4
        assert errors_away(surrenders, row["surrenders"] * row["in_force"]) < 4
        assert errors_away(claims, row["death_benefits"] * row["in_force"]) < 4
        npv += profits * (1 + single_lives.HURDLE) ** -row["time"]
    assert errors_away(npv, answer["profit"]["npv"]) < 3
    assert errors_away(npv, answer["profit"]["npv"] + 0.003 * answer["profit"]["pv_premiums"]) > 3


def test_the_reserves_are_those_of_a_plain_recursion(answer):
    held = [row["reserve"] for row in answer["ledger"]]
    assert held == pytest.approx(single_lives.net_reserves(), abs=1e-9)
