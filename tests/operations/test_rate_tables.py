import io
from functools import partial

import pandas as pd
import pytest

from tests.asking import EXPENSES, TERM, VASICEK, quote

BASIS = {"product": "term", "rate_model": VASICEK, "premium_frequency": "monthly"}
GRID = {"ages": [45, 20], "terms": [10, 20]}


def table(client, basis, form="json", **grid):
    body = {"quote": basis} | GRID | grid
    return client.post("/v1/rate-tables", json=body, params={"format": form})


@pytest.mark.parametrize("more", [{}, {"expenses": EXPENSES, "sum_insured": 250_000_000}])
def test_each_rate_is_a_quote_per_thousand(client, more):
    rows = table(client, BASIS | more).json()["rows"]
    assert len({(row["sex"], row["age"], row["term"]) for row in rows}) == 8
    for row in rows:
        cell = {name: row[name] for name in ("sex", "age", "term")}
        premium = quote(TERM | BASIS | more | cell, sum_insured=250_000_000)["premium"]
        expected = (premium["net"] / 250_000, premium["gross"] / 250_000)
        assert (row["net"], row["gross"]) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("form", "read"), [("csv", pd.read_csv), ("xlsx", partial(pd.read_excel, engine="openpyxl"))]
)
def test_the_files_hold_the_same_rates(client, form, read):
    expected = pd.DataFrame(table(client, BASIS).json()["rows"]).drop(columns="error")
    found = read(io.BytesIO(table(client, BASIS, form).content)).drop(columns="error")
    pd.testing.assert_frame_equal(found, expected.astype(found.dtypes), rtol=1e-14)


def test_a_cell_outside_the_plan_is_blank_and_says_why(client):
    plan = {"plan": "term-basic", "start_date": "2026-07-01", "sum_insured": 100_000_000}
    young, old = table(client, plan, ages=[30, 60], terms=[20], sexes=["male"]).json()["rows"]
    assert young["gross"] > young["net"] > 0
    assert old["gross"] is None
    assert "age at expiry is 80" in old["error"]


def test_expenses_in_money_need_a_sum_to_spread_over(client):
    problem = table(client, BASIS | {"expenses": EXPENSES}).json()
    assert problem["errors"][0]["field"] == "quote.sum_insured"


def test_a_table_with_no_rate_at_all_is_refused(client):
    problem = table(client, BASIS | {"product": "whole_life"}).json()
    assert (problem["status"], problem["errors"][0]["field"]) == (422, "terms")
