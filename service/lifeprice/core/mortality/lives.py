"""One life: its yearly death rates, and how deaths fall within each year.

A life holds an array of issue ages of any shape, and every result has that shape in front. That
is how a whole book is priced by the code that prices one policy.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, Literal

import numpy as np

from lifeprice.core.arrays import Floats, Ints, period_of, ratio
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
MOST_REMEMBERED = 750
"""Slots of survival that a life keeps: thirty years of months."""
_EVERY_LIFE = ..., None
"""The index that makes a column of the lives."""


class Status(ABC):
    """Something that is alive at time 0 and fails once: a life, or a pair of lives."""

    @abstractmethod
    def survival(self, times: Floats, since: float | None = None) -> Floats:
        """The chance of lasting to each time, given that every life is alive at `since`."""

    @abstractmethod
    def span(self) -> int:
        """The whole years after which nobody is left."""

    @property
    @abstractmethod
    def lives(self) -> tuple["Life", ...]:
        """The single lives that make up the status."""

    @property
    def parts(self) -> tuple[tuple[float, "Status"], ...]:
        """The status as a weighted sum of statuses that fail at their first death."""
        return ((1.0, self),)

    @property
    def paid_to(self) -> "Status":
        """What the benefits depend on."""
        return self

    @property
    def paying(self) -> "Status":
        """What the premiums depend on."""
        return self

    def all_alive(self, times: Floats, since: float | None = None) -> Floats:
        """The chance that no life has died by each time."""
        return reduce(np.multiply, (life.survival(times, since) for life in self.lives))

    def all_alive_at(self, rows: Ints, times: Floats) -> Floats:
        """The same for many policies, each with its row among the lives and its own time."""
        return reduce(np.multiply, (life.survival_at(rows, times) for life in self.lives))


@dataclass(frozen=True, eq=False)
class Life(Status):
    """A life insured at time 0. Any improvement applies first, and then each rating in turn."""

    ages: Ints
    ratings: tuple[Rating, ...]
    cohort: Cohort | None = field(default=None, kw_only=True)
    _longest: list[tuple[bytes, Floats]] = field(default_factory=list, init=False, repr=False)
    """The last times asked for, and the survival to them: a shorter term's are the first few."""

    @abstractmethod
    def standard_rates(self, years: int) -> Floats:
        """Death rates as tabled in each of the first `years`; NaN where unknown."""

    @abstractmethod
    def dead_within_year(self, rates: Floats, rows: Any, years: Ints, fractions: Floats) -> Floats:
        """For the lives that `rows` indexes, the chance of dying in the first `fractions` of
        policy `years` that have `rates`.
        """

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

    def survival(self, times: Floats, since: float | None = None) -> Floats:
        if since is not None:
            return np.minimum(ratio(self.survival(times), self.survival(np.array([since]))), 1)
        for known_times, known in self._longest:
            if times.tobytes() == known_times[: times.nbytes]:
                return known[..., : len(times)]
        years = period_of(times)
        rates = self.yearly_rates(int(years.max()) + 1)
        alive = _alive_at_anniversaries(rates).take(years, axis=-1)
        alive = self._lived_on(alive, rates.take(years, axis=-1), _EVERY_LIFE, years, times)
        if 1 < alive.size <= MOST_REMEMBERED:
            alive.flags.writeable = False
            self._longest[:] = [(times.tobytes(), alive)]
        return alive

    def survival_at(self, rows: Ints, times: Floats) -> Floats:
        if not self.ages.ndim:
            return self.survival(times)
        years = period_of(times)
        rates = self.yearly_rates(int(years.max()) + 1)
        alive = _alive_at_anniversaries(rates)[rows, years]
        return self._lived_on(alive, rates[rows, years], rows, years, times)

    def _lived_on(
        self, alive: Floats, rates: Floats, rows: Any, years: Ints, times: Floats
    ) -> Floats:
        """From survival to the last anniversary, to survival to `times`."""
        fractions = times - years
        inside = fractions > 0
        if inside.any():
            dead = self.dead_within_year(rates, rows, years, fractions * inside)
            np.multiply(alive, 1 - dead, out=alive, where=inside & (alive != 0))
        if math.isnan(alive.sum()):
            raise _runs_out()
        return alive


@dataclass(frozen=True, eq=False)
class TableLife(Life):
    """A life that follows a table, with a rule for the ages between birthdays."""

    table: Table
    fractional_age: FractionalAge

    def standard_rates(self, years: int) -> Floats:
        return self.table.yearly_rates(self.ages, years)

    def dead_within_year(self, rates: Floats, rows: Any, years: Ints, fractions: Floats) -> Floats:
        return _dead_within_year(self.fractional_age, rates, fractions)

    def force_at_anniversaries(self, years: int) -> Floats:
        return _opening_force(self.fractional_age, self.yearly_rates(years))

    def span(self) -> int:
        certain = self.yearly_rates(self.table.span) == 1
        if not certain.any(axis=-1).all():
            raise _runs_out()
        return int(certain.argmax(axis=-1).max()) + 1


@dataclass(frozen=True, eq=False)
class LawLife(Life):
    """A life that follows a law exactly. A rating scales each year's deaths in proportion."""

    law: Law

    def standard_rates(self, years: int) -> Floats:
        return self._dead_by(self.ages[..., None] + np.arange(years), np.ones(years))

    def dead_within_year(self, rates: Floats, rows: Any, years: Ints, fractions: Floats) -> Floats:
        ages = self.ages[rows] + years
        whole_year = self._dead_by(ages, np.ones_like(fractions))
        shape = np.where(
            whole_year > 0, ratio(self._dead_by(ages, fractions), whole_year), fractions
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

    def _dead_by(self, ages: Ints, fractions: Floats) -> Floats:
        with np.errstate(over="ignore"):
            return -np.expm1(-self.law.hazard(ages.astype(np.float64), fractions))


@dataclass(frozen=True, eq=False)
class TabulatedLife(LawLife):
    """A life whose yearly rates are a law's, with a table's rule between birthdays."""

    fractional_age: FractionalAge

    def dead_within_year(self, rates: Floats, rows: Any, years: Ints, fractions: Floats) -> Floats:
        return _dead_within_year(self.fractional_age, rates, fractions)

    def force_at_anniversaries(self, years: int) -> Floats:
        return _opening_force(self.fractional_age, self.yearly_rates(years))


def _dead_within_year(rule: FractionalAge, rates: Floats, fractions: Floats) -> Floats:
    """With q the year's rate and s the fraction: s q, 1 - (1-q)^s or s q / (1 - (1-s) q)."""
    if rule == "udd":
        return fractions * rates
    if rule == "constant_force":
        return 1 - (1 - rates) ** fractions
    return ratio(fractions * rates, (1 - rates) + fractions * rates)


def _opening_force(rule: FractionalAge, rates: Floats) -> Floats:
    """The force of mortality at the start of years with these rates."""
    if rule == "udd":
        return rates
    with np.errstate(divide="ignore"):
        return rates / (1 - rates) if rule == "balducci" else -np.log1p(-rates)


def _alive_at_anniversaries(rates: Floats) -> Floats:
    """Survival to the start of each year that has a rate."""
    alive = np.empty_like(rates)
    alive[..., 0] = 1
    (1 - rates[..., :-1]).cumprod(axis=-1, out=alive[..., 1:])
    return alive


def _runs_out() -> InputError:
    return InputError(
        "mortality",
        "rates are needed past the end of a table whose last q is not 1; extend the table, set "
        "mortality.close to true to make its last q 1, or shorten any cover",
        "mortality_does_not_close",
    )
