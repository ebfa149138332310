"""Yearly death rates by age, with an optional select period."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.errors import InputError
from lifeprice.core.lazy import cached_property

Column = Literal["male", "female", "unisex"]
"""Whom a table's rates are for."""


@dataclass(frozen=True)
class Select:
    """`qx[i][d]` is the rate in policy year d + 1 of a life insured at age `start_age` + i."""

    start_age: int
    qx: tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class Table:
    """`qx[i]` is the chance that a life aged `start_age` + i dies within a year.

    With `select`, those are the ultimate rates, which apply once a life's select rates run out.
    """

    start_age: int
    qx: tuple[float, ...]
    select: Select | None = None

    @property
    def last_age(self) -> int:
        return self.start_age + len(self.qx) - 1

    @property
    def closes(self) -> bool:
        """Whether nobody outlives the table."""
        return self.qx[-1] == 1

    @property
    def issue_ages(self) -> range:
        """The ages at which the table can start a life."""
        if self.select:
            return range(self.select.start_age, self.select.start_age + len(self.select.qx))
        return range(self.start_age, self.last_age + 1)

    def closed(self) -> "Table":
        """The same table with its last rate set to 1."""
        select = self.select
        if select:
            rows = [
                (*row[: self.last_age - age], 1.0) if age + len(row) > self.last_age else row
                for age, row in zip(self.issue_ages, select.qx, strict=True)
            ]
            select = replace(select, qx=tuple(rows))
        return Table(self.start_age, (*self.qx[:-1], 1.0), select)

    @property
    def span(self) -> int:
        """The policy years after which no life's rate changes."""
        return int(self._by_issue_age.shape[1])

    def yearly_rates(self, ages: Ints, years: int) -> Floats:
        """Rates by policy year for each issue age: NaN past the table's end, 1 after any 1."""
        allowed = self.issue_ages
        if ages.min() < allowed.start or ages.max() >= allowed.stop:
            raise InputError(
                "age",
                f"the mortality table starts lives at ages {allowed.start} to {allowed.stop - 1}; "
                "use an age in that range, or another table",
                "outside_table",
            )
        rates: Floats = self._by_issue_age[:, :years][ages - allowed.start]
        return rates if years <= self.span else rates.take(np.arange(years), axis=-1, mode="clip")

    @cached_property
    def _by_issue_age(self) -> Floats:
        ages = self.issue_ages
        openings = self.select.qx if self.select else ((),) * len(ages)
        width = max(self.last_age + 1 - ages.start, *map(len, openings)) + 1
        rates = np.full((len(ages), width), np.nan)
        for row, age, opening in zip(rates, ages, openings, strict=True):
            first_ultimate = age + len(opening) - self.start_age
            known = opening + (self.qx[first_ultimate:] if first_ultimate >= 0 else ())
            row[: len(known)] = known
        rates[np.logical_or.accumulate(rates == 1, axis=1)] = 1
        return rates
