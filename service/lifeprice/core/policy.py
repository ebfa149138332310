"""A product with its premiums, refunds and expenses, and the payments that those come to."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import partial
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from lifeprice.core.arrays import INSTANT, Floats, Scale, Values, longest, period_of, scale_at
from lifeprice.core.payments import Claims, Flow, Lumps, Payment
from lifeprice.core.products import Annuity, Product

T = TypeVar("T")
Leg = tuple[Payment, ...]


class Legs(NamedTuple, Generic[T]):
    """A policy's money, split by what it is proportional to.

    Premiums and reserves are linear in these six, so one valuation serves every sum insured.
    """

    benefits: T
    """For a sum insured of 1."""
    sum_expenses: T
    """For a sum insured of 1."""
    fixed_expenses: T
    """In money."""
    premiums: T
    """For a premium of 1 a year, as are the next two."""
    refunds: T
    commission: T


@dataclass(frozen=True)
class Premiums:
    """`per_year` payments a year (None is continuous) for `years` (None is the whole cover).

    A single premium is one payment a year for one year. At `year_end`, a premium is owed for each
    year entered alive and collected when that year ends. `factors` multiply the premium, by policy
    year.
    """

    per_year: int | None = 1
    years: Values | None = None
    year_end: bool = False
    factors: Scale = (1.0,)

    def paid(self, times: Values, years: Values) -> Floats:
        """What fell due before each time, of premiums of 1 a year that are paid for `years`."""
        elapsed, per_year = np.minimum(times, years), self.per_year
        if per_year is not None:
            elapsed = np.ceil((elapsed - INSTANT) * per_year) / per_year
        factors = np.array(self.factors)
        year = np.minimum(elapsed.astype(np.intp), len(factors) - 1)
        return np.asarray((factors.cumsum() - factors)[year] + factors[year] * (elapsed - year))


@dataclass(frozen=True)
class Refund:
    """Shares of the premiums paid that come back, without interest; on death, for `death_years`."""

    on_death: float = 0.0
    on_maturity: float = 0.0
    death_years: float = math.inf


@dataclass(frozen=True)
class Expenses:
    """A share of each premium; amounts at the start of each year in force; an amount a claim."""

    premium_share: Scale = (0.0,)
    per_policy: Scale = (0.0,)
    per_mille: Scale = (0.0,)
    per_claim: float = 0.0


@dataclass(frozen=True)
class Policy:
    """Death claims are paid when their period ends, `claims_per_year` a year; None is at once.

    The cover, the years of premiums and a loan's rate may be columns, with a row for each contract.
    """

    product: Product
    claims_per_year: int | None = 1
    premiums: Premiums = Premiums()
    refund: Refund = Refund()
    expenses: Expenses = Expenses()

    @property
    def pays_on_death(self) -> bool:
        return bool(self.product.death or self.refund.on_death)

    @property
    def frequencies(self) -> set[int | None]:
        """How many times a year each of its parts moves money; None is continuously."""
        product = self.product
        found = {self.premiums.per_year}
        if self.pays_on_death:
            found.add(self.claims_per_year)
        if product.death:
            found.add(product.death.per_year)
        if product.annuity:
            found.add(product.annuity.per_year)
        if product.cover is not None:
            months = np.rint(np.ravel(product.cover) * 12).astype(np.intp).tolist()
            found.add(12 // math.gcd(12, *months))
        return found

    def lasting(self, cover: Values | None, premium_years: Values | None) -> "Policy":
        """The same policy with other lengths."""
        product, premiums = self.product, replace(self.premiums, years=premium_years)
        return replace(self, product=replace(product, cover=cover), premiums=premiums)

    @property
    def apart_from_lengths(self) -> Hashable:
        """Equal for policies that `lasting` can make into one another."""
        product = vars(self.product) | {"cover": self.product.cover is None}
        premiums = vars(self.premiums) | {"years": None}
        rest = vars(self) | {"product": None, "premiums": None}
        return *rest.values(), *product.values(), *premiums.values()

    def premium_years(self, cover: Values) -> Values:
        years = self.premiums.years
        return cover if years is None else np.minimum(years, cover)

    def legs(self, cover: Values) -> Legs[Leg]:
        """Every payment, when cover lasts `cover` years."""
        expenses = self.expenses
        return Legs(
            benefits=self.benefits(cover),
            sum_expenses=_every_year(expenses.per_mille, cover, unit=1 / 1000),
            fixed_expenses=_every_year(expenses.per_policy, cover) + self._claim_costs(cover),
            premiums=self.share_of_premiums((1.0,), cover),
            refunds=self.refunds(
                cover, partial(self.premiums.paid, years=self.premium_years(cover))
            ),
            commission=self.share_of_premiums(expenses.premium_share, cover),
        )

    def benefits(self, cover: Values) -> Leg:
        product, end = self.product, longest(cover)
        payments = [_on_survival(time, share) for time, share in product.survival if time <= end]
        if product.maturity:
            payments.append(_on_survival(cover, product.maturity))
        if product.death:
            payments.append(self._on_death(partial(product.death.at, cover=cover), cover))
        if product.annuity:
            payments += _annuity(product.annuity, cover)
        return tuple(payments)

    def share_of_premiums(self, shares: Scale, cover: Values) -> Leg:
        """Of premiums of 1 a year, a share by policy year."""
        if not any(shares):
            return ()
        per_year, years = self.premiums.per_year, self.premium_years(cover)
        shares = _product(shares, self.premiums.factors)
        if per_year is None:
            return (Flow(0, years, shares),)
        due, running = _dates(0, years, per_year)
        amounts = scale_at(shares, period_of(due)) * (running / per_year)
        year_end = self.premiums.year_end
        return (Lumps(due + 1 if year_end else due, amounts, due, year_end),)

    def refunds(self, cover: Values, paid: Callable[[Values], Floats]) -> Leg:
        """Of whatever has been `paid` by each time."""
        refund, payments = self.refund, []
        if refund.on_death:
            share, end = refund.on_death, np.minimum(cover, refund.death_years)
            payments.append(self._on_death(lambda times: share * paid(times), end))
        if refund.on_maturity:
            payments.append(_on_survival(cover, refund.on_maturity * paid(cover)))
        return tuple(payments)

    def _claim_costs(self, cover: Values) -> Leg:
        cost, death, refund = self.expenses.per_claim, self.product.death, self.refund
        if not (cost and self.pays_on_death):
            return ()

        def costs(times: Floats) -> Floats:
            refunded = times < (refund.death_years if refund.on_death else 0)
            return cost * np.maximum(death.pays(times) if death else 0.0, refunded)

        return (self._on_death(costs, cover),)

    def _on_death(self, amount: Callable[[Floats], Floats], cover: Values) -> Payment:
        return Claims(amount, cover, self.claims_per_year)


def _product(first: Scale, second: Scale) -> Scale:
    if second == (1.0,):
        return first
    years = np.arange(max(len(first), len(second)))
    return tuple((scale_at(first, years) * scale_at(second, years)).tolist())


def _dates(start: float, end: Values, per_year: int) -> tuple[Floats, Values]:
    """The start of each period from `start` on, and 1 for each that begins before `end`."""
    periods = math.ceil((longest(end) - INSTANT) * per_year)
    dates = np.arange(round(start * per_year), periods) / per_year
    return dates, (dates < end - INSTANT).astype(float) if isinstance(end, np.ndarray) else 1.0


def _on_survival(time: Values, amount: Values) -> Payment:
    times = np.unique(time) if isinstance(time, np.ndarray) else np.array([time], dtype=np.float64)
    return Lumps(times, amount * (times == time), times)


def _every_year(amounts: Scale, cover: Values, unit: float = 1) -> Leg:
    if not any(amounts):
        return ()
    starts, running = _dates(0, cover, 1)
    return (Lumps(starts, scale_at(amounts, period_of(starts)) * (unit * running), starts),)


def _annuity(annuity: Annuity, cover: Values) -> list[Payment]:
    start, per_year = annuity.deferral, annuity.per_year
    certain_until = start + annuity.guarantee
    level = (1 + annuity.growth) ** np.maximum(np.arange(math.ceil(longest(cover))) - start, 0)
    if per_year is None:
        rates = tuple(level.tolist())
        return [Flow(start, certain_until, rates, certain=True), Flow(certain_until, cover, rates)]
    periods, running = _dates(start, cover, per_year)
    times = periods + annuity.in_arrears / per_year
    alive_at = np.where(periods < certain_until, start, times)
    return [Lumps(times, level[period_of(periods)] * (running / per_year), alive_at)]
