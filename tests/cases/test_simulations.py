import threading

import numpy as np
import pytest

from lifeprice.cases import simulations
from lifeprice.core.cancellation import Cancelled, cancelled_by
from lifeprice.valuation import model_points
from tests.asking import (
    ANNUITY,
    CIR,
    ENDOWMENT,
    TERM,
    VASICEK,
    WHOLE_LIFE,
    codes,
    quote,
    refusal,
    reserves,
)

SEEDS = 400


def forget():
    model_points._points.clear()
    simulations._scenarios.clear()


@pytest.mark.parametrize(
    "model", [VASICEK, CIR, CIR | {"sigma": 0.3}], ids=["vasicek", "cir", "wild"]
)
def test_the_sampling_interval_holds_the_exact_premium_19_times_in_20(model):
    request = TERM | {"rate_model": model, "term": 10}
    exact, held = quote(request, intervals=False)["premium"]["net"], 0
    for seed in range(SEEDS):
        answer = quote(request, method="monte_carlo", simulation={"paths": 1000, "seed": seed})
        spread = answer["intervals"]["sampling"]["net_premium"]
        assert spread["mean"] == answer["premium"]["net"]
        held += spread["lower"] <= exact <= spread["upper"]
    # Three standard errors of a share of 400 trials.
    assert held / SEEDS == pytest.approx(0.95, abs=0.033)


@pytest.mark.parametrize("scheme", ["exact", "euler"])
@pytest.mark.parametrize("model", [VASICEK, CIR])
def test_an_answer_does_not_depend_on_what_was_priced_before(model, scheme):
    request = TERM | {"rate_model": model, "method": "monte_carlo"}
    request["simulation"] = {"scheme": scheme, "paths": 2001}
    forget()
    cold = quote(request)
    forget()
    quote(request, term=45)
    assert quote(request) == cold
    forget()
    quote(request, sum_insured=7, reference="other")
    assert quote(request) == cold


def test_a_caller_may_change_an_answer_without_harm():
    quote(TERM)["assumptions"]["rate_model"]["rate"] = 0.5
    assert quote(TERM)["assumptions"]["rate_model"]["rate"] == 0.05


def test_the_euler_scheme_earns_the_rate_at_the_start_of_each_step():
    model = VASICEK | {"r0": 0.1, "kappa": 0.5, "theta": 0.02, "sigma": 0}
    nobody_dies = {"type": "custom", "start_age": 30, "qx": [0, 0, 0]}
    answer = quote(
        TERM | {"product": "pure_endowment", "term": 3, "sum_insured": 1, "mortality": nobody_dies},
        rate_model=model,
        method="monte_carlo",
        simulation={"scheme": "euler", "steps_per_year": 1, "paths": 10},
    )
    assert answer["epv"]["benefits"] == pytest.approx(np.exp(-(0.1 + 0.06 + 0.04)), rel=1e-12)


def test_few_dates_give_monthly_cash_flows_the_spread_that_monthly_dates_do():
    request = ENDOWMENT | {"rate_model": VASICEK, "premium_frequency": "monthly", "term": 10}
    few, monthly = (
        quote(request, simulation={"paths": 100_000, "steps_per_year": steps})["intervals"]
        for steps in (None, 12)
    )
    assert few["interest_rate"]["net_premium"]["std_dev"] == pytest.approx(
        monthly["interest_rate"]["net_premium"]["std_dev"], rel=0.015
    )


@pytest.mark.parametrize(
    ("method", "sources"),
    [
        ("exact", {"mortality", "interest_rate"}),
        ("monte_carlo", {"mortality", "interest_rate", "sampling"}),
        ("expected_path", {"mortality"}),
        ("average_rate", {"mortality"}),
    ],
)
def test_each_method_has_its_own_sources_of_doubt(method, sources):
    found = quote(TERM, rate_model=VASICEK, method=method)["intervals"]
    assert {name for name, part in found.items() if isinstance(part, dict)} == sources


def test_the_distribution_counts_every_path_around_the_interval():
    answer = quote(TERM, rate_model=VASICEK, include=["distribution"])
    edges, counts = answer["distribution"]["edges"], answer["distribution"]["counts"]
    spread = answer["intervals"]["interest_rate"]["net_premium"]
    assert sum(counts) == 10_000
    assert np.interp(spread["upper"], edges, np.cumsum([0, *counts])) == pytest.approx(9750, abs=25)


def test_paths_that_miss_the_closed_form_get_a_warning():
    model = VASICEK | {"kappa": 0, "sigma": 0.02}
    found = codes(quote(WHOLE_LIFE, rate_model=model, method="monte_carlo"))
    assert found == ["negative_long_yield", "unreliable_simulation"]


@pytest.mark.parametrize(
    ("settings", "field"),
    [
        ({"paths": 1_000_000}, "simulation.paths"),
        ({"paths": 100_000, "steps_per_year": 365}, "simulation.paths"),
        ({"paths": 10, "steps_per_year": 10_000}, "simulation.steps_per_year"),
    ],
)
def test_too_large_a_simulation_is_refused(settings, field):
    found = refusal(quote, WHOLE_LIFE, rate_model=VASICEK, simulation=settings)
    assert found[:2] == ("limit_exceeded", field)


def test_a_continuous_payment_follows_the_corners_of_the_mean_of_paths():
    request = ANNUITY | {"term": 3, "payment_frequency": "continuous", "method": "monte_carlo"}
    request |= {"rate_model": CIR | {"sigma": 0.15}, "simulation": {"paths": 200}}
    alone, among_others = (reserves(request, at=at)["schedule"][0] for at in ([0.3], [0.3, 1.7]))
    assert alone["reserve"] == pytest.approx(among_others["reserve"], rel=1e-11)


@pytest.mark.parametrize(
    "model",
    [
        {"type": "cir", "r0": 0.0123, "kappa": 0.2, "theta": 0.05, "sigma": 0.03},
        {"type": "cir", "calibrate": {"from": "2016-07", "estimator": "mle"}},
    ],
)
def test_paths_and_fits_stop_once_nobody_waits_for_them(model):
    stop = threading.Event()
    stop.set()
    with cancelled_by(stop), pytest.raises(Cancelled):
        quote(TERM, rate_model=model, intervals="r0" in model)
