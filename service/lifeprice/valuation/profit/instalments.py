"""A prospective reserve at every step, which counts only the instalments that have been paid.

A modal factor prices and reserves a policy as if it were paid for yearly, while a profit test takes
in each instalment as it falls.
"""

import numpy as np

from lifeprice.core.arrays import Floats, ratio
from lifeprice.core.profit.cohort import Cohort
from lifeprice.core.profit.money import Money
from lifeprice.core.profit.reserves import prospective
from lifeprice.valuation.profit.steps import Span, Stepped


def reserve_of(cohort: Cohort, on: Stepped, span: Span, premium: Money, restarts: bool) -> Money:
    """The cohort's schedule is as priced, and `premium` is the yearly one that it counts."""
    curve = on.curve if restarts and not on.is_flat else None
    reserves, terms = prospective(cohort, curve), on.case.terms
    if not terms.request.modal_factor:
        return reserves
    if terms.policy.refund.on_death or terms.policy.refund.on_maturity:
        refunds = prospective(on.cohort(on.unit_refunds, span), curve).per_amount
        reserves += premium * (refunds * _loading_so_far(on, span))
    return reserves - _unpaid(cohort, terms.payments)


def _unpaid(cohort: Cohort, payments: int) -> Money:
    """What the reserve holds of instalments that a modal factor counts as paid in advance.

    It is their share of the year's premium after commission, with interest and survivorship.
    """
    schedule, months = cohort.schedule, np.arange(len(cohort.lapses) + 1)
    share = 1 - np.ceil(months % 12 * payments / 12) / payments
    anniversaries = np.minimum(months - months % 12, len(cohort.lapses) - 1)
    worth = cohort.survival * cohort.factors
    grown = ratio(worth[..., anniversaries], worth) * (share * (months % 12 > 0))
    return (schedule.premiums - schedule.commission).over(anniversaries) * grown


def _loading_so_far(on: Stepped, span: Span) -> Floats:
    """What a modal factor has added to the instalments paid by each edge, in yearly premiums."""
    terms = on.case.terms
    instalments = on.as_billed.of_rows(on.points(span).contract, span.steps).premiums
    paid: Floats = np.insert(np.cumsum(instalments.per_premium, axis=-1), 0, 0, axis=-1)
    return paid * (1 - 1 / (terms.share * terms.payments))
