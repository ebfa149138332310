"""Rates of return, payback and strain, against signatures whose answers are known."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.core.profit.returns import internal_rates, payback, strain


def yearly_rates(signature):
    return internal_rates(np.arange(len(signature), dtype=float), np.array(signature, dtype=float))


@given(
    st.lists(st.integers(-9, 30), min_size=1, max_size=5, unique=True),
    st.lists(st.floats(0.1, 10), min_size=1, max_size=60),
)
def test_a_signature_built_from_its_rates_gives_them_back(tenths, never_zero):
    rates = np.sort(tenths) / 10
    signature = np.convolve(np.poly(1 + rates), never_zero)
    assert yearly_rates(signature) == pytest.approx(rates, abs=1e-7)


def test_a_rate_at_which_the_npv_only_touches_zero_is_found_once():
    assert yearly_rates([-1, 2.2, -1.21]) == pytest.approx([0.1])
    assert yearly_rates([-1, 2.2, -1.2100001]) == []


def test_two_rates_a_hair_apart_are_both_found():
    assert yearly_rates(np.poly([1.1, 1.10001])) == pytest.approx([0.1, 0.10001], abs=1e-9)


@pytest.mark.parametrize("signature", [[0, 0, 0], [0, -5, 0], [1, 2, 3], [-1, 1, -1]])
def test_a_signature_that_is_never_worth_zero_has_no_rate(signature):
    assert yearly_rates(signature) == []


def test_extreme_rates_are_found():
    assert yearly_rates([-1, 1e9]) == pytest.approx([1e9 - 1])
    assert yearly_rates([-1e9, 1]) == pytest.approx([1e-9 - 1], abs=1e-15)


def test_a_century_of_months_that_lose_each_january_has_the_rates_that_a_scan_shows():
    times = np.arange(1201) / 12
    signature = np.where(np.arange(1201) % 12 == 1, -9.0, 1.0) * 0.9**times
    signature[[0, -1]] = -12, -0.001
    scan = np.linspace(-3, 3, 1201)
    signs = np.sign(np.exp(-np.outer(scan, times)) @ signature)
    crossings = scan[np.flatnonzero(np.diff(signs))]
    assert len(crossings) == 2
    assert np.log1p(internal_rates(times, signature)) == pytest.approx(crossings, abs=0.005)


@pytest.mark.parametrize(
    ("signature", "time"),
    [([-5, 6, -2, 3], 3), ([-5, 5], 1), ([0, 1], 0), ([-5, 6, -2], None), ([-0.1, -0.2, 0.3], 2)],
)
def test_payback_is_when_the_running_total_stops_being_negative_for_good(signature, time):
    assert payback(np.arange(len(signature)), np.array(signature)) == time


def test_strain_is_the_deepest_running_loss():
    assert strain(np.array([-5.0, 2, -4, 20])) == 7
    assert strain(np.array([1.0, 2])) == 0
