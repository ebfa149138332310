"""The principle of a profit margin."""

from dataclasses import replace
from typing import NamedTuple

from lifeprice.cases.case import Case
from lifeprice.cases.experience import bases_of, experience_of
from lifeprice.core.profit.earnings import Earnings
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.profit.model import ProfitModel


class AtMargin(NamedTuple):
    """One policy's yearly gross premium, at every amount."""

    earnings: Earnings
    margin: float

    def at(self, amount: float) -> float:
        return float(self.earnings.premium(amount, self.margin))

    @property
    def size(self) -> int:
        """In bytes: a reserve that stops at 0 keeps five figures a step."""
        return 1000 + (0 if self.earnings.charges is None else 5 * self.earnings.charges.nbytes)

    def amount_for(self, premium: float, /) -> float:
        return float(self.earnings.amount(premium, self.margin))


def at_margin(case: Case, margin: float) -> AtMargin:
    experience = experience_of(case.terms.request, "by the principle profit_margin")
    earnings = ProfitModel(bases_of(case, experience)).only.earnings
    # Python's own floats are several times as quick as numpy's.
    plain = replace(earnings, linear=earnings.linear.map(float), annuity=float(earnings.annuity))
    return AtMargin(plain, margin)


def has_fixed_costs(request: QuoteRequest) -> bool:
    """Whether a premium at a margin must meet any cost that does not grow with the amount."""
    experience = request.experience
    if not (experience and request.profit_margin):
        return False
    spent = experience.expenses or request.expenses
    return bool(
        spent.per_policy
        or spent.per_claim
        or experience.initial_expenses.per_policy
        or experience.reserve.method == "given"
    )
