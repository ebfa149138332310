import pytest

import lifeprice
from lifeprice.catalog.loading import CatalogError
from tests.asking import TERM, VASICEK, codes, quote, refusal

APPLICATION = {
    "plan": "term-basic",
    "birth_date": "1996-05-17",
    "start_date": "2026-07-01",
    "sex": "male",
    "sum_insured": 100_000_000,
}
PLAN = """format_version = 1
name = "Own plan"
[[versions]]
effective_from = 2025-01-01
effective_to = 2025-12-31
[versions.fixed]
product = "term"
term = 20
rate_model = { type = "constant", rate = 0.05 }
[versions.limits]
min_premium = 100_000
"""
OWN = APPLICATION | {"plan": "own", "start_date": "2025-06-01", "birth_date": "1995-01-01"}


@pytest.fixture
def install(tmp_path, monkeypatch):
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(tmp_path))
    (tmp_path / "plans").mkdir()
    return (tmp_path / "plans" / "own.toml").write_text


def test_a_plan_prices_as_its_fields_would():
    answer = quote(APPLICATION)
    expenses = {"premium_share": [0.4, 0.1, 0.05], "per_policy": [2e5, 5e4], "per_claim": 5e5}
    rounding = {"unit": 100, "mode": "up"}
    by_hand = quote(TERM, rate_model=VASICEK, expenses=expenses, rounding=rounding)
    assert (answer["premium"], answer["fingerprint"]) == (
        by_hand["premium"],
        by_hand["fingerprint"],
    )
    assert (answer["age"], codes(answer)) == (30, ["illustration"])
    assert quote(answer["assumptions"])["premium"] == answer["premium"]


@pytest.mark.parametrize(
    ("start", "version"), [("2025-12-31", "2020-01-01"), ("2026-01-01", "2026-01-01")]
)
def test_the_start_date_picks_the_version(start, version):
    assert quote(APPLICATION, start_date=start)["plan"]["effective_from"] == version


def test_every_shipped_plan_is_an_illustration_that_can_be_quoted(client):
    plans = client.get("/v1/plans").json()["plans"]
    answers = [quote(APPLICATION, plan=plan["id"], term=10) for plan in plans]
    products = {answer["assumptions"]["product"] for answer in answers}
    assert products == {"term", "endowment", "credit_life"}
    assert all("illustration" in codes(answer) for answer in answers)


@pytest.mark.parametrize(
    "change",
    [
        {"product": "endowment"},
        {"mortality": "tmi-2011"},
        {"rate_model": {"type": "constant", "rate": 0.2}},
        {"expenses": {}},
        {"rounding": {"unit": 1e6, "mode": "down"}},
        {"age_basis": "next_birthday"},
        {"method": "average_rate"},
        {"premium_term": 5},
        {"modal_factor": 0.01},
        {"death_benefits": {"every": "year", "factors": [0.1]}},
    ],
    ids=lambda change: next(iter(change)),
)
def test_a_caller_cannot_change_the_basis_or_the_benefits(change):
    assert refusal(quote, APPLICATION, **change)[:2] == ("fixed_by_plan", *change)


def test_a_caller_may_repeat_what_is_fixed_and_choose_what_is_offered():
    assert quote(APPLICATION, product="term") == quote(APPLICATION)
    chosen = quote(APPLICATION, premium_frequency="monthly", rating={"multiplier": 2})
    assert chosen["premium"]["annual_net"] > 1.9 * quote(APPLICATION)["premium"]["annual_net"]


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"birth_date": "2010-01-01"}, "birth_date"),
        ({"birth_date": "1965-01-01", "term": 5}, "birth_date"),
        ({"birth_date": None, "age": 61, "term": 5}, "age"),
        ({"birth_date": "1970-01-01"}, "term"),
        ({"term": 31}, "term"),
        ({"sum_insured": 49_999_999}, "sum_insured"),
        ({"sum_insured": 5e9 + 1}, "sum_insured"),
        ({"premium_frequency": "single"}, "premium_frequency"),
        ({"start_date": "2019-12-31"}, "start_date"),
    ],
)
def test_a_policy_outside_the_limits_is_refused(change, field):
    assert refusal(quote, APPLICATION, **change)[:2] == ("outside_plan", field)


def test_the_data_folder_adds_plans_with_their_own_limits(install):
    install(PLAN)
    assert quote(OWN)["premium"] == quote(TERM)["premium"]
    assert "premium payable" in refusal(quote, OWN, sum_insured=1e6)[2]
    assert "to 2025-12-31" in refusal(quote, OWN, start_date="2026-01-01")[2]


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("format_version = 1", "format_version = 2", "format_version"),
        ('name = "Own plan"', "name = Own plan", "not TOML"),
        ("rate = 0.05", "rate = 5", "5% is 0.05"),
        ("term = 20", "terms = 20", "did you mean term"),
        ("term = 20", 'mortality = "none"', "names nothing"),
        ("term = 20", "age = 20", "belongs to a policy"),
        ('product = "term"', 'product = "whole_life"', "does not apply"),
        ("2025-12-31", "2024-12-31", "before effective_from"),
        ("2025-01-01", '"2025-01-01"', "must be a date"),
        ("min_premium = 100_000", "min_age = 60\nmax_age = 18", "above max_age"),
        ("min_premium", "lowest_premium", "not a field"),
    ],
)
def test_a_bad_plan_stops_start_up_with_its_name_and_cause(install, right, wrong, cause):
    install(PLAN.replace(right, wrong))
    with pytest.raises(CatalogError, match=rf"own\.toml.*{cause}"):
        lifeprice.quote(TERM)
