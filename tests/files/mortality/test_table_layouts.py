"""However a mortality table is laid out, it gives the figures of the clean file."""

import random
from decimal import Decimal

import pytest

from tests.files.saving import (
    AGES,
    BOTH,
    FEMALE,
    MALE,
    MEN,
    WOMEN,
    codes,
    mortality,
    rows_of,
    survivors,
    text,
    times,
    workbook,
)

HEADER = ["age", "male", "female"]
BODY = rows_of(AGES, MALE, FEMALE)
MALE_ROWS, FEMALE_ROWS = rows_of(AGES, MALE), rows_of(AGES, FEMALE)
PER_MILLE = rows_of(AGES, times(1000, MALE), times(1000, FEMALE))
MALE_LIVES, FEMALE_LIVES = survivors(MALE), survivors(FEMALE)
LIVES = rows_of(range(113), MALE_LIVES, FEMALE_LIVES)
TITLES = [["Tabel Mortalitas Indonesia IV (2019)"], ["Laki-laki dan perempuan, usia 0-111"], []]
NOTES = [[], ["Sumber: AAJI, 2019"], ["Catatan: qx = peluang meninggal; bunga 5%"]]


def life_table(rates):
    """Columns of qx, px, lx, dx and ex."""
    lives = survivors(rates)
    return [
        [q, 1 - q, lives[x], lives[x] - lives[x + 1], sum(lives[x + 1 :]) / lives[x]]
        for x, q in enumerate(rates)
    ]


def stacked(male, female):
    return [[x, male, q] for x, q in MALE_ROWS] + [[x, female, q] for x, q in FEMALE_ROWS]


FULL = [[x, *m, *f] for x, m, f in rows_of(AGES, life_table(MALE), life_table(FEMALE))]
SYMBOLS = ["qx", "px", "lx", "dx", "ex"]

LAYOUTS = {
    "titles and notes": [*TITLES, HEADER, *BODY, *NOTES],
    "notes directly below": [HEADER, *BODY, *NOTES[1:]],
    "numbered notes": [HEADER, *BODY, [], [1, "Rates are for insured lives only"], ["2) Draft"]],
    "details above": [["Year", 2019], ["Interest", 0.05], ["Radix", 100000], [], HEADER, *BODY],
    "age limits above": [["Min age", 0], ["Max age", 111], [], HEADER, *BODY],
    "details below": [HEADER, *BODY, [], ["Interest", 0.05], ["Radix", 100000]],
    "a source with its year below": [HEADER, *BODY, ["Source: AAJI", 2019]],
    "a total below": [HEADER, *BODY, ["Total", sum(MALE), sum(FEMALE)]],
    "blank rows between": [row for each in [HEADER, *BODY] for row in (each, [])],
    "a margin": [[], *(["", "", *row] for row in [HEADER, *BODY])],
    "oldest first": [HEADER, *BODY[::-1]],
    "ages sorted as text": [HEADER, *sorted(BODY, key=lambda row: str(row[0]))],
    "ages last": [row[::-1] for row in [HEADER, *BODY]],
    "ages in the middle": [[m, x, f] for x, m, f in [HEADER, *BODY]],
    "row numbers": [["No.", *HEADER], *([row[0] + 1, *row] for row in BODY)],
    "an unnamed index": [["", *HEADER], *([row[0], *row] for row in BODY)],
    "remarks": [[*HEADER, "Keterangan"], *([*row, "ok" if row[0] % 9 else ""] for row in BODY)],
    "a column of years": [["Year", *HEADER], *([2019, *row] for row in BODY)],
    "both sexes together too": [[*HEADER, "total"], *([x, m, f, (m + f) / 2] for x, m, f in BODY)],
    "a ratio": [[*HEADER, "male/female"], *([x, m, f, m / f] for x, m, f in BODY)],
    "parameters beside": [
        [*HEADER, "", "i", 0.05],
        [*BODY[0], "", "v", 0.952],
        *BODY[1:],
    ],
    "numbered columns": [HEADER, ["(1)", "(2)", "(3)"], *BODY],
    "columns numbered in plain": [HEADER, [1, 2, 3], *BODY],
    "a header on each page": [HEADER, *BODY[:50], [], ["Halaman 2"], HEADER, *BODY[50:]],
    "two halves side by side": [HEADER * 2, *(a + b for a, b in rows_of(BODY[:56], BODY[56:]))],
    "ages across": rows_of(HEADER, *BODY),
    "ages across with no header": rows_of(["Sex", "male", "female"], *BODY),
    "text kept as formulas": [HEADER, *([f'="{cell}"' for cell in row] for row in BODY)],
    "a number above the ages": [["Version", 2], ["Year", *HEADER], *([2019, *r] for r in BODY)],
    "ages in words": [HEADER, *([f"{x} tahun", m, f] for x, m, f in BODY)],
    "an open last age": [HEADER, *BODY[:-1], ["111+", 1, 1]],
    "sexes above symbols": [["", "Male", "Female"], ["Age", "qx", "qx"], *BODY],
    "symbols below sexes": [["Usia", "Pria", "Wanita"], ["(x)", "qx", "qx"], *BODY],
    "a merged symbol above sexes": [["Usia", "qx", ""], ["", "L", "P"], *BODY],
    "full tables under merged sexes": [
        ["Usia", "Laki-laki", "", "", "", "", "Perempuan"],
        ["", *SYMBOLS * 2],
        *FULL,
    ],
    "full tables with suffixes": [["x", *(f"{s}_{x}" for x in "mf" for s in SYMBOLS)], *FULL],
    "formulas in headers": [
        ["", "Male", "", "", "", "", "Female"],
        ["x", *["qx = 1 - px", "px = 1 - qx", "lx", "dx = lx * qx", "ex"] * 2],
        *FULL,
    ],
    "a table for each sex side by side": [
        ["Laki-laki", "", "", "Perempuan"],
        ["x", "qx", "", "x", "qx"],
        *([x, m, "", x, f] for x, m, f in BODY),
    ],
    "a table for each sex stacked": [
        *([["TMI IV Pria"], ["Usia", "qx"], *MALE_ROWS, []]),
        *([["TMI IV Wanita"], ["Usia", "qx"], *FEMALE_ROWS]),
    ],
    "stacked under one header": [["Age", "qx"], ["Male"], *MALE_ROWS, ["Female"], *FEMALE_ROWS],
    "stacked under their own headers": [
        ["age", "male"],
        *MALE_ROWS,
        ["age", "female"],
        *FEMALE_ROWS,
    ],
    "stacked with a note between": [
        *([["Male"], ["Age", "qx"], *MALE_ROWS, ["Source: male insured lives"], []]),
        *([["Female"], ["Age", "qx"], *FEMALE_ROWS]),
    ],
    "a column of sexes": [["age", "sex", "qx"], *stacked("Male", "Female")],
    "a column of L and P": [["Usia", "Jenis Kelamin", "qx"], *stacked("L", "P")],
    "a column of P and W": [["Usia", "JK", "qx"], *stacked("P", "W")],
    "sexes interleaved": [["age", "gender", "rate"], *sorted(stacked("M", "F"))],
    "a sex written once": [
        ["sex", "age", "qx"],
        *([sex if x == 0 else "", x, q] for x, sex, q in stacked("Pria", "Wanita")),
    ],
    "per mille in the header": [["age", "male (‰)", "female (‰)"], *PER_MILLE],
    "per mille in a title": [["Angka kematian per 1.000 jiwa"], HEADER, *PER_MILLE],
    "per mille as 1000 qx": [["age", "1000qx male", "1000qx female"], *PER_MILLE],
    "per mille in a row of units": [HEADER, ["years", "per mille", "per mille"], *PER_MILLE],
    "per mille unsaid": [HEADER, *PER_MILLE],
    "per mille with binary residue": [
        HEADER,
        *([x, float(m) * 1000, float(f) * 1000] for x, m, f in BODY),
    ],
    "per unit beside per mille": [
        ["age", "qx male", "qx female", "1000 qx male", "1000 qx female"],
        *(a + b[1:] for a, b in rows_of(BODY, PER_MILLE)),
    ],
    "per cent unsaid": [HEADER, *rows_of(AGES, times(100, MALE), times(100, FEMALE))],
    "per cent signs": [HEADER, *([x, f"{m * 100}%", f"{f * 100} %"] for x, m, f in BODY)],
    "per 100,000": [
        ["Deaths per 100,000"],
        HEADER,
        *rows_of(AGES, times(100_000, MALE), times(100_000, FEMALE)),
    ],
    "exponents": [HEADER, *([x, f"{m:E}", f"{f:e}"] for x, m, f in BODY)],
    "survival rates": [["x", "px male", "px female"], *([x, 1 - m, 1 - f] for x, m, f in BODY)],
    "one less survival rates": [["x", "1-px male", "1-px female"], *BODY],
    "survivors": [["age", "lx male", "lx female"], *LIVES],
    "survivors unsaid": [HEADER, *LIVES],
    "survivors without the last zero": [["usia", "lx_pria", "lx_wanita"], *LIVES[:-1]],
    "survivors and deaths": [
        ["x", "lx male", "dx male", "lx female", "dx female"],
        *([row[0], *row[3:5], *row[8:10]] for row in FULL),
    ],
    "padding after the end": [HEADER, *BODY, [112, 1, 1], [113, 0, 0], [114, "-", ""]],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_gives_the_clean_figures(name):
    rows = LAYOUTS[name]
    assert mortality(text(rows)).tables == BOTH
    assert mortality(text(rows, ";", mark=",")).tables == BOTH


@pytest.mark.parametrize(
    "header",
    [
        "AGE|MALE|FEMALE",
        " Usia | Laki-Laki | Perempuan ",
        "umur|laki - laki|perempuan",
        "Usia (tahun)|Laki2|Wanita",
        "x|qx_male|qx_female",
        "x|qxm|qxf",
        "x|1qx male|1qx female",
        "Age (x)|q(x) Men|q(x) Women",
        "Usia|L|P",
        "Usia|qx (L)|qx (P)",
        "Usia|P|W",
        "age|M|F",
        "AttainedAge|MaleRate|FemaleRate",
        "Exact age|Male death probability|Female death probability",
        "Usia|Peluang Kematian Pria|Peluang Kematian Wanita",
        "Usia\n(x)|Laki-laki\n(qx)|Perempuan\n(qx)",
        "age_last_birthday|tmi2019_m|tmi2019_f",
        "Age|Male (ultimate)|Female (ultimate)",
        "Age|Male insured lives|Female insured lives",
        "Usia|qₓ pria|qₓ wanita",
        "|male|female",
    ],
)
def test_headers_are_understood_in_either_language(header):
    assert mortality([header.split("|"), *BODY]).tables == BOTH


def test_layouts_spellings_and_clutter_combine():
    chance = random.Random(0)
    for name, rows in LAYOUTS.items():
        rows = [*TITLES * chance.randrange(2), *rows, *NOTES * chance.randrange(2)]
        margin, case = [""] * chance.randrange(3), chance.choice([str, str.upper, str.lower])
        width = chance.choice([0, max(map(len, rows)) + 1])
        rows = [
            margin + [case(c) if isinstance(c, str) else c for c in row] + [""] * (width - len(row))
            for row in rows
        ]
        if chance.random() < 0.3:
            content = workbook({"Info": [["Read me first"]], "Data": rows})
        else:
            encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
            content = text(rows, chance.choice(",;\t|"), encoding, chance.choice(".,"))
        assert mortality(content).tables == BOTH, name


def test_a_workbook_may_have_a_sheet_for_each_sex():
    sheets = {"Pria": [["x", "qx"], *MALE_ROWS], "Wanita": [["x", "qx"], *FEMALE_ROWS]}
    assert mortality(workbook(sheets)).tables == BOTH


@pytest.mark.parametrize(
    "other",
    [
        [["Usia", "Premi"], *([x, 150_000 + 900 * x] for x in range(20, 60))],
        [["Nama", "Usia", "Uang Pertanggungan"], ["Ani", 31, 10**8], ["Budi", 45, 2 * 10**8]],
        [["No", "Isi"], [1, "Sampul"], [2, "Tabel"], [3, "Catatan"]],
        [["Tahun polis", "Komisi"], [1, 0.4], [2, 0.2], [3, 0.1], [4, 0.05]],
        [HEADER, *BODY],
    ],
    ids=["premiums", "policies", "contents", "commission", "a copy"],
)
def test_other_sheets_do_not_get_in_the_way(other):
    assert mortality(workbook({"Lain": other, "Tabel": [HEADER, *BODY]})).tables == BOTH


def test_a_column_of_no_stated_sex_serves_both_with_a_warning():
    file = mortality([["age", "qx"], *MALE_ROWS])
    assert (file.tables, codes(file)) == ({"unisex": MEN}, ["sex_not_stated"])


def test_the_sex_option_names_a_lone_column_or_picks_one_of_two():
    file = mortality([["age", "qx"], *MALE_ROWS], sex="male")
    assert (file.tables, codes(file)) == ({"male": MEN}, [])
    assert mortality([HEADER, *BODY], sex="female").tables == {"female": WOMEN}


def test_a_title_may_state_the_sex():
    assert mortality([["TMI IV Perempuan"], ["x", "qx"], *FEMALE_ROWS]).tables == {"female": WOMEN}


def test_commutation_columns_are_not_taken_for_rates():
    rows = [[x, row[0], row[2], row[3], row[2] / 1.06**x] for x, row in enumerate(life_table(MALE))]
    assert mortality([["usia", "qx", "lx", "dx", "Dx"], *rows]).tables == {"unisex": MEN}


def test_survivors_are_told_from_years_lived_by_their_case():
    rows = [[x, lives, lives * 0.99] for x, lives in enumerate(MALE_LIVES)]
    assert mortality([["x", "lx", "Lx"], *rows]).tables == {"unisex": MEN}


def test_a_file_without_a_header_is_read_with_a_warning():
    file = mortality(MALE_ROWS)
    assert file.tables == {"unisex": MEN}
    assert "age_column_assumed" in codes(file)


def test_columns_may_be_aligned_with_spaces():
    lines = [f"{x:>5} {m:>10} {f:>10}" for x, m, f in [HEADER, *BODY]]
    assert mortality("\n".join(["Life table, 2019", "", *lines]).encode()).tables == BOTH


@pytest.mark.parametrize("save", [text, workbook])
def test_lines_that_a_spreadsheet_left_in_one_cell_are_split(save):
    lines = [[line] for line in text([HEADER, *BODY]).decode().splitlines()]
    assert mortality(save(lines)).tables == BOTH


def test_the_society_of_actuaries_csv_export_is_read():
    details = [
        ["Table Name:", "TMI IV - Male"],
        ["Table Identity:", 50014],
        ["Content Type:", "Insured Lives Mortality"],
        [],
        ["Table # ", 1],
        ["Scaling Factor:", 0],
        ["Row, Column (if applicable)->id:", "Age"],
        ["Row, Column (if applicable)->MinScaleValue:", 0],
        ["Row, Column (if applicable)->MaxScaleValue:", 111],
        ["Row, Column (if applicable)->Increment:", 1],
        [],
    ]
    assert mortality([*details, ["Row\\Column", 1], *MALE_ROWS]).tables == {"male": MEN}


@pytest.mark.parametrize(("grouping", "separator"), [(",", ","), (".", ";"), (" ", ";")])
def test_survivors_may_have_thousands_marks(grouping, separator):
    lives = [f"{count:,}".replace(",", grouping) for count in (100_000, 90_000, 45_000, 900, 0)]
    file = mortality(text([["x", "lx"], *enumerate(lives, 97)], separator))
    assert file.tables["unisex"].qx == (0.1, 0.5, 0.98, 1)


def test_three_decimals_after_a_comma_are_not_thousands():
    rows = [["x", "qx (‰)"], [60, Decimal("9.990")], [61, Decimal("10.240")]]
    assert mortality(text(rows, ";", mark=",")).tables["unisex"].qx == (0.00999, 0.01024)


def test_trailing_blanks_end_a_column():
    file = mortality([HEADER, [99, 0.4, 0.3], [100, 1, 0.4], [101, "", 1]])
    assert [table.qx for table in file.tables.values()] == [(0.4, 1), (0.3, 0.4, 1)]


def test_a_table_that_does_not_close_is_kept_as_it_is_with_a_warning():
    file = mortality([["age", "male"], *MALE_ROWS[:-1]])
    assert (file.tables["male"].qx, codes(file)) == (MEN.qx[:-1], ["table_does_not_close"])


def test_survivors_that_stop_in_middle_age_are_not_closed():
    file = mortality([["age", "lx male"], *enumerate(MALE_LIVES[:61])])
    assert (file.tables["male"].qx, codes(file)) == (MEN.qx[:60], ["table_does_not_close"])


def test_survivors_that_stop_when_hardly_any_are_left_are_closed_with_a_warning():
    file = mortality([["age", "lx male"], *enumerate(MALE_LIVES[:-1])])
    assert (file.tables, codes(file)) == ({"male": MEN}, ["table_closed"])
