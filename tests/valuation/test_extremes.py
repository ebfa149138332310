"""Requests at the edge of every limit get finite figures or a refusal, never a crash."""

import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.asking import changed
from tests.strategies import PRODUCTS, amount_field, model, policies, sold_policies

pick = st.sampled_from
RATES = pick([-0.999999, -0.5, -0.02, 0, 5e-324, 1e-12, 0.05, 0.5, 0.999999])
POSITIVE = pick([0, 5e-324, 1e-160, 1e-8, 0.01, 0.3, 0.999999])
KAPPAS = pick([0, 5e-324, 1e-160, 1e-8, 0.2, 12, 1000])
CHANCES = pick([0, 5e-324, 1e-17, 0.01, 0.5, 1 - 1e-16, 1])
LEVELS = pick([5e-324, 1e-100, 1e-11, 1e-4, 10])
GROWTHS = pick([1, 1 + 1e-15, 1.1, 2])
MULTIPLES = pick([0, 5e-324, 1, 1000, [0, 1000], [1000, 0]])
AMOUNTS = pick([5e-324, 1e-9, 1, 1e18])

HISTORIES = st.fixed_dictionaries(
    {
        "rates": st.lists(RATES | pick([0.04, 0.045, 0.0475, 0.06]), min_size=10, max_size=14),
        "observations_per_year": pick([0.1, 1, 12, 400]),
        "estimator": pick(["ols", "mle"]),
    }
)
RATE_MODELS = st.one_of(
    model("constant", rate=RATES),
    model("curve", kind=pick(["spot", "forward"]), rates=st.lists(RATES, min_size=1, max_size=3)),
    model("vasicek", r0=RATES, kappa=KAPPAS, theta=RATES, sigma=POSITIVE),
    model("cir", r0=POSITIVE, kappa=KAPPAS, theta=POSITIVE, sigma=POSITIVE | st.just(2)),
    pick(["constant", "vasicek", "cir"]).flatmap(lambda name: model(name, calibrate=HISTORIES)),
)
MORTALITIES = st.one_of(
    model("de_moivre", omega=pick([1e-9, 65.000001, 300])),
    model("gompertz", B=LEVELS, c=GROWTHS),
    model("makeham", A=pick([0, 10]), B=LEVELS | st.just(0), c=GROWTHS),
    model("weibull", k=LEVELS, n=pick([0, 0.5, 5, 30])),
    st.tuples(CHANCES, CHANCES, st.booleans()).map(
        lambda q: {"type": "custom", "start_age": 0, "qx": [q[0], q[1]] * 50, "close": q[2]}
    ),
)
EDGES = {
    "age": pick([0, 110, 111, 150]),
    "premium_term": pick([1, 150]),
    "mortality": MORTALITIES,
    "rate_model": RATE_MODELS,
    "method": pick(["monte_carlo", "expected_path", "average_rate"]),
    "rating": st.fixed_dictionaries({"multiplier": MULTIPLES, "extra_per_mille": MULTIPLES}),
    "return_of_premium": st.fixed_dictionaries({"on_death": pick([5e-324, 1, 5])}),
    "expenses": st.fixed_dictionaries(
        {"premium_share": pick([0, 0.999999, [1.9, 0]]), "per_policy": AMOUNTS}
    ),
    "charged_premium": AMOUNTS,
    "premium_factors": MULTIPLES,
    "rounding": st.fixed_dictionaries({"unit": pick([1e-12, 1e12])}),
    "principle": model("percentile", probability=pick([0.5, 0.9999])),
    "intervals": st.fixed_dictionaries(
        {"confidence": pick([1e-6, 0.999999]), "lives": pick([1, 10**15])},
        optional={"parameters": st.just(True)},
    ),
    "simulation": st.fixed_dictionaries(
        {"paths": pick([10, 11]), "scheme": pick(["exact", "euler"])},
        optional={"steps_per_year": pick([1, 7])},
    ),
    "include": st.just(["cash_flows", "sensitivities", "distribution"]),
}
METHODS = pick(
    [
        *("prospective", "retrospective", "fackler", "gross_premium", "full_preliminary_term"),
        *("commissioners", "illinois", "canadian", "new_jersey"),
    ]
)
VALUATIONS = st.fixed_dictionaries(
    {"rates_start": pick(["issue", "valuation"])},
    optional={"mortality": MORTALITIES, "rate_model": RATE_MODELS, "reprice": st.just(True)},
)
RESERVES = st.fixed_dictionaries(
    {"method": METHODS, "floor": st.booleans(), "after_payments": st.booleans()},
    optional={"at": st.just([0, 1e-13, 0.5, 1]), "valuation": VALUATIONS},
)


@st.composite
def extreme_policies(draw):
    request = draw(policies(PRODUCTS) | sold_policies())
    for name in draw(st.lists(pick(sorted(EDGES)), min_size=1, max_size=5)):
        request[name] = draw(EDGES[name])
    if draw(st.booleans()):
        request["sum_insured" if "sum_insured" in request else "annual_payment"] = draw(AMOUNTS)
    if "charged_premium" in request and draw(st.booleans()):
        request |= {"solve_for": amount_field(request), amount_field(request): None}
    if "payment_growth" in request and draw(st.booleans()):
        request["payment_growth"] = draw(RATES)
    if "term" in request and draw(st.booleans()):
        request["term"] = draw(pick([1, 150]))
    return changed(request)


FIGURES = {"net", "gross", "payable", "benefits", "mean", "std_dev", "lower", "upper", "reserve"}
FIGURES |= {"loss_std_dev", "cash_value", "paid_up_sum", "discount", "duration", "convexity"}
FIGURES |= {"amount", "safety_loading", "first_year", "renewal"}


def assert_sound(figures, name=""):
    """JSON would carry a NaN or an infinity as null."""
    if isinstance(figures, dict):
        for key, value in figures.items():
            assert_sound(value, key)
    elif isinstance(figures, list):
        assert None not in figures, name
        for value in figures:
            assert_sound(value, name)
    elif name in FIGURES:
        assert math.isfinite(figures), name


def assert_answered(client, route, body):
    response = client.post(route, json=body)
    assert response.status_code in (200, 422), json.dumps(body)
    assert_sound(response.json())


@given(extreme_policies())
def test_quotes(client, request):
    assert_answered(client, "/v1/quotes", request)


@given(extreme_policies(), RESERVES)
def test_reserves(client, request, reserve):
    assert_answered(client, "/v1/reserves", request | {"reserve": reserve})


@given(RATE_MODELS, pick([1, 150]))
def test_forecasts(client, rate_model, years):
    body = {"rate_model": rate_model, "years": years, "steps_per_year": 1}
    assert_answered(client, "/v1/forecasts", body | {"quantiles": [1e-6, 0.999999]})


@given(RATE_MODELS, MORTALITIES, pick(["udd", "constant_force", "balducci"]))
def test_life_tables(client, rate_model, mortality, rule):
    body = {"rate_model": rate_model, "mortality": mortality, "fractional_age": rule}
    assert_answered(client, "/v1/life-tables", body)


@pytest.mark.parametrize("name", ["vasicek", "cir"])
@given(history=HISTORIES)
def test_calibrations(client, name, history):
    assert_answered(client, "/v1/calibrations", history | {"model": name})
