"""Pricing the policies of one kind, with age as an axis of the arithmetic that prices one."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from lifeprice.cases.case import Case, resolve
from lifeprice.cases.lives import status_of
from lifeprice.catalog.loading import Catalog
from lifeprice.core import premiums
from lifeprice.core.arrays import Floats, Ints, Values
from lifeprice.core.cash_flows import present_values
from lifeprice.core.errors import InputError
from lifeprice.core.interest.curves import ConstantRate, Curve, discount
from lifeprice.core.intervals import Figures, figures
from lifeprice.core.policy import Legs
from lifeprice.core.reserves import future_cash_flows, in_force
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation import pricing
from lifeprice.valuation.books.liability import Liability
from lifeprice.valuation.books.rows import Rows
from lifeprice.valuation.books.terms import benefits_in_all, values_by_term
from lifeprice.valuation.model_points import reference_amount

_CELLS_AT_ONCE = 100_000
_ROWS_AN_AGE = 10
_DURATIONS_AT_ONCE = 128


@dataclass(frozen=True, eq=False)
class Priced:
    """Rows with their yearly premiums. `place` finds each row's age in `case`.

    If the rows have `terms`, it finds the age and the term, the terms running fastest.
    """

    case: Case
    terms: Ints | None
    place: Ints
    rows: Rows
    net: Floats
    gross: Floats
    benefits: Floats

    def subset(self, kept: np.ndarray | slice) -> "Priced":
        net, gross, benefits = self.net[kept], self.gross[kept], self.benefits[kept]
        rows, place = self.rows.subset(kept), self.place[kept]
        return Priced(self.case, self.terms, place, rows, net, gross, benefits)


@dataclass(frozen=True, eq=False)
class Kind:
    """A request that lacks only an age, an amount and, if its rows have them, a term."""

    request: QuoteRequest
    catalog: Catalog

    def price(self, rows: Rows) -> Iterator[Priced]:
        """All the rows together if that can be done; otherwise halves, until a fault is alone."""
        try:
            priced = self._together(rows)
        except InputError as refusal:
            if rows.first_half() is None:
                rows.refuse(np.ones(len(rows.index), dtype=np.bool_), str(refusal))
                return
            priced = None
        if priced:
            yield priced
            return
        first = rows.first_half()
        assert first is not None
        yield from self.price(rows.subset(first))
        yield from self.price(rows.subset(~first))

    def _together(self, rows: Rows) -> Priced | None:
        request, (ages, place) = self.request, _ages_to_price(rows.age)
        if rows.term is not None:
            request = request.model_copy(update={"term": int(rows.term.max())})
        case = resolve(request, self.catalog, ages)
        # These methods look at the length of the cover, which for life depends on the age.
        by_age = case.interest.sampled or request.method == "average_rate"
        if len(ages) > 1 and (case.percentile or (by_age and not case.terms.policy.product.cover)):
            return None
        terms = None
        if rows.rate is not None:
            found = figures(_at_own_rates(case, place, rows.rate), rows.amount)
        elif rows.term is not None:
            terms = np.arange(int(rows.term.min()), int(rows.term.max()) + 1)
            place *= len(terms)
            place += rows.term - rows.term.min()
            found = self._scaled(values_by_term(case.projection, case.factors, terms), place, rows)
        else:
            found = self._scaled(case.values, place, rows)
        net, gross, benefits = map(np.asarray, found)
        if case.percentile:
            gross = self._percentile_premiums(int(ages[0]), rows)
        return Priced(case, terms, place, rows, net, gross, benefits)

    def _scaled(self, values: Legs[Values], place: Ints, rows: Rows) -> Figures[Values]:
        if reference_amount(self.request, 2) != 1:
            return figures(_of_rows(values, place), rows.amount)
        found = Figures(*(np.asarray(each)[place] for each in figures(values, 1)))
        for each in found:
            each *= rows.amount
        return Figures(*found)

    def _percentile_premiums(self, age: int, rows: Rows) -> Floats:
        case, found = resolve(self.request, self.catalog, np.array(age)), {}
        gross = np.empty(len(rows.amount))
        for position, amount in enumerate(rows.amount.tolist()):
            rate = None if rows.rate is None else float(rows.rate[position])
            key = reference_amount(self.request, amount), rate
            if key not in found:
                own = replace(case.interest, model=ConstantRate(rate or 0))
                basis = case if rate is None else replace(case, interest=own)
                found[key] = pricing.price(basis, key[0]).gross
            gross[position] = found[key] * (amount / key[0])
        return gross

    def reserves(self, priced: Priced, gross: bool, liability: Liability) -> Floats:
        """Prospective reserves. Policies of one age, duration and rate share a valuation."""
        case, rows = priced.case, priced.rows
        assert rows.duration is not None
        premium = priced.gross if gross else priced.net
        points = np.stack(
            (rows.duration, rows.age, rows.age * 0 if rows.rate is None else rows.rate)
        )
        order = np.lexsort(points)
        opens = np.append(True, np.diff(points[:, order]).any(axis=0))
        starts, point_of = np.append(np.flatnonzero(opens), len(order)), np.cumsum(opens) - 1
        reserves = np.full(len(order), np.nan)
        for first in range(0, len(starts) - 1, _DURATIONS_AT_ONCE):
            bounds = starts[first : first + _DURATIONS_AT_ONCE + 1]
            block, leaders = order[bounds[0] : bounds[-1]], order[bounds[:-1]]
            place = point_of[bounds[0] : bounds[-1]] - first
            times, flows, held = self._still_to_come(case, rows.subset(leaders))
            values = Legs(*(np.sum(leg, axis=-1) if np.ndim(leg) else 0.0 for leg in flows))
            amount, paid, kept = rows.amount[block], premium[block], held[place]
            reserves[block] = premiums.loss(_of_rows(values, place), amount, paid, gross=gross)
            reason = "duration: the policy is no longer in force by then"
            rows.subset(block).refuse(~kept, reason)
            if liability.follows(case):
                weights = (_sums(place, each * kept) for each in (amount, paid, np.ones(len(kept))))
                liability.add(case, times, _book_loss(flows, *weights, gross=gross))
        return reserves

    def _still_to_come(self, case: Case, rows: Rows) -> tuple[Floats, Legs[Values], np.ndarray]:
        """Each row's future cash flows, their times from its duration, and their values then."""
        assert rows.duration is not None
        status = status_of(self.request, case.mortality, rows.age.astype(np.intp))
        projection = case.projected(status)
        held = np.diagonal(in_force(projection, rows.duration))
        since = rows.duration * held
        if projection.timeline.continuous:
            projection = case.projected(status, since)
        times = projection.timeline.times
        curve: Curve = case.interest.curve_to(times[-1])
        if rows.rate is None:
            forward = discount(curve, times) / discount(curve, since)[:, None]
        else:
            forward = discount(ConstantRate(rows.rate[:, None]), times - since[:, None])
        flows = future_cash_flows(projection, since)
        valued = Legs(*(leg * forward if np.ndim(leg) else 0.0 for leg in flows))
        return np.maximum(times - since[:, None], 0), valued, held


def add_benefits(priced: Priced, liability: Liability) -> None:
    """Count the rows' benefits, valued at issue, towards the book's liability."""
    case, terms, flows = priced.case, priced.terms, priced.case.projection.cash_flows
    ages = len(case.projection.survival)
    if terms is None:
        due = np.bincount(priced.place, priced.rows.amount, ages) @ flows.benefits
    else:
        amounts = np.bincount(priced.place, priced.rows.amount, ages * len(terms))
        due = benefits_in_all(case.projection, terms, np.reshape(amounts, (ages, -1)))
    if np.ndim(flows.refunds):
        due += np.bincount(priced.place, priced.net, ages) @ flows.refunds
    liability.add(case, case.projection.timeline.times, due * case.closed_form_factors)


def _book_loss(
    flows: Legs[Values], amounts: Floats, paid: Floats, counts: Floats, *, gross: bool
) -> Floats:
    """The cash flows of all the policies at each point together."""
    in_all = flows._replace(fixed_expenses=flows.fixed_expenses * counts[:, None])
    return np.asarray(premiums.loss(in_all, amounts[:, None], paid[:, None], gross=gross))


def _ages_to_price(age: Floats) -> tuple[Ints, Ints]:
    """The ages, and each row's place among them. Many rows take their whole range, unsearched."""
    youngest, oldest = int(age.min()), int(age.max())
    place = age.astype(np.intp)
    if len(age) < _ROWS_AN_AGE * (oldest - youngest):
        return np.unique(place, return_inverse=True)
    place -= youngest
    return np.arange(youngest, oldest + 1), place


def _sums(place: Ints, values: Floats) -> Floats:
    return np.asarray(np.bincount(place, values), dtype=np.float64)


def _of_rows(by_point: Legs[Values], place: Ints) -> Legs[Values]:
    return Legs(*(np.take(leg, place, axis=0) if np.ndim(leg) else 0.0 for leg in by_point))


def _at_own_rates(case: Case, place: Ints, rates: Floats) -> Legs[Values]:
    projection = case.projection
    size, blocks = max(_CELLS_AT_ONCE // len(projection.timeline.times), 1), []
    for first in range(0, len(place), size):
        block = slice(first, first + size)
        factors = projection.discount(ConstantRate(rates[block, None]))
        blocks.append(present_values(_of_rows(projection.cash_flows, place[block]), factors))
    legs = zip(*blocks, strict=True)
    return Legs(*(np.concatenate(parts) if np.ndim(parts[0]) else 0.0 for parts in legs))
