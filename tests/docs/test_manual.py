"""The manual says what the service does."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import lifeprice
from lifeprice.catalog.loading import load_catalog
from tests.asking import ENDOWMENT, FIVE_PER_CENT, VASICEK, reserves
from tests.docs.pages import ADDRESS, PAGES, ROOT, blocks, examples, mismatches, name_of
from tests.serving import serving

MONTHS = "Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember"
WITH_EXAMPLES = [page for page in PAGES if examples(page)]
WITH_PYTHON = [page for page in PAGES if any(each[2] for each in blocks(page, "python"))]
PATH = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])


def text_of(name):
    return (ROOT / "docs" / name).read_text()


@pytest.fixture(scope="module")
def url():
    with serving() as server:
        yield server.url


@pytest.fixture
def readers_folder(tmp_path, catalog):
    """The files that the pages take a reader to have."""
    series, download = catalog.series["bi-7drr"], openpyxl.Workbook()
    download.active.append(["BI-Rate"])
    download.active.append(["NO", "Tanggal", "BI-7Day-RR"])
    for number, (month, rate) in enumerate(
        zip(series.months[::-1], series.rates[::-1], strict=True)
    ):
        day = f"20 {MONTHS.split()[int(month[5:]) - 1]} {month[:4]}"
        download.active.append([number + 1, day, f"{100 * rate:.2f} %"])
    download.save(tmp_path / "bi-rate.xlsx")
    table = openpyxl.Workbook()
    for row in [("age", "male"), *enumerate(catalog.tables["tmi-2019"].columns["male"].qx)]:
        table.active.append(row)
    table.save(tmp_path / "table.xlsx")
    shutil.copy(ROOT / "data/rates/bi-7drr.csv", tmp_path / "rates.csv")
    return tmp_path


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=name_of)
def test_each_request_gets_the_answer_that_the_page_prints(page, url, readers_folder):
    for script, form, printed in examples(page):
        for tool in ("curl", "jq"):
            if f"{tool} " in script and not shutil.which(tool) and not os.environ.get("CI"):
                pytest.skip(f"{tool} is not installed")
        output = subprocess.run(
            ["bash", "-eo", "pipefail", "-c", script.replace(ADDRESS, url)],
            cwd=readers_folder,
            env=os.environ | {"no_proxy": "127.0.0.1", "PATH": PATH},
            capture_output=True,
            check=True,
        ).stdout
        if form == "json":
            assert mismatches(printed, json.loads(output)) == [], script
        elif form == "text":
            assert output.decode().split() == printed.split(), script
        else:
            assert b'"errors"' not in output[:2000] or b'"title"' not in output[:2000], output


@pytest.mark.parametrize("page", WITH_PYTHON, ids=name_of)
def test_each_cell_prints_what_the_page_shows(page, readers_folder, monkeypatch, capsys):
    monkeypatch.chdir(readers_folder)
    names = {}
    for cell, _, printed in blocks(page, "python"):
        exec(cell, names)
        assert capsys.readouterr().out.split() == printed.split(), cell


def test_every_printed_answer_is_one_that_is_checked():
    for page in PAGES:
        checked = sum(form == "json" for _, form, _ in examples(page))
        assert page.read_text().count("```json") == checked, page.name


def test_an_excerpt_must_be_right_to_its_last_digit():
    answer = {"net": 164843.146, "rows": [1, 2], "more": None}
    assert mismatches('{"net": 164843.15, "rows": [1]}', answer) == []
    for wrong in ('{"net": 164843.14}', '{"gross": 1}', '{"rows": [2]}', '{"rows": []}'):
        assert mismatches(wrong, answer)


def test_the_endowments_table_has_its_fackler_reserves():
    policy = ENDOWMENT | {"age": 30, "sex": "male", "term": 10, "sum_insured": 1e8}
    constant, vasicek = (
        reserves(policy | {"rate_model": model}, "fackler") for model in (FIVE_PER_CENT, VASICEK)
    )
    page = text_of("methods.md")
    assert f"Rp{vasicek['premium']['net']:,.0f}" in page
    for certain, random in zip(constant["schedule"][1:], vasicek["schedule"][1:], strict=True):
        figures = [random["time"], certain["reserve"], random["reserve"]]
        figures += [random["interval"]["lower"], random["interval"]["upper"]]
        assert "| {:.0f} | {:,.0f} | {:,.0f} | {:,.0f} to {:,.0f} |".format(*figures) in page


def test_the_example_plan_quotes(tmp_path, monkeypatch):
    (tmp_path / "plans").mkdir()
    plan = re.search(r"```toml\n(.*?)```", text_of("integrating.md"), re.S)[1]
    (tmp_path / "plans/family.toml").write_text(plan)
    assert "family" in load_catalog(tmp_path).plans
    monkeypatch.setenv("LIFEPRICE_DATA_DIR", str(tmp_path))
    dates = {"birth_date": "1996-01-01", "start_date": "2026-07-01"}
    answer = lifeprice.quote(
        {"plan": "family", "sex": "male", "term": 20, "sum_insured": 1e8} | dates
    )
    assert (answer["age"], answer["premium"]["payable"] % 1000) == (31, 0)


def test_the_index_leads_to_every_page():
    listed = re.findall(r"\]\(([^)#]*)", text_of("README.md"))
    assert {(ROOT / "docs" / name).resolve() for name in listed} >= set(PAGES) - {
        ROOT / "docs/README.md"
    }


def test_the_python_reference_has_every_public_name():
    assert [name for name in lifeprice.__all__ if f"`{name}`" not in text_of("python.md")] == []


def test_every_warning_is_explained():
    source = "".join(path.read_text() for path in (ROOT / "service").rglob("*.py"))
    codes = set(re.findall(r'(?:notice\(\s*|"code": )"([a-z_]+)"', source))
    manual = "".join(page.read_text() for page in PAGES)
    assert len(codes) > 20
    assert {code for code in codes if f"`{code}`" not in manual} == set()


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings
            ]
