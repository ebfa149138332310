from datetime import date

import pytest

from tests.asking import TERM, changed
from tests.files.portfolios.sending import cells, premiums, priced, quoted, refusal
from tests.files.saving import text, workbook

BY_DATES = changed(TERM, age=None, start_date="2026-03-20")
LOAN = changed(TERM, product="credit_life", term=None, loan_rate=0.1)


def column(header, *values):
    return text([["id", header], *enumerate(values)], ";")


@pytest.mark.parametrize(
    ("header", "values", "amounts"),
    [
        ("UP", ["Rp 100.000.000", "Rp. 250.000,-", "Rp75.000,50"], [1e8, 250_000, 75_000.5]),
        ("UP", ["Rp 100.000"], [100_000]),
        ("UP", ["250.000", "1.000.000"], [250_000, 1e6]),
        ("UP", ["250,000", "1,000,000.25"], [250_000, 1_000_000.25]),
        ("UP", ["1 000 000", "1E+08", "1,5 juta", "2 miliar"], [1e6, 1e8, 1.5e6, 2e9]),
        ("UP (Rp juta)", ["100", "1,5"], [1e8, 1.5e6]),
        ("Sum assured (IDR 000)", ["100"], [1e5]),
    ],
)
def test_amounts_are_read_as_people_write_them(header, values, amounts):
    assert premiums(column(header, *values)) == quoted(*({"sum_insured": n} for n in amounts))


@pytest.mark.parametrize(
    ("header", "values", "rates"),
    [
        ("rate", ["0.0475", "0", "-0.01", "4.75%", ""], [0.0475, 0, -0.01, 0.0475, 0.05]),
        ("Suku Bunga (% p.a.)", ["4,75", "6"], [0.0475, 0.06]),
    ],
)
def test_a_rate_column_gives_each_policy_a_constant_rate(header, values, rates):
    models = ({"rate_model": {"type": "constant", "rate": rate}} for rate in rates)
    assert premiums(column(header, *values)) == quoted(*models)


@pytest.mark.parametrize(
    ("header", "values", "meanings"),
    [
        ("JK", ["L", "P"], ["male", "female"]),
        ("JK", ["W", "P"], ["female", "male"]),
        ("L/P", ["P"], ["female"]),
        ("Gender", ["F", " Laki-laki ", "WANITA", "m"], ["female", "male", "female", "male"]),
    ],
)
def test_the_letter_p_takes_its_meaning_from_its_company(header, values, meanings):
    assert premiums(column(header, *values)) == quoted(*({"sex": sex} for sex in meanings))


@pytest.mark.parametrize(
    ("header", "values", "ages"),
    [
        ("Tgl Lahir", ["03/04/1990", "25/04/80"], [35, 45]),
        ("DOB", ["03/04/1990", "04/25/80"], [36, 45]),
        ("DOB (mm/dd/yyyy)", ["03/04/1990"], [36]),
        ("birth_date", ["1990-03-04", "3 April 1990", "17-Agt-45"], [36, 35, 80]),
    ],
)
def test_a_column_of_dates_has_one_order(header, values, ages):
    assert cells(priced(column(header, *values), BY_DATES), "age_used") == ages


def test_times_may_show_their_unit():
    answer = priced("Masa (bulan),durasi\n120,18 bulan\n10 tahun,2\n", changed(TERM, term=None))
    assert cells(answer, "net_premium") == quoted(*[{"term": None, "term_months": 120}] * 2)
    same = priced("term_months,duration\n120,1.5\n120,2\n", changed(TERM, term=None))
    assert cells(answer, "reserve") == cells(same, "reserve")


@pytest.mark.parametrize(
    ("source", "defaults", "option", "meant"),
    [
        (column("UP", "100.000"), TERM, {"decimal": "comma"}, {"sum_insured": 1e5}),
        (column("UP", "100.000", "50.5"), TERM, {"decimal": "point"}, {"sum_insured": 100}),
        (
            column("UP", "250,000", "1.000.000", "5.000"),
            TERM,
            {"decimal": "point"},
            {"sum_insured": 25e4},
        ),
        (column("sex", "P"), TERM, {"sex_letters": "L/P"}, {"sex": "female"}),
        (column("rate", "5"), TERM, {"rate_unit": "percent"}, {}),
        (column("rate (%)", "0.05"), TERM, {"rate_unit": "fraction"}, {}),
        (
            column("rating.multiplier", "150"),
            TERM,
            {"rate_unit": "percent"},
            {"rating": {"multiplier": 1.5}},
        ),
        (
            column("dob", "03/04/1990"),
            BY_DATES,
            {"date_order": "day_first"},
            {"birth_date": "1990-04-03"},
        ),
        (column("tenor", "24"), LOAN, {"columns": "B=term_months"}, {"term_months": 24}),
        (column("masa", "12", "36"), LOAN, {"columns": "masa=term"}, {"term": 12}),
        (
            column("bunga", "12%"),
            LOAN | {"term": 2},
            {"columns": "B=loan_rate"},
            {"loan_rate": 0.12},
        ),
        (column("sum_insurd", "5000"), TERM, {"columns": "B=sum_insured"}, {"sum_insured": 5000}),
        (b"age,Kode\n30,F\n", TERM, {"columns": "Kode=ignore"}, {}),
        (b"age,usia\n40,50\n", TERM, {"columns": "A=ignore"}, {"age": 50}),
    ],
)
def test_what_is_ambiguous_is_refused_until_its_option_is_set(source, defaults, option, meant):
    assert refusal(source, defaults)[:2] == ("ambiguous_file", *option)
    assert premiums(source, defaults, **option)[:1] == quoted(meant, basis=defaults)


def test_dates_that_a_spreadsheet_only_half_converted_are_refused():
    half = [["id", "dob"], [1, date(1990, 3, 4)], [2, "25/04/1990"]]
    assert refusal(workbook(half), BY_DATES)[:2] == ("ambiguous_file", "date_order")
    whole = workbook([*half, [3, date(1990, 3, 21)]])
    assert cells(priced(whole, BY_DATES), "age_used") == [36, 35, 35]


def test_the_rate_unit_leaves_alone_a_column_that_does_not_need_it():
    loan = LOAN | {"term": 2}
    found = premiums("rate,loan_rate\n5,0.24\n", loan, rate_unit="percent")
    assert found == quoted({"loan_rate": 0.24}, basis=loan)


@pytest.mark.parametrize(
    ("header", "good", "bad", "reason"),
    [
        ("age", "30", "thirty", "age: 'thirty' is not"),
        ("age", "30", "30.5", "age: must be a whole number"),
        ("age", "30", "N/A", "age: 'N/A' is not"),
        ("sex", "male", "1", "sex: '1' is not one of male, female"),
        ("sum_insured", "100000000", "#REF!", "is not an amount"),
        ("sum_insured", "100000000", "-5", "must be above 0"),
        ("sum_insured", "100000000", "1e999", "must be above 0"),
        ("tenor", "20", "1e999", "term: "),
        ("rate", "0.05", "4.93", "4.93% is 0.0493"),
        ("rate", "0.05", "NaN", "rate: 'NaN' is not a number"),
        ("rate (%)", "5", "0.05", "add a % sign"),
        ("start_date", "2026-01-31", "2026-02-31", "is not a date"),
        ("duration", "3", "21", "no longer in force"),
        ("mortality", "tmi-2019", "tmi-1900", "mortality: "),
    ],
)
def test_a_bad_cell_fails_its_row_alone_and_never_takes_the_default(header, good, bad, reason):
    answer = priced(column(header, good, bad, good))
    assert cells(answer, "net_premium") == quoted({}, None, {})
    before, message, after = cells(answer, "error")
    assert (before, after) == (None, None)
    assert reason in message
    assert answer["summary"]["errors"] == [{"row": 3, "id": "1", "message": message}]


def test_blank_cells_take_the_default_and_are_counted():
    answer = priced("id,age,term\na,,10\nb,40, \nc,,5\n")
    assert cells(answer, "net_premium") == quoted({"term": 10}, {"age": 40}, {"term": 5})
    assert [each["blanks"] for each in answer["summary"]["columns"]] == [0, 2, 1]
