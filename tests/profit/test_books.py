"""A book's profits, margins and best estimates are those of its policies, one by one."""

import numpy as np
import pandas as pd
import pytest

import lifeprice
from lifeprice.valuation.profit import model
from tests.asking import CIR, EXPENSES, FIVE_PER_CENT, VASICEK, changed, codes, quote, reserves
from tests.profit.asking import LAPSING, at_margin, net_income, profit_test
from tests.profit.strategies import OTHER_RATES

COUNT = 12
BASIS = {"rate_model": FIVE_PER_CENT, "expenses": EXPENSES, "experience": LAPSING, "sex": "male"}
RESTARTING = {"rate_model": OTHER_RATES, "rates_start": "valuation"}

_random = np.random.default_rng(15)
AGES, TERMS = _random.integers(20, 60, COUNT), _random.integers(5, 16, COUNT)
SUMS = _random.integers(50, 900, COUNT) * 1e6
DURATIONS = np.where(np.arange(COUNT) % 2, _random.uniform(0, 4, COUNT), np.arange(COUNT) // 3)
PLAIN = {
    "age": AGES,
    "sex": _random.choice(["male", "female"], COUNT),
    "term": TERMS,
    "sum_insured": SUMS,
}


def holding(**reserve):
    return {"experience": LAPSING | {"reserve": reserve}}


BOOKS = {
    "rated terms": (
        {"product": "term", "premium_frequency": "monthly", **holding(method="zeroised")},
        PLAIN | {"rating.multiplier": _random.choice([1, 1.5, 2.25], COUNT)},
    ),
    "endowments at their own rates": (
        {"product": "endowment", "experience": changed(LAPSING, rate_model=None)},
        PLAIN | {"rate": _random.uniform(0.03, 0.07, COUNT).round(3)},
    ),
    "refunds with a modal factor": (
        {
            "product": "term",
            "premium_frequency": "quarterly",
            "modal_factor": 0.27,
            "return_of_premium": {"on_death": 0.5, "on_maturity": 0.5},
            **holding(method="gross_premium", floor=True),
        },
        PLAIN,
    ),
    "loans": (
        {"product": "credit_life", **holding(valuation=RESTARTING)},
        changed(PLAIN, term=None)
        | {"term_months": 12 * TERMS + 5, "loan_rate": _random.uniform(0, 0.3, COUNT).round(3)},
    ),
    "whole and broken years": (
        {"product": "term", "benefit_timing": "end_of_year"},
        changed(PLAIN, term=None) | {"term_months": 12 * TERMS + 6 * (TERMS % 2)},
    ),
    "whole life": (
        {"product": "whole_life", **holding(method="illinois", valuation={"mortality": "sult"})},
        changed(PLAIN, term=None) | {"premium_term": TERMS},
    ),
    "guaranteed annuities": (
        {"product": "life_annuity", "deferral": 2, "guarantee": 5, "payment_frequency": "monthly"},
        {"age": AGES, "term": TERMS, "annual_payment": SUMS},
    ),
}


def requests(defaults, columns):
    for row in pd.DataFrame(columns).to_dict("records"):
        if "rate" in row:
            row["rate_model"] = {"type": "constant", "rate": row.pop("rate")}
        if "rating.multiplier" in row:
            row["rating"] = {"multiplier": row.pop("rating.multiplier")}
        yield defaults | row | {"intervals": False}


def priced(defaults, columns):
    frame, summary = lifeprice.portfolio(pd.DataFrame(columns), defaults)
    assert summary["errors"] == []
    return frame, summary


@pytest.fixture(params=BOOKS)
def book(request, monkeypatch):
    """In several blocks, as a large one is."""
    monkeypatch.setattr(model, "CELLS_AT_ONCE", 900)
    defaults, columns = BOOKS[request.param]
    return BASIS | defaults, columns


@pytest.mark.parametrize("principle", ["equivalence", at_margin(0.07)], ids=["even", "margin"])
def test_each_policy_has_its_own_profit_test(book, principle):
    defaults, columns = book[0] | {"principle": principle}, book[1]
    frame, summary = priced(defaults, columns)
    for row, request in zip(frame.to_dict("records"), requests(defaults, columns), strict=True):
        alone = profit_test(request)
        expected = {f"value_of_{kind}": value for kind, value in alone["present_values"].items()}
        expected |= {name: alone["profit"][name] for name in ("npv", "pv_premiums", "margin")}
        expected["gross_premium"] = alone["premium"]["gross"]
        assert {name: row[name] for name in expected} == pytest.approx(expected, rel=1e-7)
    totals = summary["totals"]
    assert totals["npv"] == pytest.approx(frame["npv"].sum())
    assert totals["margin"] == pytest.approx(frame["npv"].sum() / frame["pv_premiums"].sum())


@pytest.mark.parametrize("valuation", [{}, RESTARTING], ids=["as earned", "on today's curve"])
def test_each_policy_has_its_own_best_estimate_and_share_of_the_projection(book, valuation):
    (defaults, columns), counts = book, np.arange(COUNT) + 0.5
    settings = {"method": "best_estimate", "valuation": valuation}
    own = {"duration": DURATIONS, "policy_count": counts}
    frame, summary = priced(defaults | {"reserve": settings}, columns | own)
    alone = [
        reserves(request, **settings, at=[time])
        for request, time in zip(requests(defaults, columns), DURATIONS, strict=True)
    ]
    expected = [each["schedule"][0]["reserve"] for each in alone]
    assert frame["reserve"].tolist() == pytest.approx(expected, rel=1e-9)
    total, *parts = (
        pd.DataFrame(each["projection"]).set_index("year") for each in [summary, *alone]
    )
    in_all = pd.concat([part * count for part, count in zip(parts, counts, strict=True)])
    pd.testing.assert_frame_equal(total, in_all.groupby("year").sum(), atol=1e-3)


@pytest.mark.parametrize("seed", range(5))
def test_a_books_projection_discounts_to_its_best_estimate_reserve(seed):
    random = np.random.default_rng(seed)
    rates, terms = random.uniform(0.03, 0.08, 30), random.integers(2, 30, 200)
    columns = {
        "product": random.choice(["term", "endowment", "pure_endowment"], 200),
        "age": random.integers(20, 60, 200),
        "term": terms,
        "sum_insured": random.integers(50, 900, 200) * 1e6,
        "duration": random.integers(0, terms),
    }
    today = {"rate_model": {"type": "curve", "kind": "forward", "rates": rates.tolist()}}
    # Without claim costs, every expense falls at the start of its year.
    defaults = BASIS | {"expenses": changed(EXPENSES, per_claim=None)}
    defaults["reserve"] = {"method": "best_estimate", "valuation": today}
    _, summary = priced(defaults, columns)
    prices, value = np.cumprod(np.append(1, 1 / (1 + rates))), 0
    for year in summary["projection"]:
        opening, closing = prices[year["year"] - 1 : year["year"] + 1]
        at_start = year["commission"] + year["expenses"] - year["premiums"]
        value += at_start * opening + (-net_income(year) - at_start) * closing
    assert value == pytest.approx(summary["totals"]["reserve"], rel=1e-10)


def test_a_flat_tariff_shows_which_ages_lose_money():
    ages = {"age": [25, 40, 55], "charged_premium": 900_000, "sum_insured": 1e8, "term": 10}
    frame, _ = priced(BASIS | {"product": "term"}, ages)
    assert np.sign(frame["npv"]).tolist() == [1, 1, -1]


def test_a_premium_buys_the_amount_that_earns_the_margin_or_its_row_is_refused():
    defaults = BASIS | holding(method="zeroised") | {"product": "term", "term": 10}
    defaults |= {"principle": at_margin(0.05), "solve_for": "sum_insured"}
    policies = pd.DataFrame({"age": [30, 30, 50], "charged_premium": [2e6, 5e4, 3e6]})
    frame, _ = lifeprice.portfolio(policies, defaults)
    assert frame["margin"][[0, 2]].tolist() == pytest.approx([0.05, 0.05])
    assert frame["error"][1].startswith("charged_premium: buys no cover")


def test_under_random_rates_the_liability_has_the_gross_reserves_interval():
    defaults = {"product": "endowment", "sex": "male", "rate_model": CIR, "expenses": EXPENSES}
    defaults["simulation"], columns = {"paths": 500}, PLAIN | {"duration": DURATIONS}
    settings = {"valuation": {"rate_model": VASICEK}, "floor": True}
    best, gross = (
        priced(defaults | own | {"reserve": settings | {"method": method}}, columns)[1]
        for method, own in (("best_estimate", {"experience": {}}), ("gross_premium", {}))
    )
    assert best["liability"]["interval"] == pytest.approx(gross["liability"]["interval"], rel=1e-6)
    assert "npv" not in best["totals"]


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"experience": {"lapses": 0.1, "surrender_share": 0}}, "experience.hurdle_rate"),
        (holding(method="given", amounts=[0] * 6), "experience.reserve.method"),
        ({"experience": None, "principle": at_margin(0.05)}, "experience"),
        ({"principle": at_margin(0.95)}, "principle.margin"),
    ],
)
def test_a_row_that_cannot_be_tested_names_the_field(changes, field):
    policies = pd.DataFrame({"age": [30, 40], "term": 5, "sum_insured": 1e8})
    frame, _ = lifeprice.portfolio(policies, changed(BASIS, product="term", **changes))
    assert [error.partition(":")[0] for error in frame["error"]] == [field, field]


@pytest.mark.parametrize(("method", "linear"), [("prospective", True), ("zeroised", False)])
def test_a_rate_table_has_each_cells_premium_at_the_margin(client, method, linear):
    request = BASIS | holding(method=method) | {"product": "term", "principle": at_margin(0.05)}
    body = {"quote": request | {"sum_insured": 1e8}, "ages": [30, 50], "terms": [5, 20]}
    table = client.post("/v1/rate-tables", json=body).json()
    assert codes(table) == []
    for row in table["rows"]:
        cell = request | {"age": row["age"], "term": row["term"]}
        assert row["gross"] * 1e5 == pytest.approx(quote(cell, sum_insured=1e8)["premium"]["gross"])
        if linear:
            larger = row["variable_per_mille"] * 7e5 + row["policy_fee"]
            assert larger == pytest.approx(quote(cell, sum_insured=7e8)["premium"]["gross"])
        else:
            assert row["variable_per_mille"] is row["policy_fee"] is None
