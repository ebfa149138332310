"""What users stored for a release opens whole in this one. The files here are never edited."""

import json
import math
from pathlib import Path

import pytest

import lifeprice
from lifeprice.catalog.loading import load_catalog

FIRST = Path(__file__).with_name("format-1")
ADDITIONS = FIRST.with_name("format-1-additions")
"""The same formats, with the fields for sold policies, market curves and profit."""
SAVED = [
    json.loads(line)
    for folder in (FIRST, ADDITIONS)
    for line in (folder / "assumptions.jsonl").read_text().splitlines()
]
SAVER = {
    "plan": "saver",
    "age": 35,
    "sex": "female",
    "start_date": "2026-07-01",
    "sum_insured": 1e8,
}


@pytest.mark.parametrize("saved", SAVED, ids=lambda saved: saved["assumptions"]["product"])
def test_saved_assumptions_give_their_premium_and_fingerprint(client, saved):
    answer = client.post(saved["path"], json=saved["assumptions"]).json()
    assert answer["premium"]["gross"] == pytest.approx(saved["gross"], rel=1e-10)
    assert answer["fingerprint"] == saved["fingerprint"]


def test_a_table_and_a_series_keep_their_figures_and_notes():
    catalog = load_catalog(FIRST)
    table, series = catalog.tables["company"], catalog.series["deposit"]
    assert table.columns["female"].qx == (0.00725, 0.008, 0.00875, 0.0095, 0.0105)
    assert (series.months[1], series.rates[1]) == ("2024-02", 0.0525)
    assert [each.month for each in series.breaks] == ["2024-07"]


def test_a_plan_prices_on_that_table_and_series(monkeypatch):
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(FIRST))
    policy = {"plan": "senior", "sex": "male", "sum_insured": 1e8, "premium_frequency": "single"}
    answer = lifeprice.quote(policy | {"birth_date": "1966-01-01", "start_date": "2026-08-01"})
    rate = 61.5 / 1200
    cost = 1e8 * (0.0115 / (1 + rate) + 0.9885 * 0.01275 / (1 + rate) ** 2)
    assert answer["premium"]["payable"] == 1000 * math.ceil(cost / 0.9 / 1000)


def test_a_plan_sells_at_its_margin(monkeypatch):
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(ADDITIONS))
    answer = lifeprice.profit_test(SAVER)
    assert answer["profit"]["margin"] == pytest.approx(0.05, rel=1e-10)
    assert answer["fingerprint"] == SAVED[-1]["fingerprint"]


def test_only_a_policy_already_sold_under_it_takes_the_callers_experience(monkeypatch):
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(ADDITIONS))
    own = SAVER | {"experience": {"hurdle_rate": 0.1}}
    sold = lifeprice.profit_test(own | {"charged_premium": 8e6})
    assert sold["present_values"]["surrenders"] == 0
    with pytest.raises(lifeprice.InputError, match="experience: is fixed by the plan"):
        lifeprice.profit_test(own)
