"""The bundled curve, and an operator's own."""

import pytest

from lifeprice.cases.curves import check_loaded_curves
from lifeprice.catalog.loading import CatalogError, load_catalog
from tests.asking import ENDOWMENT, quote

YIELDS = "tenor,yield\n1,0.05\n2,0.06\n"
DATED = "Date,1 Yr,2 Yr\n2026-03-17,5%,6%\n"
PAR = 'format_version = 1\nkind = "par"\ncoupons_per_year = 1\n'


@pytest.mark.parametrize(
    ("figures", "sidecar", "cause"),
    [
        (YIELDS, None, "needs a sidecar, own.toml"),
        (YIELDS, "format_version = 1", "own.toml: kind"),
        (YIELDS, PAR.replace("= 1\nkind", "= 2\nkind"), "format_version = 1 only"),
        (YIELDS, 'format_version = 1\nkind = "par"', "curves/own: coupons_per_year"),
        (YIELDS, PAR.replace("par", "spot"), "curves/own: coupons_per_year"),
        (DATED, PAR + "date = 2026-03-16", "those of 2026-03-17"),
        ("tenor,yield\n10,1%\n30,20%\n", PAR, "tenor 30"),
    ],
)
def test_a_faulty_curve_stops_the_start_up_and_says_why(tmp_path, figures, sidecar, cause):
    (tmp_path / "curves").mkdir()
    (tmp_path / "curves/own.csv").write_text(figures)
    if sidecar:
        (tmp_path / "curves/own.toml").write_text(sidecar)
    with pytest.raises(CatalogError, match=cause):
        check_loaded_curves(load_catalog(tmp_path))


def test_the_bundled_curve_is_listed_with_its_day_credit_and_doubts(client):
    (listed,) = client.get("/v1/curves").json()["curves"]
    assert (listed["id"], listed["date"]) == ("igsyc-2025-12-30", "2025-12-30")
    assert (listed["kind"], listed["coupons_per_year"]) == ("par", 2)
    assert "PHEI" in listed["credit"]
    assert "inferred" in listed["notes"]
    assert client.get("/v1/curves/igsyc").status_code == 404


def test_an_id_and_its_figures_are_one_basis(client):
    shown = client.get("/v1/curves/igsyc-2025-12-30").json()
    assert (shown["tenors"][10], shown["rates"][10]) == (10, 0.061924)
    by_id = quote(ENDOWMENT, rate_model={"type": "curve", "id": shown["id"]})
    assert by_id["assumptions"]["rate_model"] == shown["rate_model"]
    assert by_id == quote(ENDOWMENT, rate_model=shown["rate_model"])


def test_one_plan_is_as_it_is_listed(client):
    for plan in client.get("/v1/plans").json()["plans"]:
        assert client.get(f"/v1/plans/{plan['id']}").json() == plan
    assert client.get("/v1/plans/none").status_code == 404
