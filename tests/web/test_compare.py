import json

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.web.workbench import OPENING_POLICY, whole

MODELS = ("constant", "vasicek", "cir")


def test_three_models_stand_side_by_side_by_age_and_over_paths(visit, api):
    def quotes(age):
        policy = OPENING_POLICY | {"age": age, "include": ["distribution"]}
        return [api("/v1/quotes", json=policy | {"rate_model": model}) for model in MODELS]

    def premiums(age):
        return [whole(quote["premium"]["net"]) for quote in quotes(age)]

    bench = visit("#compare", charts=True)
    bench.field("Age").fill("33")
    expect(bench.lead).to_have_text(premiums(33))
    constant, vasicek, cir = quotes(33)
    difference = vasicek["premium"]["net"] / constant["premium"]["net"] - 1
    expect(bench.results).to_contain_text(f"{difference:+.2%} against the constant rate")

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
    assert by_age["30"] == bench.lead.all_inner_texts()
