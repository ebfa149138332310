"""A book of policies in force has the reserves of its single policies."""

import csv
import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.asking import (
    ANNUITY,
    EXPENSES,
    TERM,
    VASICEK,
    WHOLE_LIFE,
    changed,
    codes,
    column,
    reserves,
)
from tests.strategies import (
    DISCRETE,
    RATE_MODELS,
    SEXES,
    amount_field,
    between,
    sold_policies,
    sometimes,
    valuations,
    with_modal_factors,
)

pick = st.sampled_from
LEVEL = ["prospective", "gross_premium"]
MODIFIED = [
    "zillmer",
    "full_preliminary_term",
    "commissioners",
    "illinois",
    "canadian",
    "new_jersey",
]
NOT_OF_A_QUOTE = ("duration", "policy_count")
SHORT_TABLE = {"type": "custom", "start_age": 30, "qx": [0.02] * 50 + [1]}
LONG_TABLE = {"type": "custom", "start_age": 20, "qx": [0.01] * 85 + [1]}
sparingly = settings(max_examples=settings().max_examples // 2)


def price(client, defaults, rows):
    """The summary, and each priced row by its columns' names."""
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows(rows)
    query = {"format": "json", "defaults": json.dumps(defaults)}
    response = client.post("/v1/portfolios", params=query, content=text.getvalue())
    assert response.status_code == 200, response.text
    book = response.json()
    return book["summary"], [dict(zip(book["columns"], row, strict=True)) for row in book["rows"]]


def alone(defaults, row):
    request = defaults | {"intervals": False}
    for name, value in changed(row, **dict.fromkeys(NOT_OF_A_QUOTE)).items():
        group, _, field = name.partition(".")
        request[group] = request.get(group, {}) | {field: value} if field else value
    if rate := request.pop("rate", None):
        request["rate_model"] = {"type": "constant", "rate": rate}
    return reserves(request, **request["reserve"], at=[row["duration"]])


def assert_is_its_single_policies(client, defaults, rows):
    summary, priced = price(client, defaults, rows)
    assert summary["errors"] == []
    totals = dict.fromkeys(("reserve", "payable", "annual_gross", "epv_benefits"), 0)
    noise = 0
    for row, found in zip(rows, priced, strict=True):
        single = alone(defaults, row)
        figures = single["premium"] | {"epv_benefits": single["epv"]["benefits"]}
        (figures["reserve"],) = column(single)
        assert [found["net_premium"], found["gross_premium"]] == pytest.approx(
            [figures["net"], figures["gross"]], rel=1e-8
        )
        assert found["reserve"] == pytest.approx(figures["reserve"], abs=1e-8 * single["amount"])
        count = row.get("policy_count", 1)
        noise += 1e-8 * single["amount"] * count
        totals = {name: total + count * figures[name] for name, total in totals.items()}
    assert {name: summary["totals"][name] for name in totals} == pytest.approx(totals, abs=noise)
    assert summary["liability"]["value"] == pytest.approx(totals["reserve"], abs=noise)


@st.composite
def reserve_settings(draw, methods):
    method = draw(pick(methods))
    return changed(
        {"method": method},
        zillmer_per_mille=30 if method == "zillmer" else None,
        valuation=draw(st.none() | valuations(reprice=method != "gross_premium")),
        floor=draw(sometimes(st.just(True))),
        after_payments=draw(sometimes(st.just(True))),
    )


@st.composite
def lives_in_force(draw, field="sum_insured", years=2):
    amount, share = draw(st.integers(1, 900)) * 1_000_000, draw(st.none() | between(0.001, 0.1))
    row = {
        "age": draw(st.integers(18, 60)),
        "sex": draw(SEXES),
        field: amount,
        "charged_premium": share and round(share * amount),
        "policy_count": draw(sometimes(st.integers(2, 500))),
        "duration": draw(st.integers(0, years) | between(0, years)),
        "rating.multiplier": draw(sometimes(pick([1.5, 2]))),
    }
    return changed(row)


@st.composite
def any_policies_in_force(draw):
    product, term = draw(pick(["term", "endowment", "whole_life"])), draw(st.integers(2, 30))
    terms = {
        "product": product,
        "term": None if product == "whole_life" else term,
        "premium_frequency": draw(pick(DISCRETE)),
        "premium_term": draw(sometimes(st.integers(2, term))),
        "rate": draw(sometimes(between(0.02, 0.08))),
    }
    return changed(draw(lives_in_force(years=term)) | terms)


@sparingly
@given(with_modal_factors(sold_policies(charged=False)), reserve_settings(LEVEL), st.data())
def test_policies_on_any_terms(client, request, reserve, data):
    rows = data.draw(st.lists(lives_in_force(amount_field(request)), min_size=2, max_size=5))
    assert_is_its_single_policies(client, request | {"reserve": reserve}, rows)


@sparingly
@given(
    st.lists(any_policies_in_force(), min_size=2, max_size=6),
    RATE_MODELS,
    reserve_settings(LEVEL + MODIFIED),
)
def test_policies_that_differ_in_every_way(client, rows, rate_model, reserve):
    defaults = {"rate_model": rate_model, "expenses": EXPENSES, "simulation": {"paths": 50}}
    assert_is_its_single_policies(client, defaults | {"reserve": reserve}, rows)


@pytest.mark.parametrize("method", ["prospective", "gross_premium", "commissioners"])
@pytest.mark.parametrize("women", [LONG_TABLE, {"type": "de_moivre", "omega": 99.5}, "sult"])
def test_men_and_women_on_tables_of_different_lengths(client, women, method):
    by_sex = {"type": "by_sex", "male": SHORT_TABLE, "female": women}
    swapped = {"mortality": by_sex | {"male": women, "female": SHORT_TABLE}}
    defaults = WHOLE_LIFE | {"premium_frequency": "monthly", "mortality": by_sex}
    rows = [
        {"sex": sex, "age": age, "duration": 7.3} for age in (35, 62) for sex in ("male", "female")
    ]
    oldest = [{"sex": "female", "age": age, "duration": 2.5} for age in (22, 90)]
    assert_is_its_single_policies(client, defaults | {"reserve": {"method": method}}, rows + oldest)
    revalued = {"reserve": {"method": method, "valuation": swapped}}
    assert_is_its_single_policies(client, defaults | revalued, rows)


def test_each_row_says_who_is_alive(client):
    wife = {"age": 27, "sex": "female", "status": "last_survivor", "survivor_share": 0.5}
    defaults = ANNUITY | {"second_life": wife, "reserve": {"method": "prospective"}}
    rows = [{"duration": 5, "reserve.alive": alive} for alive in ("both", "second", "first")]
    assert_is_its_single_policies(client, defaults, rows)


def test_a_count_weighs_as_that_many_rows(client):
    defaults = TERM | {"rate_model": VASICEK, "simulation": {"paths": 400}}
    rows = [{"age": 30, "duration": 3}, {"age": 50, "duration": 7.5}]
    counted, _ = price(client, defaults, [rows[0] | {"policy_count": 3}, rows[1]])
    repeated, _ = price(client, defaults, [rows[0]] * 3 + [rows[1]])
    assert counted["totals"] == pytest.approx(repeated["totals"])
    assert counted["liability"]["interval"] == pytest.approx(repeated["liability"]["interval"])


def test_a_book_starts_its_valuation_curve_today(client):
    curve = {"rate_model": {"type": "curve", "kind": "spot", "rates": [0.03, 0.05, 0.06]}}
    rows = [{"age": 45, "duration": 8}]
    summary, (row,) = price(client, TERM | {"reserve": {"valuation": curve}}, rows)
    today = reserves(TERM | {"age": 45}, at=[8], valuation=curve | {"rates_start": "valuation"})
    assert [row["reserve"]] == pytest.approx(column(today))
    assert "rates_from_issue" not in codes(summary)
    assert "rates_from_issue" in codes(price(client, TERM | curve, rows)[0])
