import math
import tracemalloc

import numpy as np
import pytest
from scipy import stats

from lifeprice.core.interest.bootstrap import DRAWS, FlooredDraws, bootstrap, rate_floor
from lifeprice.core.interest.cir import CoxIngersollRoss
from lifeprice.core.interest.curves import ConstantRate
from lifeprice.core.interest.vasicek import Vasicek
from tests.asking import TERM, WHOLE_LIFE, codes, quote

TRUTH = {"vasicek": (0.4, 0.05, 0.012), "cir": (0.4, 0.05, 0.06)}


def history(model, per_year, count, seed=0, parameters=None):
    """Rates drawn from the exact transition law."""
    kappa, theta, sigma = parameters or TRUTH[model]
    random, decay, rates = np.random.default_rng(seed), math.exp(-kappa / per_year), [theta]
    for _ in range(count - 1):
        if model == "vasicek":
            noise = sigma * math.sqrt((1 - decay**2) / (2 * kappa))
            rates.append(random.normal(theta + (rates[-1] - theta) * decay, noise))
        else:
            scale, freedom = sigma**2 * (1 - decay) / (4 * kappa), 4 * kappa * theta / sigma**2
            rates.append(scale * random.noncentral_chisquare(freedom, rates[-1] * decay / scale))
    return {"rates": rates, "observations_per_year": per_year}


def fit(client, **body):
    response = client.post("/v1/calibrations", json=body)
    assert response.status_code == 200, response.text
    return response.json()


@pytest.mark.parametrize("model", TRUTH)
@pytest.mark.parametrize("per_year", [12, 4, 1])
@pytest.mark.parametrize("estimator", ["mle", "ols"])
def test_a_long_history_gives_back_its_parameters_per_year(client, model, per_year, estimator):
    kappa, theta, sigma = TRUTH[model]
    if estimator == "ols":
        # Least squares reads a step as an Euler step, so this is what it converges to.
        sigma *= math.sqrt(-math.expm1(-2 * kappa / per_year) * per_year / (2 * kappa))
        kappa = -math.expm1(-kappa / per_year) * per_year
    answer = fit(client, model=model, estimator=estimator, **history(model, per_year, 12_000))
    for name, true in {"kappa": kappa, "theta": theta, "sigma": sigma}.items():
        error = answer["std_errors"][name]
        assert abs(answer["rate_model"][name] - true) < 3.5 * error < 0.3 * true, name


def test_the_published_monthly_fit_is_reported_per_year(client):
    answer = fit(client, model="vasicek")
    model = answer["rate_model"]
    assert model["kappa"] / 12 == pytest.approx(0.0171, abs=0.0006)
    assert model["theta"] == pytest.approx(0.0455, abs=0.0003)
    assert model["sigma"] / 12**0.5 == pytest.approx(0.0016, abs=0.00005)
    assert answer["half_life"] == pytest.approx(math.log(2) / model["kappa"])
    assert "kappa_not_significant" in codes(answer)


def test_least_squares_is_scipys_regression(client):
    rates = np.array(client.get("/v1/rate-series/bi-7drr").json()["rates"])
    line, answer = stats.linregress(rates[:-1], rates[1:]), fit(client, model="vasicek")
    predicted = line.intercept + line.slope * rates[:-1]
    assert answer["rate_model"]["kappa"] == pytest.approx(12 * (1 - line.slope))
    assert answer["std_errors"]["kappa"] == pytest.approx(12 * line.stderr)
    assert answer["mape"] == pytest.approx(np.mean(np.abs(predicted - rates[1:]) / rates[1:]))


@pytest.mark.parametrize("model", TRUTH)
def test_maximum_likelihood_is_likelier_than_least_squares(client, model):
    ols, mle = (fit(client, model=model, estimator=name) for name in ("ols", "mle"))
    assert ols["log_likelihood"] < mle["log_likelihood"] < ols["log_likelihood"] + 0.5


@pytest.mark.parametrize(
    ("window", "warned"), [({}, True), ({"from": "2016-08"}, False), ({"to": "2016-07"}, False)]
)
def test_only_a_window_across_a_break_is_warned_of_it(client, window, warned):
    answer = fit(client, model="vasicek", series="bi-policy-rate", **window)
    assert ("series_break" in codes(answer)) == warned


@pytest.mark.parametrize(
    ("model", "rates", "cause"),
    [
        ("vasicek", [0.05, 0.06, 0.055], "too few"),
        ("vasicek", [0.05] * 30, "no variation"),
        ("vasicek", [0.01 * 1.08**n + 0.0001 * (n % 2) for n in range(30)], "no mean reversion"),
        ("cir", [0.02, 0.01, 0, 0.01] * 8, "observation 3 is 0"),
    ],
)
def test_a_history_that_cannot_be_fitted_is_refused_with_the_cause(client, model, rates, cause):
    body = {"model": model, "rates": rates, "observations_per_year": 12}
    problem = client.post("/v1/calibrations", json=body).json()
    assert (problem["code"], problem["errors"][0]["field"]) == ("cannot_calibrate", "rates")
    assert cause in problem["detail"]


@pytest.mark.parametrize("model", TRUTH)
def test_a_bare_name_quotes_on_the_fit_and_says_what_it_rests_on(client, model):
    answer, fitted = quote(TERM, rate_model=model), fit(client, model=model)
    assert answer["assumptions"]["rate_model"] == fitted["rate_model"]
    assert answer["premium"] == quote(TERM, rate_model=fitted["rate_model"])["premium"]
    used = answer["calibration"]
    assert (used["series"], used["first_month"], used["last_month"]) == (
        "bi-7drr",
        "2016-04",
        "2025-12",
    )
    assert used["last_observation"] == fitted["rate_model"]["r0"] == 0.0475


def parameter_interval(model, calibrate):
    rate_model = {"type": model, "calibrate": calibrate}
    answer = quote(TERM, rate_model=rate_model, intervals={"parameters": True})
    spread = answer["intervals"]["parameters"]["net_premium"]
    assert spread["lower"] < answer["premium"]["net"] < spread["upper"]
    return spread["upper"] - spread["lower"]


@pytest.mark.parametrize("model", TRUTH)
def test_four_times_the_history_leaves_half_as_much_open(model):
    shorter, longer = (parameter_interval(model, history(model, 4, n)) for n in (800, 3200))
    assert 1.4 < shorter / longer < 3


@pytest.mark.parametrize("model", ["constant", "vasicek", "cir"])
def test_ten_years_of_rates_leave_the_premium_open_by_thousands(model):
    assert 10_000 < parameter_interval(model, {}) < 100_000


def test_parameters_that_were_given_have_no_interval_and_a_warning():
    answer = quote(TERM, intervals={"parameters": True})
    assert answer["intervals"]["parameters"] is None
    assert "interval_unavailable" in codes(answer)


def test_cir_draws_that_do_not_revert_drift_down_as_often_as_up(catalog):
    rates = np.array(catalog.series["bi-7drr"].rates)
    lines = bootstrap(CoxIngersollRoss, rates, seed=0).lines
    drifts = lines.intercept + (lines.slope - 1) * rates.mean()
    assert lines.intercept.min() >= 0
    assert np.mean(drifts < -1e-6) == pytest.approx(0.5, abs=0.1)


@pytest.mark.parametrize("model", ["constant", "vasicek", "cir"])
@pytest.mark.parametrize("age", [0, 30])
def test_no_draw_makes_a_benefit_worth_more_than_its_amount(model, age):
    answer = quote(WHOLE_LIFE, age=age, rate_model=model, intervals={"parameters": True})
    spread = answer["intervals"]["parameters"]["epv_benefits"]
    assert spread["lower"] < answer["epv"]["benefits"] < spread["upper"] < WHOLE_LIFE["sum_insured"]
    assert spread["lower"] < spread["mean"] < spread["upper"]


def test_a_floor_raises_only_the_years_that_fall_below_it_and_the_fit():
    draws = Vasicek(0.02, 0.0, 0.0, np.array([[0.001], [0.01]]))
    times, years = np.arange(0, 60, 0.25), np.arange(61.0)
    floored = FlooredDraws.above(0, draws, ConstantRate(0.02), 60)
    assert floored.share_lifted == 0.5
    assert floored.log_discount(times)[0].tolist() == draws.log_discount(times)[0].tolist()
    forwards = -np.diff(draws.log_discount(years)[1])
    assert -np.diff(floored.log_discount(years)[1]) == pytest.approx(np.maximum(forwards, 0))
    lower = FlooredDraws.above(0, draws, ConstantRate(-0.01), 60).log_discount(years)[1]
    assert lower[-1] - lower[-2] == pytest.approx(-np.log(0.99))


def test_the_floor_is_zero_unless_the_history_came_near_it():
    assert rate_floor(np.array([0.035, 0.06])) == 0
    assert rate_floor(np.array([-0.005, 0.02])) == pytest.approx(-0.015)


def test_a_long_history_is_bootstrapped_in_little_more_than_the_memory_of_its_shocks():
    rates = np.array(history("cir", 4, 2000)["rates"])
    tracemalloc.start()
    bootstrap(CoxIngersollRoss, rates, seed=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * rates.nbytes * DRAWS
