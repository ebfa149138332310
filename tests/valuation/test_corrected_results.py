"""Results that once misled. All are for a man on TMI 2019 with 100 million, at 5%."""

import pytest

from tests.asking import ANNUITY, TERM, WHOLE_LIFE, changed, codes, column, quote, reserves

SUM = 100_000_000
ENDOWMENT = TERM | {"product": "endowment", "age": 40, "term": 12}
MONTHLY = {"premium_frequency": "monthly", "modal_factor": 0.095}
REFUNDED = TERM | {"age": 40, "term": 10, "return_of_premium": {"on_maturity": 1}}
AT_THREE_PER_CENT = {"rate_model": {"type": "constant", "rate": 0.03}}


def test_a_policy_with_no_premium_left_is_paid_up_for_its_amount():
    assert column(reserves(REFUNDED | {"premium_term": 5}, at=[5]), "paid_up_sum") == [SUM]


def test_no_surrender_share_is_taken_at_maturity():
    answer = reserves(ENDOWMENT, at=[11, 12], surrender_share=0.8)
    assert column(answer, "cash_value") == pytest.approx([0.8 * column(answer)[0], SUM])


def test_the_valuation_basis_does_not_move_the_cash_value():
    revalued = reserves(ENDOWMENT, surrender_share=0.8, valuation=AT_THREE_PER_CENT)
    priced = reserves(ENDOWMENT, surrender_share=0.8)
    assert column(revalued)[0] > 8_000_000
    assert column(revalued, "cash_value")[0] == pytest.approx(0, abs=1e-6)
    for name in ("cash_value", "paid_up_sum"):
        assert column(revalued, name) == pytest.approx(column(priced, name), abs=1e-6)


def test_the_cash_value_counts_only_the_instalments_that_were_paid():
    answer = reserves(ENDOWMENT | MONTHLY, at=[month / 12 for month in range(1, 13)])
    payment, values = answer["premium"]["gross"], column(answer, "cash_value")
    assert payment == pytest.approx(581_343, abs=0.5)
    for paid, value in enumerate(values, 1):
        assert 0.8 * paid * payment < value < 1.05 * paid * payment


def test_a_premium_that_is_too_low_adds_to_the_reserve_and_not_to_the_cash_value():
    cheap = reserves(ENDOWMENT | {"charged_premium": 3_000_000}, "gross_premium", at=[1])
    fair = reserves(ENDOWMENT, "gross_premium", at=[1])
    assert column(cheap)[0] > 5 * column(fair)[0]
    assert column(cheap, "cash_value") == pytest.approx(column(fair, "cash_value"))


def test_the_gross_reserve_at_maturity_is_the_refund_that_is_then_paid():
    answer = reserves(REFUNDED | MONTHLY, "gross_premium", at=[10])
    refund = 120 * answer["premium"]["gross"]
    assert column(answer) + column(answer, "cash_value") == pytest.approx([refund, refund])


def test_a_couple_on_one_table_is_warned_of_and_by_sex_is_the_remedy():
    men, women = ({"type": "custom", "start_age": 30, "qx": [q, 1]} for q in (0.02, 0.01))
    couple = TERM | {
        "term": 1,
        "second_life": {"age": 30, "sex": "female", "status": "first_death"},
    }
    assert "one_table_for_both_sexes" in codes(quote(couple, mortality=men))
    answer = quote(couple, mortality={"type": "by_sex", "male": men, "female": women})
    assert "one_table_for_both_sexes" not in codes(answer)
    assert answer["premium"]["net"] == pytest.approx(SUM * (1 - 0.98 * 0.99) / 1.05, rel=1e-12)


def test_a_refund_that_outlasts_the_deferral_is_warned_of_and_can_be_ended():
    deferred = ANNUITY | {"deferral": 20}
    for_life = quote(deferred, return_of_premium={"on_death": 1})
    ended = quote(deferred, return_of_premium={"on_death": 1, "death_years": 20})
    assert "refund_for_life" in codes(for_life)
    assert "refund_for_life" not in codes(ended)
    cover = quote(TERM, sum_insured=1)["epv"]["benefits"]
    expected = quote(deferred)["premium"]["net"] / (1 - cover)
    assert ended["premium"]["net"] == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("paying", [{}, {"premium_frequency": "quarterly"}, MONTHLY])
def test_a_rate_and_a_policy_fee_give_the_premium_at_every_amount(client, paying):
    costs = {
        "premium_share": 0.1,
        "per_policy": [200_000, 50_000],
        "per_mille": 1,
        "per_claim": 9e5,
    }
    request = TERM | paying | {"expenses": costs}
    table = client.post("/v1/rate-tables", json={"quote": changed(request, age=None), "ages": [30]})
    (row,) = table.json()["rows"]
    for amount in (5e6, 1e8, 3e9):
        premium = row["variable_per_mille"] * amount / 1000 + row["policy_fee"]
        assert premium == pytest.approx(quote(request, sum_insured=amount)["premium"]["gross"])


def test_a_premium_that_is_not_linear_in_the_amount_has_no_rate_and_fee(client):
    request = changed(TERM, age=None, principle="percentile", expenses={"per_policy": 50_000})
    (row,) = client.post("/v1/rate-tables", json={"quote": request, "ages": [30]}).json()["rows"]
    assert row["gross"] > row["net"]
    assert (row["variable_per_mille"], row["policy_fee"]) == (None, None)


def test_the_parameter_interval_of_whole_life_does_not_explode():
    answer = quote(WHOLE_LIFE, rate_model="vasicek", intervals={"parameters": True})
    spread = answer["intervals"]["parameters"]["epv_benefits"]
    assert spread["lower"] < answer["epv"]["benefits"] < spread["upper"] < 2 * SUM
    assert spread["mean"] < SUM


def test_a_percentile_premium_that_skewness_undoes_is_warned_of():
    request = WHOLE_LIFE | {"age": 25, "principle": {"type": "percentile", "probability": 0.99}}
    assert "skewed_loss" in codes(quote(request, intervals={"lives": 20}))
    assert "skewed_loss" not in codes(quote(request, intervals={"lives": 100_000}))


def test_a_net_reserve_is_said_to_understate_a_refund_of_gross_premiums():
    loaded = REFUNDED | {"expenses": {"premium_share": 0.1}}
    assert "net_refund" in codes(reserves(loaded))
    assert "net_refund" not in codes(reserves(loaded, "gross_premium"))


def test_an_annuity_on_the_default_table_is_warned_of():
    assert "insured_lives_table" in codes(quote(ANNUITY))
    assert "insured_lives_table" not in codes(quote(ANNUITY, mortality="sult"))
