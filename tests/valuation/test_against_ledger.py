"""Every option, in random combinations, against a naive pricing that shares no code."""

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.asking import changed, column, quote, reserves
from tests.ledger import Ledger
from tests.strategies import (
    CONSTANTS,
    CURVES,
    UNEVEN_CURVES,
    policies,
    sold_policies,
    sometimes,
    valuations,
)

RATES = CONSTANTS | CURVES | UNEVEN_CURVES
DISCRETE_POLICIES = policies(rate_models=RATES, continuous=False)
SOLD_POLICIES = sold_policies(rate_models=RATES, continuous=False)
METHODS = st.sampled_from(["prospective", "gross_premium"])
MONTHS = st.integers(0, 24) | st.sampled_from([12, 24])


@pytest.mark.parametrize("requests", [DISCRETE_POLICIES, SOLD_POLICIES], ids=["new", "sold"])
@given(data=st.data())
def test_premiums_and_the_deviation_of_loss(requests, data):
    request = data.draw(requests)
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


@given(SOLD_POLICIES, MONTHS, METHODS, st.data())
def test_reserves_of_sold_policies_on_any_basis(request, month, method, data):
    settings = changed(
        {},
        valuation=data.draw(st.none() | valuations(RATES, reprice=method == "prospective")),
        floor=data.draw(sometimes(st.just(True))),
        after_payments=data.draw(sometimes(st.just(True))),
    )
    ledger = Ledger(request)
    (found,) = column(reserves(request, method, at=[month / 12], **settings))
    expected = ledger.reserve(month, method, **settings)
    assert found == pytest.approx(expected, abs=1e-8 * ledger.amount)


@given(SOLD_POLICIES, st.integers(1, 24), METHODS, st.sampled_from(["first", "second"]))
def test_reserves_once_one_of_two_lives_has_died(request, month, method, alive):
    second = {"age": 50, "sex": "female"} | request.get("second_life", {})
    if second.get("status") == "reversionary":
        alive = "second"
        request = changed(request, premium_timing=None)
    else:
        request = request | {"second_life": second | {"status": "last_survivor"}}
    ledger = Ledger(request)
    (found,) = column(reserves(request, method, at=[month / 12], alive=alive))
    expected = ledger.reserve(month, method, alive=alive)
    assert found == pytest.approx(expected, abs=1e-8 * ledger.amount)


@given(SOLD_POLICIES, MONTHS, METHODS, st.none() | valuations(RATES, reprice=False))
def test_cash_values_and_paid_up_sums(request, month, method, valuation):
    ledger = Ledger(request)
    assume(month < ledger.cover)
    settings = changed({"at": [month / 12], "surrender_share": 0.8}, valuation=valuation)
    (row,) = reserves(request, method, **settings)["schedule"]
    cash_value = 0.8 * max(ledger.reserve(month, method) - ledger.deficiency(month, method), 0)
    assert row["cash_value"] == pytest.approx(cash_value, abs=1e-8 * ledger.amount)
    outgo, _ = ledger.outgo_and_income(month, method, ledger.premiums())
    premiums_left = ledger.expected(month)["premiums"]
    share = outgo and (min(cash_value / outgo, 1) if premiums_left else 1)
    assert row["paid_up_sum"] / ledger.amount == pytest.approx(share, abs=1e-7)
