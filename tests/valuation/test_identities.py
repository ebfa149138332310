"""What must hold of any quote."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.asking import ANNUITY, ENDOWMENT, TERM, VASICEK, WHOLE_LIFE, changed, quote
from tests.strategies import (
    CONSTANTS,
    FRACTIONAL_AGES,
    LAWS,
    SHORT_RATES,
    TABLES,
    TIMINGS,
    between,
    policies,
)

METHODS = st.sampled_from(["exact", "monte_carlo", "expected_path", "average_rate"])
ALL_TIMINGS = st.sampled_from([*TIMINGS, "moment_of_death"])
PLAIN = dict.fromkeys(("return_of_premium", "survival_benefits", "death_benefits"))


def value(request, **changes):
    return quote(request, **changes)["epv"]["benefits"]


@given(policies(["endowment"]))
def test_an_endowment_is_term_plus_pure_endowment(request):
    request = changed(request, **PLAIN)
    parts = value(request, product="term") + value(request, product="pure_endowment")
    assert value(request) == pytest.approx(parts, rel=1e-10)


@given(TABLES | LAWS, st.integers(0, 99), ALL_TIMINGS, FRACTIONAL_AGES)
def test_whole_life_without_interest_is_the_sum_insured(mortality, age, timing, rule):
    request = WHOLE_LIFE | {"sum_insured": 1, "rate_model": {"type": "constant", "rate": 0}}
    found = value(request, mortality=mortality, age=age, benefit_timing=timing, fractional_age=rule)
    assert found == pytest.approx(1, abs=1e-12)


@given(TABLES | LAWS, st.integers(0, 99), CONSTANTS, FRACTIONAL_AGES, st.booleans())
def test_insurance_is_one_less_discount_times_the_annuity(mortality, age, model, rule, for_life):
    request = (WHOLE_LIFE if for_life else ENDOWMENT) | {"sum_insured": 1, "rate_model": model}
    request |= {"mortality": mortality, "age": age, "fractional_age": rule}
    force = math.log1p(model["rate"])
    for frequency, timing, d in [
        ("annual", "end_of_year", -math.expm1(-force)),
        ("monthly", "end_of_month", -12 * math.expm1(-force / 12)),
        ("continuous", "moment_of_death", force),
    ]:
        epv = quote(request, premium_frequency=frequency, benefit_timing=timing)["epv"]
        assert epv["benefits"] == pytest.approx(1 - d * epv["premium_annuity"], abs=1e-9)


def test_under_uniform_deaths_immediate_payment_is_worth_i_over_delta():
    ratio = value(TERM, benefit_timing="moment_of_death") / value(TERM)
    assert ratio == pytest.approx(0.05 / math.log(1.05), rel=1e-12)


def test_premiums_at_the_year_end_are_a_year_dearer():
    late = quote(TERM, premium_timing="year_end")["premium"]["net"]
    assert late == pytest.approx(1.05 * quote(TERM)["premium"]["net"], rel=1e-12)


@pytest.mark.parametrize("frequency", ["annual", "monthly", "continuous"])
def test_a_deferred_annuity_is_a_pure_endowment_of_a_later_one(frequency):
    terms = {"payment_frequency": frequency, "guarantee": 5, "payment_timing": "arrears"}
    later = value(ANNUITY | terms, age=45)
    endowment = value(TERM, product="pure_endowment", term=15, sum_insured=later)
    assert value(ANNUITY | terms, deferral=15) == pytest.approx(endowment, rel=1e-10)


@given(SHORT_RATES, st.sampled_from(["exact", "monte_carlo"]))
def test_with_no_volatility_rates_follow_the_deterministic_curve(model, method):
    def earned(t):
        fading = -math.expm1(-model["kappa"] * t) / model["kappa"] if model["kappa"] else t
        return model["theta"] * t + (model["r0"] - model["theta"]) * fading

    forwards = [math.expm1(earned(t + 1) - earned(t)) for t in range(20)]
    expected = quote(ENDOWMENT, rate_model={"type": "curve", "kind": "forward", "rates": forwards})
    answer = quote(
        ENDOWMENT, rate_model=model | {"sigma": 0}, method=method, simulation={"paths": 10}
    )
    net = expected["premium"]["net"]
    assert answer["premium"]["net"] == pytest.approx(net, rel=1e-11)
    spread = answer["intervals"]["interest_rate"]["net_premium"]
    assert [spread["lower"], spread["upper"]] == pytest.approx([net, net], rel=1e-11)


@given(policies(), METHODS)
def test_cash_flows_add_up_to_the_present_values(request, method):
    answer = quote(request, method=method, include=["cash_flows"])
    epv, rows = answer["epv"], answer["cash_flows"]
    totals = [
        sum(row["discount"] * row[name] for row in rows)
        for name in ("benefits", "premiums", "expenses")
    ]
    assert totals == pytest.approx([epv["benefits"], epv["benefits"], epv["expenses"]], rel=1e-10)
    times = [row["time"] for row in rows]
    assert times == sorted(set(times))


@given(policies(), METHODS)
def test_posting_the_assumptions_gives_the_same_quote(request, method):
    answer = quote(request, method=method, reference="POL-1")
    again = quote(answer["assumptions"])
    assert again | {"warnings": []} == answer | {"warnings": []}


@given(policies())
def test_the_parts_of_the_gross_premium_add_up(request):
    answer = quote(request)
    parts = answer["gross_breakdown"].values()
    assert sum(parts) == pytest.approx(answer["premium"]["gross"], rel=1e-11)
    assert min(parts) >= 0


@given(policies(), between(0.001, 1000))
def test_the_net_premium_is_proportional_to_the_amount(request, size):
    field = "annual_payment" if "annual_payment" in request else "sum_insured"
    scaled = quote(request | {field: request[field] * size})["premium"]["net"]
    assert scaled == pytest.approx(size * quote(request)["premium"]["net"], rel=1e-12)


@given(
    policies(["term", "whole_life", "endowment", "pure_endowment", "life_annuity"], two_lives=False)
)
def test_last_survivor_is_both_lives_less_first_death(request):
    request = changed(request, guarantee=None, **PLAIN)
    if "annual_payment" in request:
        request.pop("benefit_timing", None)
    other = {"age": 41, "sex": "female", "rating": {"multiplier": 1.5}}
    last, first = (
        value(request, second_life=other | {"status": status})
        for status in ("last_survivor", "first_death")
    )
    assert last == pytest.approx(value(request) + value(request | other) - first, rel=1e-8)


DEFAULTS = {
    "premium_frequency": "annual",
    "premium_term": 20,
    "premium_timing": "advance",
    "benefit_timing": "end_of_year",
    "survival_benefits": [],
    "return_of_premium": {"on_death": 0, "on_maturity": 0},
    "rating": {"multiplier": [1, 1], "extra_per_mille": 0, "age_shift": 0},
    "expenses": {"premium_share": [0], "per_policy": 0, "per_mille": 0, "per_claim": 0},
    "rounding": {"unit": 0.01, "mode": "half_up"},
    "principle": {"type": "equivalence"},
    "mortality": {"type": "table", "id": "tmi-2019", "close": False},
    "fractional_age": "udd",
    "method": "exact",
    "simulation": {"paths": 10_000, "seed": 0, "scheme": "exact"},
    "intervals": {"confidence": 0.95, "lives": 10_000, "parameters": False},
    "include": [],
}


@pytest.mark.parametrize("field", DEFAULTS)
def test_leaving_a_field_out_equals_sending_its_default(field):
    request = TERM | {"rate_model": VASICEK}
    assert quote(request | {field: DEFAULTS[field]}) == quote(request)


def test_an_annuity_has_defaults_of_its_own():
    stated = {"payment_frequency": "annual", "payment_timing": "advance", "deferral": 0}
    assert quote(ANNUITY | stated, guarantee=0, premium_frequency="single") == quote(ANNUITY)


def test_cover_in_months_and_credit_life_pay_claims_monthly():
    loan = changed(TERM, product="credit_life", loan_rate=0.1)
    assert quote(loan) == quote(loan, benefit_timing="end_of_month", premium_frequency="single")
    in_months = quote(TERM, term=None, term_months=240)
    assert in_months["premium"] == quote(TERM, benefit_timing="end_of_month")["premium"]
