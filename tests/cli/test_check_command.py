import json

import pytest

import lifeprice
from lifeprice.cli import main

VERSION = """
[[versions]]
effective_from = {year}-01-01
[versions.fixed]
rate_model = {{ type = "constant", rate = 0.05 }}
{body}
"""
TERM = 'product = "term"\n'


def plan(*bodies):
    versions = [VERSION.format(year=2020 + at, body=body) for at, body in enumerate(bodies)]
    return 'format_version = 1\nname = "A plan"\n' + "".join(versions)


@pytest.fixture
def checked(tmp_path, capsys):
    def check(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(text)
        status = main(["check", str(tmp_path), "--json"])
        found = json.loads(capsys.readouterr().out)
        assert status == bool(found["faults"])
        return found

    return check


def test_the_bundled_plans_sell_what_they_offer(checked, catalog):
    found = checked({})
    assert (found["faults"], found["warnings"]) == ([], [])
    assert len(found["samples"]) == sum(len(each.versions) for each in catalog.plans.values())
    for sample in found["samples"]:
        assert lifeprice.quote(sample["request"])["premium"]["payable"] == sample["payable"]


def test_every_faulty_file_and_version_is_reported(checked):
    found = checked(
        {
            "stray.csv": "age,q",
            "mortality/broken.csv": "age,male\n30,x\n",
            "mortality/orphan.toml": "format_version = 1",
            "mortality/sound.csv": "age,male\n98,0.4\n99,0.5\n100,1",
            "rates/bi-7drr.csv": "month,rate",
            "curves/bare.csv": "Tenor (years),Yield (%)\n1,5\n2,6",
            "plans/garbled.toml": "name = ",
            "plans/twice.toml": plan(TERM + 'mortality = "none"', TERM + "expense = 1", TERM),
        }
    )
    named = ["stray", "orphan", "broken", "bi-7drr", "garbled", "bare", "2020-01-01", "2021-01-01"]
    assert len(found["faults"]) == len(named)
    assert [name for name in named if name not in " ".join(found["faults"])] == []
    assert "sound" in found["loaded"]["mortality"]
    assert found["samples"][-1]["request"]["start_date"] == "2022-01-01"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (TERM + "expenses = { premium_share = 1.2 }", "no policy is priced"),
        (TERM + "[versions.limits]\nmax_sum_insured = 1000\nmin_premium = 5000", "no policy is"),
        (TERM + "[versions.limits]\nmax_age = 130", "with age 130"),
        (TERM + "premium_term = 10\n[versions.limits]\nmin_term = 5", "with term 5"),
        (TERM + "term = 10\n[versions.choices]\npremium_term = [5, 15]", "with premium_term 15"),
    ],
)
def test_a_plan_that_loads_but_cannot_sell_what_it_offers_is_a_fault(checked, body, cause):
    (fault,) = checked({"plans/own.toml": plan(body)})["faults"]
    assert fault.startswith("plans/own.toml, version from 2020-01-01")
    assert cause in fault


@pytest.mark.parametrize(
    "body",
    [
        'product = "whole_life"\n[versions.limits]\nmin_age = 0\nmax_age = 70',
        'product = "life_annuity"\nmortality = "tmpi-2023"\ndeferral = 10',
        'product = "credit_life"\n[versions.limits]\nmin_term = 0.25\nmax_term = 2.5',
        'product = "endowment"\nsurvival_benefits = [{ year = 25, factor = 0.5 }]',
        TERM + "[versions.choices]\nterm = [10, 20]\npremium_term = [20, 10]",
        TERM + "[versions.limits]\nmin_age = 1\nmax_age = 17\nmax_expiry_age = 22",
        TERM + "[versions.limits]\nmin_premium = 5_000_000",
    ],
)
def test_options_that_only_rule_out_one_another_are_no_fault(checked, body):
    found = checked({"plans/own.toml": plan(body)})
    assert (found["faults"], found["warnings"]) == ([], [])


def test_a_plan_left_outside_its_folder_is_pointed_out(checked):
    (warning,) = checked({"own.toml": plan(TERM)})["warnings"]
    assert "own.toml: is not read" in warning


def test_the_folder_is_by_default_the_services_own(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(tmp_path / "missing"))
    assert main(["check"]) == 1
    assert capsys.readouterr().out.endswith("the data folder does not exist\n1 fault.\n")


def test_the_last_line_does_not_pass_a_plan_that_was_never_read(tmp_path, capsys):
    assert main(["check", str(tmp_path)]) == 0
    assert capsys.readouterr().out.endswith("\nNo faults.\n")
    (tmp_path / "own.toml").write_text(plan(TERM))
    assert main(["check", str(tmp_path)]) == 0
    assert capsys.readouterr().out.endswith("\nNo faults, but 1 warning.\n")


def test_a_plans_own_file_is_not_taken_for_a_missing_folder(tmp_path, capsys):
    (path := tmp_path / "own.toml").write_text(plan(TERM))
    assert main(["check", str(path)]) == 2
    printed = capsys.readouterr()
    assert (printed.out, "is a file; give the data folder" in printed.err) == ("", True)
