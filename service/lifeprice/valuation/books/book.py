"""A book of policies on a shared basis, priced a block at a time."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from lifeprice.cases.case import Basis
from lifeprice.cases.checks import check_finite, not_applicable
from lifeprice.cases.contracts import Terms, resolve_terms
from lifeprice.cases.overrides import Shared
from lifeprice.cases.plans import Offer, offer_for
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import Floats
from lifeprice.core.errors import InputError, Notice
from lifeprice.core.points import distinct
from lifeprice.core.premiums import Rounding
from lifeprice.schemas.books import BookBasis, BookSummary
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.books.budget import A_CONTRACT, A_VALUATION, Budget
from lifeprice.valuation.books.columns import Policies, Prices
from lifeprice.valuation.books.groups import Group, groups, nested
from lifeprice.valuation.books.liability import Liability
from lifeprice.valuation.books.prices import Priced, add_benefits, add_reserves, price, refuse_ended
from lifeprice.valuation.books.rows import Rows, read_rows
from lifeprice.valuation.books.stacks import Slice, stacks
from lifeprice.valuation.intervals import spread_answer
from lifeprice.valuation.pricing import why_free

_MOST_WARNINGS = 50
_CONTRACTS_KEPT = 5000


class Contract(NamedTuple):
    """What some policies share, with their plan applied. A fault in the terms is kept for later."""

    request: QuoteRequest
    offer: Offer | None
    terms: Terms | str


class Book:
    """`price` gives each block's prices; `summary` covers every block priced so far."""

    def __init__(self, defaults: object, catalog: Catalog, most_steps: int | None = None) -> None:
        self._budget = Budget(most_steps)
        self.basis, self.catalog = parse(BookBasis, defaults), catalog
        if self.basis.include:
            raise not_applicable("include", "does not apply to many policies; remove it")
        self._stated = self.basis.model_dump(
            by_alias=True, exclude_unset=True, exclude={"valuation_date", "reserve"}
        )
        self._shared = Shared(self._stated, catalog)
        self._contracts: dict[str, Contract | str] = {}
        self._liability = Liability(self.basis.interval_settings, self.basis.simulation)
        self._count = self._failed = 0
        self._totals: defaultdict[str, float] = defaultdict(float)
        self._reserved = False
        self.warnings: list[Notice] = []

    def price(self, policies: Policies) -> Prices:
        prices = Prices.blank(policies.count, self._wants_reserves(policies))
        for group in groups(policies, self.basis.plan, self.catalog):
            self._price_group(group, policies, prices)
        self._count += policies.count
        self._failed += len(prices.errors)
        return prices

    def summary(self) -> BookSummary:
        totals = self._totals
        basis = "reserve" if self._reserved else "epv_benefits"
        spread = self._liability.spread(totals[basis])
        settings = self.basis.interval_settings
        answer: BookSummary = {
            "policies": self._count,
            "priced": self._count - self._failed,
            "failed": self._failed,
            "totals": {
                "sum_insured": float(totals["sum_insured"]),
                "annual_payment": float(totals["annual_payment"]),
                "annual_net": float(totals["annual_net"]),
                "annual_gross": float(totals["annual_gross"]),
                "epv_benefits": float(totals["epv_benefits"]),
                "reserve": float(totals["reserve"]) if self._reserved else None,
            },
            "liability": {
                "basis": "reserve" if self._reserved else "epv_benefits",
                "value": float(totals[basis]),
                "confidence": settings.confidence if settings and spread else None,
                "interval": spread_answer(spread) if spread else None,
            },
            "warnings": self.warnings,
        }
        check_finite(answer)
        return answer

    def _wants_reserves(self, policies: Policies) -> bool:
        sources = policies.duration, policies.valuation_date, self.basis.valuation_date
        return any(each is not None for each in sources)

    def _contract(self, fields: dict[str, Any]) -> Contract | str:
        """Or the reason why these fields cannot be used."""
        key = repr(fields)
        if key not in self._contracts:
            self._budget.spend(A_CONTRACT)
            if len(self._contracts) >= _CONTRACTS_KEPT:
                self._contracts.clear()
            try:
                self._contracts[key] = self._checked(fields)
            except InputError as refusal:
                self._contracts[key] = str(refusal)
        return self._contracts[key]

    def _checked(self, fields: dict[str, Any]) -> Contract:
        request = self._shared.merged(nested(fields, self._stated))
        offer = offer_for(request, request.plan, self.catalog) if request.plan else None
        if offer:
            request = offer.applied_to(request)
            self._warn(offer.warnings)
        if "start_date" in fields:
            # That day stood for a plan's version only; a blank takes the shared date.
            request = request.model_copy(update={"start_date": self.basis.start_date})
        try:
            return Contract(request, offer, resolve_terms(request))
        except InputError as refusal:
            return Contract(request, offer, str(refusal))

    def _price_group(self, group: Group, policies: Policies, prices: Prices) -> None:
        checked = dict(enumerate(map(self._contract, group.contracts)))
        usable = {index: each for index, each in checked.items() if isinstance(each, Contract)}
        request, offer, _ = next(iter(usable.values()), (self.basis, None, None))
        rows = read_rows(policies, group, request, self.basis.valuation_date)
        self._reserved |= bool(usable) and rows.duration is not None
        for index, reason in checked.items():
            if isinstance(reason, str):
                rows.errors |= dict.fromkeys(rows.index[rows.contract == index].tolist(), reason)
        if offer:
            _check_ages(rows.subset(rows.sound()), offer, usable)
        terms = {}
        for index, (_, _, own) in usable.items():
            if isinstance(own, str):
                rows.refuse(rows.contract == index, own)
            else:
                terms[index] = own
        self._budget.draw(request)
        record = partial(self._value, offer=offer, prices=prices)
        for stack, own_rows in stacks(
            Basis(request, self.catalog), terms, rows.subset(rows.sound())
        ):
            stack.value(own_rows, record)
        prices.errors.update(rows.errors)

    def _value(self, part: Slice, offer: Offer | None, prices: Prices) -> None:
        self._budget.spend(A_VALUATION)
        case, rows = part.case, part.rows
        priced, request, share = price(part, self._budget), case.terms.request, case.terms.share
        rounding, field = (
            Rounding(request.rounding.unit, request.rounding.mode),
            request.amount_field,
        )
        payable = rounding.each(_scaled(priced.gross, share))
        if offer:
            rows.check(
                offer.doubts_money(field, rows.amount, payable),
                lambda at: offer.check_money(field, float(rows.amount[at]), float(payable[at])),
            )
        if rows.duration is not None:
            refuse_ended(priced, rows.duration)
        if rows.errors:
            priced, payable = priced.sound(), payable[rows.sound()]
        if not len(payable):
            return self._warn(case.warnings)
        follow = self._liability.follows(case)
        if (durations := priced.part.rows.duration) is not None:
            add_reserves(priced, durations, self.basis.reserve.method == "gross_premium", follow)
        elif follow:
            add_benefits(priced)
        return self._record(priced, payable, prices)

    def _record(self, priced: Priced, payable: Floats, prices: Prices) -> None:
        case, rows, totals = priced.part.case, priced.part.rows, self._totals
        index, share = rows.index, case.terms.share
        prices.age[index], prices.payable[index] = rows.age, payable
        prices.net[index] = _scaled(priced.net, share)
        prices.gross[index] = _scaled(priced.gross, share)
        prices.epv_benefits[index] = priced.benefits
        if priced.reserve is not None:
            prices.duration[index], prices.reserve[index] = rows.duration, priced.reserve
            totals["reserve"] += priced.reserve.sum()
        for amounts in priced.by_month:
            self._liability.add(case, amounts)
        totals[case.terms.request.amount_field] += rows.amount.sum()
        totals["annual_net"] += priced.net.sum() * share * case.terms.payments
        totals["annual_gross"] += priced.gross.sum() * share * case.terms.payments
        totals["epv_benefits"] += priced.benefits.sum()
        self._warn(case.warnings)
        if not (priced.net.all() and payable.all()):
            self._warn([why_free(priced.net.min())])

    def _warn(self, found: Iterable[Notice]) -> None:
        for each in found:
            if each not in self.warnings and len(self.warnings) < _MOST_WARNINGS:
                self.warnings.append(each)


def _scaled(yearly: Floats, share: float) -> Floats:
    return yearly if share == 1 else yearly * share


def _check_ages(rows: Rows, offer: Offer, contracts: Mapping[int, Contract]) -> None:
    """A plan allows each contract a range of ages, so the ends tell whether any is at fault."""
    if not len(rows.index):
        return
    firsts, place = distinct(rows.contract, rows.age.astype(np.intp))
    ages, reasons = rows.age[firsts].astype(np.intp).tolist(), {}

    def allows(point: int) -> bool:
        try:
            offer.check_policy(contracts[rows.contract[firsts[point]]].request, ages[point])
        except InputError as refusal:
            reasons[point] = str(refusal)
        return point not in reasons

    opens = np.flatnonzero(np.diff(rows.contract[firsts], prepend=-1, append=-1)).tolist()
    for youngest, stop in pairwise(opens):
        if not (allows(youngest) and allows(stop - 1)):
            for point in range(youngest, stop):
                allows(point)
    for at in np.flatnonzero(np.isin(place, list(reasons))).tolist():
        rows.errors[int(rows.index[at])] = reasons[place[at]]
