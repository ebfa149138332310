"""The curves that users stored open whole in this release. The files here are never edited."""

from datetime import date
from pathlib import Path

import pytest

import lifeprice
from lifeprice.catalog.loading import load_catalog

FIRST = Path(__file__).with_name("curves-1")


def test_a_curve_keeps_its_figures_its_day_and_its_credit():
    entry = load_catalog(FIRST).curves["treasury"]
    assert entry.curve.as_json() == {
        "type": "curve",
        "kind": "par",
        "coupons_per_year": 2,
        "tenors": [0.5, 1, 2, 5],
        "rates": [0.044, 0.046, 0.05, 0.055],
    }
    assert (entry.date, entry.credit) == (date(2026, 3, 16), "Written for this test")


def test_a_quote_names_that_curve(monkeypatch):
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(FIRST))
    nobody_dies = {"type": "custom", "start_age": 0, "qx": [0, 0, 0]}
    policy = {"product": "pure_endowment", "age": 0, "term": 3, "sum_insured": 1}
    basis = {"mortality": nobody_dies, "rate_model": {"type": "curve", "id": "zero"}}
    assert lifeprice.quote(policy | basis)["epv"]["benefits"] == pytest.approx(1.06**-3)
