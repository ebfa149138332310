import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.core.intervals import sample_spread


@given(st.integers(10, 3000), st.floats(1e-6, 0.999999), st.integers(0, 99))
def test_selection_finds_the_quantiles_that_sorting_does(size, confidence, seed):
    sample = np.random.default_rng(seed).lognormal(size=size)
    bounds = np.quantile(sample, [(1 - confidence) / 2, (1 + confidence) / 2])
    expected = (sample.mean(), sample.std(ddof=1), *bounds)
    assert sample_spread(sample, confidence) == pytest.approx(expected, rel=1e-10)
