import io
import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from lifeprice.cli import main
from lifeprice.valuation.portfolios.portfolio import Portfolio
from tests.asking import TERM, VASICEK, changed
from tests.files.portfolios.sending import priced, written

GOOD = "id,age\n001,30\n002,40\n"
BASIS = TERM | {"rate_model": VASICEK}
ARGUMENTS = ["portfolio", "policies.csv", "--defaults", "basis.json", "--output"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("basis.json").write_text(json.dumps(BASIS))
    Path("policies.csv").write_text(GOOD)


def run(source, output="out.csv", *options):
    Path("policies.csv").write_text(source)
    return main([*ARGUMENTS, output, *options])


def files():
    return {path.name for path in Path().iterdir()} - {"basis.json", "policies.csv"}


@pytest.mark.parametrize("form", ["csv", "xlsx", "json"])
def test_the_outputs_name_gives_its_format(form, capsys):
    assert run(GOOD, f"out.{form}") == 0
    assert Path(f"out.{form}").read_bytes() == written(GOOD, BASIS, form)
    assert files() == {f"out.{form}"}
    printed = capsys.readouterr()
    assert "2 priced, 0 failed" in printed.out
    assert "95% interval" in printed.out
    assert printed.err == ""


def test_a_bad_row_gives_status_1_and_a_whole_file(capsys):
    assert run(GOOD + "003,x\n") == 1
    assert len(Path("out.csv").read_text().splitlines()) == 4
    assert "Row 4 ('003'): age: 'x'" in capsys.readouterr().out


def test_reading_options_and_a_json_summary(capsys):
    source = "id;UP\n1;250.000\n"
    assert run(source, "out.csv", "--decimal", "comma", "--json") == 0
    assert json.loads(capsys.readouterr().out) == priced(source, BASIS, decimal="comma")["summary"]


@pytest.mark.parametrize(
    ("source", "arguments", "cause"),
    [
        ("id;UP\n1;250.000\n", ["out.csv"], "set decimal"),
        (GOOD, ["out.csv", "--date-order", "any"], "date_order"),
        (GOOD, ["policies.csv"], "one of the files to read"),
        (GOOD, ["out.pdf"], ".csv, .xlsx or .json"),
        (GOOD, ["missing/out.csv"], "no folder"),
    ],
)
def test_a_refusal_gives_status_2_and_changes_nothing(capsys, source, arguments, cause):
    Path("out.csv").write_text("earlier")
    assert run(source, *arguments) == 2
    assert cause in capsys.readouterr().err
    assert (files(), Path("out.csv").read_text()) == ({"out.csv"}, "earlier")
    assert Path("policies.csv").read_text() == source


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stop_leaves_the_earlier_output_and_nothing_else(stop, monkeypatch, capsys):
    Path("out.csv").write_text("earlier")
    monkeypatch.setattr(Portfolio, "summary", lambda *_: signal.raise_signal(stop))
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job ignores it.
    try:
        assert run(GOOD) == 2
    finally:
        signal.signal(signal.SIGINT, usual)
    assert (files(), Path("out.csv").read_text()) == ({"out.csv"}, "earlier")
    assert capsys.readouterr().err == "lifeprice: stopped\n"


def test_a_terminal_gets_a_progress_bar(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", Terminal())
    run(GOOD)
    assert "pricing:   0%" in sys.stderr.getvalue()


def test_a_csv_is_priced_without_importing_pandas_or_openpyxl():
    script = (
        "import sys, lifeprice.api.app, lifeprice.cli; lifeprice.cli.main(sys.argv[1:]);"
        "sys.exit(str({'pandas', 'openpyxl'} & set(sys.modules)))"
    )
    ran = subprocess.run([sys.executable, "-c", script, *ARGUMENTS, "out.csv"], capture_output=True)
    assert (ran.stderr.strip(), files()) == (b"set()", {"out.csv"})


def test_flags_stand_in_for_a_defaults_file_or_override_it():
    flags = ["--product", "term", "--sex", "male", "--term", "20", "--rate", "0.05"]
    flags += ["--sum-insured", "100000000", "--set", "rounding.unit=100"]
    assert main(["portfolio", "policies.csv", *flags, "--output", "out.csv"]) == 0
    assert Path("out.csv").read_bytes() == written(GOOD, TERM | {"rounding": {"unit": 100}})
    Path("basis.json").write_text(json.dumps(BASIS), "utf-16")
    assert run(GOOD, "out.csv", "--term-months", "30") == 0
    assert Path("out.csv").read_bytes() == written(GOOD, changed(BASIS, term=None, term_months=30))


def test_a_preview_prints_flags_that_settle_its_questions(capsys):
    Path("policies.csv").write_text("Usia;JK;Tenor;Plafon\n40;L;24;Rp 50.000.000\n")
    command = ["portfolio", "policies.csv", "--plan", "credit-life", "--start-date", "2026-07-01"]
    assert main([*command, "--preview"]) == 1
    printed = capsys.readouterr().out
    assert "'Rp 50.000.000' is 50,000,000" in printed
    assert "--columns C=term_months" in printed
    assert files() == set()
    assert main([*command, "--columns", "C=term_months", "--preview"]) == 0
    assert main([*command, "--columns", "C=term_months", "--output", "out.parquet"]) == 0
