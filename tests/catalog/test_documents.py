"""Plans and sidecars, as editors save them."""

import pytest

from lifeprice.catalog.loading import CatalogError, bundled_data, load_catalog
from lifeprice.catalog.plans import read_plan
from lifeprice.core.errors import InputError

PLAN = bundled_data() / "plans/term-basic.toml"
YEARS = b"year,age,qx\n2020,0,0.2\n2020,1,1\n2021,0,0.1\n2021,1,1\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_a_plan_reads_the_same_however_it_is_saved(tmp_path, encoding, line_end):
    text = "# Révisé\n" + PLAN.read_text(encoding="utf-8")
    (tmp_path / PLAN.name).write_bytes(text.replace("\n", line_end).encode(encoding))
    assert read_plan(tmp_path / PLAN.name) == read_plan(PLAN)


def test_no_break_spaces_around_a_key_do_not_matter(tmp_path):
    text = PLAN.read_text(encoding="utf-8").replace(" = ", "\xa0=\xa0")
    (tmp_path / PLAN.name).write_text(text, encoding="utf-8")
    assert read_plan(tmp_path / PLAN.name) == read_plan(PLAN)


def test_a_code_page_that_would_be_a_guess_is_refused(tmp_path):
    (tmp_path / "a.toml").write_bytes('name = "定期人寿保险产品计划"'.encode("gbk"))
    with pytest.raises(InputError, match="save it as UTF-8"):
        read_plan(tmp_path / "a.toml")


def test_a_sidecar_in_utf_16_picks_the_year(tmp_path):
    (tmp_path / "mortality").mkdir()
    (tmp_path / "mortality/ours.csv").write_bytes(YEARS)
    with pytest.raises(CatalogError, match=r"set year .* \[read\] in ours.toml"):
        load_catalog(tmp_path)
    sidecar = "format_version = 1\n[read]\nyear = 2021\n"
    (tmp_path / "mortality/ours.toml").write_text(sidecar, encoding="utf-16")
    assert load_catalog(tmp_path).tables["ours"].columns["unisex"].qx == (0.1, 1)
