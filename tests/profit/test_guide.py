"""The guide ends with a plan that does what it says."""

import re
from pathlib import Path

import pytest

from tests.profit.asking import profit_test

GUIDE = (Path(__file__).parents[2] / "docs/guides/pricing-at-a-margin.md").read_text()


def block(language):
    return re.search(f"```{language}\n(.*?)```", GUIDE, re.S)[1]


def test_its_plan_sells_at_a_margin_of_five_per_cent(tmp_path, monkeypatch):
    (tmp_path / "plans").mkdir()
    (tmp_path / "plans/agency-term.toml").write_text(block("toml"))
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(tmp_path))
    exec(block("python"), {})
    applicant = {"plan": "agency-term", "start_date": "2026-07-01", "sex": "female"}
    for age, amount in (18, 1e8), (55, 3e9):
        tested = profit_test(applicant | {"age": age, "sum_insured": amount})
        assert tested["profit"]["margin"] == pytest.approx(0.05)
