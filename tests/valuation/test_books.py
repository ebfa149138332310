"""Many policies at once get what each would get alone."""

from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.core.errors import TooLargeError
from lifeprice.valuation.books.book import Book
from lifeprice.valuation.books.columns import Coded, Policies
from tests.asking import (
    ENDOWMENT,
    EXPENSES,
    TERM,
    VASICEK,
    changed,
    column,
    quote,
    refusal,
    reserves,
)
from tests.strategies import CONSTANTS, policies

AGES = np.array([20.0, 47, 20, 63])
SIZES = np.array([1e8, 3e7, 5e8, 2e6])
DURATIONS = np.array([0, 1.5, 0.3, 2])
OPTIONAL_TERMS = (
    *("premium_term", "premium_timing", "death_benefits", "survival_benefits"),
    *("return_of_premium", "second_life"),
)
METHODS = st.sampled_from(["exact", "monte_carlo", "expected_path", "average_rate"])


def coded(*cells):
    values = list(dict.fromkeys(cells))
    return Coded(np.array([values.index(cell) for cell in cells]), values)


def days(*texts):
    return np.array(texts, dtype="datetime64[D]")


def assert_priced_as_alone(prices, row, request):
    alone = quote(request)
    found = [prices.net[row], prices.gross[row], prices.epv_benefits[row]]
    expected = [alone["premium"]["net"], alone["premium"]["gross"], alone["epv"]["benefits"]]
    assert found == pytest.approx(expected, rel=1e-8)
    assert prices.payable[row] == pytest.approx(alone["premium"]["payable"], rel=1e-8, abs=0.011)


@given(policies(), METHODS, st.sampled_from(["prospective", "gross_premium"]))
def test_each_row_equals_its_single_quote_and_reserve(catalog, request, method, reserve):
    request = request | {"method": method, "intervals": False}
    field = "annual_payment" if "annual_payment" in request else "sum_insured"
    book = Book(request | {"reserve": {"method": reserve}}, catalog)
    prices = book.price(Policies(count=4, age=AGES, duration=DURATIONS, **{field: SIZES}))
    assert prices.errors == {}
    for row in range(4):
        own = request | {"age": int(AGES[row]), field: SIZES[row]}
        assert_priced_as_alone(prices, row, own)
        alone = column(reserves(own, reserve, at=[DURATIONS[row]]))[0]
        assert prices.reserve[row] == pytest.approx(alone, abs=1e-7 * SIZES[row])


@given(policies(["term", "whole_life", "credit_life"], CONSTANTS))
def test_a_policy_may_have_its_own_rate(catalog, request):
    rates = np.array([0.03, np.nan, 0.0, 0.08])
    rows = Policies(count=4, age=AGES, sum_insured=SIZES, rate=rates, duration=DURATIONS)
    prices = Book(request, catalog).price(rows)
    for row in range(4):
        own = request | {"age": int(AGES[row]), "sum_insured": SIZES[row]}
        if row != 1:
            own["rate_model"] = {"type": "constant", "rate": rates[row]}
        assert_priced_as_alone(prices, row, own)
        alone = column(reserves(own, at=[DURATIONS[row]]))[0]
        assert prices.reserve[row] == pytest.approx(alone, abs=1e-7 * SIZES[row])


@given(policies(["term", "endowment", "pure_endowment"]), METHODS, st.booleans())
def test_rows_of_different_terms_equal_their_single_quotes(catalog, request, method, plain):
    request = changed(request, term_months=None, method=method, simulation={"paths": 100})
    if plain:
        request = changed(request, **dict.fromkeys(OPTIONAL_TERMS))
    terms = [25, 31, 40, 25]
    book = Book(request, catalog)
    rows = Policies(count=4, age=AGES, sum_insured=SIZES, fields={"term": coded(*terms)})
    prices = book.price(rows)
    for row in range(4):
        own = request | {"age": int(AGES[row]), "sum_insured": SIZES[row], "term": terms[row]}
        if row in prices.errors:
            assert prices.errors[row].startswith(refusal(quote, own)[1])
        else:
            assert_priced_as_alone(prices, row, own)


@pytest.mark.parametrize("frequency", ["annual", "monthly", "continuous"])
def test_a_book_of_many_terms_has_the_liability_of_its_parts(catalog, frequency):
    request = ENDOWMENT | {"rate_model": VASICEK, "premium_frequency": frequency}
    terms, whole, in_parts = [5, 12, 30, 5], Book(request, catalog), Book(request, catalog)
    whole.price(Policies(count=4, age=AGES, sum_insured=SIZES, fields={"term": coded(*terms)}))
    for row, term in enumerate(terms):
        own = {"term": coded(term), "premium_term": coded(term)}
        in_parts.price(Policies(count=1, age=AGES[[row]], sum_insured=SIZES[[row]], fields=own))
    found, expected = (each.summary()["liability"]["interval"] for each in (whole, in_parts))
    assert found == pytest.approx(expected, rel=1e-9)


def test_a_term_past_the_table_fails_alone(catalog):
    request = TERM | {"mortality": {"type": "custom", "start_age": 30, "qx": [0.01] * 20}}
    terms, ages = [20, 21, 5, 6], np.array([30.0, 30, 45, 45])
    prices = Book(request, catalog).price(
        Policies(count=4, age=ages, fields={"term": coded(*terms)})
    )
    assert sorted(prices.errors) == [1, 3]
    for row in (0, 2):
        assert_priced_as_alone(prices, row, request | {"age": int(ages[row]), "term": terms[row]})


@pytest.mark.parametrize("bad", [0, 151, 7.5, True, "ten"])
def test_a_cell_that_is_no_term_fails_alone(catalog, bad):
    prices = Book(TERM, catalog).price(Policies(count=2, fields={"term": coded(10, bad)}))
    assert [reason.split(":")[0] for reason in prices.errors.values()] == ["term"]
    assert_priced_as_alone(prices, 0, TERM | {"term": 10})


def test_columns_override_the_shared_fields_and_blanks_do_not(catalog):
    shared = TERM | {"rating": {"extra_per_mille": 1}}
    fields = {"term": coded(5, None, 10), "rating.multiplier": coded(None, 2, 2)}
    prices = Book(shared, catalog).price(Policies(count=3, fields=fields))
    rated = {"extra_per_mille": 1, "multiplier": 2}
    for row, own in enumerate([{"term": 5}, {"rating": rated}, {"term": 10, "rating": rated}]):
        assert_priced_as_alone(prices, row, shared | own)


@pytest.mark.parametrize("expenses", [None, EXPENSES])
def test_percentile_premiums_equal_single_quotes(catalog, expenses):
    request = changed(TERM, principle="percentile", expenses=expenses)
    prices = Book(request, catalog).price(Policies(count=4, age=AGES, sum_insured=SIZES))
    for row in range(4):
        assert_priced_as_alone(prices, row, request | {"age": AGES[row], "sum_insured": SIZES[row]})


def test_a_bad_row_fails_alone_and_counts_in_no_total(catalog):
    rows = Policies(
        count=7,
        age=np.array([30, np.nan, 30.5, 120, 30, 30, 30]),
        sum_insured=np.array([1e8, 1e8, 1e8, 1e8, -5, 1e8, 1e8]),
        duration=np.array([1, 1, 1, 1, 1, 21, 1.0]),
        fields={"sex": coded(*["male"] * 6, "x")},
    )
    book = Book(changed(TERM, age=None), catalog)
    prices, summary = book.price(rows), book.summary()
    fields = {row: reason.split(":")[0] for row, reason in prices.errors.items()}
    assert fields == {1: "age", 2: "age", 3: "age", 4: "sum_insured", 5: "duration", 6: "sex"}
    assert np.isnan([prices.net[1:], prices.reserve[1:], prices.payable[1:]]).all()
    assert (summary["priced"], summary["failed"]) == (1, 6)
    assert summary["totals"]["annual_net"] == prices.net[0]
    assert summary["totals"]["reserve"] == prices.reserve[0]


def test_dates_give_the_age_the_plan_version_and_the_duration(catalog):
    births, starts = ["1990-03-01", "1990-03-01", "1950-01-01"], ["2025-12-31", "2026-01-01"] * 2
    shared = {"plan": "term-basic", "sex": "female", "sum_insured": 1e8}
    book = Book(shared | {"valuation_date": date(2027, 7, 1)}, catalog)
    prices = book.price(Policies(count=3, birth_date=days(*births), start_date=days(*starts[:3])))
    for row in range(2):
        own = shared | {"birth_date": births[row], "start_date": starts[row]}
        assert_priced_as_alone(prices, row, own)
    assert (prices.age[1], prices.duration[1]) == (35, 1.5)
    assert prices.errors == {
        2: "age: the age at entry is 75, and the plan needs at most 60; "
        "term: the age at expiry is 95, and the plan needs at most 75"
    }


def test_a_plan_holds_each_row_to_its_limits(catalog):
    shared = {"plan": "term-basic", "sex": "male", "age": 30, "start_date": "2026-02-01"}
    rows = Policies(
        count=3, sum_insured=np.array([1e8, 1e6, 1e8]), rate=np.array([np.nan] * 2 + [0.09])
    )
    errors = Book(shared, catalog).price(rows).errors
    assert {row: text.split(":")[0] for row, text in errors.items()} == {
        1: "sum_insured",
        2: "rate_model",
    }


def test_policies_share_their_rate_paths_so_the_interval_does_not_diversify(catalog):
    request = ENDOWMENT | {"rate_model": VASICEK}
    book = Book(request, catalog)
    book.price(Policies(count=600))
    book.price(Policies(count=400))
    alone = quote(request)["intervals"]["interest_rate"]["epv_benefits"]
    expected = {name: 1000 * figure for name, figure in alone.items()}
    assert book.summary()["liability"]["interval"] == pytest.approx(expected, rel=1e-9)


def test_the_interval_of_reserves_follows_rates_from_the_valuation_date(catalog):
    nobody_dies = {"type": "custom", "start_age": 30, "qx": [0] * 20}
    request = ENDOWMENT | {"rate_model": VASICEK, "mortality": nobody_dies}
    request["premium_frequency"] = "single"
    book = Book(request, catalog)
    book.price(Policies(count=2, duration=np.array([15.0, 15.0])))
    liability = book.summary()["liability"]
    bond = quote(request, term=5)
    spread = bond["intervals"]["interest_rate"]["epv_benefits"]
    assert liability["basis"] == "reserve"
    assert liability["interval"]["upper"] / liability["value"] == pytest.approx(
        spread["upper"] / bond["epv"]["benefits"], rel=1e-9
    )


@pytest.mark.parametrize(
    ("shared", "column"),
    [
        ({"principle": "percentile", "expenses": EXPENSES}, {}),
        ({}, {"rate_model.r0": coded(0.01, 0.02, 0.03, 0.04)}),
    ],
)
def test_too_much_simulation_stops_the_book(catalog, shared, column):
    basis, rows = TERM | {"rate_model": VASICEK}, {"count": 4, "sum_insured": SIZES}
    plain = basis | {"expenses": EXPENSES, "principle": {"type": "equivalence"}}
    assert Book(plain, catalog, 2_000_000).price(Policies(**rows)).errors == {}
    with pytest.raises(TooLargeError, match="2,000,000 simulated steps"):
        Book(basis | shared, catalog, 2_000_000).price(Policies(**rows, fields=column))


def test_many_rows_with_a_gap_in_their_ages_equal_their_single_quotes(catalog):
    ages, terms = np.tile([30.0, 34, 31], 40), [5, 9, 20] * 40
    request = ENDOWMENT | {"premium_frequency": "monthly"}
    prices = Book(request, catalog).price(
        Policies(count=120, age=ages, fields={"term": coded(*terms)})
    )
    for row in (0, 1, 119):
        assert_priced_as_alone(prices, row, request | {"age": int(ages[row]), "term": terms[row]})
