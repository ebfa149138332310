import json

import pytest

import lifeprice
from lifeprice.cli import main
from tests.asking import TERM, VASICEK


def test_the_command_the_route_and_the_function_agree(client, tmp_path, capsys):
    request, path = TERM | {"rate_model": VASICEK, "reference": "Polis № 7"}, tmp_path / "r.json"
    path.write_text(json.dumps(request), encoding="utf-8-sig")
    assert main(["quote", str(path)]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed == client.post("/v1/quotes", json=request).json() == lifeprice.quote(request)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "No such file"), ("{", "JSON"), (json.dumps(TERM | {"age": 200}), "age: ")],
)
def test_a_refusal_is_one_line_and_a_failing_status(tmp_path, capsys, content, cause):
    path = tmp_path / "request.json"
    if content:
        path.write_text(content)
    assert main(["quote", str(path)]) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert cause in printed.err


def printed_by(capsys, *arguments):
    assert main(["quote", *map(str, arguments)]) == 0
    return json.loads(capsys.readouterr().out)


def test_flags_alone_make_a_request(capsys):
    flags = "--product term --age 30 --sex male --term 20 --sum-insured 1e8 --rate 0.05"
    more = "--include cash_flows,sensitivities --reference 0012 --set expenses.per_policy=[9,5]"
    assert printed_by(capsys, *flags.split(), *more.split()) == lifeprice.quote(
        TERM,
        include=["cash_flows", "sensitivities"],
        reference="0012",
        expenses={"per_policy": [9, 5]},
    )


def test_a_plan_needs_only_the_policys_own_fields(capsys):
    own = {"plan": "term-basic", "birth_date": "1996-05-17", "start_date": "2026-07-01"}
    own |= {"sex": "female", "sum_insured": 250_000_000}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in own.items()]
    assert printed_by(capsys, *flags) == lifeprice.quote(own)


def test_a_flag_overrides_a_file_that_notepad_saved(tmp_path, capsys):
    (path := tmp_path / "request.json").write_text(json.dumps(TERM), encoding="utf-16")
    assert printed_by(capsys, path, "--term-months", 30, "--age", 40) == lifeprice.quote(
        TERM, term=None, term_months=30, age=40
    )


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("", "give a REQUEST.json, or flags"),
        ("--sum-insured 250.000", "write 250000"),
        ("--rate 0.05 --rate-model cir", "give --rate or --rate-model"),
        ("--product term --age 30 --sex male --sum-insured 9 --rate 5", "5% is 0.05"),
        (
            "--product term --age 30 --sex male --sum-insured 9 --rate 0 --term 1 --term-months 9",
            "not both",
        ),
    ],
)
def test_flags_that_cannot_be_meant_are_refused(capsys, flags, cause):
    assert main(["quote", *flags.split()]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize("command", ["quote", "portfolio", "check", "serve"])
def test_each_command_has_help(capsys, command):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert f"lifeprice {command}" in capsys.readouterr().out
