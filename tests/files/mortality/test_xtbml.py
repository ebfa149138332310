"""Tables in the Society of Actuaries' XML format."""

import numpy as np
import pytest

from lifeprice.core.mortality.tables import Select, Table
from tests.files.saving import codes, mortality, refusal


def entries(rates, first):
    return "".join(f'<Y t="{index}">{rate}</Y>' for index, rate in enumerate(rates, first))


def table(values, axes=("Age",), scaling=0):
    definitions = "".join(f"<AxisDef><AxisName>{axis}</AxisName></AxisDef>" for axis in axes)
    return (
        f"<Table><MetaData><ScalingFactor>{scaling}</ScalingFactor>{definitions}</MetaData>"
        f"<Values>{values}</Values></Table>"
    )


def by_age(rates, first=40, **details):
    return table(f"<Axis>{entries(rates, first)}</Axis>", **details)


def by_duration(rows, second_axis="Duration"):
    axes = (
        f'<Axis t="{x}"><Axis>{entries(row, 1)}</Axis></Axis>' for x, row in enumerate(rows, 40)
    )
    return table("".join(axes), ("Age", second_axis))


def xtbml(*tables, name="Example - Female", content="Insured Lives Mortality"):
    return (
        '<?xml version="1.0" encoding="utf-8"?><XTbML><ContentClassification>'
        f"<ContentType>{content}</ContentType><TableName>{name}</TableName>"
        f"</ContentClassification>{''.join(tables)}</XTbML>"
    ).encode("utf-8-sig")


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
    assert list(read.yearly_rates(np.array([41]))[0, :4]) == [0.03, 0.04, 0.4, 1]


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
        (xtbml(by_duration([[0.01]], "Year"), AGGREGATE), "Age and Year"),
        (xtbml(AGGREGATE, AGGREGATE), "neither"),
        (xtbml(AGGREGATE)[:-20], "damaged XML"),
        (b'<!DOCTYPE XTbML [<!ENTITY a "b">]><XTbML>&a;</XTbML>', "entities"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_anything_but_a_whole_mortality_table_is_refused(content, cause):
    assert cause in refusal(mortality, content)


def test_a_scaled_table_needs_the_unit():
    content = xtbml(by_age([5.24, 1000], scaling=3))
    refusal(mortality, content, "unit")
    assert mortality(content, unit="per_mille").tables["female"].qx == (0.00524, 1)
