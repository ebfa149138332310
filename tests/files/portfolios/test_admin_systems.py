"""Terms, modes, counts, premiums and totals as lenders' and insurers' systems export them."""

import pytest

from tests.asking import TERM, changed, quote
from tests.files.portfolios.sending import (
    LOANS,
    OPEN,
    answered,
    cells,
    premiums,
    priced,
    quoted,
    refusal,
    warned,
)
from tests.files.sheets.exporting import WORKBOOKS, html, repacked, xlsx


@pytest.mark.parametrize(
    ("start", "end", "months", "rounded"),
    [
        ("2025-03-15", "2028-03-15", 36, False),
        ("2025-03-15", "2028-03-14", 36, False),
        ("2025-03-01", "2026-02-28", 12, False),
        ("2025-01-31", "2025-02-28", 1, False),
        ("2025-02-28", "2025-08-31", 6, False),
        ("2025-03-15", "2026-03-25", 13, True),
    ],
)
def test_an_end_date_gives_the_term(start, end, months, rounded):
    answer = priced(f"Tgl Cair;Tgl Jatuh Tempo\n{start};{end}\n", LOANS)
    assert cells(answer, "net_premium") == quoted({"term_months": months}, basis=LOANS)
    assert ("term_rounded_up" in warned(answer)) == rounded


def test_an_end_date_gives_whole_years_as_years_and_yields_to_a_term():
    source = "product,start_date,maturity date\nendowment,2020-01-01,2030-01-01\n"
    assert premiums(source, OPEN) == quoted({"product": "endowment", "term": 10})
    assert premiums("term,start_date,end_date\n20,2020-01-01,2030-01-01\n", OPEN) == quoted({})
    assert "must be after" in cells(priced(source.replace("2030", "2010")), "error")[0]


def test_an_endowment_may_be_stated_in_months():
    found = premiums("Produk;Masa (bulan)\nDwiguna;120\n", OPEN)
    assert found == quoted({"product": "endowment", "term": 10})


def test_a_placeholder_is_no_term_for_life_but_is_one_for_other_products():
    source = "product,term\nwhole life,0\nwhole life,99\nwhole life,999\nwhole life,20\nterm,0\n"
    for_life = {"product": "whole_life", "term": None}
    assert premiums(source, OPEN) == quoted(*[for_life] * 3, None, None)


def test_a_lenders_usual_headers_are_known():
    header = (
        "No Rekening;Usia Debitur;JK;Pokok Pinjaman;Tenor Kredit (bln);Tingkat Bunga Pinjaman (%)"
    )
    answer = priced(f"{header}\n0071;40;L;50000000;24;18\n", LOANS)
    loan = {"age": 40, "sum_insured": 5e7, "term_months": 24, "loan_rate": 0.18}
    assert cells(answer, "net_premium") == quoted(loan, basis=LOANS)
    assert answer["summary"]["columns"][0]["field"] == "id"


def test_a_secondary_name_gives_way_and_a_loans_age_is_not_the_borrowers():
    assert premiums("UP;Pokok Pinjaman\n100000000;70000000\n") == quoted({})
    assert "may be meant as age" in refusal("No;Usia Pinjaman\n1;3\n")[2]


@pytest.mark.parametrize(
    ("codes", "meant"),
    [
        ("A,Q,M,SA,S", "annual quarterly monthly semiannual single"),
        ("A,S,Q", "annual semiannual quarterly"),
        ("Y,S,SP", "annual semiannual single"),
        ("1,2,4,12", "annual semiannual quarterly monthly"),
        ("01,03,06,12", "monthly quarterly semiannual annual"),
    ],
)
def test_a_code_takes_its_meaning_from_the_others(codes, meant):
    found = premiums("\n".join(["mode", *codes.split(",")]))
    assert found == quoted(*({"premium_frequency": each} for each in meant.split()))


@pytest.mark.parametrize(("code", "meant"), [("S", "single"), ("12", "monthly"), ("T", "annual")])
def test_a_code_with_several_meanings_is_asked_about(code, meant):
    source = f"Cara Bayar\n{code}\n"
    assert refusal(source)[1] == "codes"
    assert premiums(source, **answered(source, TERM, meant)) == quoted({"premium_frequency": meant})


def test_any_code_can_be_explained():
    found = premiums("sex,mode\n1,1\n2,1\n", codes="1=male;2=female;1=annual")
    assert found == quoted({}, {"sex": "female"})


@pytest.mark.parametrize("header", ["policy_count", "Jumlah Polis", "No. of lives"])
def test_a_count_weights_the_totals(header):
    totals = priced(f"age;{header}\n30;1.000\n30;2\n")["summary"]["totals"]
    assert totals["payable"] == pytest.approx(1_002 * quote(TERM)["premium"]["payable"])


def test_a_column_of_premiums_is_read_only_when_it_is_named():
    source = "Usia;Premi\n30;Rp 250.000\n"
    assert "set columns to B=charged_premium" in warned(priced(source))["column_ignored"]
    assert cells(priced(source), "payable") == [quote(TERM)["premium"]["payable"]]
    assert cells(priced(source, columns="B=charged_premium"), "payable") == [250_000]


def test_the_amount_that_a_premium_buys_is_a_result():
    solving = changed(TERM, sum_insured=None, solve_for="sum_insured")
    bought = quote(solving, charged_premium=250_000)["amount"]
    assert cells(priced("charged_premium\n250000\n", solving), "amount") == [pytest.approx(bought)]


def test_the_year_of_issue_is_read_only_if_mortality_improves():
    source = "age,issue_year\n30,2030\n"
    assert priced(source)["summary"]["columns"][1]["field"] is None
    table = {"type": "table", "id": "tmi-2019", "improvement": {"base_year": 2019, "rate": 0.01}}
    improving = TERM | {"mortality": table}
    assert premiums(source, improving) == quoted({"issue_year": 2030}, basis=improving)


@pytest.mark.parametrize(
    "total",
    ["Utara Total,,,200000000", "Utara,Subtotal,,200000000", ",Jumlah Utara,,200000000"],
)
def test_a_subtotal_is_passed_over_wherever_its_label_stands(total):
    rows = ["Utara,PT Total,30,100000000"] * 2
    answer = priced("\n".join(["Cabang,Nama,Usia,UP", *rows, total, "Selatan,Ani,30,100000000"]))
    assert cells(answer, "net_premium") == quoted({}, {}, {})


def test_a_total_without_a_label_is_told_by_its_sum():
    rows = ["Utara,Ani,100000000", "Utara,Budi,100000000", "Utara,,200000000", "Utara,,100000000"]
    answer = priced("\n".join(["Cabang,Nama,UP", *rows]))
    assert cells(answer, "net_premium") == quoted({}, {}, None, {})
    assert "sum of those above" in cells(answer, "error")[2]


def test_a_benefit_that_is_called_total_is_no_total():
    assert premiums("Jaminan,UP\nCacat Total,100000000\nCacat Total,100000000\n") == quoted({}, {})


@pytest.mark.parametrize("save", [*WORKBOOKS, html])
def test_merged_cells_apply_to_each_row_and_hidden_rows_may_be_left_out(save):
    rows = [["Produk", "Usia"], ["Dwiguna", 30], ["", 40], ["", 50]]
    source = save(rows, merged=[(1, 0, 3)], hidden=[2])
    each = quoted(*({"product": "endowment", "age": age} for age in (30, 40, 50)))
    assert premiums(source) == each
    assert ": 3; set hidden_rows to skip" in warned(priced(source))["hidden_rows"]
    assert premiums(source, hidden_rows="skip") == each[::2]
    assert not warned(priced(source, hidden_rows="price"))


def test_a_row_with_no_height_is_hidden():
    source = xlsx([["Usia"], [30], [40]], hidden=[1])
    flat = repacked(source, b'hidden="1"', b'ht="0" customHeight="1"')
    assert ": 2; set hidden_rows to skip" in warned(priced(flat))["hidden_rows"]


def test_a_policy_on_two_merged_rows_is_one_policy():
    source = xlsx([["Usia", "Masa"], [30, 20], ["", ""]], merged=[(1, 0, 2), (1, 1, 2)])
    assert premiums(source) == quoted({})


def test_a_header_wider_than_its_rows_is_pointed_out():
    assert "header_wider_than_rows" in warned(priced("No,Usia,Masa\n30,20\n"))


def test_a_missing_rate_does_not_take_the_plans_default():
    plan = {"plan": "credit-life", "start_date": "2026-07-01", "term": 5, "sum_insured": 1e8}
    assert "'n/a' is not" in cells(priced("age,sex,loan_rate\n40,M,n/a\n", plan), "error")[0]


def test_a_period_may_stand_under_one_header_and_signatures_under_the_total():
    rows = ["No;Masa Asuransi;;UP", ";Dari;Sampai;", "1;15/03/2025;15/03/2045;100000000"]
    foot = ["Jumlah;;;100000000", "Jakarta, 5 Mei 2025", "Mengetahui;;Dibuat oleh;"]
    assert premiums("\n".join([*rows, *foot]), OPEN) == quoted({})


def test_a_column_for_what_only_the_defaults_can_say_is_pointed_out():
    assert (
        "defaults give it" in warned(priced("age,reserve.method\n30,zillmer\n"))["column_ignored"]
    )
