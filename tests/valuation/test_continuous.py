"""Continuous payments, against closed forms and scipy's adaptive integration."""

import math

import pytest
from scipy.integrate import quad

from tests.asking import ANNUITY, TERM, WHOLE_LIFE, quote

CONTINUOUS = {"benefit_timing": "moment_of_death", "premium_frequency": "continuous"}
DELTA = math.log(1.05)


@pytest.mark.parametrize("force", [0.02, 0.5, 9])
def test_under_a_constant_force_the_premium_is_that_force(force):
    law = {"type": "makeham", "A": force, "B": 0, "c": 1}
    answer = quote(TERM | CONTINUOUS, sum_insured=1, mortality=law)
    second_moment = force / (force + 2 * DELTA) * -math.expm1(-20 * (force + 2 * DELTA))
    # Z - P Y is (1 + P/δ) v^T - P/δ on death, and -P ā on survival.
    first_moment = force / (force + DELTA) * -math.expm1(-20 * (force + DELTA))
    level, alive = force / DELTA, math.exp(-20 * force)
    variance = (1 + level) ** 2 * second_moment - 2 * (1 + level) * level * first_moment
    variance += level**2 * (1 - alive) + alive * (level * math.expm1(-20 * DELTA)) ** 2
    assert answer["premium"]["net"] == pytest.approx(force, rel=1e-9)
    assert answer["intervals"]["mortality"]["loss_std_dev"] == pytest.approx(variance**0.5, 1e-8)


@pytest.mark.parametrize("omega", [100, 99.5, 30.37])
def test_de_moivre_whole_life_is_an_annuity_certain_over_the_years_left(omega):
    law, left = {"type": "de_moivre", "omega": omega}, omega - 30
    answer = quote(WHOLE_LIFE | CONTINUOUS, sum_insured=1, mortality=law)
    expected = -math.expm1(-DELTA * left) / DELTA / left
    assert answer["epv"]["benefits"] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("rule", "alive"),
    [
        ("udd", lambda q, s: 1 - s * q),
        ("constant_force", lambda q, s: (1 - q) ** s),
        ("balducci", lambda q, s: (1 - q) / (1 - (1 - s) * q)),
    ],
)
def test_a_continuous_annuity_follows_each_rule_into_the_steepest_years(rule, alive):
    rates, reached, expected = [0.1, 0.6, 0.999, 1], 1, 0
    for year, q in enumerate(rates):
        value = quad(lambda s, q=q: alive(q, s) * 1.05**-s, 0, 1, epsabs=1e-13, limit=200)[0]
        expected += reached * 1.05**-year * value
        reached *= 1 - q
    table = {"type": "custom", "start_age": 30, "qx": rates}
    answer = quote(ANNUITY, mortality=table, fractional_age=rule, payment_frequency="continuous")
    assert answer["epv"]["benefits"] == pytest.approx(1000 * expected, rel=1e-8)
