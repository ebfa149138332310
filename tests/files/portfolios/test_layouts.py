import pytest

from tests.files.portfolios.sending import BASIS, cells, premiums, priced, quoted, refusal, warned
from tests.files.saving import text, workbook

HEADER = ["No Polis", "Nama", "Usia", "Jenis Kelamin", "Masa", "Uang Pertanggungan"]
FIRST = ["007", "José, S.H.", "30", "L", "20", "Rp 100.000.000"]
SECOND = ["010", "Total Oil", "45", "P", "10", "Rp 50.000.000"]
TABLE = [HEADER, FIRST, SECOND]
TOTAL = ["Jumlah", "", "", "", "", "Rp 150.000.000"]

LAYOUTS = {
    "commas": text(TABLE),
    "semicolons in a code page": text(TABLE, ";", "cp1252"),
    "tabs in UTF-16": text(TABLE, "\t", "utf-16"),
    "titles and footers": text([["Daftar Polis"], [], *TABLE, TOTAL, [], ["Sumber: aktuaria"]]),
    "labels above": text([["Product:", "term", "Sex:", "both"], *TABLE]),
    "a total in every column": text([*TABLE, ["TOTAL", "2", "75", "L", "30", "150000000"]]),
    "a header on each page": text([HEADER, FIRST, ["Halaman 1"], HEADER, SECOND]),
    "a row of units": text([HEADER, ["", "", "(tahun)", "", "(tahun)", "(Rp)"], FIRST, SECOND]),
    "each line in one cell": workbook([[";".join(row)] for row in TABLE]),
    "a later sheet": workbook({"Petunjuk": [["Isi lembar berikut"]], "Data": [["2026"], *TABLE]}),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_policies(layout):
    answer = priced(LAYOUTS[layout], BASIS)
    assert [row[:6] for row in answer["rows"]] == [FIRST, SECOND]
    second = {"age": 45, "sex": "female", "term": 10, "sum_insured": 5e7}
    assert cells(answer, "net_premium") == quoted({}, second)


def test_rows_that_are_passed_over_are_named():
    message = warned(priced(LAYOUTS["titles and footers"], BASIS))["rows_passed_over"]
    assert message.endswith("1 ('Daftar Polis'), 6 ('Jumlah'), 8 ('Sumber: aktuaria')")


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        (",,200000000", "as a total might"),
        ("Budi Santoso", "only text"),
        ("b,30,100,000,000", "quotation marks"),
    ],
)
def test_a_doubtful_row_comes_back_unpriced(row, reason):
    answer = priced(f"id,age,UP\na,30,100000000\n{row}\nc,30,100000000\n")
    assert cells(answer, "net_premium") == quoted({}, None, {})
    assert reason in cells(answer, "error")[1]


def test_a_first_policy_of_one_letter_is_not_a_row_of_units():
    assert premiums("sex\nF\nM\n") == quoted({"sex": "female"}, {})


@pytest.mark.parametrize("second", ["id,term,age\n2,20,30", "id,term,age,sex\n2,20,30,male"])
def test_a_second_table_with_other_columns_is_refused(second):
    code, _, message = refusal(f"id,age,term\n1,30,20\n\n{second}\n")
    assert code == "unreadable_file"
    assert "rows 1 and 4" in message


def test_two_sheets_of_policies_need_the_sheet_named():
    book = workbook({"2025": [HEADER, FIRST], "2026": [HEADER, SECOND, FIRST]})
    assert refusal(book, BASIS)[:2] == ("ambiguous_file", "sheet")
    assert cells(priced(book, BASIS, sheet="2026"), "No Polis") == ["010", "007"]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("", "empty"),
        ("id,age\n", "no policies"),
        ("1,30\n2,40\n", "no header"),
        ("id,x\n1,2\n", "no column"),
    ],
)
def test_a_file_without_policies_is_refused(source, cause):
    code, _, message = refusal(source)
    assert code == "unreadable_file"
    assert cause in message


def test_an_unused_column_that_may_bear_on_the_price_is_warned_of():
    assert "'Perokok'" in warned(priced("age,Perokok\n30,Ya\n"))["column_ignored"]
    assert warned(priced("age,Agen\n30,Sari\n")) == {}
