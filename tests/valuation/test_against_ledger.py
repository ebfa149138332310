"""Every option, in random combinations, against a naive pricing that shares no code."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.asking import column, quote, reserves
from tests.ledger import Ledger
from tests.strategies import (
    CONSTANTS,
    CURVES,
    UNEVEN_CURVES,
    policies,
)

RATES = CONSTANTS | CURVES | UNEVEN_CURVES
DISCRETE_POLICIES = policies(rate_models=RATES, continuous=False)
MONTHS = st.integers(0, 24) | st.sampled_from([12, 24])


@given(DISCRETE_POLICIES)
def test_premiums_and_the_deviation_of_loss(request):
    answer, ledger = quote(request), Ledger(request)
    net, gross = ledger.premiums()
    assert answer["premium"]["annual_net"] == pytest.approx(net, rel=1e-9)
    chance = answer["intervals"]["mortality"]
    assert chance["gross_premium"]["mean"] * 12 / ledger.apart == pytest.approx(gross, rel=1e-9)
    assert answer["premium"]["gross"] == pytest.approx(
        request.get("charged_premium", gross * ledger.apart / 12), rel=1e-9
    )
    assert chance["loss_std_dev"] == pytest.approx(ledger.deviation(), rel=1e-7, abs=1e-9 * net)


@given(DISCRETE_POLICIES, MONTHS)
def test_reserves_at_any_month(request, month):
    ledger = Ledger(request)
    for method in ("prospective", "gross_premium"):
        (found,) = column(reserves(request, method, at=[month / 12]))
        assert found == pytest.approx(ledger.reserve(month, method), abs=1e-8 * ledger.amount)
