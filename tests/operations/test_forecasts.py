import math

import numpy as np
import pytest

from tests.asking import CIR, ENDOWMENT, VASICEK, quote


def forecast(client, rate_model, **settings):
    response = client.post("/v1/forecasts", json={"rate_model": rate_model, "years": 10} | settings)
    assert response.status_code == 200, response.text
    return response.json()


def test_vasiceks_fan_is_normal_about_a_reverting_mean(client):
    answer = forecast(client, VASICEK, quantiles=[0.975])
    mean = 0.0457 + (0.0475 - 0.0457) * math.exp(-2.1)
    std_dev = 0.0056 * math.sqrt((1 - math.exp(-4.2)) / 0.42)
    assert (answer["times"][-1], len(answer["times"])) == (10, 121)
    assert (answer["mean"][-1], answer["std_dev"][-1]) == pytest.approx((mean, std_dev))
    assert answer["quantiles"][0]["rates"][-1] == pytest.approx(mean + 1.959964 * std_dev)


@pytest.mark.parametrize(
    "model", [VASICEK, CIR, {"type": "curve", "kind": "spot", "rates": [0.04, 0.05]}]
)
def test_bond_prices_are_those_that_a_quote_discounts_with(client, model):
    answer = forecast(client, model, steps_per_year=1)
    rows = quote(ENDOWMENT, term=10, rate_model=model, include=["cash_flows"])["cash_flows"]
    assert answer["bond_prices"] == pytest.approx([row["discount"] for row in rows], rel=1e-13)
    assert math.exp(-10 * answer["yields"][-1]) == pytest.approx(rows[-1]["discount"])
    assert (1 + answer["effective_yields"][-1]) ** -10 == pytest.approx(rows[-1]["discount"])


@pytest.mark.parametrize("model", [VASICEK, CIR])
def test_sample_paths_start_today_and_fill_the_fan(client, model):
    answer = forecast(client, model, paths=100, years=100, steps_per_year=1, quantiles=[0.1, 0.9])
    paths = np.array(answer["sample_paths"])
    lower, upper = (np.array(line["rates"]) for line in answer["quantiles"])
    assert (paths[:, 0] == 0.0475).all()
    assert ((lower < paths) & (paths < upper))[:, 1:].mean() == pytest.approx(0.8, abs=0.03)


def test_no_sample_paths_may_be_asked_for(client):
    assert forecast(client, CIR, paths=0)["sample_paths"] == []
