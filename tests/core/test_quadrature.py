import numpy as np
import pytest

from lifeprice.core.errors import InputError
from lifeprice.core.quadrature import refined


def test_a_kink_is_closed_in_on():
    edges = refined(np.array([0.0, 1.0]), lambda times: 1 + np.abs(times - 0.3))
    assert np.abs(edges - 0.3).min() < 1e-4
    assert len(edges) < 40


def test_noise_is_refused_rather_than_split_without_end():
    random = np.random.default_rng(0)
    with pytest.raises(InputError, match="erratically"):
        refined(np.arange(3.0), lambda times: 1 + random.random(len(times)))
