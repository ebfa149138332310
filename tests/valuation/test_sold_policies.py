"""What must hold of any policy that was sold, and of its reserves."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.asking import ANNUITY, ENDOWMENT, EXPENSES, changed, column, quote, refusal, reserves
from tests.strategies import (
    CONSTANTS,
    DISCRETE,
    TABLES,
    amount_field,
    between,
    sold_policies,
    sometimes,
    valuations,
    with_modal_factors,
)

UNCHARGED = sold_policies(charged=False)
METHODS = st.sampled_from(["prospective", "gross_premium"])
FREQUENCIES = st.sampled_from([*DISCRETE, "continuous"])
PRINCIPLES = st.sampled_from(["equivalence", {"type": "percentile", "probability": 0.9}])
TIMES = [0, 0.3, 1, 17 / 12, 2]


def amount_of(request):
    return request[amount_field(request)]


@given(with_modal_factors(sold_policies()), METHODS, sometimes(valuations(reprice=False)))
def test_the_paid_up_sum_never_passes_the_amount(request, method, valuation):
    answer = reserves(request | {"intervals": False}, method, **changed({}, valuation=valuation))
    sums = column(answer, "paid_up_sum")
    assert 0 <= min(sums) <= max(sums) <= amount_of(request)
    assert min(column(answer, "cash_value")) >= 0


@given(with_modal_factors(UNCHARGED), PRINCIPLES)
def test_solving_for_the_amount_undoes_pricing(request, principle):
    request, field = request | {"principle": principle}, amount_field(request)
    priced = quote(request)
    bought = {field: None, "solve_for": field, "charged_premium": priced["premium"]["gross"]}
    solved = quote(request, **bought)
    assert priced["amount"] == request[field]
    assert solved["amount"] == pytest.approx(request[field], rel=1e-7)
    assert solved["premium"]["net"] == pytest.approx(priced["premium"]["net"], rel=1e-7)
    assert quote(solved["assumptions"])["amount"] == solved["amount"]


def test_a_premium_that_the_fixed_expenses_take_whole_buys_nothing():
    request = changed(ENDOWMENT, sum_insured=None, solve_for="sum_insured", expenses=EXPENSES)
    assert refusal(quote, request, charged_premium=50_000)[1] == "charged_premium"


@given(with_modal_factors(UNCHARGED), METHODS)
def test_charging_the_gross_premium_changes_nothing(request, method):
    request = request | {"intervals": False}
    priced = reserves(request, method, at=TIMES)
    gross, noise = priced["premium"]["gross"], 1e-9 * amount_of(request)
    sold = reserves(request | {"charged_premium": gross}, method, at=TIMES)
    assert sold["premium"] == pytest.approx(priced["premium"] | {"payable": gross}, rel=1e-12)
    for part in ("gross_breakdown", "epv"):
        assert sold[part] == pytest.approx(priced[part], abs=noise)
    for name in ("reserve", "cash_value", "paid_up_sum"):
        assert column(sold, name) == pytest.approx(column(priced, name), abs=noise)


@given(with_modal_factors(UNCHARGED), between(0.5, 2))
def test_a_charged_premium_leaves_break_even_as_it_was(request, share):
    priced = quote(request)
    charged = share * priced["premium"]["gross"]
    sold = quote(request, charged_premium=charged)
    assert (sold["premium"]["gross"], sold["premium"]["payable"]) == (charged, charged)
    assert sum(sold["gross_breakdown"].values()) == pytest.approx(charged, rel=1e-11)
    assert sold["premium"]["net"] == pytest.approx(priced["premium"]["net"], rel=1e-12)
    for source in ("mortality", "interest_rate"):
        if spreads := priced["intervals"][source]:
            found = sold["intervals"][source]["gross_premium"]
            assert found == pytest.approx(spreads["gross_premium"], abs=1e-9 * charged)


@given(sold_policies(), sometimes(valuations()), st.booleans())
def test_looking_back_gives_what_looking_forward_does(request, valuation, after_payments):
    request = request | {"intervals": False}
    if valuation:
        valuation = valuation | {"rates_start": "issue"}
    settings = changed({"at": TIMES, "after_payments": after_payments}, valuation=valuation)
    forward = column(reserves(request, **settings))
    for method in ("retrospective", "fackler"):
        back = column(reserves(request, method, **settings))
        assert back == pytest.approx(forward, abs=1e-8 * amount_of(request))


@given(sold_policies(), METHODS)
def test_posting_the_assumptions_gives_the_same_reserves(request, method):
    answer = reserves(request, method, at=[1.25], floor=True, after_payments=True)
    again = reserves(answer["assumptions"], **answer["assumptions"]["reserve"])
    assert again | {"warnings": []} == answer | {"warnings": []}


@given(sold_policies())
def test_cash_flows_add_up_to_the_present_values(request):
    answer = quote(request, include=["cash_flows"])
    epv, rows = answer["epv"], answer["cash_flows"]
    totals = [
        sum(row["discount"] * row[name] for row in rows)
        for name in ("benefits", "premiums", "expenses")
    ]
    assert totals == pytest.approx([epv["benefits"], epv["benefits"], epv["expenses"]], rel=1e-10)


@given(between(0, 0.05), between(0, 0.1))
def test_growing_payments_are_level_ones_at_a_lower_rate(growth, rate):
    growing = quote(ANNUITY, payment_growth=growth, rate_model={"type": "constant", "rate": rate})
    level = quote(ANNUITY, rate_model={"type": "constant", "rate": (1 + rate) / (1 + growth) - 1})
    assert growing["epv"]["benefits"] == pytest.approx(level["epv"]["benefits"], rel=1e-11)


@given(between(0, 1), FREQUENCIES)
def test_a_widows_share_is_that_much_of_a_reversionary_annuity(share, frequency):
    def value(**second_life):
        wife = second_life and {"age": 27, "sex": "female", **second_life}
        answer = quote(ANNUITY, payment_frequency=frequency, second_life=wife or None)
        return answer["epv"]["benefits"]

    expected = value() + share * value(status="reversionary")
    assert value(status="last_survivor", survivor_share=share) == pytest.approx(expected, rel=1e-9)


@given(FREQUENCIES, TABLES, CONSTANTS, st.integers(20, 60))
def test_full_preliminary_term_is_the_policy_issued_a_year_later(frequency, table, model, age):
    request = ENDOWMENT | {"premium_frequency": frequency, "mortality": table, "rate_model": model}
    modified = reserves(request | {"age": age}, "full_preliminary_term", at=[0, 1, 1.25, 7, 20])
    later = reserves(request | {"age": age + 1, "term": 19}, at=[0, 0.25, 6, 19])
    assert column(modified) == pytest.approx([0, *column(later)], abs=0.1)
    renewal = modified["modified_premiums"]["renewal"]
    assert renewal == pytest.approx(later["premium"]["annual_net"], rel=1e-9)


@given(FREQUENCIES, st.sampled_from(["commissioners", "illinois", "canadian", "new_jersey"]))
def test_a_modified_reserve_starts_at_nothing_and_catches_up(frequency, method):
    request = ENDOWMENT | {"premium_frequency": frequency, "term": 30, "premium_term": 20}
    modified, level = (column(reserves(request, each)) for each in (method, "prospective"))
    assert modified[0] == pytest.approx(0, abs=0.1)
    assert all(own < other for own, other in zip(modified[1:20], level[1:20], strict=True))
    assert modified[20:] == pytest.approx(level[20:], rel=1e-9)


@pytest.mark.parametrize("frequency", DISCRETE)
def test_zillmers_allowance_is_recovered_from_the_premiums_to_come(frequency):
    request = ENDOWMENT | {"premium_frequency": frequency}
    (zillmer,) = column(reserves(request, "zillmer", zillmer_per_mille=30, at=[5]))
    (level,) = column(reserves(request, at=[5]))
    whole, rest = (
        quote(request, age=30 + time, term=20 - time)["epv"]["premium_annuity"] for time in (0, 5)
    )
    assert level - zillmer == pytest.approx(3_000_000 * rest / whole, rel=1e-9)
