import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.core.intervals import band_of, curve_risk
from lifeprice.core.points import SHARED, distinct, dots
from lifeprice.core.policy import Legs

SEEDS = st.integers(0, 2**32)


@given(SEEDS, st.lists(st.sampled_from([0, 2, 40, 900]), min_size=2, max_size=3))
def test_dots_are_the_sums_of_products_however_they_are_found(seed, heights):
    random, count, width = np.random.default_rng(seed), 700, 90
    factors = [
        (random.random((height, width)), random.integers(0, height, count))
        if height
        else (random.random(width), SHARED)
        for height in heights
    ]
    rows = [table[own] if table.ndim > 1 else table for table, own in factors]
    expected = np.prod(np.broadcast_arrays(*rows), axis=0).sum(axis=-1)
    assert dots(*factors) == pytest.approx(expected, rel=1e-12)


@given(SEEDS, st.sampled_from([3, 1000, 10**12]))
def test_distinct_rows_are_those_of_a_sort(seed, span):
    random = np.random.default_rng(seed)
    columns = [random.choice(random.integers(-span, span, 6), 200) for _ in range(3)]
    columns.insert(1, random.choice(random.random(4), 200))
    firsts, place = distinct(None, *columns, SHARED)
    rows = list(zip(*columns, strict=True))
    assert [rows[first] for first in firsts] == sorted(set(rows))
    assert [rows[firsts[each]] for each in place] == rows


@given(SEEDS, st.floats(-3, 12), st.floats(0, 1, exclude_max=True), st.floats(0.5, 0.999))
def test_the_few_paths_kept_give_the_quantiles_of_all_throughout_a_band(seed, power, share, level):
    benefits, fees, annuities = np.random.default_rng(seed).lognormal(0, 0.2, (3, 500))
    by_path = Legs(benefits, 0.0, fees * 1e5, annuities, 0.0, 0.0)
    lowest, highest = band_of(10**power)
    amount = lowest + share * (highest - lowest)
    found = curve_risk(by_path, 1.0, level, 10**power).gross_premium.at(amount)
    premiums = (amount * benefits + fees * 1e5) / annuities
    bounds = np.quantile(premiums, [(1 - level) / 2, (1 + level) / 2])
    assert found == pytest.approx([premiums.mean(), premiums.std(ddof=1), *bounds], rel=1e-11)


@pytest.mark.parametrize("noise", [0, 1e-14, 1e-3, 0.3])
def test_few_paths_are_kept_even_where_a_fee_reverses_their_order(noise):
    shared, own = np.random.default_rng(0).normal(0, 1, (2, 10_000))
    benefits, fees = 1e-3 * (1 - 0.01 * shared), 5e4 * (1 + 0.01 * (shared + noise * own))
    by_path = Legs(benefits, 0.0, fees, np.ones(10_000), 0.0, 0.0)
    kept = curve_risk(by_path, 1.0, 0.95, 5e7).gross_premium
    for amount in (5e7, *np.geomspace(*band_of(5e7), 200)):
        bounds = np.quantile(amount * benefits + fees, [0.025, 0.975])
        assert kept.at(amount)[2:] == pytest.approx(bounds, rel=1e-13)
    assert noise < 1e-3 or all(len(paths) < 2000 for paths, *_ in kept.tails)
