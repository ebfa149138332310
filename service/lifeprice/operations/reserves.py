"""The reserves of one policy."""

from typing import cast

from lifeprice.cases.case import Case, resolve
from lifeprice.cases.checks import check_finite
from lifeprice.catalog.loading import Catalog
from lifeprice.schemas.reserves import (
    ReserveRequest,
    Reserves,
    ReserveSettings,
)
from lifeprice.valuation.quotations import Quotation, fingerprint
from lifeprice.valuation.reserves import BEST_ESTIMATE, LOOKING_BACK
from lifeprice.valuation.schedules import fill_in
from lifeprice.valuation.workload import quote_effort, rate_model_effort

_STEPS_A_ROW = 100_000


def reserve_effort(request: ReserveRequest) -> int:
    settings = request.reserve
    rows = len(settings.at) if settings.at else 100
    rows *= 3 if request.second_life and settings.method in LOOKING_BACK else 1
    return (
        quote_effort(request)
        + rate_model_effort(settings.valuation.rate_model)
        + rows * _STEPS_A_ROW
    )


def reserves(request: ReserveRequest, catalog: Catalog) -> Reserves:
    settings, best = request.reserve, request.reserve.method == BEST_ESTIMATE
    quotation = Quotation(request, catalog, uses_experience=best)
    quote, pricing = quotation.answer(), resolve(quotation.request, catalog)
    answer = cast(Reserves, {**quote, "modified_premiums": None, "schedule": []})
    basis, settings = fill_in(answer, pricing, quotation.price, settings)
    check_finite([answer["schedule"], answer.get("projection")])
    answer["assumptions"] = quote["assumptions"] | {"reserve": _resolved(settings, basis)}
    priced_on = {
        name: value for name, value in answer["assumptions"].items() if name != "reference"
    }
    tables = quotation.point.table_hash, basis.basis.table_hash
    answer["fingerprint"] = fingerprint(priced_on, *tables)
    return answer


def _resolved(settings: ReserveSettings, basis: Case) -> dict[str, object]:
    stated = {"mortality": basis.mortality.stated, "rate_model": basis.rates.stated}
    changes = {name: stated[name] for name in settings.valuation.changed}
    valuation = settings.valuation.model_copy(update=changes)
    return settings.model_copy(update={"valuation": valuation}).as_json()
