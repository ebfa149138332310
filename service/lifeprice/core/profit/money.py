"""Money that is linear in the sum insured and the premium."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.points import picked


@dataclass(frozen=True, eq=False, slots=True)
class Money:
    """`per_amount` × the sum insured + `per_premium` × the yearly premium + `fixed`.

    A part that is a plain 0 is absent, and costs no arithmetic.
    """

    per_amount: Values = 0.0
    per_premium: Values = 0.0
    fixed: Values = 0.0

    def at(self, amount: Values, premium: Values) -> Values:
        return self.per_amount * amount + self.per_premium * premium + self.fixed

    def by_step(self, amount: Values, premium: Values) -> Values:
        """Likewise where the parts run by step, and `amount` and `premium` do not."""
        return self.at(np.expand_dims(amount, -1), np.expand_dims(premium, -1))

    def map(self, linear: Callable[[Floats], Values]) -> "Money":
        """A linear function of each part."""
        return Money(*(0.0 if absent(part) else linear(np.asarray(part)) for part in self.parts))

    def dot(self, weights: Floats) -> "Money":
        """The weighted sum over the steps."""
        return self.map(lambda part: np.vecdot(part, weights))

    def over(self, steps: slice | Ints) -> "Money":
        return self.map(lambda part: part[..., steps])

    def of_rows(self, rows: Ints) -> "Money":
        return self.map(lambda part: rows_of(part, rows))

    def picked(self, rows: Ints) -> "Money":
        """Likewise where the parts do not run by step."""
        return self.map(lambda part: picked(part, rows))

    @property
    def parts(self) -> tuple[Values, Values, Values]:
        return self.per_amount, self.per_premium, self.fixed

    def __bool__(self) -> bool:
        return not all(map(absent, self.parts))

    def __add__(self, other: "Money") -> "Money":
        return Money(*map(_sum, self.parts, other.parts))

    def __sub__(self, other: "Money") -> "Money":
        return self + other.map(np.negative)

    def __mul__(self, factor: float | np.ndarray) -> "Money":
        return self.map(lambda part: part * factor)


def rows_of(by_step: Floats, rows: Ints) -> Floats:
    """Each policy's row of a table by step. A table with one axis serves every policy."""
    return by_step[rows] if by_step.ndim > 1 else by_step


def absent(part: Values) -> bool:
    return not isinstance(part, np.ndarray) and part == 0


def _sum(first: Values, second: Values) -> Values:
    return second if absent(first) else first if absent(second) else first + second
