import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lifeprice
from tests.asking import TERM, VASICEK, changed, quote
from tests.strategies import policies


def batch(client, items, defaults=TERM):
    return client.post("/v1/quotes/batch", json={"defaults": defaults, "items": items})


def compare(client, variants, base=TERM):
    return client.post("/v1/comparisons", json={"quote": base, "variants": variants}).json()


@settings(max_examples=10)
@given(st.lists(policies(), max_size=6))
def test_each_result_is_its_single_quote(client, items):
    assert batch(client, items, {}).json()["results"] == [quote(item) for item in items]


def test_a_bad_item_fails_alone_with_the_error_that_it_would_get(client):
    items = [{"age": 40}, {"age": 400}, "text", {"term": None}, {"colour": None}, {"age": 41}]
    first, *failed, last = batch(client, items).json()["results"]
    assert (first, last) == (quote(TERM, age=40), quote(TERM, age=41))
    assert [each["error"]["errors"][0]["field"] for each in failed] == ["age", "", "term", "colour"]
    assert failed[0]["error"] == client.post("/v1/quotes", json=TERM | {"age": 400}).json()


def test_null_removes_a_shared_field(client):
    (result,) = batch(client, [{"product": "whole_life", "term": None}]).json()["results"]
    assert result == quote(TERM, product="whole_life", term=None)


def test_ten_thousand_items_keep_their_order_and_one_more_is_refused(client):
    items = [{"age": 20 + n % 40, "reference": str(n)} for n in range(10_000)]
    results = batch(client, items, TERM | {"intervals": False}).json()["results"]
    assert [{"age": each["age"], "reference": each["reference"]} for each in results] == items
    assert batch(client, [*items, {}]).status_code == 413


def test_a_fault_in_the_shared_fields_is_reported_once(client):
    problem = batch(client, [{}, {}], TERM | {"age": "thirty"}).json()
    assert [error["field"] for error in problem["errors"]] == ["defaults.age"]


def test_one_call_puts_the_three_models_side_by_side(client):
    names = ["constant", "vasicek", "cir"]
    results = compare(client, [{"rate_model": name} for name in names])["results"]
    premiums = [quote(TERM, rate_model=name)["premium"]["net"] for name in names]
    for result, premium in zip(results, premiums, strict=True):
        difference = premium - premiums[0]
        assert result["premium"]["net"] == premium
        assert result["differences"]["net_premium"] == pytest.approx(
            {"amount": difference, "percent": 100 * difference / premiums[0]}
        )


@pytest.mark.parametrize("base", [VASICEK, "vasicek"])
@pytest.mark.parametrize("change", [{"r0": 0.06}, {"sigma": 0.01}])
def test_a_variant_may_sweep_one_parameter(client, base, change):
    answer = compare(client, [{}, {"rate_model": change}], TERM | {"rate_model": base})
    before, after = (each["assumptions"]["rate_model"] for each in answer["results"])
    assert after == before | change


def test_a_bad_variant_is_named(client):
    assert compare(client, [{}, {"age": 200}])["errors"][0]["field"] == "variants.1.age"


def test_too_many_cash_flows_refuse_the_batch(client):
    shared = TERM | {"premium_frequency": "monthly", "include": ["cash_flows"]}
    few, many = ({"defaults": shared, "items": [{"age": 200}, *[{}] * n]} for n in (1, 1038))
    assert len(client.post("/v1/quotes/batch", json=few).json()["results"][1]["cash_flows"]) == 241
    assert client.post("/v1/quotes/batch", json=many).status_code == 413


def test_what_one_premium_buys_is_compared():
    bought = changed(TERM, sum_insured=None, solve_for="sum_insured", charged_premium=500_000)
    first, older = lifeprice.compare(quote=bought, variants=[{}, {"age": 45}])["results"]
    assert older["differences"]["gross_premium"]["amount"] == 0
    assert older["differences"]["amount"]["amount"] == older["amount"] - first["amount"] < 0
