import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import LogLinearCurve, discount, with_corners
from lifeprice.core.interest.par_yields import bootstrap_par
from lifeprice.core.interest.smith_wilson import SmithWilson


@st.composite
def markets(draw):
    """Uneven tenors, with yields that wander and may be negative."""
    gaps = draw(st.lists(st.sampled_from([1 / 12, 0.1, 0.5, 1, 2.3, 5]), min_size=1, max_size=12))
    slopes = [draw(st.floats(-0.001, 0.001)) for _ in gaps]
    rates = draw(st.floats(-0.02, 0.1)) + np.cumsum(np.multiply(slopes, np.minimum(gaps, 2)))
    return np.cumsum(gaps).tolist(), rates.tolist()


def smith_wilsons():
    nodes = markets().map(lambda market: LogLinearCurve.from_spot(*market))
    curves = st.builds(SmithWilson, nodes, st.floats(0, 0.08), st.floats(0.05, 1))
    return curves.filter(lambda curve: curve.runs_out_at == math.inf)


@given(markets(), st.sampled_from([1, 2, 4, 12]))
def test_every_par_bond_reprices_to_one(market, coupons):
    curve = bootstrap_par(*market, coupons)
    for tenor, rate in zip(*market, strict=True):
        price, time = discount(curve, np.array(tenor)), tenor
        while time > 1e-9:
            price += rate * min(1 / coupons, time) * discount(curve, np.array(time))
            time -= 1 / coupons
        assert price == pytest.approx(1, abs=1e-13)


@given(st.floats(-0.05, 0.15), st.sampled_from([1, 2, 4, 12]))
def test_level_par_yields_are_that_nominal_rate(rate, coupons):
    curve, times = bootstrap_par([1, 3, 10, 30], [rate] * 4, coupons), np.arange(0, 60, 0.7)
    expected = (1 + rate / coupons) ** (-coupons * times)
    assert discount(curve, times) == pytest.approx(expected, rel=1e-11)


@given(smith_wilsons())
def test_smith_wilson_passes_through_its_nodes(curve):
    found = curve.log_discount(np.array([0, *curve.nodes.tenors]))
    assert found == pytest.approx([0, *curve.nodes.log_factors], abs=1e-13)


@given(smith_wilsons())
def test_the_forward_rate_of_smith_wilson_tends_to_the_ultimate_one(curve):
    times = curve.nodes.tenors[-1] + np.array([0, 2, 5, 30]) / curve.alpha
    gaps = np.abs(np.expm1(curve.log_discount(times) - curve.log_discount(times + 1)) - curve.ufr)
    assert (np.diff(gaps) < 1e-12).all()
    assert gaps[-1] < 1e-9


@given(smith_wilsons())
def test_the_spline_is_the_sum_of_wilson_functions(curve):
    """As in EIOPA's technical documentation of its risk-free rates."""

    def wilson(times):
        low, high = np.minimum.outer(times, tenors), np.maximum.outer(times, tenors)
        heart = curve.alpha * low - np.exp(-curve.alpha * high) * np.sinh(curve.alpha * low)
        return heart * (1 + curve.ufr) ** -np.add.outer(times, tenors)

    tenors, times = np.array(curve.nodes.tenors), np.arange(0, 100, 0.37)
    gaps = np.exp(curve.nodes.log_factors) - (1 + curve.ufr) ** -tenors
    expected = (1 + curve.ufr) ** -times + wilson(times) @ np.linalg.solve(wilson(tenors), gaps)
    assert discount(curve, times) == pytest.approx(expected, rel=1e-7)


@given(smith_wilsons(), st.floats(0, 80))
def test_a_forward_rate_is_the_slope_of_the_log_discount(smooth, time):
    assume(all(abs(time - tenor) > 1e-4 for tenor in smooth.nodes.tenors))
    for curve in (smooth, smooth.nodes):
        before, after = curve.log_discount(np.array([time, time + 1e-6]))
        assert curve.forward_rates(np.array(time)) == pytest.approx(
            (before - after) * 1e6, abs=1e-6
        )


def test_smith_wilson_is_refused_only_from_where_its_discount_factor_is_spent():
    curve = SmithWilson(LogLinearCurve.from_spot([5, 10], [0.1, 0.14]), 0.03, 0.05)
    assert 10 < curve.runs_out_at < 30
    assert 0 < discount(curve, np.array(curve.runs_out_at - 1e-6)) < 1e-7
    with pytest.raises(InputError, match="smith_wilson"):
        discount(curve, np.array([1, curve.runs_out_at + 1e-6]))


def test_corners_join_the_edges_unless_one_is_there_already():
    curve = LogLinearCurve.from_spot([0.3, 0.4, 1 + 1e-13, 2.5, 9], [0.05] * 5)
    assert with_corners(np.arange(3.0), curve).tolist() == [0, 0.3, 0.4, 1, 2]
