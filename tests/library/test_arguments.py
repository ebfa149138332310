"""What notebooks pass means what its JSON would."""

from datetime import date, datetime
from decimal import Decimal
from types import MappingProxyType

import numpy as np
import pandas as pd
import pytest

import lifeprice
from tests.asking import ENDOWMENT, TERM, refusal

CURVE = {"type": "curve", "kind": "spot"}
DATED = {"age": None, "start_date": "2026-07-01"}
STAGES = [{"year": 5, "factor": 0.2}, {"year": 10, "factor": 0.3}]
DAYS = [
    date(1996, 5, 17),
    datetime(1996, 5, 17, 23, 30),
    np.datetime64("1996-05-17T00:00:00.000000000"),
    pd.Timestamp("1996-05-17", tz="Asia/Jakarta"),
]


@pytest.mark.parametrize(
    ("passed", "meant"),
    [
        ({"age": np.int64(41), "sex": np.str_("female")}, {"age": 41, "sex": "female"}),
        ({"intervals": np.False_}, {"intervals": False}),
        ({"sum_insured": Decimal("2500000.50")}, {"sum_insured": 2500000.5}),
        ({"sum_insured": np.array(2e6)}, {"sum_insured": 2e6}),
        ({"premium_factors": np.array([1, 1.1], np.float32)}, {"premium_factors": [1, 1.1]}),
        ({"premium_factors": pd.Series([1, 1.1], dtype="Float64")}, {"premium_factors": [1, 1.1]}),
        ({"premium_factors": range(1, 4)}, {"premium_factors": [1, 2, 3]}),
        ({"rating": MappingProxyType({"age_shift": np.int8(2)})}, {"rating": {"age_shift": 2}}),
        ({"survival_benefits": pd.DataFrame(STAGES)}, {"survival_benefits": STAGES}),
        *[(DATED | {"birth_date": day}, DATED | {"birth_date": "1996-05-17"}) for day in DAYS],
    ],
)
def test_a_value_means_what_its_json_does(passed, meant):
    assert lifeprice.quote(ENDOWMENT, **passed) == lifeprice.quote(ENDOWMENT | meant)


def test_a_row_of_a_frame_is_a_request():
    assert lifeprice.quote(pd.DataFrame([TERM]).iloc[0]) == lifeprice.quote(TERM)


def test_a_grid_is_a_list_of_rows():
    select = [[0.001, 0.002], [0.003, 0.004]]

    def priced(grid):
        table = {"type": "custom", "start_age": 30, "qx": [0.01] * 30}
        return lifeprice.quote(TERM, mortality=table | {"select": {"start_age": 30, "qx": grid}})

    assert priced(np.array(select)) == priced(pd.DataFrame(select)) == priced(select)


@pytest.mark.parametrize("missing", [np.nan, pd.NA, pd.NaT, np.datetime64("NaT", "D")])
@pytest.mark.parametrize("field", ["premium_term", "modal_factor", "start_date"])
def test_a_missing_value_is_refused_and_never_taken_for_the_default(field, missing):
    assert refusal(lifeprice.quote, TERM, **{field: missing})[1] == field


def test_a_curves_index_is_not_lost():
    yields = pd.Series([0.05, 0.06], index=[1, 10])
    assert refusal(lifeprice.quote, TERM, rate_model=CURVE | {"rates": yields})[1] == (
        "rate_model.tenors"
    )
    stated = lifeprice.quote(TERM, rate_model=CURVE | {"tenors": yields.index, "rates": yields})
    assert stated["assumptions"]["rate_model"]["tenors"] == [1, 10]


def test_a_history_that_runs_backwards_is_refused(catalog):
    series = catalog.series["bi-7drr"]
    history = pd.Series(series.rates, pd.PeriodIndex(series.months, freq="M"))
    monthly = {"model": "vasicek", "observations_per_year": 12}
    assert refusal(lifeprice.calibrate, monthly, rates=history[::-1])[1] == "rates"
    loaded = lifeprice.calibrate(model="vasicek", from_=history.index[0])
    assert lifeprice.calibrate(monthly, rates=history)["rate_model"] == loaded["rate_model"]


def test_what_is_no_request_is_refused():
    endless = dict(TERM)
    endless["rating"] = endless
    for request in ([TERM], "term", endless, None):
        with pytest.raises(lifeprice.InputError):
            lifeprice.quote(request)
