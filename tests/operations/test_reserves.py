import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.asking import (
    ANNUITY,
    CIR,
    ENDOWMENT,
    EXPENSES,
    TERM,
    VASICEK,
    WHOLE_LIFE,
    changed,
    codes,
    column,
    quote,
    refusal,
    reserves,
)
from tests.strategies import policies

METHODS = st.sampled_from(["exact", "monte_carlo", "expected_path", "average_rate"])
MODIFIED = ["full_preliminary_term", "commissioners", "illinois", "canadian", "new_jersey"]
SELECT = {
    "type": "custom",
    "start_age": 30,
    "qx": [0.02, 0.03, 0.04, 0.05, 0.06, 1],
    "select": {"start_age": 30, "qx": [[0.001, 0.002], [0.003, 0.004]]},
}


def amount(request):
    return request.get("sum_insured") or request["annual_payment"]


@given(policies(), METHODS)
def test_the_three_net_methods_agree_and_start_at_nothing(request, method):
    request = request | {"method": method, "intervals": False}
    expected, tolerance = column(reserves(request)), 1e-7 * amount(request)
    assert expected[0] == pytest.approx(0, abs=tolerance / 100)
    for looking_back in ("retrospective", "fackler"):
        assert column(reserves(request, looking_back)) == pytest.approx(expected, abs=tolerance)


@given(policies(), st.lists(st.floats(0, 2), min_size=1, max_size=4))
def test_they_agree_between_anniversaries_too(request, times):
    request = request | {"intervals": False}
    expected = column(reserves(request, at=times))
    for looking_back in ("retrospective", "fackler"):
        found = column(reserves(request, looking_back, at=times))
        assert found == pytest.approx(expected, abs=1e-8 * amount(request))


@given(policies(["endowment"]))
def test_an_endowment_ends_at_its_sum_insured(request):
    request = changed(request, return_of_premium=None, survival_benefits=None)
    last = reserves(request)["schedule"][-1]
    assert last["time"] == request["term"]
    assert [last["reserve"], last["paid_up_sum"]] == pytest.approx([amount(request)] * 2)


@given(policies())
def test_neutral_options_change_nothing(request):
    plain = changed(request, rating=None, expenses=None, intervals=False)
    neutral = plain | {"rating": {"multiplier": 1}, "expenses": {"per_claim": 0}}
    expected = column(reserves(plain))
    assert column(reserves(neutral)) == column(reserves(neutral, "gross_premium")) == expected


def test_the_last_year_of_the_table_is_kept():
    answer = reserves(WHOLE_LIFE | {"age": 100}, "fackler")
    assert column(answer, "time") == list(range(12))
    assert column(answer)[-1] == pytest.approx(1e8 / 1.05 - answer["premium"]["net"])


def test_a_select_life_keeps_its_duration():
    request = changed(TERM, mortality=SELECT, term=3, sum_insured=1, premium_frequency="single")
    assert column(reserves(request))[1] == pytest.approx(0.002 / 1.05 + 0.998 * 0.04 / 1.05**2)


def test_a_rating_reaches_an_annuity_and_its_reserves():
    rated = column(reserves(ANNUITY | {"rating": {"age_shift": 10}}))
    assert rated == column(reserves(ANNUITY | {"age": 40}))


def test_a_valuation_basis_revalues_the_premiums_as_priced():
    basis = {"mortality": "tmi-2011", "rate_model": {"type": "constant", "rate": 0.03}}
    later = quote(ENDOWMENT | basis, age=35, term=15)["epv"]
    net = quote(ENDOWMENT)["premium"]["net"]
    for method in ("prospective", "retrospective", "fackler"):
        answer = reserves(ENDOWMENT, method, valuation=basis)
        assert answer["premium"]["net"] == net
        assert column(answer)[5] == pytest.approx(
            later["benefits"] - net * later["premium_annuity"]
        )


def test_cash_values_are_a_floored_share_and_buy_paid_up_cover():
    answer = reserves(ENDOWMENT, "zillmer", zillmer_per_mille=60, surrender_share=[0.5, 0.5, 0.9])
    first, second, third = answer["schedule"][1:4]
    assert first["reserve"] < first["cash_value"] == first["paid_up_sum"] == 0
    assert second["cash_value"] == 0.5 * second["reserve"] > 0
    assert third["cash_value"] == 0.9 * third["reserve"]
    paid_up = quote(ENDOWMENT, age=33, term=17, sum_insured=third["paid_up_sum"])
    assert paid_up["epv"]["benefits"] == pytest.approx(third["cash_value"])


@pytest.mark.parametrize("model", [VASICEK, CIR])
def test_the_interval_requotes_from_the_short_rate_at_that_time(client, model):
    forecast = {"rate_model": model, "years": 5, "quantiles": [0.025, 0.975]}
    low, high = (
        q["rates"][-1] for q in client.post("/v1/forecasts", json=forecast).json()["quantiles"]
    )
    answer = reserves(ENDOWMENT | {"rate_model": model})

    def reserve_at(rate):
        epv = quote(ENDOWMENT, age=35, term=15, rate_model=model | {"r0": rate})["epv"]
        return epv["benefits"] - answer["premium"]["net"] * epv["premium_annuity"]

    interval = answer["schedule"][5]["interval"]
    assert [interval["lower"], interval["upper"]] == pytest.approx(
        [reserve_at(high), reserve_at(low)], rel=1e-4
    )
    assert answer["schedule"][0]["interval"]["std_dev"] == pytest.approx(0, abs=1e-6)


def test_certain_rates_give_no_interval():
    assert set(column(reserves(ENDOWMENT), "interval")) == {None}


@pytest.mark.parametrize("method", MODIFIED)
@pytest.mark.parametrize("policy", [TERM, WHOLE_LIFE, ENDOWMENT | {"rate_model": VASICEK}])
def test_a_modified_reserve_starts_at_nothing_and_rejoins_the_level_one(policy, method):
    answer, level = reserves(policy, method), column(reserves(policy))
    years, found = answer["modified_premiums"]["years"], column(answer)
    assert found[0] == pytest.approx(0, abs=1e-6)
    assert found[1] < level[1]
    assert found[years:] == pytest.approx(level[years:], abs=1e-6)


def test_full_preliminary_term_is_the_policy_issued_a_year_later():
    answer = reserves(ENDOWMENT, "full_preliminary_term")
    later = reserves(ENDOWMENT | {"age": 31, "term": 19})
    assert answer["modified_premiums"]["renewal"] == pytest.approx(later["premium"]["net"])
    assert column(answer)[1:] == pytest.approx(column(later), abs=1e-6)


@pytest.mark.parametrize("method", ["commissioners", "illinois", "canadian"])
def test_the_answer_says_which_rule_applied(method):
    assert reserves(ENDOWMENT, method)["modified_premiums"]["rule"] == method
    assert reserves(WHOLE_LIFE, method)["modified_premiums"]["rule"] == "full_preliminary_term"


def test_looking_back_gives_way_where_it_would_lose_its_digits():
    request = WHOLE_LIFE | {"mortality": "sult"}
    answer = reserves(request, "retrospective")
    assert "prospective_tail" in codes(answer)
    assert np.allclose(column(answer), column(reserves(request)), rtol=0, atol=1)


def test_the_assumptions_replay_the_reserves(client):
    request = changed(ENDOWMENT, rate_model="cir", expenses=EXPENSES, reference="A")
    answer = reserves(request, "gross_premium", at=[2.5], valuation={"rate_model": "constant"})
    again = client.post("/v1/reserves", json=answer["assumptions"]).json()
    assert (again["schedule"], again["fingerprint"]) == (answer["schedule"], answer["fingerprint"])


@pytest.mark.parametrize(
    ("policy", "method", "settings", "field"),
    [
        (TERM, "prospective", {"at": [1, 20.5]}, "reserve.at.1"),
        (WHOLE_LIFE, "fackler", {"at": [82]}, "reserve.at.0"),
        (TERM, "prospective", {"zillmer_per_mille": 30}, "reserve.zillmer_per_mille"),
        (TERM, "zillmer", {}, "reserve.zillmer_per_mille"),
        (TERM, "zillmer", {"zillmer_per_mille": 5, "zillmer_years": 21}, "reserve.zillmer_years"),
        (TERM | {"premium_timing": "year_end"}, "illinois", {}, "reserve.method"),
        (TERM | {"premium_frequency": "single"}, "new_jersey", {}, "reserve.method"),
        (
            ANNUITY | {"deferral": 9, "premium_frequency": "annual"},
            "canadian",
            {},
            "reserve.method",
        ),
        (TERM, "prospective", {"valuation": {"mortality": "x"}}, "reserve.valuation.mortality"),
    ],
)
def test_refusals_name_the_field(policy, method, settings, field):
    assert refusal(reserves, policy, method, **settings)[1] == field


def test_a_valuation_table_that_starts_too_late_is_the_field_at_fault():
    late = {"type": "custom", "start_age": 40, "qx": [0.01] * 30}
    found = refusal(reserves, TERM, valuation={"mortality": late})
    assert found[:2] == ("outside_table", "reserve.valuation.mortality")


def test_a_premium_that_is_too_low_raises_the_reserve_but_not_the_cash_value():
    fair, cheap = (
        reserves(ENDOWMENT | sold, "gross_premium", at=[1, 10])
        for sold in ({}, {"charged_premium": 1_000_000})
    )
    assert np.all(np.array(column(cheap)) > column(fair))
    assert column(cheap, "cash_value") == pytest.approx(column(fair, "cash_value"), rel=1e-12)


def test_a_net_reserve_says_that_it_does_not_count_the_charged_premium():
    sold = ENDOWMENT | {"charged_premium": 4_000_000}
    assert "no_effect" in codes(reserves(sold, at=[1]))
    assert "no_effect" not in codes(reserves(sold, "gross_premium", at=[1]))


def test_rates_that_start_today_give_no_interval_and_say_so():
    today = {"rate_model": VASICEK, "rates_start": "valuation"}
    answer = reserves(ENDOWMENT, at=[5], valuation=today)
    assert column(answer, "interval") == [None]
    assert "interval_unavailable" in codes(answer)
