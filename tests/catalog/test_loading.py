"""The bundled data, and an operator's data folder."""

import pytest

from lifeprice.catalog.entries import Break
from lifeprice.catalog.loading import CatalogError, load_catalog
from tests.files.saving import AGES, BOTH, FEMALE, MALE, rows_of, text, times

TABLE = b"age,qx\n0,0.1\n1,1\n"
GAPPED = b"month,rate\n2025-01,0.06\n2025-02,0.05\n2025-04,0.04\n"


@pytest.fixture(scope="module")
def bundled():
    return load_catalog()


@pytest.fixture
def load(tmp_path):
    def with_files(files):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(content)
        return load_catalog(tmp_path)

    return with_files


def test_the_bundled_tables_close_at_111_and_carry_their_credit(bundled):
    assert set(bundled.tables) == {"tmi-2011", "tmi-2019", "tmpi-2023"}
    for entry in bundled.tables.values():
        assert entry.credit
        assert list(entry.columns) == ["male", "female"]
        assert {(t.start_age, t.last_age, t.closes) for t in entry.columns.values()} == {
            (0, 111, 1)
        }
    assert bundled.tables["tmi-2019"].columns["male"].qx[0] == 0.00524


def test_the_bundled_series_have_their_ranges_and_the_break(bundled):
    ranges = {name: (entry.months[0], entry.months[-1]) for name, entry in bundled.series.items()}
    assert ranges == {"bi-7drr": ("2016-04", "2025-12"), "bi-policy-rate": ("2005-07", "2026-05")}
    assert [each.month for each in bundled.series["bi-policy-rate"].breaks] == ["2016-08"]


def test_the_same_figures_have_the_same_hash_however_they_are_saved(load):
    rows = [["Usia", "Pria", "Wanita"], *rows_of(AGES, times(1000, MALE), times(1000, FEMALE))]
    tables = load({"mortality/ours.csv": text(rows, ";", "utf-16", ",")}).tables
    assert tables["ours"].columns == BOTH
    assert tables["ours"].content_hash == tables["tmi-2019"].content_hash
    assert tables["ours"].content_hash != tables["tmi-2011"].content_hash


def test_a_sidecar_gives_the_credit_the_breaks_and_the_options(load, caplog):
    sidecar = b"""format_version = 1
credit = "Treasury"
breaks = [{ month = "2025-02", reason = "new basis" }]
read.missing_months = "carry_forward"
"""
    entry = load({"rates/ours.csv": GAPPED, "rates/ours.toml": sidecar}).series["ours"]
    assert (entry.credit, entry.breaks) == ("Treasury", (Break("2025-02", "new basis"),))
    assert entry.rates == (0.06, 0.05, 0.05, 0.04)
    assert "ours.csv: the previous rate was carried forward" in caplog.text


def test_what_desktops_leave_behind_is_passed_over(load):
    litter = {f"mortality/{name}": b"\0" for name in (".DS_Store", "~$ours.xlsx", "Thumbs.db")}
    assert "ours" in load({"mortality/ours.csv": TABLE, **litter}).tables


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"mortality/a.csv": b"age,qx\n0,0.1\n1,\n2,1\n"}, r"a\.csv: row 3.*no figure"),
        ({"rates/a.csv": GAPPED}, r"a\.csv: missing_months: .*2025-03.*\[read\] in a\.toml"),
        ({"mortality/tmi-2019.csv": TABLE}, "is taken"),
        ({"mortality/sult.csv": TABLE}, "built in"),
        ({"a.csv": TABLE}, "move it into"),
        ({"mortality/a.toml": b"format_version = 1"}, "no data file"),
    ],
)
def test_a_bad_file_stops_start_up_with_its_name_and_cause(load, files, message):
    with pytest.raises(CatalogError, match=message):
        load(files)


@pytest.mark.parametrize(
    ("sidecar", "message"),
    [
        (b"name = 'x'", "format_version"),
        (b"format_version = 2", "format_version"),
        (b"format_version = ", "not TOML"),
        (b"format_version = 1\ncredits = 'x'", "credits: is not a known key"),
        (b"format_version = 1\nread.units = 'percent'", "read.units: is not a known key"),
        (b"format_version = 1\nread.unit = 'permil'", "read.unit: .*per_mille"),
    ],
)
def test_a_bad_sidecar_stops_start_up(load, sidecar, message):
    with pytest.raises(CatalogError, match=rf"a\.toml: .*{message}"):
        load({"mortality/a.csv": TABLE, "mortality/a.toml": sidecar})


def test_a_data_folder_that_does_not_exist_stops_start_up(tmp_path):
    with pytest.raises(CatalogError, match="does not exist"):
        load_catalog(tmp_path / "missing")
