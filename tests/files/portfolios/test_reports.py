"""Reports that were laid out for people: units around the table, legends, totals and odd names."""

import io
import re
import zipfile
from datetime import date

import pytest

from tests.asking import TERM, changed, quote
from tests.files.portfolios.sending import (
    LOANS,
    OPEN,
    answered,
    cells,
    premiums,
    previewed,
    priced,
    quoted,
    refusal,
    warned,
)
from tests.files.saving import workbook
from tests.files.sheets.exporting import xlsx

TEN_MONTHS = {"term": None, "term_months": 10}


def text_only(each):
    return each if isinstance(each, str) else ""


def settled(source, defaults, *truths):
    assert previewed(source, defaults)["questions"]
    return premiums(source, defaults, **answered(source, defaults, *truths))


@pytest.mark.parametrize(
    "source",
    [
        "No;Masa\n;bulan\n1;10\n",
        ";bulan\nNo;Masa\n1;10\n",
        "No;Nama;Jangka\n;Debitur;Waktu (Bln)\n1;Ani;10\n",
        "No;Jangka\n;Waktu\n;(Bln)\n1;10\n",
        "No;Masa\nNomor urut;Dalam bulan penuh\n1;10\n",
        "Satuan tenor;:;Bulan\nNo;Tenor;Nama\n1;10;Ani\n",
        "No;Masa;Nama;Kota\n1;10;Ani;Bogor\n\n1.;Masa dalam bulan\n2.;Data per akhir periode\n",
        "No;Masa\n1;10\nKolom B dalam bulan\n",
        "No;Tenor;Bln/Thn\n1;10;B\n",
        "No;Tenor;TERM_CD\n1;10;M\n",
        "No;JW Th;JW Bl\n1;0;10\n",
        "No;Masa\n1;10 (sepuluh) bulan\n",
        xlsx([["No", "Masa"], [1, 10, "bulan"]]),
        workbook({"Data": [["No", "Masa"], [1, 10]], "Keterangan": [[1, "Masa dalam bulan"]]}),
    ],
    ids=text_only,
)
def test_months_are_read_wherever_a_report_states_them(source):
    assert premiums(source) == quoted(TEN_MONTHS)


def test_a_remark_beside_the_table_is_a_note():
    source = xlsx([["No", "Masa"], [1, 10, "", "Masa dalam bulan"], [2, 10]])
    assert premiums(source) == quoted(TEN_MONTHS, TEN_MONTHS)


@pytest.mark.parametrize(
    "source",
    [
        "Cover length in months\nNo;Masa\n1;10\n",
        "Masa dihitung bulanan\nNo;Masa\n1;10\n",
        "No;Masa;UP\nNomor urut;Diisi jumlah bulan;Dalam jutaan\n1;10;100\n",
        "Masa (tahun);Tgl Mulai;Tgl Akhir\n10;15/03/2025;15/01/2026\n",
    ],
)
def test_a_sign_of_months_that_is_not_certain_is_asked_about(source):
    assert settled(source, TERM, "months") == quoted(TEN_MONTHS)


@pytest.mark.parametrize(
    "source",
    [
        "Periode: Triwulan IV 2025\nNo;Masa\n1;20\n",
        "Daftar peserta (Semester Genap)\nNo;Masa\n1;20\n",
        "Tunggakan dalam bulan\nNo;Masa;Tunggakan\n1;20;3\n",
        workbook({"Data": [["No", "Masa"], [1, 20]], "Rekap": [["Masa (bulan)"], ["Kota", 240]]}),
    ],
    ids=text_only,
)
def test_the_unit_of_other_figures_is_not_the_terms(source):
    assert premiums(source) == quoted({})


@pytest.mark.parametrize("terms", [(12, 24, 36), (6, 12, 18, 24, 30, 36), range(1, 41)])
def test_an_insurers_terms_under_the_fields_name_are_years(terms):
    source = "term\n" + "".join(f"{each}\n" for each in terms)
    assert premiums(source) == quoted(*({"term": each} for each in terms))


def test_a_tenor_that_could_be_either_does_not_pass_unremarked():
    assert "read in years" in warned(priced("No;Tenor\n1;10\n2;15\n", LOANS))["unit_doubtful"]
    assert "unit_doubtful" not in warned(priced("No;Tenor\n1;1\n2;5\n", LOANS))
    found = settled("No;Tenor\n1;10\n2;5 thn\n", LOANS, "term_months")
    assert found == quoted({"term_months": 10}, {"term": 5}, basis=LOANS)


def test_months_beside_bare_years_are_added_if_they_are_no_calendar_months():
    found = premiums("No;Masa;Bulan\n1;2;6\n2;3;0\n", OPEN)
    assert found == quoted({"term_months": 30}, {"term": 3}, basis=OPEN)
    assert premiums("No;Masa;Bulan\n1;20;6\n") == quoted({})


@pytest.mark.parametrize(
    "note",
    ["Satuan: Rp 1.000,-", "UP dikalikan 1.000", "In units of Rp 1,000", "Amounts in K"],
)
def test_thousands_may_be_stated_in_figures(note):
    assert premiums(f"{note}\nNo;UP\n1;100000\n") == quoted({})


@pytest.mark.parametrize(("header", "code"), [("UP (juta)", "#,##0.0,,"), ("UP (ribu)", "#,##0,")])
def test_a_format_that_divides_is_not_multiplied_back(header, code):
    def edit(book):
        book.active["A2"].number_format = code

    assert settled(workbook([[header], [100_000_000]], edit), TERM, "ones") == quoted({})


def test_small_amounts_do_not_pass_unremarked():
    assert "next to nothing" in warned(priced("No;UP\n1;250\n"))["unit_doubtful"]
    assert "turns 500.000 into 500" in refusal("No;UP (ribu)\n1;500\n2;1.500.000\n")[2]
    assert len(premiums("sum_insured\n1000\n100000000\n")) == 2


@pytest.mark.parametrize(
    "source",
    [
        "plafon,rate\n100000000,0.085\n",
        "sum_insured,rate,premium\n100000000,0.0035,350000\n",
        "UP;Rate\n100000000;0,35%\n",
        "UP;Rate;Kontribusi Peserta\n100000000;3,5%;3500000\n",
    ],
)
def test_a_tariff_or_a_loans_rate_is_told_by_its_company(source):
    assert settled(source, TERM, "ignore") == quoted({})


def test_a_tenor_in_months_shows_whose_rate_it_may_be():
    assert settled("Tenor (bulan);Suku Bunga\n10;9%\n", TERM, "ignore") == quoted(TEN_MONTHS)


def test_a_rate_that_replaces_the_defaults_is_pointed_out_unless_its_name_is_certain():
    assert "read as the last" in warned(priced("Usia;Suku Bunga\n30;6%\n"))["unit_doubtful"]
    assert not warned(priced("age,rate\n30,0.06\n"))


@pytest.mark.parametrize(
    "header", ["Headcount", "Total Peserta", "Jml Org", "num_pols", "Members", "Number in force"]
)
def test_a_count_goes_by_many_names(header):
    totals = priced(f"age;{header}\n30;7\n")["summary"]["totals"]
    assert totals["payable"] == pytest.approx(7 * quote(TERM)["premium"]["payable"])


def test_a_count_of_something_else_is_not_read():
    assert "B=policy_count" in refusal("age;Jumlah Karyawan\n30;7\n")[2]
    assert "column_ignored" in warned(priced("age;Claim count\n30;7\n"))


def test_a_header_may_say_that_it_is_as_at_issue():
    source = "Usia Saat Akad;Jns Kel;Uang Pertanggungan Awal\n40;Wanita;50000000\n"
    assert premiums(source) == quoted({"age": 40, "sex": "female", "sum_insured": 5e7})


@pytest.mark.parametrize(
    ("source", "truths"),
    [
        ("No;Jumlah Angsuran;Baki Debet\n1;10;100000000\n", ("term_months", "sum_insured")),
        ("Tgl Droping;Tgl JTP;UP\n15/03/2025;15/01/2026;100000000\n", ("start_date", "end_date")),
        ("Tanggal Pencairan;Tanggal Lunas;UP\n15/03/2025;15/01/2026;100000000\n", ("end_date",)),
    ],
)
def test_a_field_that_every_row_lacks_is_sought_among_the_unread_columns(source, truths):
    defaults = changed(OPEN, sum_insured=None)
    assert settled(source, defaults, *truths) == quoted(TEN_MONTHS)


@pytest.mark.parametrize("header", ["reserve_method", "profit.hurdle", "Termination Date"])
def test_an_unread_column_that_looks_meant_is_pointed_out(header):
    assert "column_ignored" in warned(priced(f"age,{header}\n30,2030-01-15\n"))


def test_an_end_date_may_be_never_or_have_a_short_year():
    rows = [["product", "start_date", "end_date"]]
    rows += [[each, date(2025, 1, 15), date(9999, 12, 31)] for each in ("whole life", "term")]
    rows.append(["term", date(2025, 1, 15), date(2045, 1, 15)])
    assert premiums(xlsx(rows), OPEN) == quoted({"product": "whole_life", "term": None}, None, {})
    assert premiums("start_date,end_date\n15-Jan-25,15-Jan-55\n") == quoted({"term": 30})


@pytest.mark.parametrize(
    ("source", "meant"),
    [
        ("No;Cara Bayar\n1;T\n2;S\nKeterangan: T = Tahunan, S = Sekaligus\n", "annual single"),
        ("No;Mode\n1;2\n2;4\nMode: 2=Annual 4=Monthly\n", "annual monthly"),
        ("Mode of Payment\n1 - Tahunan\n4 - Bulanan\n", "annual monthly"),
        ("Payment Frequency\nANN\nMTH\n", "annual monthly"),
        ("Cara Bayar\n3 bulan\nPer semester\n", "quarterly semiannual"),
    ],
)
def test_modes_are_read_as_the_file_explains_them(source, meant):
    assert premiums(source) == quoted(*({"premium_frequency": each} for each in meant.split()))


def test_modes_that_are_only_numbered_are_asked_about():
    assert len(previewed("Mode\n1\n2\n3\n4\n")["questions"]) == 4
    found = premiums("Frequency (months)\n12\n", columns="A=premium_frequency")
    assert found == quoted({"premium_frequency": "annual"})


def test_a_legend_tells_the_sexes():
    source = "No;JK\n1;1\n2;2\nKeterangan: 1 = Laki-laki, 2 = Perempuan\n"
    assert premiums(source) == quoted({}, {"sex": "female"})


@pytest.mark.parametrize("total", ["2;Cabang A;;;200000000", ";;30;20;200000000"])
def test_a_total_may_have_a_count_or_averages_beside_it(total):
    rows = ["No;Nama;Usia;Masa;UP", "1;Ani;30;20;100000000", "2;Budi;30;20;100000000", total]
    assert premiums("\n".join(rows)) == quoted({}, {}, None)


def test_a_subtotal_may_stand_above_its_rows():
    rows = ["Cabang;Nama;UP", "Utara;;200000000", ";Ani;100000000", ";Budi;100000000"]
    answer = priced("\n".join([*rows, "Selatan;;100000000", ";Cici;100000000"]))
    assert cells(answer, "net_premium") == quoted(None, {}, {}, None, {})
    assert "sum of those below" in cells(answer, "error")[0]


def test_signatures_may_follow_a_gap():
    source = "No;Nama;Usia;Masa\n1;Ani;30;20\n\n;Dibuat oleh;;Mengetahui\n\n;(Staf);;(Direktur)\n"
    assert premiums(source) == quoted({})


@pytest.mark.parametrize("stored", [b"0", b"0.0"])
def test_a_workbook_that_was_never_calculated_need_not_say_so(stored):
    source, target = zipfile.ZipFile(io.BytesIO(xlsx([["Usia"], ["=2025-1995"]]))), io.BytesIO()
    with zipfile.ZipFile(target, "w") as saved:
        for name in source.namelist():
            part = re.sub(rb"<v ?/>|<v></v>", b"<v>" + stored + b"</v>", source.read(name))
            saved.writestr(name, re.sub(rb"<calcPr[^>]*>", b"", part))
    assert "'=2025-1995' is not" in cells(priced(target.getvalue()), "error")[0]
