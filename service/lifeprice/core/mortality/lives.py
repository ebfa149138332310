"""One life: its yearly death rates, and how deaths fall within each year.

A life holds an array of issue ages of any shape, and every result has that shape in front. That
is how a whole book is priced by the code that prices one policy.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import reduce
from typing import Literal

import numpy as np

from lifeprice.core.arrays import Floats, Ints, Values, period_of, ratio
from lifeprice.core.errors import InputError
from lifeprice.core.mortality.improvement import Cohort
from lifeprice.core.mortality.laws import Law
from lifeprice.core.mortality.rating import Rating
from lifeprice.core.mortality.tables import Table

FractionalAge = Literal["udd", "constant_force", "balducci"]

OLDEST_AGE = 200
MOST_LEFT_AT_OLDEST_AGE = 1e-9
NOBODY = 1e-20
"""Under a law, life-long cover ends in the year in which survival falls below this."""
LONGEST_SPAN = 500


class Status(ABC):
    """Something that is alive at time 0 and fails once: a life, or a pair of lives."""

    @abstractmethod
    def survival(self, times: Floats, since: Values | None = None) -> Floats:
        """The chance of lasting to each time, given that every life is alive at `since`.

        An array `since` gives a row for each of its times; against an array of ages, it pairs
        each age with its own time.
        """

    @abstractmethod
    def span(self) -> int:
        """The whole years after which nobody is left."""

    @property
    @abstractmethod
    def lives(self) -> tuple["Life", ...]:
        """The single lives that make up the status."""

    def widowed(self, time: float, since: float) -> list[tuple[float, "Life"]]:
        """Each life that can carry the status on alone, and its chance of doing so at `time`."""
        return []

    def all_alive(self, times: Floats, since: Values | None = None) -> Floats:
        """The chance that no life has died by each time."""
        return reduce(np.multiply, (life.survival(times, since) for life in self.lives))


@dataclass(frozen=True, eq=False)
class Life(Status):
    """A life insured at time 0. Any improvement applies first, and then each rating in turn."""

    ages: Ints
    ratings: tuple[Rating, ...]
    cohort: Cohort | None = field(default=None, kw_only=True)

    @abstractmethod
    def standard_rates(self, years: int) -> Floats:
        """Death rates as tabled in each of the first `years`; NaN where unknown."""

    @abstractmethod
    def dead_within_year(self, rates: Floats, years: Ints, fractions: Floats) -> Floats:
        """The chance of dying in the first `fractions` of policy `years` that have `rates`."""

    @abstractmethod
    def force_at_anniversaries(self, years: int) -> Floats:
        """The force of mortality as each of the first `years` begins."""

    def yearly_rates(self, years: int) -> Floats:
        """Death rates in each of the first `years` policy years, improved and rated."""
        rates = self.standard_rates(years)
        if self.cohort:
            rates = self.cohort.applied_to(rates, self.ages)
        for rating in self.ratings:
            rates = rating.applied_to(rates)
        return rates

    @property
    def lives(self) -> tuple["Life", ...]:
        return (self,)

    def survival(self, times: Floats, since: Values | None = None) -> Floats:
        if since is not None:
            reached = self.survival(np.ravel(since))
            reached = np.diagonal(reached) if self.ages.ndim else reached.reshape(np.shape(since))
            return np.minimum(ratio(self.survival(times), reached[..., None]), 1)
        years = period_of(times)
        fractions = times - years
        rates = self.yearly_rates(int(years.max()) + 1)
        alive = _alive_at_anniversaries(rates).take(years, axis=-1)
        inside = np.flatnonzero(fractions > 0)
        if inside.size:
            in_year = years[inside]
            dead = self.dead_within_year(rates[..., in_year], in_year, fractions[inside])
            alive[..., inside] *= np.where(alive[..., inside] == 0, 0, 1 - dead)
        if np.isnan(alive).any():
            raise _runs_out()
        return alive


@dataclass(frozen=True, eq=False)
class TableLife(Life):
    """A life that follows a table, with a rule for the ages between birthdays."""

    table: Table
    fractional_age: FractionalAge

    def standard_rates(self, years: int) -> Floats:
        known = self.table.yearly_rates(self.ages)
        return known.take(np.arange(years), axis=-1, mode="clip")

    def dead_within_year(self, rates: Floats, years: Ints, fractions: Floats) -> Floats:
        return _dead_within_year(self.fractional_age, rates, fractions)

    def force_at_anniversaries(self, years: int) -> Floats:
        return _opening_force(self.fractional_age, self.yearly_rates(years))

    def span(self) -> int:
        certain = self.yearly_rates(self.table.yearly_rates(self.ages).shape[-1]) == 1
        if not certain.any(axis=-1).all():
            raise _runs_out()
        return int(certain.argmax(axis=-1).max()) + 1


@dataclass(frozen=True, eq=False)
class LawLife(Life):
    """A life that follows a law exactly. A rating scales each year's deaths in proportion."""

    law: Law

    def standard_rates(self, years: int) -> Floats:
        return self._dead_by(np.arange(years), np.ones(years))

    def dead_within_year(self, rates: Floats, years: Ints, fractions: Floats) -> Floats:
        whole_year = self._dead_by(years, np.ones(len(years)))
        shape = np.where(
            whole_year > 0, ratio(self._dead_by(years, fractions), whole_year), fractions
        )
        return rates * shape

    def force_at_anniversaries(self, years: int) -> Floats:
        rated, standard = self.yearly_rates(years), self.standard_rates(years)
        force = self.law.force(self.ages[..., None] + np.arange(years, dtype=np.float64))
        return np.where(standard > 0, force * ratio(rated, standard), rated)

    def span(self) -> int:
        alive = _alive_at_anniversaries(self.yearly_rates(LONGEST_SPAN))
        to_oldest_age = np.maximum(OLDEST_AGE - self.ages, 0)[..., None]
        left = np.take_along_axis(alive, to_oldest_age, axis=-1).max()
        if left > MOST_LEFT_AT_OLDEST_AGE or alive[..., -1].max() >= NOBODY:
            raise InputError(
                "mortality",
                f"this law leaves {left:.2g} of lives alive at age {OLDEST_AGE}, so life-long "
                "cover has no end; check its parameters, or give the cover a term",
                "mortality_does_not_close",
            )
        return int((alive < NOBODY).argmax(axis=-1).max())

    def _dead_by(self, years: Ints, fractions: Floats) -> Floats:
        attained = (self.ages[..., None] + years).astype(np.float64)
        with np.errstate(over="ignore"):
            return -np.expm1(-self.law.hazard(attained, fractions))


@dataclass(frozen=True, eq=False)
class TabulatedLife(LawLife):
    """A life whose yearly rates are a law's, with a table's rule between birthdays."""

    fractional_age: FractionalAge

    def dead_within_year(self, rates: Floats, years: Ints, fractions: Floats) -> Floats:
        return _dead_within_year(self.fractional_age, rates, fractions)

    def force_at_anniversaries(self, years: int) -> Floats:
        return _opening_force(self.fractional_age, self.yearly_rates(years))


def _dead_within_year(rule: FractionalAge, rates: Floats, fractions: Floats) -> Floats:
    """With q the year's rate and s the fraction: s q, 1 - (1-q)^s or s q / (1 - (1-s) q)."""
    if rule == "udd":
        return fractions * rates
    if rule == "constant_force":
        return 1 - (1 - rates) ** fractions
    return fractions * rates / ((1 - rates) + fractions * rates)


def _opening_force(rule: FractionalAge, rates: Floats) -> Floats:
    """The force of mortality at the start of years with these rates."""
    if rule == "udd":
        return rates
    with np.errstate(divide="ignore"):
        return rates / (1 - rates) if rule == "balducci" else -np.log1p(-rates)


def _alive_at_anniversaries(rates: Floats) -> Floats:
    """Survival to the start of each year that has a rate."""
    alive = np.ones_like(rates)
    np.cumprod(1 - rates[..., :-1], axis=-1, out=alive[..., 1:])
    return alive


def _runs_out() -> InputError:
    return InputError(
        "mortality",
        "rates are needed past the end of a table whose last q is not 1; extend the table, set "
        "mortality.close to true to make its last q 1, or shorten any cover",
        "mortality_does_not_close",
    )
