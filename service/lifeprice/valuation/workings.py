"""The working behind a quote: its cash flows, and its premium on each rate path."""

import numpy as np

from lifeprice.cases.case import Case
from lifeprice.core import premiums
from lifeprice.core.arrays import INSTANT
from lifeprice.schemas.quote_answers import CashFlow, Distribution
from lifeprice.valuation.pricing import Price

BINS = 40


def cash_flows(case: Case, priced: Price) -> list[CashFlow]:
    """One row for each time at which money can move. Continuous payments show as their nodes."""
    projection, flows = case.projection, case.projection.cash_flows
    times = projection.timeline.times
    firsts = np.flatnonzero(np.diff(times, prepend=-1) > INSTANT)
    amounts = [
        premiums.benefits(flows, priced.amount, priced.net),
        priced.net * flows.premiums,
        premiums.expenses(flows, priced.amount, priced.gross),
    ]
    columns = [column[firsts] for column in (times, case.factors, projection.survival)]
    columns += [np.add.reduceat(np.broadcast_to(each, times.shape), firsts) for each in amounts]
    return [
        {
            "time": time,
            "discount": discount,
            "survival": survival,
            "benefits": benefits,
            "premiums": paid,
            "expenses": expenses,
        }
        for time, discount, survival, benefits, paid, expenses in np.transpose(columns).tolist()
        if benefits or paid or expenses or time % 1 == 0
    ]


def distribution(case: Case, amount: float) -> Distribution | None:
    by_path = case.values_by_path
    if by_path is None or not premiums.has_premium(by_path, gross=False):
        return None
    payments = premiums.equivalence_premium(by_path, amount, gross=False) * case.terms.share
    lowest, highest = float(np.min(payments)), float(np.max(payments))
    if highest - lowest <= 1e-9 * highest + 1e-300:
        return {"edges": [lowest, highest], "counts": [np.size(payments)]}
    counts, edges = np.histogram(payments, BINS)
    return {"edges": edges.tolist(), "counts": counts.tolist()}
