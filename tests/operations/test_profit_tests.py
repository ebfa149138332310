"""One policy's profit test: its ledger, its risks, its margin and its refusals."""

import io
from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy.special import ndtr

import lifeprice
from lifeprice.cases.start_up import open_catalog
from lifeprice.catalog.loading import CatalogError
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
    quote,
    refusal,
)
from tests.profit.asking import LAPSING, at_margin, ledger_column, profit_test

TESTED = ENDOWMENT | {"expenses": EXPENSES, "experience": LAPSING, "charged_premium": 3_400_000}
AT_A_MARGIN = changed(TESTED, charged_premium=None, principle=at_margin(0.05))
HULL_WHITE = {
    "type": "hull_white",
    "curve": {"type": "curve", "kind": "spot", "rates": [0.05, 0.06]},
    "kappa": 0.2,
    "sigma": 0.01,
}
NO_RESERVE = {"method": "none"}
READERS = {"csv": pd.read_csv, "xlsx": partial(pd.read_excel, engine="openpyxl")}
PLAN = """
format_version = 1
name = "At a margin"
[[versions]]
effective_from = 2020-01-01
[versions.fixed]
product = "term"
rate_model = "vasicek"
principle = { type = "profit_margin", margin = 0.05 }
[versions.fixed.experience]
hurdle_rate = 0.1
rate_model = "cir"
initial_expenses = { per_policy = 100_000 }
"""
APPLICANT = changed(TERM, product=None, rate_model=None, start_date="2026-01-01")


def table(*qx):
    return {"type": "custom", "start_age": 30, "qx": qx}


def test_an_annuity_pays_at_once_and_its_guarantee_is_a_death_benefit():
    annuity = ANNUITY | {"term": 3, "guarantee": 3, "mortality": table(0.1, 0.2, 0.3)}
    answer = profit_test(annuity | {"charged_premium": 3000}, hurdle_rate=0.1, reserve=NO_RESERVE)
    first, second = answer["ledger"][1:3]
    assert first["interest"] == pytest.approx(2000 * 0.05)
    assert first["survival_benefits"] == pytest.approx(1000 + 0.9 * 1000)
    assert first["death_benefits"] == pytest.approx(0.1 * (1000 + 1000 / 1.05))
    assert second["death_benefits"] == pytest.approx(0.2 * 1000)


def test_nobody_lapses_once_an_annuity_is_in_payment():
    annuity = ANNUITY | {"term": 2, "deferral": 3, "mortality": table(*[0] * 5)}
    answer = profit_test(annuity, hurdle_rate=0.1, lapses=0.5, surrender_share=1)
    assert ledger_column(answer, "in_force") == [1, 1, 0.5, 0.25, 0.25, 0.25]


def test_a_modal_factor_brings_in_the_instalments_really_paid():
    answer = profit_test(TESTED | {"premium_frequency": "quarterly", "modal_factor": 0.27})
    assert ledger_column(answer, "premium")[:6] == pytest.approx([0, 3.4e6, 0, 0, 3.4e6, 0])
    assert answer["ledger"][0]["expenses"] == pytest.approx(350_000 + 0.2 * 4 * 3.4e6)
    assert 0.2 < answer["ledger"][1]["reserve"] / answer["ledger"][12]["reserve"] < 0.25


def test_the_ledger_ends_with_the_last_step_that_anyone_starts():
    assert len(profit_test(TESTED, lapses=[0, 0, 1])["ledger"]) == 4
    assert len(profit_test(changed(TERM, term=None, term_months=30), **LAPSING)["ledger"]) == 31


def test_lives_that_outlast_the_pricing_table_are_still_reserved_for():
    policy = WHOLE_LIFE | {"mortality": table(0.5, 1)}
    answer = profit_test(policy, hurdle_rate=0.1, mortality=table(0.1, 0.1, 0.1, 1))
    last_year = 1e8 / 1.05 - answer["premium"]["net"]
    assert ledger_column(answer, "reserve") == pytest.approx([0, *[last_year] * 3, 0])


def test_two_rates_of_return_get_a_warning():
    policy = TERM | {"term": 30, "charged_premium": 300_000, "intervals": False}
    experience = {"hurdle_rate": 0.1, "initial_expenses": {"per_policy": 1e5}}
    answer = profit_test(policy, **experience, reserve=NO_RESERVE)
    assert (len(answer["profit"]["irr"]), codes(answer)) == (2, ["several_irrs"])


def test_a_net_reserve_for_a_refund_of_gross_premiums_gets_a_warning():
    request = TESTED | {"return_of_premium": {"on_maturity": 0.2}, "charged_premium": 4e6}
    assert "net_refund" in codes(profit_test(request))
    assert "net_refund" not in codes(profit_test(request, reserve={"method": "zeroised"}))


@pytest.mark.parametrize("method", ["prospective", "zeroised"])
def test_each_sensitivity_is_the_profit_test_of_that_experience(method):
    request = TESTED | {"experience": LAPSING | {"reserve": {"method": method}}}
    profit = profit_test(request | {"include": ["sensitivities"]})["profit"]
    assert len(profit["sensitivities"]) == 8
    for each in profit["sensitivities"]:

        def scaled(figures, by=1 + each["change"]):
            if isinstance(figures, dict):
                return {name: scaled(figure) for name, figure in figures.items()}
            return np.multiply(figures, by).tolist()

        changes = {
            "mortality": {"mortality_multiplier": scaled(LAPSING["mortality_multiplier"])},
            "lapses": {"lapses": scaled(LAPSING["lapses"])},
            "expenses": scaled(
                {"expenses": EXPENSES, "initial_expenses": LAPSING["initial_expenses"]}
            ),
            "interest": {"rate_model": {"type": "constant", "rate": 0.065 + each["change"]}},
        }
        npv = profit_test(request, **changes[each["parameter"]])["profit"]["npv"]
        assert (each["npv"], each["difference"]) == pytest.approx((npv, npv - profit["npv"]))


def test_one_years_npv_under_vasicek_has_its_lognormal_law():
    """The premium earns e^∫r, and ∫r is normal."""
    kappa, sigma, rate, premium = 0.5, 0.03, 0.05, 96.0
    earned = {"type": "vasicek", "r0": rate, "kappa": kappa, "theta": rate, "sigma": sigma}
    policy = ENDOWMENT | {"term": 1, "sum_insured": 100, "charged_premium": premium}
    spread = profit_test(policy, hurdle_rate=0, rate_model=earned)["intervals"]["profit"]
    decay = -np.expm1(-kappa) / kappa
    deviation = sigma / kappa * np.sqrt(1 - 2 * decay - np.expm1(-2 * kappa) / (2 * kappa))
    bounds = premium * np.exp(rate + deviation * np.array([-1.96, 1.96])) - 100
    assert [spread["npv"]["lower"], spread["npv"]["upper"]] == pytest.approx(bounds, abs=0.1)
    score = (np.log(100 / premium) - rate) / deviation
    assert spread["probability_of_loss"] == pytest.approx(ndtr(score), abs=0.01)


@pytest.mark.parametrize("earned", [VASICEK, CIR, HULL_WHITE], ids=lambda each: each["type"])
def test_the_spread_closes_on_the_npv_as_the_rates_grow_certain(earned):
    request = TESTED | {"premium_frequency": "quarterly", "charged_premium": 9e5}
    request["simulation"] = {"paths": 200}
    random, calm = (profit_test(request, rate_model=earned | own) for own in ({}, {"sigma": 1e-9}))
    assert random["intervals"]["profit"]["npv"]["std_dev"] > 1e4
    assert calm["intervals"]["profit"]["npv"]["lower"] == pytest.approx(
        calm["profit"]["npv"], abs=9
    )
    assert profit_test(random["assumptions"]) == random
    assert "no_effect" not in codes(random)


def test_certain_rates_give_no_spread():
    assert profit_test(TESTED)["intervals"]["profit"] is None


@pytest.mark.parametrize("method", ["prospective", "zeroised"])
def test_a_margin_out_of_reach_is_refused_with_the_largest(method):
    request = AT_A_MARGIN | {"experience": LAPSING | {"reserve": {"method": method}}}
    with pytest.raises(lifeprice.InputError) as caught:
        quote(request, principle=at_margin(0.9))
    (fault,) = caught.value.errors
    assert (caught.value.code, fault["field"]) == ("margin_out_of_reach", "principle.margin")
    assert f"{fault['limit']:g}" in fault["message"]
    reached = profit_test(request | {"principle": at_margin(fault["limit"])})["profit"]["margin"]
    assert reached == pytest.approx(fault["limit"])
    assert (
        refusal(quote, request, principle=at_margin(fault["limit"] + 2e-6))[0] == caught.value.code
    )


@pytest.mark.parametrize("hurdle_rate", [0.05, 0.02])
def test_a_policy_that_costs_nothing_has_no_premium_at_a_margin(hurdle_rate):
    experience = {"hurdle_rate": hurdle_rate, "lapses": [0, 0, 1], "surrender_share": 0}
    request = TERM | {"product": "pure_endowment", "experience": experience}
    assert "every premium" in refusal(quote, request, principle=at_margin(0))[2]


def test_a_zeroised_margin_holds_at_every_amount_in_any_order():
    request = AT_A_MARGIN | {"premium_frequency": "monthly", "product": "term"}
    request["experience"] = LAPSING | {"reserve": {"method": "zeroised"}}
    amounts = np.random.default_rng(0).uniform(1e7, 3e7, 15).tolist()
    answers = [profit_test(request | {"sum_insured": amount}) for amount in amounts]
    assert [each["profit"]["margin"] for each in answers] == pytest.approx([0.05] * 15, abs=1e-10)
    assert quote(request, sum_insured=amounts[0])["premium"] == answers[0]["premium"]


def test_a_margin_is_the_safety_loading_of_the_breakdown():
    answer = quote(AT_A_MARGIN)
    assert sum(answer["gross_breakdown"].values()) == pytest.approx(answer["premium"]["gross"])


def test_a_quote_says_when_its_experience_does_nothing():
    assert (codes(quote(TESTED)), codes(profit_test(TESTED))) == (["no_effect"], [])


@pytest.mark.parametrize(
    ("changes", "experience", "field"),
    [
        ({"experience": None}, {}, "experience"),
        ({}, {"hurdle_rate": None}, "experience.hurdle_rate"),
        ({}, {"surrender_share": None}, "experience.surrender_share"),
        ({"premium_frequency": "continuous"}, {}, "premium_frequency"),
        ({"benefit_timing": "moment_of_death"}, {}, "benefit_timing"),
        ({"premium_timing": "year_end"}, {}, "premium_timing"),
        (
            {"second_life": {"age": 30, "sex": "female", "status": "last_survivor"}},
            {},
            "second_life.status",
        ),
        ({"benefit_timing": "end_of_month"}, {"step": "year"}, "experience.step"),
        ({"principle": at_margin(0.05)}, {}, "principle"),
        ({}, {"mortality": table(0.1)}, "experience.mortality"),
        ({}, {"mortality": "no-such-table"}, "experience.mortality"),
        ({}, {"rate_model": {"type": "vasicek"}}, "experience.rate_model.r0"),
        ({}, {"cash_value_method": "zillmer"}, "experience.reserve.zillmer_per_mille"),
        ({"premium_term": 1}, {"cash_value_method": "illinois"}, "experience.cash_value_method"),
        ({"premium_term": 1}, {"reserve": {"method": "illinois"}}, "experience.reserve.method"),
        ({}, {"reserve": {"amounts": [0]}}, "experience.reserve.amounts"),
        ({}, {"reserve": {"method": "given", "amounts": [0, 1]}}, "experience.reserve.amounts"),
        ({}, {"reserve": {"method": "given", "amounts": [1] * 21}}, "experience.reserve.amounts"),
        (
            {},
            {"reserve": {"method": "zeroised", "valuation": {"mortality": "sult"}}},
            "experience.reserve.valuation",
        ),
        (
            {},
            {"reserve": {"valuation": {"mortality": table(0.1)}}},
            "experience.reserve.valuation.mortality",
        ),
    ],
)
def test_refusals_name_the_field(changes, experience, field):
    assert refusal(profit_test, TESTED | changes, **experience)[1] == field


@pytest.mark.parametrize(("form", "read"), READERS.items())
def test_a_file_holds_the_ledger(client, form, read):
    file = client.post(f"/v1/profit-tests?format={form}", json=TESTED)
    expected = pd.DataFrame(profit_test(TESTED)["ledger"])
    pd.testing.assert_frame_equal(read(io.BytesIO(file.content)), expected, check_dtype=False)


@pytest.fixture
def plan_file(tmp_path, monkeypatch):
    (tmp_path / "plans").mkdir()
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(tmp_path))
    (tmp_path / "plans/margin.toml").write_text(PLAN)
    return tmp_path / "plans/margin.toml"


@pytest.mark.usefixtures("plan_file")
def test_a_plan_sells_at_its_margin_and_the_sale_can_be_replayed_and_tested():
    sold = quote(APPLICANT, plan="margin")
    assert sold["assumptions"]["experience"]["rate_model"].keys() >= {"kappa", "sigma"}
    assert quote(sold["assumptions"])["fingerprint"] == sold["fingerprint"]
    later = APPLICANT | {"plan": "margin", "charged_premium": sold["premium"]["gross"]}
    assert profit_test(later)["profit"]["margin"] == pytest.approx(0.05)
    assert refusal(quote, APPLICANT, plan="margin", experience=LAPSING)[0] == "fixed_by_plan"


def test_a_plan_with_no_principle_can_be_tested_on_the_callers_experience():
    tested = profit_test(APPLICANT | {"plan": "term-basic"}, **LAPSING)
    assert tested["premium"] == quote(APPLICANT, plan="term-basic")["premium"]


def test_a_plan_whose_margin_cannot_be_found_is_refused_at_start_up(plan_file):
    plan_file.write_text(PLAN.replace("hurdle_rate = 0.1", ""))
    with pytest.raises(CatalogError, match=r"experience\.hurdle_rate"):
        open_catalog(plan_file.parents[1])
