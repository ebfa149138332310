"""`lifeprice.portfolio` on a data frame or a path."""

from datetime import date
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import lifeprice
from tests.asking import TERM, changed
from tests.files.portfolios.sending import BASIS, quoted

BY_DATES = changed(TERM, age=None)


def book():
    columns = {
        "age": np.array([30, 45, 200], np.int16),
        "sex": pd.Categorical(["male", "female", "male"]),
        "term": pd.array([20, None, 10], "Int64"),
        "sum_insured": [100_000.125, 250_000.0, 100_000.0],
        "notes": [["a"], {"b": 1}, None],
    }
    return pd.DataFrame(columns, index=pd.Index(["p", "p", "q"], name="policy"))


def test_a_frame_keeps_its_index_and_types_and_gains_the_results():
    policies = book()
    priced, summary = lifeprice.portfolio(policies, TERM)
    pd.testing.assert_frame_equal(priced[policies.columns], book())
    pd.testing.assert_frame_equal(policies, book())
    second = {"age": 45, "sex": "female", "sum_insured": 250_000}
    assert priced["net_premium"].tolist()[:2] == quoted({"sum_insured": 100_000.125}, second)
    assert priced["payable"].isna().tolist() == priced["error"].notna().tolist() == [0, 0, 1]
    assert [(each["row"], each["id"]) for each in summary["errors"]] == [(2, "q")]
    assert [each["blanks"] for each in summary["columns"]] == [0, 0, 1, 0, 0]


@pytest.mark.parametrize(
    "rates",
    [np.array([0.05, 0.07], np.float32), [Decimal("0.05"), Decimal("0.07")], [0.05, "7%"]],
    ids=["single precision", "decimals", "mixed"],
)
def test_numbers_of_any_type_are_taken_at_their_digits(rates):
    priced, _ = lifeprice.portfolio(pd.DataFrame({"rate": rates}), TERM)
    models = ({"rate_model": {"type": "constant", "rate": rate}} for rate in (0.05, 0.07))
    assert priced["net_premium"].tolist() == quoted(*models)


def test_a_headers_unit_applies_to_numbers_too():
    policies = pd.DataFrame({"UP (juta)": [1.125], "discount rate (%)": [5]})
    priced, _ = lifeprice.portfolio(policies, TERM)
    assert priced["net_premium"].tolist() == quoted({"sum_insured": 1_125_000})


@pytest.mark.parametrize(
    "start",
    [
        date(2026, 5, 17),
        "17 Mei 2026",
        pd.Timestamp("2026-05-17 09:30"),
        pd.Timestamp("2026-05-17 01:00", tz="Asia/Jakarta"),
    ],
    ids=str,
)
def test_a_date_is_the_day_that_it_was_locally(start):
    born = pd.to_datetime(["1960-05-17 13:00", "1960-05-18 00:00", None])
    priced, _ = lifeprice.portfolio(pd.DataFrame({"dob": born, "start_date": start}), BY_DATES)
    np.testing.assert_array_equal(priced["age_used"], [66, 65, np.nan])


def test_a_frame_is_asked_what_a_file_would_be():
    loans = pd.DataFrame({"Tenor": [12, 24, 36]})
    with pytest.raises(lifeprice.InputError, match="A=term_months"):
        lifeprice.portfolio(loans, TERM)
    priced, _ = lifeprice.portfolio(loans, TERM, columns="A=term_months")
    assert priced["net_premium"].tolist()[:1] == quoted({"term": None, "term_months": 12})


def test_a_path_gives_a_frame_whose_ids_are_text(tmp_path):
    path = tmp_path / "policies.csv"
    path.write_text("Daftar\nid,age,sex,term,UP\n007,30,L,20,100000000\n")
    priced, summary = lifeprice.portfolio(path, BASIS)
    assert priced.iloc[0].tolist()[:6] == ["007", 30, "L", 20, 100_000_000, *quoted({})]
    assert summary["priced"] == 1


def test_an_empty_frame_gives_an_empty_frame():
    priced, summary = lifeprice.portfolio(book()[:0], TERM)
    assert (len(priced), "payable" in priced, summary["policies"]) == (0, True, 0)


def test_anything_else_is_refused_by_name():
    with pytest.raises(lifeprice.InputError, match="policies: must be a pandas DataFrame"):
        lifeprice.portfolio([{"age": 30}], TERM)


def test_a_column_sets_a_field_at_any_depth_and_keeps_those_around_it():
    other = {"age": 28, "sex": "female", "status": "first_death", "rating": {"age_shift": 2}}
    policies = pd.DataFrame({"age": [30, 30], "second_life.rating.multiplier": [1.5, 2.0]})
    priced, _ = lifeprice.portfolio(policies, TERM | {"second_life": other})
    for multiplier, premium in zip((1.5, 2), priced["net_premium"], strict=True):
        rated = other | {"rating": {"age_shift": 2, "multiplier": multiplier}}
        alone = lifeprice.quote(TERM | {"second_life": rated})
        assert premium == pytest.approx(alone["premium"]["net"], rel=1e-12)
