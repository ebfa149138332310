import csv
import io

import pytest

from tests.asking import ANNUITY, FIVE_PER_CENT, TERM, VASICEK, WHOLE_LIFE, codes, quote

MEN = {"sex": "male", "rate_model": FIVE_PER_CENT}


def rows_by_age(client, **body):
    return {row["age"]: row for row in client.post("/v1/life-tables", json=body).json()["rows"]}


def test_the_standard_ultimate_table_has_its_published_values(client):
    """From the Society of Actuaries' exam tables, at 5%."""
    rows = rows_by_age(client, mortality="sult", start_age=20, rate_model=FIVE_PER_CENT)
    assert rows[65]["l"] == pytest.approx(94_579.7, abs=0.05)
    assert rows[65]["q"] == pytest.approx(0.005915, abs=5e-7)
    assert rows[65]["N"] / rows[65]["D"] == pytest.approx(13.5498, abs=5e-5)
    assert rows[65]["M"] / rows[65]["D"] == pytest.approx(0.35477, abs=5e-6)


@pytest.mark.parametrize("mortality", ["tmi-2019", "tmpi-2023", "sult"])
def test_commutation_columns_give_the_quoted_premium(client, mortality):
    rows = rows_by_age(client, mortality=mortality, **MEN)
    premium = (rows[30]["M"] - rows[50]["M"]) / (rows[30]["N"] - rows[50]["N"])
    assert 1e8 * premium == pytest.approx(quote(TERM, mortality=mortality)["premium"]["net"], 1e-10)


def test_everybody_dies_and_the_last_year_is_kept(client):
    rows = rows_by_age(client, **MEN)
    assert (min(rows), max(rows), rows[111]["q"]) == (0, 111, 1)
    assert sum(row["d"] for row in rows.values()) == pytest.approx(100_000, rel=1e-13)


@pytest.mark.parametrize("rule", ["udd", "constant_force", "balducci"])
def test_the_expectation_is_an_annuity_without_interest(client, rule):
    free = {"rate_model": {"type": "constant", "rate": 0}, "fractional_age": rule}
    row = rows_by_age(client, sex="male", **free)[30]
    complete = quote(ANNUITY | free, payment_frequency="continuous")["epv"]["benefits"]
    curtate = quote(ANNUITY | free, payment_timing="arrears")["epv"]["benefits"]
    assert 1000 * row["expectation"] == pytest.approx(complete, rel=1e-9)
    assert 1000 * row["curtate_expectation"] == pytest.approx(curtate, rel=1e-12)


def test_under_changing_rates_the_columns_value_a_policy_issued_today(client):
    body = {"sex": "male", "rate_model": VASICEK, "start_age": 30}
    answer = client.post("/v1/life-tables", json=body).json()
    first, value = answer["rows"][0], quote(WHOLE_LIFE, rate_model=VASICEK)["epv"]["benefits"]
    assert 1e8 * first["M"] / first["D"] == pytest.approx(value, rel=1e-12)
    assert codes(answer) == ["commutation_from_start_age"]


@pytest.mark.parametrize(
    "how", [{"params": {"format": "csv"}}, {"headers": {"Accept": "text/csv"}}]
)
def test_the_csv_has_every_digit_of_the_json(client, how):
    text = client.post("/v1/life-tables", json=MEN, **how).content.decode("utf-8-sig")
    read = [{k: float(v) for k, v in row.items()} for row in csv.DictReader(io.StringIO(text))]
    assert read == list(rows_by_age(client, **MEN).values())
