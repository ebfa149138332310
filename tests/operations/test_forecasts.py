import math

import numpy as np
import pytest
from scipy.stats import ncx2

from lifeprice.api.scheduler import LIGHT
from lifeprice.operations.forecasts import forecast_effort
from lifeprice.schemas.calibrations import ForecastRequest
from lifeprice.schemas.parsing import parse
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


@pytest.mark.parametrize("sigma", [0.0002, 0.001, 0.003, 0.026])
def test_cirs_fan_is_the_non_central_chi_squares(client, sigma):
    levels = [0.000001, 0.025, 0.5, 0.999999]
    answer = forecast(client, CIR | {"sigma": sigma}, steps_per_year=1, quantiles=levels)
    scale = sigma**2 * (1 - math.exp(-0.21)) / (4 * 0.21)
    law = ncx2(4 * 0.21 * 0.0457 / sigma**2, 0.0475 * math.exp(-0.21) / scale, scale=scale)
    assert [line["rates"][1] for line in answer["quantiles"]] == pytest.approx(
        law.ppf(levels), rel=3e-9
    )


def test_a_long_cir_fan_does_not_count_as_light_work():
    body = {"rate_model": CIR, "years": 150, "quantiles": [0.5] * 21}
    assert forecast_effort(parse(ForecastRequest, body)) > LIGHT


def test_hull_whites_mean_is_the_forward_rate_and_a_convexity_term(client):
    curve = {"type": "curve", "kind": "forward", "tenors": [2.5, 4], "rates": [0.03, 0.07]}
    model = {"type": "hull_white", "curve": curve, "kappa": 0.1, "sigma": 0.01}
    answer = forecast(client, model, steps_per_year=2, quantiles=[0.5])
    times = np.array(answer["times"])
    forward = np.where(times < 2.5, 0.03, 0.07)
    mean = np.log1p(forward) + 0.01**2 / (2 * 0.1**2) * (1 - np.exp(-0.1 * times)) ** 2
    assert answer["mean"] == answer["quantiles"][0]["rates"] == pytest.approx(mean)
    assert {path[0] for path in answer["sample_paths"]} == {answer["mean"][0]}
    certain = forecast(client, curve, steps_per_year=2)
    assert certain["mean"] == pytest.approx(forward)
    assert certain["bond_prices"] == answer["bond_prices"]
