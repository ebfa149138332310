"""Spreads of loss, against every pair of deaths written out and against the binomial law."""

import numpy as np
import pytest
from scipy.stats import binom

from lifeprice.core.percentile import chance_of_no_loss
from tests.asking import ANNUITY, quote

FIRST, SECOND = [0.1, 0.2, 0.3, 0.5, 1], [0.05, 0.1, 0.2, 0.3, 0.6, 1]


def table(rates):
    return {"type": "custom", "start_age": 30, "qx": rates}


def chances_of_death(rates):
    return np.cumprod([1, *(1 - np.array(rates[:-1]))]) * rates


@pytest.mark.parametrize(
    ("other", "while_first_lives", "afterwards"),
    [
        ({"status": "last_survivor", "survivor_share": 0.6}, 1, 0.6),
        ({"status": "reversionary"}, 0, 1),
    ],
)
def test_two_deaths_that_matter_apart(other, while_first_lives, afterwards):
    reversionary = other["status"] == "reversionary"
    answer = quote(
        ANNUITY,
        mortality=table(FIRST),
        second_life={"age": 30, "mortality": table(SECOND), **other},
        premium_frequency="annual" if reversionary else "single",
    )
    first, second = np.indices((len(FIRST), len(SECOND)))
    chances = np.outer(chances_of_death(FIRST), chances_of_death(SECOND))
    annuity = np.cumsum(1.05 ** -np.arange(len(SECOND)))
    both = annuity[np.minimum(first, second)]
    paid = 1000 * (while_first_lives * annuity[first] + afterwards * (annuity[second] - both))
    kept = both if reversionary else np.ones_like(both)
    premium = (chances * paid).sum() / (chances * kept).sum()
    deviation = np.sqrt((chances * (paid - premium * kept) ** 2).sum())
    assert answer["premium"]["net"] == pytest.approx(premium, rel=1e-12)
    assert answer["intervals"]["mortality"]["loss_std_dev"] == pytest.approx(deviation, rel=1e-10)


@pytest.mark.parametrize(
    ("lives", "rate", "premium"),
    [(1, 0.001, 0.05), (20, 0.02, 0.072), (300, 0.01, 0.0195), (10_000, 0.001, 0.00152)],
)
def test_a_pool_of_one_year_policies_is_binomial(lives, rate, premium):
    losses, chances = np.array([1 - premium, -premium]), np.array([rate, 1 - rate])
    expected = binom.cdf(int(lives * premium), lives, rate)
    assert chance_of_no_loss(losses, chances, lives) == pytest.approx(expected, abs=1e-6)
