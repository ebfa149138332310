import json
import math

from playwright.sync_api import expect

from tests.web.workbench import AWKWARD_NAME, OPENING_POLICY, rupiah

CHART = "The history of rates, running into the forecast"
PERCENTS = [round(5 + math.sin(month / 3) + (month % 3) / 10, 2) for month in range(48)]
HISTORY = "month,rate\n" + "".join(
    f"{2020 + month // 12}-{month % 12 + 1:02},{rate}%\n" for month, rate in enumerate(PERCENTS)
)


def expect_priced_with(bench, api, fit):
    bench.press("Price with this model")
    quote = api("/v1/quotes", json=OPENING_POLICY | {"rate_model": fit["rate_model"]})
    expect(bench.figure("Present value of benefits")).to_have_text(rupiah(quote["epv"]["benefits"]))


def test_a_window_of_a_series_runs_into_its_forecast_and_prices_a_policy(visit, api):
    fit = api("/v1/calibrations", json={"model": "cir", "from": "2017-01", "estimator": "mle"})
    model, errors = fit["rate_model"], fit["std_errors"]
    forecast = api("/v1/forecasts", json={"rate_model": model, "years": 10})
    bench = visit("#rates", charts=True)
    bench.field("From").select_option("2017-01")
    bench.field("Rate model").select_option("cir")
    bench.field("Estimator").select_option("mle")

    assert bench.rows("CIR parameters")[1:] == [
        ["Long-run level, θ", f"{model['theta']:.3%}", f"{errors['theta']:.3%}", "a year"],
        ["Speed of reversion, κ", f"{model['kappa']:.4f}", f"{errors['kappa']:.4f}", "a year"],
        ["Volatility, σ", f"{model['sigma']:.4f}", f"{errors['sigma']:.4f}", "a year"],
    ]
    history, lowest, highest, *_, mean = bench.traces(CHART)
    assert (history["x"][0], len(history["y"])) == (2017, fit["observations"])
    assert (history["x"][-1], history["y"][-1]) == (mean["x"][0], mean["y"][0])
    assert mean["y"] == forecast["mean"]
    assert lowest["y"] == forecast["quantiles"][0]["rates"]
    assert highest["y"] == forecast["quantiles"][-1]["rates"]
    expect(bench.card("About the history")).to_contain_text(fit["warnings"][0]["message"][1:])
    expect_priced_with(bench, api, fit)
    premium = bench.lead.inner_text()
    bench.page.reload()
    expect(bench.lead).to_have_text(premium)


def test_a_dropped_file_is_fitted_and_its_name_stays_text(visit, api, tmp_path):
    file = tmp_path / AWKWARD_NAME
    file.write_text(HISTORY)
    rates = api("/v1/imports/rates", content=HISTORY)["rates"]
    history = {"rates": rates, "observations_per_year": 12}
    fit = api("/v1/calibrations", json={"model": "vasicek"} | history)
    bench = visit("#rates")
    bench.field("Series").select_option("")
    bench.drop(file)

    expect(bench.card(AWKWARD_NAME)).to_contain_text("Jan 2020 – Dec 2023")
    imported, fitted, forecast = map(json.loads, bench.run_commands(tmp_path))
    assert (imported["rates"], fitted, forecast["rate_model"]) == (rates, fit, fit["rate_model"])
    expect_priced_with(bench, api, fit)
    expect(bench.field("Parameters fitted to")).to_contain_text(AWKWARD_NAME)


def test_a_refusal_points_to_the_setting_that_lets_the_file_be_read(visit, tmp_path):
    file = tmp_path / "gap.csv"
    lines = HISTORY.splitlines(keepends=True)
    file.write_text("".join(lines[:10] + lines[11:]))
    bench = visit("#rates")
    bench.tolerate(422)
    bench.field("Series").select_option("")
    bench.field("File of rates").set_input_files(file)
    expect(bench.error_beside("Missing months")).to_be_visible()
    bench.field("Missing months").select_option("carry_forward")
    expect(bench.figure("Observations")).to_have_text("48")
