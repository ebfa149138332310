import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.core.premiums import Rounding

MODES = ["half_up", "up", "down"]


@pytest.mark.parametrize(
    ("amount", "unit", "expected"),
    [
        (2.675, 0.01, [2.68, 2.68, 2.67]),
        (1.005, 0.01, [1.01, 1.01, 1.0]),
        (164_843.15, 1000, [165_000, 165_000, 164_000]),
        (164_250, 500, [164_500, 164_500, 164_000]),
        (0.1 + 0.2, 0.1, [0.3, 0.3, 0.3]),
        (999.9999999999999, 1, [1000, 1000, 1000]),
        (7.12, 0.05, [7.1, 7.15, 7.1]),
        (0, 100, [0, 0, 0]),
    ],
)
def test_rounding_is_decimal(amount, unit, expected):
    assert [Rounding(unit, mode)(amount) for mode in MODES] == expected


@given(
    st.lists(st.floats(0, 1e15) | st.integers(0, 10**9).map(lambda n: n / 200), min_size=1),
    st.sampled_from([0.01, 0.05, 0.25, 1, 3, 100, 1000]),
    st.sampled_from(MODES),
)
def test_many_amounts_round_as_each_would(amounts, unit, mode):
    rounding = Rounding(unit, mode)
    assert rounding.each(np.array(amounts)).tolist() == [rounding(each) for each in amounts]
