import json

import pytest

from tests.web.workbench import OPENING_POLICY, read_csv, whole


def schedule(api, **reserve):
    return api("/v1/reserves", json=OPENING_POLICY | {"reserve": reserve})["schedule"]


def test_methods_are_overlaid_on_the_band_and_listed_by_year(visit, api):
    net = schedule(api)
    zillmer = schedule(api, method="zillmer", zillmer_per_mille=2.5)
    bench = visit("#reserves", charts=True)
    bench.field("Full preliminary term").uncheck()
    bench.field("Zillmer").check()
    bench.field("Zillmer allowance").fill("2.5")

    columns = [
        [row["interval"]["lower"] for row in net],
        [row["interval"]["upper"] for row in net],
        [row["reserve"] for row in net],
        [row["reserve"] for row in zillmer],
    ]
    assert [trace["y"] for trace in bench.traces("Reserve by year")] == columns
    lower, upper, first, second = (whole(column[7]) for column in columns)
    values = [whole(net[7][name]) for name in ("cash_value", "paid_up_sum")]
    assert bench.rows("Schedule")[7] == ["7", first, second, lower, upper, *values]
    assert [json.loads(answer)["schedule"] for answer in bench.run_commands()] == [net, zillmer]


@pytest.mark.parametrize(
    ("language", "button", "delimiter", "mark", "reserve", "reference"),
    [
        ("English", "Save CSV: Schedule", ",", ".", "Net, prospective (Rp)", "Reference"),
        ("Bahasa Indonesia", "Simpan CSV: Tabel", ";", ",", "Neto, prospektif (Rp)", "Referensi"),
    ],
)
def test_the_csv_has_every_digit_and_no_formula(
    visit, api, language, button, delimiter, mark, reserve, reference
):
    bench = visit("#reserves")
    bench.unfold("Further settings", "Rating and second life")
    bench.field("Reference").fill('=1+1,"a";b')
    bench.press(language)
    rows = read_csv(bench.download(button), delimiter)

    assert mark in rows[7][reserve]
    reserves = [float(row[reserve].replace(mark, ".")) for row in rows]
    assert reserves == [row["reserve"] for row in schedule(api)]
    assert rows[0][reference] == '\'=1+1,"a";b'


def test_monthly_premiums_have_modified_reserves_with_amounts_for_a_year(visit, api):
    monthly = {"premium_frequency": "monthly", "reserve": {"method": "full_preliminary_term"}}
    answer = api("/v1/reserves", json=OPENING_POLICY | monthly)
    first_year, renewal = (answer["modified_premiums"][name] for name in ("first_year", "renewal"))
    level = answer["premium"]["annual_net"]
    assert first_year < level < renewal

    (row,) = visit("#reserves?premium_frequency=monthly").rows("Modified net premiums")
    assert row[1:4] == [whole(first_year), whole(renewal), whole(level)]

    address = "#reserves?premium_frequency=monthly&modal_factor=9"
    (row,) = visit(address).rows("Modified net premiums")
    assert row[3] == whole(api("/v1/quotes", json=OPENING_POLICY)["premium"]["net"])
