"""Best-estimate reserves, and the projection that they are the value of."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.asking import ENDOWMENT, EXPENSES, TERM, VASICEK, changed, column, refusal, reserves
from tests.profit.asking import FEW, LAPSING, net_income, profit_test
from tests.profit.strategies import OTHER_RATES, experiences, policies

FREE = {"rate_model": {"type": "constant", "rate": 0}}
TIMES = [0, 0.01, 0.5, 1, 1.3, 1.99]


@FEW
@given(policies(modal=False), st.booleans(), st.sampled_from(["issue", "valuation"]))
def test_on_the_pricing_basis_it_is_the_gross_premium_reserve(policy, after, start):
    valuation = {"rate_model": OTHER_RATES, "rates_start": start}
    settings = {"at": TIMES, "after_payments": after, "valuation": valuation}
    best = reserves(policy | {"experience": {}}, "best_estimate", **settings)
    gross = reserves(policy, "gross_premium", **settings)
    assert column(best) == pytest.approx(column(gross), abs=1e-9 * best["amount"])


@FEW
@given(policies(), experiences())
def test_at_issue_it_is_the_profit_tests_outgo_less_income(policy, experience):
    request = policy | {"experience": changed(experience, initial_expenses=None)}
    best = reserves(request, "best_estimate", at=[0])
    expected = -net_income(profit_test(request)["present_values"])
    assert column(best) == pytest.approx([expected], abs=1e-9 * best["amount"])


@FEW
@given(policies(), experiences(), st.sampled_from(TIMES))
def test_without_interest_the_projection_adds_up_to_it(policy, experience, time):
    request = policy | {"experience": experience}
    best = reserves(request, "best_estimate", at=[time, 0.25], valuation=FREE)
    total = -sum(map(net_income, best["projection"]))
    assert column(best)[0] == pytest.approx(total, rel=1e-9, abs=1e-9 * best["amount"])


def test_it_rolls_forward_as_the_ledger_does():
    """Held as the reserve, it leaves no step after the first any profit."""
    request = TERM | {"expenses": EXPENSES, "experience": LAPSING}
    held = column(reserves(request, "best_estimate"))
    answer = profit_test(request, reserve={"method": "given", "amounts": held})
    assert not any(row["profit"] for row in answer["ledger"][1:])


def test_it_exists_after_every_policy_was_expected_to_lapse():
    request = ENDOWMENT | {"experience": {"lapses": [0, 1, 0], "surrender_share": 0}}
    later = column(reserves(request, "best_estimate", at=[5]))
    assert later == pytest.approx(column(reserves(ENDOWMENT, "gross_premium", at=[5])))


def test_its_cash_values_are_those_that_the_experience_pays():
    experience = LAPSING | {"cash_value_method": "full_preliminary_term"}
    best = reserves(ENDOWMENT | {"experience": experience}, "best_estimate")
    paid = reserves(ENDOWMENT, "full_preliminary_term", surrender_share=LAPSING["surrender_share"])
    assert column(best, "cash_value") == column(paid, "cash_value")
    assert best["modified_premiums"] is None
    settings = best["assumptions"].pop("reserve")
    assert reserves(best["assumptions"], **settings)["fingerprint"] == best["fingerprint"]


def test_under_random_earned_rates_it_has_the_gross_reserves_interval():
    request = ENDOWMENT | {"experience": {"rate_model": VASICEK}}
    best = reserves(request, "best_estimate", at=[5, 5.5])
    gross = reserves(ENDOWMENT, "gross_premium", at=[5, 5.5], valuation={"rate_model": VASICEK})
    for own, other in zip(column(best, "interval"), column(gross, "interval"), strict=True):
        assert own == pytest.approx(other)


def test_a_year_of_the_projection_runs_from_a_premium_to_its_claims():
    years = reserves(ENDOWMENT | {"experience": LAPSING}, "best_estimate", at=[17])["projection"]
    assert [each["year"] for each in years] == [1, 2, 3]
    assert np.sign([each["survival_benefits"] for each in years]).tolist() == [0, 0, 1]
    assert np.sign([each["surrenders"] for each in years]).tolist() == [1, 1, 0]
    assert all(each["premiums"] and each["death_benefits"] for each in years)


@pytest.mark.parametrize(
    ("changes", "settings", "field"),
    [
        ({"experience": None}, {}, "experience"),
        ({}, {"valuation": {"mortality": "tmi-2011"}}, "reserve.valuation.mortality"),
        ({}, {"valuation": {"reprice": True}}, "reserve.valuation.reprice"),
        ({}, {"zillmer_per_mille": 10}, "reserve.zillmer_per_mille"),
        ({}, {"at": [21]}, "reserve.at.0"),
        (
            {"premium_term": 1, "experience": {"cash_value_method": "illinois"}},
            {},
            "experience.cash_value_method",
        ),
        ({"benefit_timing": "moment_of_death"}, {}, "benefit_timing"),
    ],
)
def test_refusals_name_the_field(changes, settings, field):
    request = TERM | {"experience": LAPSING} | changes
    assert refusal(reserves, request, "best_estimate", **settings)[1] == field
