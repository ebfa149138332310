"""Short ways to put a request to an operation."""

import orjson
import pytest

import lifeprice
from lifeprice.cases.start_up import open_catalog
from lifeprice.operations import reserves as reserves_operation
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.reserves import ReserveRequest

FIVE_PER_CENT = {"type": "constant", "rate": 0.05}
VASICEK = {"type": "vasicek", "r0": 0.0475, "kappa": 0.21, "theta": 0.0457, "sigma": 0.0056}
CIR = {"type": "cir", "r0": 0.0475, "kappa": 0.21, "theta": 0.0457, "sigma": 0.026}
TERM = {
    "product": "term",
    "age": 30,
    "sex": "male",
    "term": 20,
    "sum_insured": 100_000_000,
    "rate_model": FIVE_PER_CENT,
}
WHOLE_LIFE = TERM | {"product": "whole_life", "term": None}
ENDOWMENT = TERM | {"product": "endowment"}
ANNUITY = WHOLE_LIFE | {"product": "life_annuity", "sum_insured": None, "annual_payment": 1000}
EXPENSES = {
    "premium_share": [0.3, 0.1, 0.03],
    "per_policy": [200_000, 50_000],
    "per_mille": [2, 0.5],
    "per_claim": 300_000,
}


def changed(request, **changes):
    return {name: value for name, value in (request | changes).items() if value is not None}


def quote(request, **changes):
    return lifeprice.quote(changed(request, **changes))


def reserves(request, method="prospective", **settings):
    body = changed(request, reserve={"method": method, **settings})
    answer = reserves_operation.reserves(parse(ReserveRequest, body), open_catalog(None))
    return orjson.loads(orjson.dumps(answer))


def column(answer, name="reserve"):
    return [row[name] for row in answer["schedule"]]


def codes(answer):
    return [warning["code"] for warning in answer["warnings"]]


def refusal(ask, *arguments, **changes):
    """The code, field and message with which a request is refused."""
    with pytest.raises(lifeprice.InputError) as caught:
        ask(*arguments, **changes)
    first = caught.value.errors[0]
    return caught.value.code, first["field"], first["message"]
