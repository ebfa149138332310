"""Premiums by the equivalence principle, and the losses that they balance.

Every function is linear in the legs, which may hold cash flows, present values, or present values
by path or outcome. Premiums here are yearly amounts; `amount` is the sum insured.
"""

from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from lifeprice.core.arrays import Floats, Values
from lifeprice.core.errors import InputError
from lifeprice.core.policy import Legs

THINNEST_MARGIN = 1e-9
"""With less of the premium than this left to pay for benefits, the quotient is rounding noise."""


class Linear(NamedTuple):
    """`per_unit` × the amount + `fixed`: the form of every figure that breaks even."""

    per_unit: float
    fixed: float

    def at(self, amount: float) -> float:
        return self.per_unit * amount + self.fixed

    def amount_for(self, figure: float) -> float:
        return (figure - self.fixed) / self.per_unit


def sizes(amount: Values, premium: Values, *, gross: bool, count: Values = 1.0) -> Legs[Values]:
    """What each leg is multiplied by in the loss on `count` policies, of these totals."""
    if gross:
        return Legs(amount, amount, count, -premium, premium, premium)
    return Legs(amount, 0.0, 0.0, -premium, premium, 0.0)


def outgo(legs: Legs[Values], amount: Values, *, gross: bool) -> Values:
    """What is paid out whatever the premium: benefits and, if `gross`, the expense amounts."""
    if gross:
        return amount * (legs.benefits + legs.sum_expenses) + legs.fixed_expenses
    return amount * legs.benefits


def income(legs: Legs[Values], *, gross: bool) -> Values:
    """What is kept of a premium of 1 a year after refunds and, if `gross`, commission."""
    kept = legs.premiums - legs.refunds
    return kept - legs.commission if gross else kept


def loss(legs: Legs[Values], amount: Values, premium: Values, *, gross: bool) -> Values:
    return outgo(legs, amount, gross=gross) - premium * income(legs, gross=gross)


def benefits(legs: Legs[Values], amount: Values, premium: Values) -> Values:
    """What goes to the policyholder, refunds included."""
    return amount * legs.benefits + premium * legs.refunds


def expenses(legs: Legs[Values], amount: Values, premium: Values) -> Values:
    return amount * legs.sum_expenses + legs.fixed_expenses + premium * legs.commission


def has_premium(values: Legs[Values], *, gross: bool) -> bool:
    enough = income(values, gross=gross) > THINNEST_MARGIN * values.premiums
    return enough if isinstance(enough, bool) else bool(enough.all())


def equivalence_premium(values: Legs[Values], amount: Values, *, gross: bool) -> Values:
    """The yearly premium at which the expected loss is 0."""
    if has_premium(values, gross=gross):
        return outgo(values, amount, gross=gross) / income(values, gross=gross)
    if not has_premium(values, gross=False):
        raise InputError(
            "return_of_premium",
            "the refunds are worth as much as the premiums, so no positive premium exists; "
            "refund a smaller share",
            "no_positive_premium",
        )
    raise InputError(
        "expenses.premium_share",
        "commission and refunds take the whole of the premiums, so no positive gross premium "
        "exists; use smaller shares",
        "no_positive_premium",
    )


def gross_parts(values: Legs[Values]) -> tuple[Values, Values]:
    """The gross premium by equivalence for each 1 of the amount, and for the fixed expenses."""
    fixed = equivalence_premium(values, 0.0, gross=True)
    return (values.benefits + values.sum_expenses) / income(values, gross=True), fixed


def break_even(values: Legs[Values]) -> Linear:
    """One policy's yearly gross premium by equivalence, at every amount."""
    return Linear(*map(float, gross_parts(values)))


_MODES = {"half_up": ROUND_HALF_UP, "up": ROUND_UP, "down": ROUND_DOWN}
_HEAD_STARTS = {"half_up": 0.5, "up": 1.0, "down": 0.0}
_EXACT = Context(prec=400)
_DOUBT = 1e-13


@dataclass(frozen=True)
class Rounding:
    """Decimal rounding to a multiple of `unit`."""

    unit: float = 0.01
    mode: Literal["half_up", "up", "down"] = "half_up"

    def __call__(self, amount: float) -> float:
        numerator, denominator = _as_fraction(self.unit)
        whole, part = divmod(amount / self.unit + _HEAD_STARTS[self.mode], 1)
        if min(part, 1 - part) > _DOUBT * numerator * (whole + 1):
            return whole * numerator / denominator
        # A float's last digits are noise, which must not push 1000 up to 1001 or down to 999.
        meant, unit = Decimal(f"{amount:.14g}"), Decimal(repr(self.unit))
        units = _EXACT.divide(meant, unit).to_integral_value(_MODES[self.mode])
        return float(_EXACT.multiply(units, unit))

    def each(self, amounts: Floats) -> Floats:
        """The same for many amounts. Only those close to a boundary need decimals."""
        numerator, denominator = _as_fraction(self.unit)
        units = amounts / self.unit
        units += _HEAD_STARTS[self.mode]
        rounded: Floats = np.floor(units)
        doubt = _DOUBT * numerator * units.max(initial=0)
        units -= rounded
        close = np.flatnonzero((units <= doubt) | (units >= 1 - doubt))
        own_doubt = _DOUBT * numerator * (rounded[close] + 1)
        rounded *= numerator
        rounded /= float(denominator)
        for index in close[np.minimum(units[close], 1 - units[close]) <= own_doubt]:
            rounded[index] = self(float(amounts[index]))
        return rounded


@lru_cache(maxsize=256)
def _as_fraction(unit: float) -> tuple[int, int]:
    return Decimal(repr(unit)).as_integer_ratio()
