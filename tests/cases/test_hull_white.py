import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.asking import ENDOWMENT, EXPENSES, codes, column, quote, refusal, reserves

IGSYC = {"type": "curve", "id": "igsyc-2025-12-30"}
JAGGED = st.lists(st.floats(-0.02, 0.12), min_size=1, max_size=8).map(
    lambda rates: {"type": "curve", "kind": "forward", "rates": rates}
)
CURVES = JAGGED | st.sampled_from([IGSYC, IGSYC | {"smith_wilson": {"ufr": 0.05, "alpha": 0.1}}])


def hull_white(curve=IGSYC, kappa=0.1, sigma=0.01):
    return {"type": "hull_white", "curve": curve, "kappa": kappa, "sigma": sigma}


@settings(max_examples=25)
@given(CURVES, st.floats(0, 1), st.floats(0.001, 0.015), st.sampled_from(["annual", "monthly"]))
def test_the_paths_average_to_the_curve(curve, kappa, sigma, frequency):
    policy = ENDOWMENT | {"premium_frequency": frequency, "simulation": {"paths": 4000}}
    certain = quote(policy, rate_model=curve)
    model = hull_white(curve, kappa, sigma)
    assert quote(policy, rate_model=model)["premium"] == certain["premium"]
    sampled = quote(policy, rate_model=model, method="monte_carlo")
    error = sampled["intervals"]["sampling"]["epv_benefits"]["std_dev"]
    assert 0 < abs(sampled["epv"]["benefits"] - certain["epv"]["benefits"]) < 4 * error


@settings(max_examples=25)
@given(
    CURVES,
    st.floats(0, 1),
    st.sampled_from(["exact", "monte_carlo", "expected_path", "average_rate"]),
    st.sampled_from(["exact", "euler"]),
)
def test_with_no_volatility_it_is_the_curve(curve, kappa, method, scheme):
    policy = ENDOWMENT | {"method": method, "simulation": {"paths": 10, "scheme": scheme}}
    certain = reserves(policy | {"rate_model": curve}, at=[7.5])
    still = reserves(policy | {"rate_model": hull_white(curve, kappa, 0)}, at=[7.5])
    assert still["premium"] == pytest.approx(certain["premium"], rel=1e-12)
    assert column(still) == pytest.approx(column(certain), rel=1e-12)
    if method in ("exact", "monte_carlo"):
        (interval,) = column(still, "interval")
        assert [interval["lower"], interval["upper"]] == pytest.approx(column(certain) * 2)


def test_on_vasiceks_own_curve_it_is_vasicek(client):
    vasicek = {"type": "vasicek", "r0": 0.03, "kappa": 0.15, "theta": 0.06, "sigma": 0.012}
    body = {"rate_model": vasicek, "years": 20, "steps_per_year": 1}
    spot = client.post("/v1/forecasts", json=body).json()["effective_yields"][1:]
    fitted = hull_white({"type": "curve", "kind": "spot", "rates": spot}, 0.15, 0.012)
    policy = ENDOWMENT | {
        "expenses": EXPENSES,
        "principle": {"type": "percentile", "probability": 0.9},
    }
    ours, theirs = (reserves(policy | {"rate_model": model}) for model in (fitted, vasicek))
    assert ours["premium"] == pytest.approx(theirs["premium"], rel=1e-9)
    for name, spread in theirs["intervals"]["interest_rate"].items():
        assert ours["intervals"]["interest_rate"][name] == pytest.approx(spread, rel=1e-9)
    for found, expected in zip(column(ours, "interval"), column(theirs, "interval"), strict=True):
        assert found == pytest.approx(expected, abs=1e-3)


def test_the_expected_path_leaves_out_the_convexity():
    policy = ENDOWMENT | {"include": ["cash_flows"], "rate_model": hull_white(kappa=0)}
    exact, path = (
        quote(policy, method=each)["cash_flows"][20] for each in ("exact", "expected_path")
    )
    assert path["discount"] == pytest.approx(exact["discount"] * np.exp(-(0.01**2) * 20**3 / 6))


def test_its_sensitivities_are_the_curves_and_none_to_kappa_or_sigma():
    ours, theirs = (
        quote(ENDOWMENT, rate_model=model, include=["sensitivities"])["sensitivities"]
        for model in (hull_white(), IGSYC)
    )
    own = [each for each in ours["changes"] if each["parameter"] in ("kappa", "sigma")]
    assert [each["net_premium"] for each in own] == [0] * 4
    assert ours | {"changes": [each for each in ours["changes"] if each not in own]} == theirs


def test_a_comparison_sweeps_sigma_on_one_curve(client):
    variants = [{"rate_model": {"sigma": sigma}} for sigma in (0.001, 0.002)]
    body = {"quote": ENDOWMENT | {"rate_model": hull_white()}, "variants": variants}
    calm, wild = client.post("/v1/comparisons", json=body).json()["results"]
    assert calm["premium"] == wild["premium"]
    narrow, wide = (each["intervals"]["interest_rate"]["net_premium"] for each in (calm, wild))
    assert wide["std_dev"] == pytest.approx(2 * narrow["std_dev"], rel=0.01)


@pytest.mark.parametrize("name", ["curve", "kappa", "sigma"])
def test_no_part_has_a_default(name):
    model = {key: value for key, value in hull_white().items() if key != name}
    assert refusal(quote, ENDOWMENT, rate_model=model)[1:] == (f"rate_model.{name}", "is required")


def test_a_sigma_that_looks_like_per_cent_gets_a_warning():
    answer = quote(ENDOWMENT, rate_model=hull_white(sigma=0.8), intervals=False)
    assert codes(answer) == ["unusual_volatility"]
