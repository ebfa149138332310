import math

import pytest
from hypothesis import given

from tests.asking import CIR, EXPENSES, TERM, VASICEK, quote
from tests.strategies import CONSTANTS, policies


def changes(request):
    answer = quote(request, include=["sensitivities"])["sensitivities"]
    return {(each["parameter"], each["change"] > 0): each for each in answer["changes"]}


def assert_is_a_requote(change, request, **moved):
    before, after = quote(request), quote(request, **moved)
    for name, part, figure in [
        ("net_premium", "premium", "net"),
        ("gross_premium", "premium", "gross"),
        ("epv_benefits", "epv", "benefits"),
    ]:
        moved_to = before[part][figure] + change[name]
        assert moved_to == pytest.approx(after[part][figure], rel=1e-9)


@given(policies(rate_models=CONSTANTS))
def test_a_hundred_basis_points_is_a_requote(request):
    model = request["rate_model"]
    for up, move in ((True, 0.01), (False, -0.01)):
        moved = model | {"rate": model["rate"] + move}
        assert_is_a_requote(changes(request)["interest", up], request, rate_model=moved)


@pytest.mark.parametrize("model", [VASICEK, CIR])
@pytest.mark.parametrize("name", ["r0", "kappa", "theta", "sigma"])
def test_each_parameters_move_is_a_requote(model, name):
    request = TERM | {"rate_model": model, "expenses": EXPENSES, "premium_frequency": "monthly"}
    change = changes(request)[name, True]
    moved = model | {name: model[name] + change["change"]}
    assert_is_a_requote(change, request, rate_model=moved)


def test_mortality_moves_on_top_of_a_rating():
    request = TERM | {"rating": {"multiplier": 2}}
    assert_is_a_requote(changes(request)["mortality", True], request, rating={"multiplier": 2.2})


def test_a_move_that_leaves_the_model_has_no_figures():
    found = changes(TERM | {"rate_model": CIR | {"r0": 0.001}})
    assert found["r0", False]["net_premium"] is None
    assert math.isfinite(found["interest", False]["net_premium"])


@pytest.mark.parametrize(
    ("model", "duration", "convexity"),
    [({"type": "constant", "rate": 0.05}, 20 / 1.05, 20 * 21 / 1.05**2), (VASICEK, 20, 400)],
)
def test_one_payment_has_the_duration_of_a_bond(model, duration, convexity):
    answer = quote(TERM, product="pure_endowment", rate_model=model, include=["sensitivities"])
    found = answer["sensitivities"]
    assert (found["duration"], found["convexity"]) == pytest.approx((duration, convexity), 1e-6)
    assert found["macaulay_duration"] == pytest.approx(20)


def test_a_rate_that_cannot_fall_any_further_has_no_figure_for_that_move():
    rate_model = {"type": "constant", "rate": -0.995}
    answer = quote(TERM, term=1, rate_model=rate_model, include=["sensitivities"])
    down, up = answer["sensitivities"]["changes"][:2]
    assert down["net_premium"] is None
    assert up["net_premium"] == pytest.approx(75_000 * (1 / 0.015 - 1 / 0.005))
