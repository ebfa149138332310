"""What a quote says, warns of and refuses."""

import pytest

from tests.asking import (
    ANNUITY,
    CIR,
    ENDOWMENT,
    EXPENSES,
    TERM,
    VASICEK,
    WHOLE_LIFE,
    codes,
    quote,
    refusal,
)

WORKED_EXAMPLE = TERM | {"rate_model": {"type": "constant", "rate": 0.04928}}
OPEN_TABLE = {"type": "custom", "start_age": 30, "qx": [0.1, 0.2, 0.3]}
DATES = {"age": None, "birth_date": "1996-05-17", "start_date": "2026-12-01"}


def test_the_published_worked_example():
    assert round(quote(WORKED_EXAMPLE, premium_timing="year_end")["premium"]["net"]) == 172_967
    assert round(quote(WORKED_EXAMPLE)["premium"]["net"]) == 164_843


def test_a_modal_factor_scales_the_yearly_premium_and_its_intervals():
    request = TERM | {"expenses": EXPENSES}
    yearly, modal = quote(request), quote(request, premium_frequency="monthly", modal_factor=0.09)
    assert modal["premium"]["gross"] == pytest.approx(0.09 * yearly["premium"]["gross"])
    assert modal["premium"]["annual_net"] == pytest.approx(1.08 * yearly["premium"]["net"])
    spreads = (each["intervals"]["mortality"]["net_premium"]["upper"] for each in (modal, yearly))
    assert next(spreads) == pytest.approx(0.09 * next(spreads))


def test_only_the_payable_amount_is_rounded():
    premium = quote(WORKED_EXAMPLE, rounding={"unit": 1000, "mode": "down"})["premium"]
    assert premium == quote(WORKED_EXAMPLE)["premium"] | {"payable": 164_000}


@pytest.mark.parametrize(("basis", "age"), [(None, 30), ("nearest_birthday", 31)])
def test_dates_price_as_the_age_that_they_give(basis, age):
    assert quote(TERM | DATES, age_basis=basis) == quote(TERM, age=age)


def test_the_fingerprint_follows_what_is_priced_and_not_the_reference():
    plain, marked = quote(TERM), quote(TERM, reference="<b>POL-1</b>")
    assert (marked["fingerprint"], marked["reference"]) == (plain["fingerprint"], "<b>POL-1</b>")
    for change in ({"sum_insured": 2e8}, {"age": 31}, {"mortality": "tmi-2011"}):
        assert quote(TERM, **change)["fingerprint"] != plain["fingerprint"]


def test_the_fingerprint_follows_the_content_of_the_table(tmp_path, monkeypatch):
    found = set()
    for rate in ("0.01", "0.02"):
        folder = tmp_path / rate / "mortality"
        folder.mkdir(parents=True)
        (folder / "own.csv").write_text(f"age,qx\n30,{rate}\n31,0.03\n32,1\n")
        monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(folder.parent))
        found.add(quote(WHOLE_LIFE, mortality="own")["fingerprint"])
    assert len(found) == 2


def test_a_table_that_does_not_close_serves_the_cover_that_it_reaches():
    value = quote(TERM, term=3, mortality=OPEN_TABLE, sum_insured=1)["epv"]["benefits"]
    assert value == pytest.approx(0.1 / 1.05 + 0.9 * 0.2 / 1.05**2 + 0.72 * 0.3 / 1.05**3)


@pytest.mark.parametrize(
    ("policy", "code"),
    [
        (TERM | {"rate_model": VASICEK | {"kappa": 0.01}}, "negative_long_yield"),
        (TERM | {"rate_model": CIR | {"sigma": 0.2}}, "feller_condition"),
        (TERM | {"rate_model": {"type": "constant", "rate": 0.75}}, "unusual_rate"),
        (TERM | {"intervals": {"lives": 100}}, "few_deaths"),
        (TERM | {"rate_model": VASICEK, "simulation": {"paths": 100}}, "few_paths"),
        (TERM | {"method": "monte_carlo"}, "no_effect"),
        (TERM | {"premium_frequency": "monthly", "modal_factor": 0.9}, "unusual_modal_factor"),
        (WHOLE_LIFE | {"mortality": OPEN_TABLE | {"close": True}}, "table_closed"),
    ],
)
def test_warnings(policy, code):
    assert codes(quote(policy)) == [code]


@pytest.mark.parametrize(
    ("policy", "field"),
    [
        (WHOLE_LIFE | {"term": 20}, "term"),
        (ENDOWMENT | {"term": None, "term_months": 30}, "term_months"),
        (TERM | {"annual_payment": 1}, "annual_payment"),
        (ANNUITY | {"sum_insured": 1}, "sum_insured"),
        (TERM | {"loan_rate": 0.1}, "loan_rate"),
        (TERM | {"deferral": 0}, "deferral"),
        (TERM | {"payment_frequency": "annual"}, "payment_frequency"),
        (ANNUITY | {"benefit_timing": "end_of_year"}, "benefit_timing"),
        (ANNUITY | {"premium_frequency": "annual"}, "premium_frequency"),
        (ANNUITY | {"death_benefits": {"every": "year", "factors": [1]}}, "death_benefits"),
        (TERM | {"premium_frequency": "monthly", "premium_timing": "year_end"}, "premium_timing"),
        (TERM | {"premium_frequency": "single", "premium_term": 5}, "premium_term"),
        (TERM | {"premium_frequency": "single", "modal_factor": 0.5}, "modal_factor"),
        (WHOLE_LIFE | {"return_of_premium": {"on_maturity": 1}}, "return_of_premium.on_maturity"),
        (TERM | {"age_basis": "next_birthday"}, "age_basis"),
        (TERM | {"principle": "percentile", "intervals": False}, "principle"),
        (TERM | {"rate_model": VASICEK | {"calibrate": {}}}, "rate_model.kappa"),
    ],
)
def test_a_field_that_does_not_apply_is_refused_by_name(policy, field):
    quote(TERM), quote(ANNUITY)  # A cached valuation must not let the field through.
    assert refusal(quote, policy)[:2] == ("not_applicable", field)


@pytest.mark.parametrize(
    ("change", "field", "remedy"),
    [
        ({"rate_model": {"type": "constant", "rate": 4.93}}, "rate_model.rate", "4.93% is 0.0493"),
        ({"rate_model": {"type": "vasicek", "r0": 0.05}}, "rate_model.kappa", "calibrate"),
        ({"rate_model": {"type": "ho_lee"}}, "rate_model", "vasicek, cir or hull_white"),
        ({"rate_model": None}, "rate_model", "required"),
        ({"sum_assured": 1}, "sum_assured", "did you mean sum_insured"),
        ({"rate": 0.05}, "rate", "did you mean rate_model"),
        ({"expenses": {"per_polcy": 1}}, "expenses.per_polcy", "did you mean per_policy"),
        ({"expenses": {"terms": 1}}, "expenses.terms", "remove it"),
        ({"rate_model": VASICEK | {"sigm": 1}}, "rate_model.sigm", "did you mean sigma"),
        ({"rate_model": "igsyc-2025-12-30"}, "rate_model", '"type": "curve", "id"'),
        ({"sum_insured": 0}, "sum_insured", "greater than 0"),
        ({"sum_insured": float("nan")}, "sum_insured", "finite"),
        ({"age": 30.5}, "age", "whole number"),
        ({"age": True}, "age", "whole number"),
        ({"age": 112}, "age", "from 0 to 111"),
        ({"sex": None}, "sex", "male or female"),
        ({"term_months": 12}, "term_months", "not both"),
        ({"premium_term": 21}, "premium_term", "20 years"),
        ({"product": "credit_life"}, "loan_rate", "straight line"),
        ({"mortality": "tmi-2020"}, "mortality", "tmi-2019"),
        ({"mortality": OPEN_TABLE}, "mortality", "close"),
        ({"survival_benefits": [{"year": 21, "factor": 1}]}, "survival_benefits.0.year", "20"),
        ({"second_life": {"age": 28, "status": "first_death"}}, "second_life.sex", "required"),
        ({"return_of_premium": {"on_maturity": 2}}, "return_of_premium", "no positive premium"),
        ({"expenses": {"premium_share": 1}}, "expenses.premium_share", "no positive gross"),
        (DATES | {"age": 30}, "age", "not both"),
        (DATES | {"birth_date": "2027-01-01"}, "birth_date", "after start_date"),
        (DATES | {"birth_date": "17/05/1996"}, "birth_date", "1990-12-31"),
    ],
)
def test_a_refusal_names_the_field_and_the_remedy(change, field, remedy):
    _, named, message = refusal(quote, TERM, **change)
    assert named == field
    assert remedy in message


def test_life_long_cover_under_a_law_that_never_ends_is_refused():
    law = {"type": "makeham", "A": 0.02, "B": 0, "c": 1}
    assert refusal(quote, WHOLE_LIFE, mortality=law)[:2] == (
        "mortality_does_not_close",
        "mortality",
    )


@pytest.mark.parametrize(("term", "ending"), [("20", "without quotes"), (7.5, "whole number")])
def test_only_text_is_told_to_lose_its_quotes(term, ending):
    assert refusal(quote, TERM, term=term)[2].endswith(ending)


def test_a_modal_factor_needs_whole_years_of_premiums():
    request = TERM | {"term": None, "premium_frequency": "monthly", "modal_factor": 0.09}
    assert refusal(quote, request, term_months=13)[:2] == ("not_applicable", "modal_factor")
    for whole in ({"term_months": 24}, {"term_months": 13, "premium_term": 1}):
        yearly = quote(request | whole, premium_frequency="annual", modal_factor=None)["premium"]
        assert quote(request | whole)["premium"]["net"] == pytest.approx(0.09 * yearly["net"])


def test_a_premium_that_is_rounded_to_nothing_gets_a_warning():
    coarse = {"unit": 1000, "mode": "down"}
    assert codes(quote(TERM, sum_insured=500_000, rounding=coarse)) == ["rounded_to_zero"]
    assert codes(quote(TERM, rounding=coarse)) == []


def test_a_term_in_months_replaces_a_plans_default_term():
    policy = {"plan": "term-basic", "start_date": "2026-07-01", "age": 30, "sex": "male"}
    assert quote(policy, sum_insured=1e8, term_months=126)["assumptions"]["term_months"] == 126
