"""Modified net premiums: a smaller first one, to leave room for the costs of selling a policy.

Each method is an allowance E = renewal - first-year premium, recovered over h years:
renewal = P + E / ä(x:h). All premiums are level, annual and in money.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from lifeprice.core import premiums
from lifeprice.core.cash_flows import Projection, present_values, project
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import Curve
from lifeprice.core.lazy import cached_property
from lifeprice.core.payments import Lumps
from lifeprice.core.policy import Leg, Policy
from lifeprice.core.products import DeathBenefit, Product

Rule = Literal[
    "zillmer", "full_preliminary_term", "commissioners", "illinois", "canadian", "new_jersey"
]


@dataclass(frozen=True)
class ModifiedPremiums:
    """`first_year`, then `renewal` to the end of year `years`, then the `level` premium."""

    level: float
    first_year: float
    renewal: float
    years: int
    rule: Rule

    @property
    def extra_premiums(self) -> Leg:
        starts = np.arange(self.years, dtype=np.float64)
        charged = np.where(starts == 0, self.first_year, self.renewal)
        return (Lumps(starts, charged - self.level, starts),)


@dataclass(frozen=True, eq=False)
class Modifier:
    """The methods, for a policy of `amount`. `curve_to` gives the curve out to any horizon."""

    projection: Projection
    curve_to: Callable[[float], Curve]
    amount: float

    def zillmer(self, per_mille: float, years: int | None) -> ModifiedPremiums:
        return self._allow(self.amount * per_mille / 1000, years or self.paying_years, "zillmer")

    def full_preliminary_term(self) -> ModifiedPremiums:
        return self._start_at(self._first_year_cost, self.paying_years, "full_preliminary_term")

    def commissioners(self) -> ModifiedPremiums:
        """Full preliminary term, but allowing no more than 20-payment life would, nor below 0."""
        preliminary = self.full_preliminary_term()
        allowance = min(preliminary.renewal, self._nineteen_payment) - self._first_year_cost
        if allowance >= 0 and not _exceeds(preliminary.renewal, self._nineteen_payment):
            return preliminary
        return self._allow(max(allowance, 0), self.paying_years, "commissioners")

    def illinois(self) -> ModifiedPremiums:
        preliminary = self.full_preliminary_term()
        if not _exceeds(preliminary.renewal, self._nineteen_payment):
            return preliminary
        allowance = self._nineteen_payment - self._first_year_cost
        return self._allow(allowance, min(self.paying_years, 20), "illinois")

    def canadian(self) -> ModifiedPremiums:
        whole_life = self._whole_life._level
        if not _exceeds(self._level, whole_life):
            return self.full_preliminary_term()
        first_year = self._level - (whole_life - self._first_year_cost)
        return self._start_at(first_year, self.paying_years, "canadian")

    def new_jersey(self) -> ModifiedPremiums:
        return self._start_at(self._first_year_cost, min(self.paying_years, 20), "new_jersey")

    @property
    def paying_years(self) -> int:
        return math.ceil(self.projection.policy.premium_years(self.projection.cover))

    def _allow(self, allowance: float, years: int, rule: Rule) -> ModifiedPremiums:
        renewal = self._level + allowance / (1 + self._renewal_annuity(years))
        return ModifiedPremiums(self._level, renewal - allowance, renewal, years, rule)

    def _start_at(self, first_year: float, years: int, rule: Rule) -> ModifiedPremiums:
        renewal = self._level + (self._level - first_year) / self._renewals(years)
        return ModifiedPremiums(self._level, first_year, renewal, years, rule)

    def _renewal_annuity(self, years: int) -> float:
        """ä(x:years) - 1: the value of 1 at the start of years 2 to `years`."""
        anniversaries = np.arange(1.0, min(years, self.paying_years))
        slots = self.projection.timeline.opening_slots(anniversaries)
        return float(self.projection.survival[slots] @ self._factors[slots])

    def _renewals(self, years: int) -> float:
        value = self._renewal_annuity(years)
        if value < premiums.THINNEST_MARGIN:
            raise InputError(
                "method",
                "nobody lives to pay a second premium, so there is none to modify; use prospective",
                "not_applicable",
            )
        return value

    @cached_property
    def _factors(self) -> np.ndarray:
        return self.projection.discount(self.curve_to(self.projection.timeline.edges[-1]))

    @cached_property
    def _level(self) -> float:
        """P."""
        values = present_values(self.projection.cash_flows, self._factors)
        return float(premiums.equivalence_premium(values, self.amount, gross=False))

    @cached_property
    def _first_year_cost(self) -> float:
        """c: the value of the first year's benefits."""
        flows = premiums.benefits(self.projection.cash_flows, self.amount, self._level)
        year = slice(int(self.projection.timeline.opening_slots(1.0)))
        return float(np.asarray(flows)[year] @ self._factors[year])

    @cached_property
    def _whole_life(self) -> "Modifier":
        """Level whole-life cover of the same amount, on the same lives and basis."""
        policy = Policy(Product(None, DeathBenefit()), self.projection.policy.claims_per_year)
        return Modifier(project(policy, self.projection.status), self.curve_to, self.amount)

    @cached_property
    def _nineteen_payment(self) -> float:
        """P19: whole-life cover from the second year, paid for in years 2 to 20."""
        life = self._whole_life
        benefits = life._level * (1 + life._renewal_annuity(life.paying_years))
        return (benefits - life._first_year_cost) / life._renewals(20)


def _exceeds(premium: float, benchmark: float) -> bool:
    """Greater by more than rounding error, so that a plan never exceeds itself."""
    return premium > benchmark * (1 + 1e-9)
