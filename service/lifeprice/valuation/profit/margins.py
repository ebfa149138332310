"""The principle of a profit margin."""

import math

from lifeprice.cases.case import Case
from lifeprice.cases.experience import bases_of, experience_of
from lifeprice.core.errors import InputError
from lifeprice.core.profit.earnings import Earnings
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.profit.model import ProfitModel

_RANGES_AN_OCTAVE = (4, 64, 1024)
_MOST_PIECES = 48


class AtMargin:
    """One policy's yearly gross premium, at every amount.

    Under a reserve that stops at 0, the premium is linear in the amount only piecewise. Two amounts
    on one piece have all those between them on it too. So pieces are found at the ends of fixed
    ranges and kept, and a premium is the same whether or not they were.
    """

    def __init__(self, earnings: Earnings, margin: float) -> None:
        self._earnings = earnings if earnings.bent else earnings.around(0, 0)
        self._margin, self._pieces = margin, dict[float, Earnings]()

    def at(self, amount: float) -> float:
        return float(self._around(amount).premium(amount, self._margin))

    def amount_for(self, premium: float, /) -> float:
        return float(self._earnings.amount(premium, self._margin))

    @property
    def size(self) -> int:
        """In bytes: a reserve that stops at 0 keeps five figures a step, and its pieces."""
        charges = self._earnings.charges
        return 1000 if charges is None else 5 * charges.nbytes + 600 * _MOST_PIECES

    def _around(self, amount: float) -> Earnings:
        if self._earnings.bent:
            share, power = math.frexp(amount)
            for ranges in _RANGES_AN_OCTAVE:
                start = math.floor(share * 2 * ranges)
                ends = (math.ldexp(end / (2 * ranges), power) for end in (start, start + 1))
                low, high = map(self._piece, ends)
                if low and high and low.linear.parts == high.linear.parts:
                    return low
        return self._earnings

    def _piece(self, amount: float) -> Earnings | None:
        """None where no premium earns the margin."""
        if (piece := self._pieces.get(amount)) is None:
            try:
                premium = float(self._earnings.premium(amount, self._margin))
            except InputError:
                return None
            if len(self._pieces) >= _MOST_PIECES:
                self._pieces.clear()
            piece = self._pieces[amount] = self._earnings.around(amount, premium)
        return piece


def at_margin(case: Case, margin: float) -> AtMargin:
    experience = experience_of(case.terms.request, "by the principle profit_margin")
    return AtMargin(ProfitModel(bases_of(case, experience)).only.earnings, margin)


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
