"""What one policy is expected to earn."""

from typing import cast

import numpy as np

from lifeprice.cases.case import resolve
from lifeprice.cases.checks import check_finite
from lifeprice.cases.experience import WITHOUT_A_BASIS, bases_of, experience_of, hurdle_rate_of
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import Floats
from lifeprice.core.errors import Notice, notice
from lifeprice.core.intervals import sample_spread
from lifeprice.core.profit.ledger import NOISE, Ledger, ledger_of
from lifeprice.core.profit.returns import internal_rates, payback, strain
from lifeprice.schemas.profit import (
    AmountsByKind,
    LedgerRow,
    Profit,
    ProfitSpread,
    ProfitTest,
    ProfitTestRequest,
)
from lifeprice.valuation.intervals import spread_answer
from lifeprice.valuation.pricing import Price
from lifeprice.valuation.profit.model import Block, ProfitModel
from lifeprice.valuation.profit.risks import npv_by_path, sensitivities
from lifeprice.valuation.quotations import Quotation
from lifeprice.valuation.workload import LIFELONG, quote_effort, simulation_effort

_A_LEDGER = 300_000

_SEVERAL_RATES = notice(
    "several_irrs",
    "the NPV is 0 at more than one rate, since losses follow profits; judge by the NPV, or hold "
    "reserves that leave no later loss",
)
_NET_REFUND = notice(
    "net_refund",
    "the reserve held provides for refunding net premiums, so refunding the larger gross ones "
    "shows as a loss when they are paid; hold gross_premium or zeroised reserves instead",
)


def profit_effort(request: ProfitTestRequest) -> int:
    """Under random earned rates, each path is drawn and then followed month by month."""
    earned = request.experience and request.experience.rate_model
    drawn = simulation_effort(
        request.model_copy(update={"rate_model": earned or request.rate_model})
    )
    years = (request.term or LIFELONG) + (request.deferral or 0)
    followed = 12 * years * request.simulation.paths if drawn else 0
    return quote_effort(request) + drawn + followed + _A_LEDGER


def profit_test(request: ProfitTestRequest, catalog: Catalog) -> ProfitTest:
    quotation = Quotation(request, catalog, uses_experience=True)
    experience = experience_of(quotation.request, "for a profit test")
    hurdle_rate_of(experience)
    quote, price = quotation.answer(), quotation.price
    case = resolve(quotation.request, catalog)
    block = ProfitModel(bases_of(case, experience)).only
    whole = ledger_of(
        block.cohort, block.initial_expenses, block.reserve, price.amount, price.gross
    )
    ledger = Ledger(*(column[: block.steps_started + 1] for column in whole))
    profit = _measures(block, ledger, price)
    if "sensitivities" in request.include:
        profit["sensitivities"] = sensitivities(block, price)
    values = {
        kind: float(money.at(price.amount, price.gross))
        for kind, money in block.present_values._asdict().items()
    }
    answer = cast(ProfitTest, quote)
    answer["profit"], answer["present_values"] = profit, cast(AmountsByKind, values)
    answer["ledger"] = [
        cast(LedgerRow, dict(zip(Ledger._fields, row, strict=True)))
        for row in (np.transpose(ledger) + 0.0).tolist()
    ]
    if answer["intervals"]:
        npvs = npv_by_path(block, price, whole.reserve)
        confidence, noise = answer["intervals"]["confidence"], NOISE * profit["pv_premiums"]
        answer["intervals"]["profit"] = None if npvs is None else _spread(npvs, confidence, noise)
    answer["warnings"] += _warnings(block, price, profit)
    check_finite([profit, values, answer["ledger"], answer["intervals"]])
    return answer


def _measures(block: Block, ledger: Ledger, price: Price) -> Profit:
    discounted = ledger.signature * block.model.hurdle[: len(ledger.time)]
    npv, pv_premiums = float(discounted.sum()), float(block.earnings.annuity) * price.gross
    check_finite(npv)
    return {
        "npv": npv,
        "pv_premiums": pv_premiums,
        "margin": npv / pv_premiums if pv_premiums else None,
        "irr": internal_rates(ledger.time, ledger.signature),
        "payback": payback(ledger.time, discounted),
        "strain": strain(ledger.signature),
    }


def _spread(npvs: Floats, confidence: float, noise: float) -> ProfitSpread:
    return {
        "npv": spread_answer(sample_spread(npvs, confidence)),
        "probability_of_loss": float(np.mean(npvs < -noise)),
    }


def _warnings(block: Block, price: Price, profit: Profit) -> list[Notice]:
    terms, method = block.model.bases.pricing.terms, block.model.experience.reserve.method
    refunds = terms.policy.refund.on_death or terms.policy.refund.on_maturity
    loaded = price.gross * terms.share * terms.payments > price.net * (1 + NOISE)
    net = method not in (*WITHOUT_A_BASIS, "gross_premium")
    return [_SEVERAL_RATES] * (len(profit["irr"]) > 1) + [_NET_REFUND] * bool(
        refunds and loaded and net
    )
