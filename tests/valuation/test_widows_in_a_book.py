"""Each row of a book of couples may say who is still alive."""

import pandas as pd
import pytest

import lifeprice
from tests.asking import ANNUITY, changed, column, reserves

WIFE = {"age": 58, "sex": "female", "status": "last_survivor", "survivor_share": 0.6}
COUPLE = changed(ANNUITY, age=60, second_life=WIFE)


def test_each_row_is_reserved_for_those_who_are_alive():
    alive = ["both", "second", "first", None]
    policies = pd.DataFrame({"age": 60, "duration": 7.5, "reserve.alive": alive})
    priced, _ = lifeprice.portfolio(policies, COUPLE)
    alone = [column(reserves(COUPLE, at=[7.5], alive=each))[0] for each in alive]
    assert priced["reserve"].tolist() == pytest.approx(alone, rel=1e-12)
    assert len(set(alone)) == 3
