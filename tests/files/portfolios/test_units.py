"""A unit is used wherever the file states it, and asked for where that is in doubt."""

import pytest

from tests.asking import TERM, changed
from tests.files.portfolios.sending import (
    answered,
    cells,
    premiums,
    previewed,
    priced,
    quoted,
    refusal,
    warned,
)
from tests.files.sheets.exporting import WORKBOOKS, Shown, xlsx

LOANS = changed(TERM, product="credit_life", term=None, loan_rate=0.12, term_months=60)


def months(*terms):
    return quoted(*({"term_months": each} for each in terms), basis=LOANS)


def amounts(*sums):
    return quoted(*({"sum_insured": each} for each in sums))


def settled(source, defaults, truth):
    """The premiums of a file that must raise a question, once that is answered."""
    assert refusal(source, defaults)[0] in ("ambiguous_file", "unreadable_file")
    return premiums(source, defaults, **answered(source, defaults, truth))


@pytest.mark.parametrize(
    "source",
    [
        "Tenor dalam bulan\nNo;Masa\n1;10\n2;5\n",
        "Daftar debitur;\nSatuan masa;bulan\nNo;Masa\n1;10\n2;5\n",
        "No;Masa\n1;10\n2;5\n\nCatatan: usia dalam tahun, masa dalam bulan\n",
        "No,Masa\n1,10\n2,5\nUsia dalam tahun, masa dalam bulan\n",
        "No;Masa*\n1;10\n2;5\n*) dalam bulan\n",
        "id,term\n1,10\n2,5\nAll terms are in months\n",
        "No;Masa\n;(bulan)\n1;10\n2;5\n",
        "No;Masa;Satuan\n1;10;Bln\n2;5;bulan\n",
        "No;Term unit;Nama;Tenor\n1;M;Ani;10\n2;M;Budi;5\n",
        "No;Lama Pinjaman (bln)\n1;10\n2;5\n",
        "No;Tenor\n1;10M\n2;0 tahun 5 bulan\n",
        "Tenor;Tgl Mulai;Tgl Akhir\n10;15/03/2025;15/01/2026\n5;15/03/2025;14/08/2025\n",
        "No;Masa\n1;10\n2;5\nKeterangan:\n1. Masa dalam bulan\n2. Usia saat akad\n",
        "No;Masa (Thn);Bln\n1;0;10\n2;;5\n",
        *(
            save([["No", "Masa"], [1, Shown(10, "bln")], [2, Shown(5, "bln")]])
            for save in WORKBOOKS
        ),
    ],
    ids=lambda source: source if isinstance(source, str) else "format",
)
def test_months_are_read_wherever_they_are_stated(source):
    assert premiums(source, LOANS) == months(10, 5)


@pytest.mark.parametrize(
    "title",
    [
        "Laporan bulan Maret 2026",
        "Polis yang terbit dalam bulan ini",
        "Periode: bulan Januari",
        "Usia dalam tahun",
        "Premi dalam ribuan",
        "Plafon di atas Rp 50 juta",
        "UP paling sedikit Rp 1.000.000",
        "Terbilang: seratus juta rupiah",
        "Premi dibayar per bulan",
    ],
)
def test_a_title_about_something_else_changes_nothing(title):
    assert premiums(f"{title}\nNo;Masa;UP\n1;20;100000000\n") == quoted({})


@pytest.mark.parametrize(
    ("source", "meant"),
    [
        ("No;Masa Asuransi\n1;12\n2;10\n3;36\n", (12, 10, 36)),
        ("id;term\n1;12\n2;24\n3;60\n", (12, 24, 60)),
        ("No;Masa\n1;12\n", (12,)),
        ("Tenor\n12\n12\n6\n12\n5\n9\n10\n", (12, 12, 6, 12, 5, 9, 10)),
        ("Semua tenor dihitung bulan\nNo;Tenor\n1;10\n", (10,)),
        ("No;Masa\n1;24 bulan\n2;10\n", (24, 10)),
        ("Masa dalam bulan\nNo;Masa (tahun)\n1;10\n", (10,)),
        ("No;Masa;Nama;Periode\n1;10;Ani;Bulan\n", (10,)),
        (xlsx([["Masa (tahun)"], [Shown(10, "bulan")]]), (10,)),
        (xlsx([["Masa"], [Shown(10, "kali")]]), (10,)),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_term_in_doubt_is_asked_about(source, meant):
    assert refusal(source, LOANS)[1] in ("columns", "units", "file")
    options = answered(source, LOANS, "term_months", "months", "unit")
    assert premiums(source, LOANS, **options) == months(*meant)


def test_loans_of_a_few_years_raise_no_question():
    assert premiums("No;Tenor\n1;5\n2;10\n3;12\n4;2,5\n", LOANS) == months(60, 120, 144, 30)


def test_a_row_in_another_unit_fails_alone():
    answer = priced("No;Masa;Satuan\n1;10;Bulan\n2;10;Minggu\n3;10;\n4;2;Tahun\n", LOANS)
    assert cells(answer, "net_premium") == [*months(10), None, None, *months(24)]


@pytest.mark.parametrize(
    ("source", "options"),
    [
        ("UP (x1000)\n250000\n", {}),
        ("Sum assured ('000s)\n250000\n", {}),
        ("UP (Rp x 1.000.000)\n250\n", {}),
        ("Nilai (x10^6)\n250\n", {"columns": "A=sum_insured"}),
        ("(dalam jutaan rupiah)\nNo;UP\n1;250\n", {}),
        ("(dalam jutaan rupiah)\nNo;Nilai\n1;250\n", {"columns": "B=sum_insured"}),
        ("No;UP (Rp)\n1;250\nAmounts in millions\n", {}),
        ("UP x 1.000\nNo;UP\n1;250000\n", {}),
        ("Jumlah dalam Rp 1.000\nNo;UP\n1;250000\n", {}),
        ("No;UP;Satuan\n1;250;juta\n", {}),
        ("UP (Rp M)\n250\n", {"columns": "A=sum_insured", "units": "A=millions"}),
        (xlsx([["UP"], [Shown(250, "jt")]]), {}),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_scale_is_kept_wherever_it_is_stated(source, options):
    assert premiums(source, **options) == amounts(250e6)


def test_naming_a_known_column_reads_it_as_written_and_says_so():
    answer = priced("dalam jutaan rupiah\nid,UP\n1,500\n", columns="B=sum_insured")
    assert cells(answer, "net_premium") == amounts(500)
    assert "set units to B=millions" in warned(answer)["unit_doubtful"]


@pytest.mark.parametrize(
    ("source", "truth", "meant"),
    [
        ("UP\n2.500.000\n750\n", "thousands_if_small", (2.5e6, 750e3)),
        ("sum_insured\n250000000\n250\n", "ones", (250e6, 250)),
        ("UP\n500 juta\n250\n", "millions", (500e6, 250e6)),
        ("UP (Rp)\n250\n", "millions", (250e6,)),
        ("Plafon\n250\n", "millions", (250e6,)),
        ("Ribuan rupiah\nNo;UP\n1;250000\n", "thousands", (250e6,)),
        ("Amounts in IDR m\nNo;UP\n1;250\n", "millions", (250e6,)),
        ("Dalam jutaan\nNo;UP\n1;250000000\n", "ones", (250e6,)),
        ("UP dalam ribuan\nNo;UP (juta)\n1;250\n", "millions", (250e6,)),
    ],
)
def test_implausible_amounts_are_asked_about(source, truth, meant):
    assert settled(source, TERM, truth) == amounts(*meant)


@pytest.mark.parametrize(
    ("source", "defaults"),
    [
        ("Usia;Rate (%)\n30;3,5\n", LOANS),
        ("Usia;loan_rate;Rate\n30;0,12;0,035\n", LOANS),
        ("Usia;rate\n30;0,18\n", LOANS),
        ("Usia;Plafon;Suku Bunga\n30;100000000;9%\n", TERM),
        ("Usia;Interest rate\n30;18%\n", TERM),
        ("Usia;Rate (%);Premi\n30;3,5;350000\n", TERM),
        ("Usia;Rate (‰)\n30;3,5\n", TERM),
    ],
)
def test_a_lenders_rate_never_becomes_the_discount_rate_unasked(source, defaults):
    assert settled(source, defaults, "ignore") == quoted({}, basis=defaults)


def test_a_rate_that_can_only_be_for_discounting_is_taken():
    model = {"rate_model": {"type": "constant", "rate": 0.06}}
    assert premiums("Usia;Bunga Teknis\n30;6%\n", LOANS) == quoted(model, basis=LOANS)


def test_a_flat_rate_is_not_taken_for_one_on_the_balance():
    assert "not a yearly rate" in refusal("Bunga flat\nNo;Bunga Kredit\n1;9%\n", LOANS)[2]
    answer = priced("Bunga Kredit;Jenis\n12%;Efektif\n9%;Flat\n", LOANS)
    assert cells(answer, "net_premium") == quoted({}, None, basis=LOANS)


def test_advice_keeps_what_was_sent_and_does_not_repeat_it():
    source = "Nilai;Tenor\n5000000;24\n"
    assert refusal(source, LOANS, columns="Nilai=sum_insured")[2].endswith(
        "set columns to A=sum_insured;B=term_months or A=sum_insured;B=term"
    )
    assert not previewed(source, LOANS, columns="A=sum_insured;B=term")["questions"]


@pytest.mark.parametrize("units", ["A=millions", "B=months", "C=years", "A=decades"])
def test_a_unit_that_cannot_apply_is_refused(units):
    assert refusal("Masa;Nama\n10;Ani\n", units=units)[:2] == ("ambiguous_file", "units")
