"""Every option, in random combinations, against a naive pricing that shares no code."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.asking import column, quote, reserves
from tests.ledger import Ledger
from tests.strategies import CONSTANTS, CURVES, policies

DISCRETE_POLICIES = policies(rate_models=CONSTANTS | CURVES, continuous=False)


@given(DISCRETE_POLICIES)
def test_premiums_and_the_deviation_of_loss(request):
    answer, (net, gross, deviation) = quote(request), Ledger(request).premiums()
    assert answer["premium"]["annual_net"] == pytest.approx(net, rel=1e-9)
    assert answer["premium"]["annual_gross"] == pytest.approx(gross, rel=1e-9)
    found = answer["intervals"]["mortality"]["loss_std_dev"]
    assert found == pytest.approx(deviation, rel=1e-7, abs=1e-9 * net)


@given(DISCRETE_POLICIES, st.integers(0, 24))
def test_reserves_at_any_month(request, month):
    ledger = Ledger(request)
    found = [
        column(reserves(request, method, at=[month / 12]))[0]
        for method in ("prospective", "gross_premium")
    ]
    assert found == pytest.approx(ledger.reserves(month), abs=1e-8 * ledger.amount)
