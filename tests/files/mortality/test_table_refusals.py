"""A damaged or doubtful table is refused with its place and its remedy, never guessed at."""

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
    refusal,
    rows_of,
    survivors,
    text,
    times,
    workbook,
)

HEADER = ["age", "male", "female"]
BODY = rows_of(AGES, MALE, FEMALE)


def changed(age, position, value):
    rows = [list(row) for row in BODY]
    rows[age][position] = value
    return [HEADER, *rows]


@pytest.mark.parametrize("value", ["", "-", "n/a", "NaN", "inf", "#DIV/0!", "0.0o1", -0.001, 1.7])
def test_a_bad_figure_is_refused_by_its_place(value):
    assert "row 42, column B" in refusal(mortality, changed(40, 1, value))


def test_a_zero_among_rates_is_pointed_out():
    assert codes(mortality(changed(40, 1, 0))) == ["zero_rate"]


def test_a_slipped_decimal_point_is_pointed_out():
    (warning,) = mortality(changed(40, 1, MALE[40] * 100)).warnings
    assert warning["code"] == "rate_out_of_line"
    assert "row 42, column B" in warning["message"]


@pytest.mark.parametrize("age", [0, 1, 40, 110, 111])
@pytest.mark.parametrize("value", ["", "4O", "40.5", -1])
def test_a_row_with_a_bad_age_is_never_dropped(age, value):
    assert f"row {age + 2}" in refusal(mortality, changed(age, 0, value))


def test_a_missing_age_is_refused():
    assert "age 41 follows age 39" in refusal(mortality, [HEADER, *BODY[:40], *BODY[41:]])


def test_an_abridged_table_is_refused():
    assert "every age" in refusal(mortality, [HEADER, *BODY[::5]])
    groups = [[f"{x}-{x + 4}", m, f] for x, m, f in BODY[::5]]
    assert "every whole age" in refusal(mortality, [HEADER, *groups])


def test_an_age_with_two_figures_is_refused():
    assert "age 40 has two figures" in refusal(mortality, [HEADER, *BODY, [40, 0.5, 0.5]])


def test_a_table_that_starts_with_blanks_starts_later_with_a_warning():
    file = mortality(changed(0, 1, ""))
    assert (file.tables["male"].start_age, codes(file)) == (1, ["table_starts_late"])


def test_rates_after_certain_death_are_refused():
    assert "nobody survives" in refusal(mortality, changed(40, 1, 1))


def test_an_empty_column_for_a_sex_is_refused():
    assert "female" in refusal(mortality, [HEADER, *rows_of(AGES, MALE)])


def test_survivors_cannot_rise():
    assert "row 4" in refusal(mortality, [["x", "lx"], [0, 1000], [1, 990], [2, 995], [3, 0]])


def test_a_sex_written_as_a_code_is_refused():
    rows = [[x, 1, q] for x, q in enumerate(MALE)] + [[x, 2, q] for x, q in enumerate(FEMALE)]
    assert "male or female" in refusal(mortality, [["age", "sex", "qx"], *rows])


def test_unquoted_decimal_commas_between_commas_are_refused():
    lines = [f"{x},{str(q).replace('.', ',')}" for x, q in enumerate(MALE)]
    assert "decimal" in refusal(mortality, "\n".join(["age,qx", *lines]).encode())


@pytest.mark.parametrize("ages", [slice(0, 40), slice(20, 60), slice(5, 25)])
@pytest.mark.parametrize(("factor", "unit"), [(100, "percent"), (1000, "per_mille")])
def test_part_of_a_table_in_an_unstated_unit_needs_the_unit(ages, factor, unit):
    rows = [["age", "qx"], *rows_of(AGES, times(factor, MALE))[ages]]
    refusal(mortality, rows, "unit")
    assert mortality(rows, unit=unit).tables["unisex"].qx == MEN.qx[ages]


@pytest.mark.parametrize("ages", [slice(None), slice(20, 60)])
def test_a_heading_that_the_figures_contradict_needs_the_unit(ages):
    refusal(mortality, [["age", "qx per mille"], *rows_of(AGES, MALE)[ages]], "unit")


def test_a_few_high_rates_are_read_as_they_stand_with_a_warning():
    file = mortality([["age", "male"], [30, 0.1], [31, 0.2]])
    assert (file.tables["male"].qx, codes(file)[0]) == ((0.1, 0.2), "unit_assumed")


@pytest.mark.parametrize("factor", [100, 1000])
def test_very_old_ages_show_the_unit_of_a_table_that_does_not_close(factor):
    file = mortality([["age", "male"], *rows_of(AGES, times(factor, MALE))[:-1]])
    assert (file.tables["male"].qx, codes(file)[0]) == (MEN.qx[:-1], "unit_assumed")


def test_zeros_do_not_end_a_table_that_has_not_closed():
    assert "row 113" in refusal(mortality, changed(111, 1, 0))


def test_rates_that_fall_with_age_from_nearly_one_are_not_death_rates():
    rows = [["age", "male"], *([x, 1 - q] for x, q in enumerate(MALE))]
    assert "px" in refusal(mortality, rows)


def test_death_rates_headed_as_survival_rates_are_refused():
    assert "qx" in refusal(mortality, [["age", "px"], *rows_of(AGES, MALE)[:-1]])


def test_two_columns_that_could_be_the_rates_need_the_column():
    rows = [["age", "qx 2011", "qx 2019"], *BODY]
    assert "qx 2011" in refusal(mortality, rows, "column")
    assert mortality(rows, column="qx 2019").tables == {"unisex": WOMEN}
    assert mortality(rows, column="B").tables == {"unisex": MEN}


def test_a_word_of_the_header_picks_a_column_for_each_sex():
    header = ["age", "male 2011", "female 2011", "male 2019", "female 2019"]
    rows = [header, *([x, f, m, m, f] for x, m, f in BODY)]
    refusal(mortality, rows, "column")
    assert mortality(rows, column="2019").tables == BOTH


def test_two_sheets_with_different_tables_need_the_sheet():
    content = workbook({"2011": changed(40, 1, 0.002), "2019": [HEADER, *BODY]})
    assert "'2011', '2019'" in refusal(mortality, content, "sheet")
    assert mortality(content, sheet="2019").tables == BOTH
    refusal(mortality, content, "sheet", sheet="2023")


def test_a_damaged_sheet_is_not_passed_over_for_a_sound_one():
    content = workbook({"New": changed(40, 1, ""), "Old": [HEADER, *BODY]})
    refusal(mortality, content, "sheet")
    assert "sheet 'New': row 42" in refusal(mortality, content, sheet="New")


def test_ages_under_an_unknown_header_can_be_named():
    rows = [["No", "Alter", "male", "female"], *([row[0] + 1, *row] for row in BODY)]
    assert mortality(rows, age_column="Alter").tables == BOTH
    refusal(mortality, rows, "age_column", age_column="Edad")


@pytest.mark.parametrize("header", ["mx", "premium", "ex", "dx", "withdrawal rate", "factor"])
def test_other_measures_are_not_taken_for_death_rates(header):
    refusal(mortality, [["age", header], *rows_of(AGES, MALE)], "column")


def test_an_improvement_scale_is_refused_by_name():
    rows = [["Projection Scale G2"], HEADER, *([x, 0.01, 0.01] for x in AGES)]
    assert "improvement scale" in refusal(mortality, rows)


@pytest.mark.parametrize(
    "title",
    ["Lapse rates by age", "Mortality selection factors", "Norway, Death rates (period 1x1)"],
)
def test_a_table_titled_as_something_else_is_refused_unless_its_column_is_named(title):
    rows = [[title], HEADER, *BODY]
    assert title in refusal(mortality, rows)
    assert mortality(rows, column="male").tables == {"male": MEN}


def test_a_parameter_or_a_sheet_of_lapses_leaves_the_table_readable():
    assert mortality([["Lapse rate", 0.05], HEADER, *BODY]).tables == BOTH
    lapses = [["age", "male"], *([x, 0.05] for x in AGES)]
    assert mortality(workbook({"Lapses": lapses, "Deaths": [HEADER, *BODY]})).tables == BOTH


@pytest.mark.parametrize(
    "rows",
    [
        [["Pre-retirement rates, with adjustment factors"], ["age", "qx"], *rows_of(AGES, MALE)],
        [["x", "qx", "x+1"], *([x, MALE[x], x + 1] for x in AGES)],
        [["age", "qx", "table 1"], *BODY],
        [["age", "lx", "qx", "ex"], *rows_of(AGES, survivors(MALE)[:-1], MALE)],
    ],
)
def test_a_table_that_only_resembles_a_doubtful_one_is_read(rows):
    assert mortality(rows).tables == {"unisex": MEN}


def test_factors_that_rise_to_one_are_not_death_rates():
    refusal(mortality, [["age", "male"], *([x, x / 50] for x in range(30, 51))], "unit")


@pytest.mark.parametrize("header", ["cv(qx)", "SE qx", "qx upper 95%", "sqrt(qx)"])
def test_a_statistic_of_the_rates_is_no_rival_to_them(header):
    assert mortality([["age", "qx", header], *BODY]).tables == {"unisex": MEN}


@pytest.mark.parametrize(
    "rows",
    [
        [["age", "qx"], *rows_of(AGES, times(1000, MALE))[20:60], ["Rates are per 1,000"]],
        [["age", "qx", "unit"], *([x, 1000 * MALE[x], "per mille"] for x in range(20, 60))],
    ],
)
def test_a_footnote_or_a_column_may_give_the_unit(rows):
    assert mortality(rows).tables["unisex"].qx == MEN.qx[20:60]


def test_statements_of_the_unit_that_differ_need_the_unit():
    rows = [["In per cent"], ["age", "qx per 1000"], *rows_of(AGES, times(1000, MALE))[20:60]]
    assert "per_mille or percent" in refusal(mortality, rows, "unit")
    assert mortality(rows, unit="per_mille").tables["unisex"].qx == MEN.qx[20:60]


def test_a_header_that_is_one_column_short_is_refused():
    assert "each header" in refusal(mortality, [HEADER, *([row[0] + 1, *row] for row in BODY)])


def test_a_rate_history_is_not_a_table():
    content = text([["month", "rate"], ["2025-01", 0.05], ["2025-02", 0.05]])
    assert "no mortality table" in refusal(mortality, content)


def test_a_hole_among_survivors_is_refused():
    rows = [[x, "" if x == 40 else lives] for x, lives in enumerate(survivors(MALE))]
    assert "age 40" in refusal(mortality, [["x", "lx"], *rows])
