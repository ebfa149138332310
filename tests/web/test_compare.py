import json

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.web.workbench import OPENING_POLICY, rupiah, whole

MODELS = ("constant", "vasicek", "cir")


def test_three_models_stand_side_by_side_by_age_and_over_paths(visit, api):
    def quotes(age):
        policy = OPENING_POLICY | {"age": age, "include": ["distribution"]}
        return [api("/v1/quotes", json=policy | {"rate_model": model}) for model in MODELS]

    def premiums(age):
        return [whole(quote["premium"]["net"]) for quote in quotes(age)]

    bench = visit("#compare", charts=True)
    bench.field("Age").fill("33")
    expect(bench.lead).to_have_text([f"Rp{premium}" for premium in premiums(33)])
    constant, vasicek, cir = quotes(33)
    difference = vasicek["premium"]["net"] / constant["premium"]["net"] - 1
    expect(bench.results).to_contain_text(f"{difference:+.2%} against “Constant rate”")

    by_age = {age: row for age, *row in bench.rows("Premium by age")}
    assert (by_age["33"], by_age["60"]) == (premiums(33), premiums(60))

    mark, *histograms = bench.traces("The premium over rate paths")
    assert mark["x"][0] == constant["premium"]["net"]
    for drawn, quote in zip(histograms, (vasicek, cir), strict=True):
        edges, counts = quote["distribution"]["edges"], quote["distribution"]["counts"]
        assert drawn["x"][1:] == edges
        assert np.diff(edges) * drawn["y"][1:-1] * sum(counts) == pytest.approx(counts)

    comparison, *tables = map(json.loads, bench.run_commands())
    assert [whole(each["premium"]["net"]) for each in comparison["results"]] == premiums(33)
    assert [len(table["rows"]) for table in tables] == [len(by_age)] * 3


def test_an_annuity_by_age_is_scaled_by_its_own_payment(visit):
    bench = visit("#compare")
    bench.field("Product").select_option("life_annuity")
    by_age = {age: row for age, *row in bench.rows("Premium by age")}
    assert [f"Rp{premium}" for premium in by_age["30"]] == bench.lead.all_inner_texts()


def test_every_setting_of_the_quote_is_kept_and_its_own_basis_comes_first(visit, api):
    bench = visit()
    bench.unfold("Expenses", "Further settings", "Benefits", "Premium timing", "Method")
    bench.enter(
        {
            "Parameters fitted to": "Figures that you type",
            "Share of each premium": "40; 5",
            "Refund on death": "50",
            "Premium timing": "At the end of each year entered",
            "Discounting": "The expected path of rates",
        }
    )
    settings = OPENING_POLICY | {
        "expenses": {"premium_share": [0.4, 0.05]},
        "return_of_premium": {"on_death": 0.5},
        "premium_timing": "year_end",
        "method": "expected_path",
    }
    typed = {"type": "vasicek", "r0": 0.0475, "kappa": 0.21, "theta": 0.0457, "sigma": 0.0056}
    quotes = [api("/v1/quotes", json=settings | {"rate_model": each}) for each in (typed, *MODELS)]
    bench.go_to("compare")
    expect(bench.lead).to_have_text([rupiah(quote["premium"]["gross"]) for quote in quotes])

    bench.enter({"Plan": "term-basic", "Start date": "2024-03-01"})
    policy = {"age": 30, "sex": "male", "sum_insured": 100_000_000}
    sold = api("/v1/quotes", json=policy | {"plan": "term-basic", "start_date": "2024-03-01"})
    varied = api("/v1/quotes", json=sold["assumptions"] | {"rate_model": "cir"})
    expect(bench.lead.first).to_have_text(rupiah(sold["premium"]["gross"]))
    expect(bench.lead.last).to_have_text(rupiah(varied["premium"]["gross"]))
