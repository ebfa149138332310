"""Modified net premiums: a smaller first one, to leave room for the costs of selling a policy.

Each method is an allowance E = renewal - first-year premium, recovered over h years:
renewal = P + E ä(x:1) / ä(x:h), where ä values the policy's own premiums, however often they are
paid. All premiums are yearly amounts for a sum insured of 1, for one policy or many.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Ints, Scale, Values
from lifeprice.core.cash_flows import Projection, project
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import Curve
from lifeprice.core.lazy import cached_property
from lifeprice.core.points import Points
from lifeprice.core.policy import Leg, Policy, Premiums
from lifeprice.core.products import DeathBenefit, Product

Rule = Literal[
    "zillmer", "full_preliminary_term", "commissioners", "illinois", "canadian", "new_jersey"
]

TWENTY_YEARS = 20
_FIRST_YEAR: Scale = (1.0, 0.0)


@dataclass(frozen=True)
class ModifiedPremiums:
    """`first_year`, then `renewal`; and where `ends`, the `level` premium after year `limit`.

    Where `preliminary`, the method came down to full preliminary term. `cover` is that of the basis
    which set them; on a table that outlasts it, they go on for as long as premiums do.
    """

    cover: Values
    level: Values
    first_year: Values
    renewal: Values
    limit: int
    ends: bool | np.ndarray
    preliminary: bool | np.ndarray = False

    def extra_premiums(self, projection: Projection) -> list[tuple[Leg, Values]]:
        """What is added to the level premium: legs of 1 a year, and the size of each."""
        extra = self.renewal - self.level
        sizes = {
            _FIRST_YEAR: self.first_year - self.level,
            _renewals_to(self.limit): extra,
            (*[0.0] * self.limit, 1.0): extra * np.logical_not(self.ends),
        }
        share_of_premiums, cover = projection.policy.share_of_premiums, projection.cover
        return [(share_of_premiums(years, cover), size) for years, size in sizes.items()]

    def in_year(self, years: Ints) -> Floats:
        """One policy's premium in each policy year, counted from 0."""
        later = np.where(self.ends & (years >= self.limit), self.level, self.renewal)
        return np.where(years == 0, self.first_year, later)

    def unless(self, condition: bool | np.ndarray, other: "ModifiedPremiums") -> "ModifiedPremiums":
        """These, but the other's, which have the same limit, where the condition holds."""
        chosen = {
            name: np.where(condition, getattr(other, name), getattr(self, name))
            for name in ("first_year", "renewal", "ends", "preliminary")
        }
        return replace(self, **chosen)


@dataclass(frozen=True, eq=False)
class Modifier:
    """The methods, for the policies at `points`. `curve_to` gives the curve out to any horizon."""

    projection: Projection
    curve_to: Callable[[float], Curve]
    points: Points

    def zillmer(self, per_mille: float, years: int | None) -> ModifiedPremiums:
        return self._allow(per_mille / 1000 / self._first_annuity, years)

    def full_preliminary_term(self) -> ModifiedPremiums:
        return replace(self._start_at(self._first_year_cost, None), preliminary=True)

    def commissioners(self) -> ModifiedPremiums:
        """Full preliminary term, but allowing no more than 20-payment life would, nor below 0."""
        preliminary = self.full_preliminary_term()
        allowance = np.minimum(preliminary.renewal, self._nineteen_payment) - self._first_year_cost
        limited = (allowance < 0) | _exceeds(preliminary.renewal, self._nineteen_payment)
        return preliminary.unless(limited, self._allow(np.maximum(allowance, 0), None))

    def illinois(self) -> ModifiedPremiums:
        preliminary = self.full_preliminary_term()
        limited = self._allow(self._nineteen_payment - self._first_year_cost, TWENTY_YEARS)
        return preliminary.unless(_exceeds(preliminary.renewal, self._nineteen_payment), limited)

    def canadian(self) -> ModifiedPremiums:
        whole_life = self._whole_life._level
        limited = self._start_at(self._level - (whole_life - self._first_year_cost), None)
        return self.full_preliminary_term().unless(_exceeds(self._level, whole_life), limited)

    def new_jersey(self) -> ModifiedPremiums:
        return self._start_at(self._first_year_cost, TWENTY_YEARS)

    def _allow(self, allowance: Values, years: int | None) -> ModifiedPremiums:
        first = self._first_annuity
        renewal = self._level + allowance * first / (first + self._annuity(_renewals_to(years)))
        return self._premiums(renewal - allowance, renewal, years)

    def _start_at(self, first_year: Values, years: int | None) -> ModifiedPremiums:
        shortfall = (self._level - first_year) * self._first_annuity
        return self._premiums(first_year, self._level + shortfall / self._renewals(years), years)

    def _premiums(self, first_year: Values, renewal: Values, years: int | None) -> ModifiedPremiums:
        return ModifiedPremiums(
            self.projection.cover,
            self._level,
            first_year,
            renewal,
            years or TWENTY_YEARS,
            bool(years),
        )

    def _annuity(self, shares: Scale) -> Values:
        """The value of premiums of 1 a year, times a share by policy year."""
        leg = self.projection.policy.share_of_premiums(shares, self.projection.cover)
        paying = self.projection.on(self.projection.status.paying)
        return paying.value(leg, self._factors, self.points)

    def _renewals(self, years: int | None) -> Values:
        why = "nobody lives to pay a second premium, so there is none to modify"
        return _divisor(self._annuity(_renewals_to(years)), why)

    @cached_property
    def _first_annuity(self) -> Values:
        return _divisor(self._annuity(_FIRST_YEAR), "the first year has no premium to modify")

    @cached_property
    def _factors(self) -> Floats:
        return self.projection.discount(self.curve_to(self.projection.timeline.edges[-1]))

    @cached_property
    def _level(self) -> Values:
        """P."""
        values = self.projection.values(self._factors, self.points)
        return premiums.equivalence_premium(values, 1.0, gross=False)

    @cached_property
    def _first_year_cost(self) -> Values:
        """c: the yearly premium that pays for the first year's benefits."""
        timeline = self.projection.timeline
        in_first_year = np.arange(len(timeline.times)) < timeline.opening_slots(1.0)
        values = self.projection.values(self._factors * in_first_year, self.points)
        return premiums.benefits(values, 1.0, self._level) / self._first_annuity

    @cached_property
    def _whole_life(self) -> "Modifier":
        """Level whole-life cover, on the same lives and basis and paid for as often."""
        own = self.projection.policy
        policy = Policy(
            Product(None, DeathBenefit()), own.claims_per_year, Premiums(own.premiums.per_year)
        )
        return Modifier(project(policy, self.projection.status), self.curve_to, self.points)

    @cached_property
    def _nineteen_payment(self) -> Values:
        """P19: whole-life cover from the second year, paid for in years 2 to 20."""
        life = self._whole_life
        later = life._level * life._annuity((1.0,)) - life._first_year_cost * life._first_annuity
        return later / life._renewals(TWENTY_YEARS)


def _renewals_to(years: int | None) -> Scale:
    return (0.0, *[1.0] * (years - 1), 0.0) if years else (0.0, 1.0)


def _divisor(annuity: Values, why: str) -> Values:
    if np.min(annuity) < premiums.THINNEST_MARGIN:
        raise InputError("method", f"{why}; use prospective", "not_applicable")
    return annuity


def _exceeds(premium: Values, benchmark: Values) -> bool | np.ndarray:
    """Greater by more than rounding error, so that a plan never exceeds itself."""
    return premium > benchmark * (1 + 1e-9)
