"""Short ways to ask for a profit test or a priced book."""

import orjson
from hypothesis import settings

from lifeprice.cases.start_up import default_catalog
from lifeprice.operations import profit_tests
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.profit import ProfitTestRequest
from tests.asking import changed

FEW = settings(max_examples=settings.default.max_examples // 3)
LAPSING = {
    "hurdle_rate": 0.11,
    "rate_model": {"type": "constant", "rate": 0.065},
    "mortality_multiplier": [0.6, 0.8, 0.9],
    "lapses": [0.2, 0.1, 0.05],
    "surrender_share": [0, 0.5, 0.9],
    "expense_inflation": 0.03,
    "initial_expenses": {"per_policy": 250_000, "premium_share": 0.2, "per_mille": 1},
}


def at_margin(margin):
    return {"type": "profit_margin", "margin": margin}


def profit_test(request, **experience):
    """With these fields of its experience changed."""
    if experience:
        request = request | {"experience": changed(request.get("experience", {}), **experience)}
    body = parse(ProfitTestRequest, changed(request))
    return orjson.loads(orjson.dumps(profit_tests.profit_test(body, default_catalog())))


def ledger_column(answer, name):
    return [row[name] for row in answer["ledger"]]


def net_income(amounts):
    outgo = ("death_benefits", "survival_benefits", "surrenders", "commission", "expenses")
    return amounts["premiums"] - sum(amounts[kind] for kind in outgo)
