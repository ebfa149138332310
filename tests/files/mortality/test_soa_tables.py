"""Tables in the Society of Actuaries' XML format, and in its layout for sheets."""

import numpy as np
import pytest

from lifeprice.core.mortality.tables import Select, Table
from tests.files.mortality.collection import by_age, by_duration, xtbml
from tests.files.saving import MALE, codes, mortality, refusal, text, workbook

AGGREGATE = by_age([0.1, "5E-1", 1])


def test_an_aggregate_table_is_read_with_its_sex():
    assert mortality(xtbml(AGGREGATE)).tables == {"female": Table(40, (0.1, 0.5, 1))}


def test_a_table_that_names_no_sex_serves_both_with_a_warning():
    file = mortality(xtbml(AGGREGATE, name="Example"))
    assert (list(file.tables), codes(file)) == (["unisex"], ["sex_not_stated"])


def test_a_blend_is_unisex():
    assert list(mortality(xtbml(AGGREGATE, name="CSO Table B (80% Male)")).tables) == ["unisex"]


def test_select_rates_run_into_the_ultimate_ones():
    content = xtbml(by_duration([[0.01, 0.02], [0.03, 0.04]]), by_age([0.3, 0.4, 1], first=42))
    read = mortality(content).tables["female"]
    assert read.select == Select(40, ((0.01, 0.02), (0.03, 0.04)))
    assert list(read.yearly_rates(np.array([41]), 4)[0]) == [0.03, 0.04, 0.4, 1]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (xtbml(AGGREGATE, name="Scale G2", content="Projection Scale"), "'Scale G2' is an improve"),
        (xtbml(AGGREGATE, content="Termination Voluntary"), "not a mortality table"),
        (xtbml(by_age([0.1, "", 1])), "age 41"),
        (xtbml(by_age([0.1, 1.5, 1])), "age 41"),
        (xtbml(by_age([0.1, 1, 0.5])), "age 41"),
        (xtbml(AGGREGATE.replace('t="41"', 't="45"')), "age 41 is missing"),
        (xtbml(by_duration([[0.01, 0.02], [0.03, ""]]), by_age([0.3, 0.4, 1], 42)), "age 42"),
        (xtbml(by_duration([[0.01]]), by_age([0.3, 1], 45)), "no rate for age 41"),
        (xtbml(by_duration([[0.01]], "Month"), AGGREGATE), "Age and Month"),
        (xtbml(by_duration([[0.01, 0.02]])), "not followed by ultimate"),
        (xtbml(AGGREGATE, name="Female Adjustment Factors", content="Group Life"), "by its name"),
        (xtbml(by_age([0.3 - n / 100 for n in range(25)])), "fall with age"),
        (xtbml(by_age(range(1000, 0, -50))), "survivors"),
        (xtbml(by_age([0.1, 0.05], 0), by_age([0.1, 0.2], 5).replace('"6"', '"10"')), "abridged"),
        (xtbml(AGGREGATE)[:-20], "damaged XML"),
        (b'<!DOCTYPE XTbML [<!ENTITY a "b">]><XTbML>&a;</XTbML>', "entities"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_anything_but_a_whole_mortality_table_is_refused(content, cause):
    assert cause in refusal(mortality, content)


def test_zeros_at_the_end_are_padding():
    file = mortality(xtbml(by_age([0.1, 0.2, 0, 0])))
    assert file.tables["female"] == Table(40, (0.1, 0.2))
    assert codes(file) == ["zero_rate", "table_does_not_close"]


def test_of_several_tables_one_must_be_named():
    content = xtbml(by_age([0.1, 0.2], title="Staff"), by_age([0.3, 1], 60, title="Pensioners"))
    assert "2 (Pensioners, from age 60)" in refusal(mortality, content, "table")
    assert mortality(content, table=2).tables == {"female": Table(60, (0.3, 1))}
    assert "1 to 2" in refusal(mortality, content, "table", table=3)


def test_a_table_for_each_sex_needs_no_option():
    content = xtbml(by_age([0.2, 1], title="Males"), by_age([0.1, 1], title="Females"), name="Both")
    assert mortality(content).tables == {"male": Table(40, (0.2, 1)), "female": Table(40, (0.1, 1))}


def test_one_select_year_may_come_as_a_table_by_age():
    content = xtbml(by_age([0.01, 0.02], title="Select"), by_age([0.3, 0.4, 1], 41))
    assert mortality(content).tables["female"].select == Select(40, ((0.01,), (0.02,)))
    assert mortality(content, table=2).tables["female"].select is None


def test_rows_said_to_be_by_attained_age_are_read_down_the_diagonal():
    rows = by_duration([[0.01, 0.02], [0.03, 0.04], ["", 0.06]], title="Values of q[x-t]+t")
    read = mortality(xtbml(rows, by_age([0.3, 0.4, 1], 42))).tables["female"]
    assert read.select == Select(40, ((0.01, 0.04), (0.03, 0.06)))


def test_rows_that_only_look_to_be_by_attained_age_are_a_question():
    rates = [float(rate) for rate in MALE]
    rows = [[0.7 * rate, 0.72 * rate] for rate in rates[40:80]]
    content = xtbml(by_duration(rows), by_age(rates[42:], 42))
    refusal(mortality, content, "select_rows")
    by_attained_age = mortality(content, select_rows="attained_age")
    assert by_attained_age.tables["female"].select.qx[0] == (rows[0][0], rows[1][1])
    assert codes(by_attained_age) == ["select_ages_left_out"]
    assert mortality(content, select_rows="issue_age").tables["female"].select.qx[0] == (*rows[0],)


def test_ultimate_rates_listed_at_the_issue_age_are_a_question():
    rates = [float(rate) for rate in MALE]
    rows = [[0.9 * rate for rate in rates[x : x + 10]] for x in range(40, 70)]
    content = xtbml(by_duration(rows), by_age(rates[50:80], 40))
    assert "10 years later" in refusal(mortality, content, "select_rows")
    read = mortality(content, select_rows="issue_age").tables["female"]
    assert (read.start_age, read.qx[0]) == (50, rates[50])


def test_a_table_by_calendar_year_needs_the_year():
    content = xtbml(by_duration([[0.2, 0.1], [1, 1]], "Year", first=2020))
    assert "2020, 2021" in refusal(mortality, content, "year")
    assert mortality(content, year=2021).tables["female"].qx == (0.1, 1)


@pytest.mark.parametrize("option", [{"year": 2020}, {"select_rows": "issue_age"}, {"table": 2}])
def test_an_option_that_has_nothing_to_choose_is_refused(option):
    assert "leave" in refusal(mortality, xtbml(AGGREGATE), *option, **option)


SHEET = [
    ["Table Name:", "Example, Male"],
    ["Table Identity:", 17],
    ["Content Type:", "CSO / CET"],
    ["Comments:", "Loaded by 15 percent, and compared with lapse rates for females."],
    [],
    ["Table # ", 1],
    ["Scaling Factor:", 0],
    ["Row, Column (if applicable)->AxisName:", "Age", "Duration"],
    ["Row, Column (if applicable)->MinScaleValue:", 40, 1],
    [],
    ["Row\\Column", 1, 2],
    [40, 0.01, 0.02],
    [41, 0.03, 0.04],
    [],
    ["Table # ", 2],
    ["Row, Column (if applicable)->AxisName:", "Age"],
    [],
    ["Row\\Column", 1],
    [42, 0.3],
    [43, 1],
]


@pytest.mark.parametrize("save", [text, workbook, lambda rows: text(rows, ";", "cp1252", ",")])
def test_the_layout_for_sheets_reads_as_the_xml_does(save):
    select = Select(40, ((0.01, 0.02), (0.03, 0.04)))
    assert mortality(save(SHEET)).tables == {"male": Table(42, (0.3, 1), select)}
    other = [["Content Type:", "Claim Incidence"] if "CSO / CET" in row else row for row in SHEET]
    assert "Claim Incidence" in refusal(mortality, save(other))


def test_a_scaled_table_needs_the_unit():
    content = xtbml(by_age([5.24, 1000], scaling=3))
    refusal(mortality, content, "unit")
    assert mortality(content, unit="per_mille").tables["female"].qx == (0.00524, 1)
