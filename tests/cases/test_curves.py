import numpy as np
import pytest
from scipy.integrate import quad

from lifeprice.cases import curves
from tests.asking import ANNUITY, ENDOWMENT, WHOLE_LIFE, codes, quote, refusal

IGSYC = {"type": "curve", "id": "igsyc-2025-12-30"}
SPOT = {"type": "curve", "kind": "spot", "tenors": [0.3, 2.45, 10], "rates": [0.04, 0.06, 0.05]}
PAR = SPOT | {"kind": "par", "coupons_per_year": 2}
SMOOTH = {"smith_wilson": {"ufr": 0.055, "alpha": 0.1}}


def factors(model):
    rows = quote(ENDOWMENT, rate_model=model, include=["cash_flows"])["cash_flows"]
    return [row["discount"] for row in rows]


def test_a_forward_rate_runs_from_the_tenor_before_and_the_last_is_held():
    found = factors(SPOT | {"kind": "forward"})
    assert found[1] == pytest.approx(1.04**-0.3 * 1.06**-0.7)
    assert found[20] == pytest.approx(1.04**-0.3 * 1.06**-2.15 * 1.05**-17.55)


def test_a_continuous_annuity_is_integrated_across_the_corners():
    def discount(time):
        logs = -np.log1p(SPOT["rates"]) * SPOT["tenors"]
        return np.exp(np.interp(time, [0, *SPOT["tenors"]], [0, *logs]))

    law = {"type": "de_moivre", "omega": 80}
    answer = quote(ANNUITY, term=10, payment_frequency="continuous", mortality=law, rate_model=SPOT)
    expected = quad(lambda time: (1 - time / 50) * discount(time), 0, 10, points=SPOT["tenors"])[0]
    assert answer["epv"]["benefits"] == pytest.approx(1000 * expected, rel=1e-10)


def test_a_curve_is_bootstrapped_once_for_all_its_quotes(monkeypatch):
    calls, bootstrap = [], curves.bootstrap_par
    monkeypatch.setattr(
        curves, "bootstrap_par", lambda *given: calls.append(1) or bootstrap(*given)
    )
    curve = PAR | {"rates": [0.0411, 0.0612, 0.0513]}
    for age in (30, 31):
        quote(ENDOWMENT, age=age, rate_model=curve)
    quote(ENDOWMENT, rate_model={"type": "hull_white", "curve": curve, "kappa": 0.1, "sigma": 0})
    assert len(calls) == 1


def test_smith_wilson_goes_with_an_id_and_into_the_assumptions():
    answer = quote(WHOLE_LIFE, rate_model=IGSYC | SMOOTH)
    assert answer["assumptions"]["rate_model"].items() >= SMOOTH.items()
    assert quote(answer["assumptions"]) == answer
    assert answer["premium"]["net"] > quote(WHOLE_LIFE, rate_model=IGSYC)["premium"]["net"]


def test_smith_wilson_that_runs_out_still_prices_shorter_cover():
    steep = SPOT | {"tenors": [5, 10], "rates": [0.1, 0.14]}
    model = steep | {"smith_wilson": {"ufr": 0.03, "alpha": 0.05}}
    assert "curve_runs_out" in codes(quote(ENDOWMENT, term=10, rate_model=model))
    assert refusal(quote, WHOLE_LIFE, rate_model=model)[:2] == ("out_of_range", "rate_model")


def test_a_slip_in_one_yield_gets_a_warning_that_names_its_tenor():
    slipped = {"type": "curve", "kind": "spot", "rates": [0.06] * 8 + [0.006, 0.06]}
    (warning,) = quote(ENDOWMENT, rate_model=slipped, intervals=False)["warnings"]
    assert warning["code"] == "unusual_forward_rate"
    assert "tenor 9 to 10" in warning["message"]
    assert not quote(ENDOWMENT, rate_model=IGSYC, intervals=False)["warnings"]


def test_sensitivities_move_the_par_yields_and_not_the_ultimate_rate():
    base = quote(WHOLE_LIFE, rate_model=PAR | SMOOTH, include=["sensitivities"])
    moved = quote(WHOLE_LIFE, rate_model=PAR | SMOOTH | {"rates": [0.05, 0.07, 0.06]})
    rise = base["sensitivities"]["changes"][1]
    assert (rise["parameter"], rise["change"]) == ("interest", 0.01)
    assert rise["net_premium"] == pytest.approx(moved["premium"]["net"] - base["premium"]["net"])


@pytest.mark.parametrize(
    ("shared", "own", "meant"),
    [
        (PAR, IGSYC, IGSYC),
        (IGSYC, SPOT, SPOT),
        (
            IGSYC,
            {"kind": "spot", "rates": [0.05]},
            {"type": "curve", "kind": "spot", "rates": [0.05]},
        ),
        (PAR, {"kind": "spot"}, SPOT),
        (IGSYC, SMOOTH, IGSYC | SMOOTH),
        (PAR | SMOOTH, {"smith_wilson": None}, PAR),
    ],
)
def test_a_variant_changes_a_shared_curve_without_mixing_two(client, shared, own, meant):
    body = {"quote": ENDOWMENT | {"rate_model": shared}, "variants": [{}, {"rate_model": own}]}
    variant = client.post("/v1/comparisons", json=body).json()["results"][1]
    assert variant["premium"] == quote(ENDOWMENT, rate_model=meant)["premium"]


@pytest.mark.parametrize(
    ("model", "field", "remedy"),
    [
        (SPOT | {"tenors": [1, 5, 5]}, "tenors.2", "tenor 5 follows 5"),
        (SPOT | {"tenors": [0, 1, 2]}, "tenors.0", "0.001"),
        (SPOT | {"tenors": [1, 2]}, "tenors", "2 entries for 3 rates"),
        (SPOT | {"kind": "par"}, "coupons_per_year", "required"),
        (SPOT | {"coupons_per_year": 2}, "coupons_per_year", "is for par"),
        (SPOT | {"kind": None}, "kind", "spot, forward or par"),
        (SPOT | {"tenors": None, "rates": [0.05] * 201}, "rates", "200 without tenors"),
        (PAR | {"tenors": [1, 10, 30], "rates": [0.02, 0.02, 0.15]}, "rates.2", "tenor 30"),
        (SPOT | {"tenors": [1, 30, 30.01]}, "rates", "tenor 30 to 30.01"),
        (IGSYC | {"smith_wilson": {"ufr": 0.55, "alpha": 0.1}}, "smith_wilson.ufr", "tenor 30"),
        (IGSYC | {"kind": "spot"}, "kind", "id or the figures"),
        (IGSYC | {"id": "igsyc"}, "id", "igsyc-2025-12-30"),
        (IGSYC | {"smith_wilson": {"ufr": 5.5, "alpha": 0.1}}, "smith_wilson.ufr", "0.055"),
    ],
)
def test_a_refusal_names_the_field_in_a_curve_and_under_hull_white(model, field, remedy):
    wrapped = {"type": "hull_white", "curve": model, "kappa": 0.1, "sigma": 0.01}
    for given, path in ((model, "rate_model"), (wrapped, "rate_model.curve")):
        _, named, message = refusal(quote, ENDOWMENT, rate_model=given)
        assert named == f"{path}.{field}"
        assert remedy in message
