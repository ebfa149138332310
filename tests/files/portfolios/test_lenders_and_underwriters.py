"""Columns whose headers say more than a field's name, and rows that only look like policies."""

import pytest

from tests.asking import TERM, changed
from tests.files.portfolios.sending import cells, premiums, priced, quoted, refusal, warned
from tests.files.saving import workbook

LOANS = changed(TERM, product="credit_life", loan_rate=0.12)
PLAN = {"plan": "term-basic", "start_date": "2026-07-01", "sex": "male", "sum_insured": 1e8}


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("Extra Mortalita (%)", {}),
        ("EM %", {}),
        ("EM medis (%)", {"columns": "B=rating.multiplier"}),
    ],
)
def test_extra_mortality_is_added_to_the_standard(header, options):
    found = premiums(f"No;{header}\n1;50\n2;0\n3;100\n", **options)
    assert found == quoted(*({"rating": {"multiplier": each}} for each in (1.5, 1, 2)))


def test_an_extra_per_mille_is_not_taken_for_a_multiplier():
    assert "C=rating.extra_per_mille" in refusal("No;Usia;EM (‰)\n1;30;2\n")[2]


@pytest.mark.parametrize(
    ("header", "defaults"),
    [("Tk. Bunga", LOANS), ("Rate Bunga", TERM), ("Suku Bunga", {"plan": "credit-life"})],
)
def test_interest_may_be_the_loans(header, defaults):
    assert "C=loan_rate or C=rate" in refusal(f"No;Usia;{header}\n1;40;24%\n", defaults)[2]


@pytest.mark.parametrize(
    ("header", "field"),
    [
        ("Bunga Kredit (% per bulan)", "loan_rate"),
        ("Bunga Flat (%)", "loan_rate"),
        ("Monthly interest (%)", "rate"),
        ("UP (Rp M)", "sum_insured"),
    ],
)
def test_naming_the_field_does_not_drop_the_headers_unit(header, field):
    code, _, message = refusal(f"No;Usia;{header}\n1;40;2\n", LOANS, columns=f"C={field}")
    assert (code, message[:8]) == ("unreadable_file", "column C")


def test_millions_may_be_written_mio():
    assert premiums("No;Sum Assured (IDR mio)\n1;500\n") == quoted({"sum_insured": 5e8})


@pytest.mark.parametrize("header", ["Jk Waktu", "JW"])
def test_a_short_name_for_the_term_overrides_the_plans(header):
    assert premiums(f"Usia;{header}\n40;10\n", PLAN) == quoted({"age": 40, "term": 10}, basis=PLAN)


def test_a_term_in_months_replaces_a_shared_term_in_years():
    assert premiums("No;Tenor (bulan)\n1;30\n") == quoted({"term": None, "term_months": 30})


def test_unread_figures_are_pointed_out_while_a_default_stands_in():
    assert (
        "no column gives term" in warned(priced("No;Usia;UP;n\n1;40;1000;10\n"))["column_ignored"]
    )
    assert not warned(priced("No;Usia;UP;Masa;n\n1;40;1000;10;7\n"))


def test_a_formula_that_was_never_calculated_fails_its_row():
    answer = priced(workbook([["Usia", "Masa", "Nama"], [30, "=5+5", ""], [30, 10, "=A1"]]))
    assert cells(answer, "net_premium") == quoted(None, {"term": 10})
    assert (cells(answer, "Masa")[0], cells(answer, "Nama")[1]) == ("=5+5", "=A1")


def test_ditto_marks_do_not_swallow_a_policy():
    source = 'No;Cabang;Usia;Masa\n1;Bandung;30;20\n2;";40;10\n3;";50;5\n'
    assert "row 3 opens a quotation mark" in refusal(source)[2]
    assert len(premiums('No;Alamat;Usia;Masa\n1;"Jl. Mawar; 2\nBandung";30;20\n')) == 1


def test_two_currencies_do_not_share_a_column():
    assert "IDR and USD" in refusal("No;UP\n1;Rp 100.000.000\n2;USD 10.000\n")[2]
    assert len(premiums("No;UP\n1;Rp 100.000.000\n2;IDR 50.000.000\n")) == 2


@pytest.mark.parametrize("numbers", ["(1);(2);(3);(4)", "1;2;3;4"])
def test_the_columns_numbers_are_no_policy(numbers):
    answer = priced(f"No;Usia;Masa;UP\n{numbers}\n1;30;20;100000000\n")
    assert cells(answer, "net_premium") == quoted({})
    assert "rows_passed_over" in warned(answer)


def test_a_premium_of_nothing_is_pointed_out():
    assert "no_benefits" in warned(priced("No;rating.multiplier\n1;1\n2;0\n"))
    assert "rounded_to_zero" in warned(priced("No;UP\n1;100\n", TERM | {"rounding": {"unit": 100}}))


def test_a_dash_is_the_term_of_a_whole_life_policy():
    found = premiums("Produk;Masa\nSeumur hidup;-\nBerjangka;20\n", changed(TERM, term=None))
    assert found == quoted({"product": "whole_life", "term": None}, {})
