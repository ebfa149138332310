"""Policies whose contracts differ only in length, valued together on one timeline."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lifeprice.cases.case import Basis, Case
from lifeprice.cases.contracts import Terms, at_loan_rate
from lifeprice.cases.lives import Lives
from lifeprice.core.arrays import Floats, Ints, Values, longest
from lifeprice.core.errors import InputError, TooLargeError
from lifeprice.core.points import SHARED, Points, distinct
from lifeprice.valuation.books.columns import rows_by_place
from lifeprice.valuation.books.rows import Rows
from lifeprice.valuation.workload import LIFELONG

_CELLS_AT_ONCE = 500_000
"""A table of amounts, chances or discount factors has at most about this many."""


class Slice(NamedTuple):
    """`rows`, each with its `place` among the model points of `case`."""

    case: Case
    rows: Rows
    place: Ints

    def of_rows(self, by_point: Values) -> Floats:
        """A new array of each row's figure."""
        if isinstance(by_point, np.ndarray) and by_point.ndim:
            return by_point.take(self.place)
        return np.full(len(self.place), by_point)

    def subset(self, kept: np.ndarray | slice) -> "Slice":
        return self._replace(rows=self.rows.subset(kept), place=self.place[kept])


class _Axes(NamedTuple):
    """What tells model points apart, for each of some rows."""

    lives: Lives
    contract: Ints
    loan_rate: Floats | None
    rate: Floats | None

    @classmethod
    def of(cls, rows: Rows) -> "_Axes":
        """Whole numbers are held narrow, since they are then several times faster to sort out."""
        age, year, sex = (
            each if each is None else each.astype(np.int16)
            for each in (rows.age, rows.issue_year, rows.sex)
        )
        lives = Lives._make((age, rows.multiplier, rows.extra_per_mille, year, sex))
        return cls(lives, rows.contract, rows.loan_rate, rows.rate)

    def take(self, rows: Ints) -> "_Axes":
        lives = Lives._make(each if each is None else each.take(rows) for each in self.lives)
        rates = (each if each is None else each.take(rows) for each in (self.loan_rate, self.rate))
        return _Axes(lives, self.contract.take(rows), *rates)


@dataclass(frozen=True, eq=False)
class Stack:
    """`contracts` has the terms of each `Rows.contract`, shortest first."""

    basis: Basis
    contracts: Sequence[Terms]

    def value(self, rows: Rows, work: Callable[[Slice], None]) -> None:
        """Do `work` on as many rows at a time as can be. A fault is narrowed down by halves.

        `work` must change nothing if it raises a refusal.
        """
        axes = _Axes.of(rows)
        firsts, place = distinct(axes.contract, *axes.lives, axes.loan_rate, axes.rate)
        points = axes.take(firsts)
        life = distinct(*points.lives)
        contract = distinct(points.contract, points.loan_rate)
        curve = (firsts[:1] * 0, SHARED) if points.rate is None else distinct(points.rate)
        apart = self._apart(points, life[1], max(len(each[0]) for each in (life, contract, curve)))
        if not apart.any():
            # What goes wrong in making a case is the fault of a life; after that, of any figure.
            suspects = life[1]
            try:
                case = self._case(points, life, contract, curve)
                suspects = np.arange(len(firsts))
                return work(Slice(case, rows, place))
            except TooLargeError:
                raise
            except InputError as refusal:
                if not suspects.any():
                    return rows.refuse(slice(None), str(refusal))
            apart = (suspects > suspects.max() // 2).astype(np.intp)
        for part in rows_by_place(apart.take(place), int(apart.max()) + 1):
            self.value(rows.subset(part), work)
        return None

    def _apart(self, points: _Axes, life: Ints, largest_table: int) -> Ints:
        """A number from 0 for each model point. Only those of one number can be valued together."""
        request, policy = self.basis.request, self.contracts[points.contract[-1]].policy
        count = len(life)
        if request.percentile:
            return np.arange(count)
        if request.method in ("monte_carlo", "average_rate"):
            # These methods look at the length of the cover, which for life depends on the life.
            by_cover = distinct(points.contract, life if policy.product.cover is None else None)[1]
            if by_cover.any():
                return by_cover
        if request.experience and request.experience.step != "month":
            # Only a cover of whole years can have yearly steps.
            yearly = np.array([each.billed.frequencies == {1} for each in self.contracts])
            if (by_step := distinct(yearly[points.contract])[1]).any():
                return by_step
        per_year = max(each or 12 for each in policy.frequencies)
        size = max(int(_CELLS_AT_ONCE / per_year / longest(policy.product.cover or LIFELONG)), 1)
        return np.arange(count) // size if largest_table > size else SHARED

    def _case(self, points: _Axes, *tables: tuple[Ints, Ints]) -> Case:
        """A table with one row is given as plain figures, just as it is for a quote."""
        (lives, life), (contracts, contract), (curves, curve) = (
            (firsts, rows) if len(firsts) > 1 else (firsts.reshape(()), SHARED)
            for firsts, rows in tables
        )
        own = Lives._make(
            each if each is None else np.asarray(each[lives], np.promote_types(each.dtype, np.intp))
            for each in points.lives
        )
        terms = self._terms(points.contract[contracts])
        if points.loan_rate is not None:
            loans = at_loan_rate(terms.policy, _column(points.loan_rate, contracts))
            terms = terms._replace(policy=loans)
        rates = None if points.rate is None else _column(points.rate, curves)
        return self.basis.case(terms, own, Points(contract, life, curve), rates)

    def _terms(self, contracts: Ints) -> Terms:
        """The contracts as one, with a column for each length in which they differ."""
        used, place = np.unique(contracts, return_inverse=True)
        each: list[Terms] = [self.contracts[index] for index in used.tolist()]
        terms = each[-1]
        if len(each) == 1:
            return terms
        policies = [own.policy for own in each]
        covers = np.array([policy.product.cover or np.inf for policy in policies])
        years = np.array([policy.premiums.years or np.inf for policy in policies])
        cover = None if terms.policy.product.cover is None else _column(covers, place)
        return terms._replace(
            policy=terms.policy.lasting(cover, _column(years, place)),
            warnings=tuple(warning for own in each for warning in own.warnings),
        )


def stacks(basis: Basis, contracts: dict[int, Terms], rows: Rows) -> Iterator[tuple[Stack, Rows]]:
    """The rows, whose `contract` is a key of `contracts`, by the stack that they can be in."""
    alike: dict[object, list[int]] = {}
    for index in sorted(contracts, key=lambda each: contracts[each].policy.product.cover or 0):
        alike.setdefault(contracts[index].policy.apart_from_lengths, []).append(index)
    for members in alike.values():
        position = np.full(max(contracts) + 1, -1)
        position[members] = np.arange(len(members))
        in_order = members == list(range(len(position)))
        own = rows if in_order else replace(rows, contract=position.take(rows.contract))
        own = own.subset(own.contract >= 0) if len(alike) > 1 else own
        if len(own.index):
            yield Stack(basis, [contracts[index] for index in members]), own


def _column(figures: Floats, rows: Ints) -> Values:
    return figures[rows, None] if rows.ndim else float(figures[rows])
