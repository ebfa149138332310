"""A book of policies on a shared basis, priced a block at a time."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from typing import Any

import numpy as np

from lifeprice.cases.checks import check_finite, not_applicable
from lifeprice.cases.overrides import merged
from lifeprice.cases.plans import Offer, offer_for
from lifeprice.catalog.loading import Catalog
from lifeprice.core.ages import as_days
from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.errors import InputError, Notice, TooLargeError
from lifeprice.core.premiums import Rounding
from lifeprice.schemas.books import BookBasis, BookSummary
from lifeprice.schemas.parsing import parse
from lifeprice.valuation.books.budget import Budget
from lifeprice.valuation.books.columns import Coded, Policies, Prices, groups
from lifeprice.valuation.books.kinds import Kind, Priced, add_benefits
from lifeprice.valuation.books.liability import Liability
from lifeprice.valuation.books.rows import Rows, read_rows
from lifeprice.valuation.books.terms import as_terms, differ_only_in_length
from lifeprice.valuation.intervals import spread_answer
from lifeprice.valuation.pricing import why_free

_OWN_RATE = {"type": "constant", "rate": 0.0}
_MOST_WARNINGS = 50


class Book:
    """`price` gives each block's prices; `summary` covers every block priced so far."""

    def __init__(self, defaults: object, catalog: Catalog, most_steps: int | None = None) -> None:
        self._budget = Budget(most_steps)
        self.basis, self.catalog = parse(BookBasis, defaults), catalog
        if self.basis.include:
            raise not_applicable("include", "does not apply to many policies; remove it")
        self._shared = self.basis.model_dump(
            by_alias=True, exclude_unset=True, exclude={"valuation_date", "reserve"}
        )
        self._liability = Liability(self.basis.interval_settings, self.basis.simulation)
        self._count = self._failed = 0
        self._totals: defaultdict[str, float] = defaultdict(float)
        self._reserved = False
        self.warnings: list[Notice] = []

    def price(self, policies: Policies) -> Prices:
        prices = Prices.blank(policies.count, self._wants_reserves(policies))
        for fields, index, terms in self._kinds(policies):
            try:
                self._price_kind(fields, index, terms, policies, prices)
            except TooLargeError:
                raise
            except InputError as refusal:
                prices.errors.update(dict.fromkeys(index.tolist(), str(refusal)))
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

    def _kinds(self, policies: Policies) -> Iterator[tuple[dict[str, Any], Ints, Ints | None]]:
        """Each kind's fields and rows, and the rows' terms if the kind has more than one."""
        columns = self._columns(policies)
        alone = policies.rate is not None or self._wants_reserves(policies)
        term = None if alone else columns.pop("term", None)
        years = None if term is None else as_terms(term)
        for fields, index in groups(policies.count, columns):
            if term is None or years is None:
                yield fields, index, None
                continue
            terms = years.take(index)
            if terms.all() and differ_only_in_length(self._shared | _nested(fields, self._shared)):
                yield fields, index, terms
                continue
            for own, part in groups(len(index), {"term": Coded(term.codes[index], term.values)}):
                yield fields | own, index[part], None

    def _columns(self, policies: Policies) -> dict[str, Coded]:
        """What sorts policies into kinds."""
        columns = dict(policies.fields)
        if policies.rate is not None:
            own = ~np.isnan(policies.rate)
            columns["rate_model"] = Coded(own.astype(np.intp), [None, _OWN_RATE])
        if policies.start_date is not None and (self.basis.plan or "plan" in columns):
            days = _days_when_plans_change(self.catalog)
            era = np.searchsorted([as_days(day) for day in days], policies.start_date, "right")
            columns["start_date"] = Coded(era * ~np.isnat(policies.start_date), [None, *days])
        return columns

    def _price_kind(
        self,
        fields: dict[str, Any],
        index: Ints,
        terms: Ints | None,
        policies: Policies,
        prices: Prices,
    ) -> None:
        request = merged(self._shared, _nested(fields, self._shared), self.catalog)
        offer = offer_for(request, request.plan, self.catalog) if request.plan else None
        if offer:
            request = offer.applied_to(request)
            self._warn(offer.warnings)
        if "start_date" in fields:
            # That day stood for a plan's version only; a blank takes the shared date.
            request = request.model_copy(update={"start_date": self.basis.start_date})
        rows = read_rows(policies, index, request, self.basis.valuation_date)
        rows.term = terms
        self._reserved |= rows.duration is not None
        kind = Kind(request, self.catalog)
        if offer:
            _check_ages(rows.subset(rows.sound()), offer, kind)
        sound = rows.subset(rows.sound()) if rows.errors else rows
        self._budget.charge(request, sound)
        for priced in kind.price(sound) if len(sound.index) else ():
            self._record(kind, priced, offer, prices)
        prices.errors.update(rows.errors)

    def _record(self, kind: Kind, priced: Priced, offer: Offer | None, prices: Prices) -> None:
        terms, field = priced.case.terms, kind.request.amount_field
        rounding = Rounding(kind.request.rounding.unit, kind.request.rounding.mode)
        payable, rows = rounding.each(_scaled(priced.gross, terms.share)), priced.rows
        if offer:
            rows.check(
                offer.doubts_money(field, rows.amount, payable),
                lambda at: offer.check_money(field, float(rows.amount[at]), float(payable[at])),
            )
        if rows.errors:
            kept = rows.sound()
            priced, payable = priced.subset(kept), payable[kept]
        if rows.duration is not None and len(payable):
            gross = self.basis.reserve.method == "gross_premium"
            reserves, kept = kind.reserves(priced, gross, self._liability), priced.rows.sound()
            priced, payable = priced.subset(kept), payable[kept]
            prices.duration[priced.rows.index] = priced.rows.duration
            prices.reserve[priced.rows.index] = reserves[kept]
            self._totals["reserve"] += reserves[kept].sum()
        elif rows.duration is None and self._liability.follows(priced.case):
            add_benefits(priced, self._liability)
        index, yearly = priced.rows.index, terms.share * terms.payments
        prices.age[index], prices.payable[index] = priced.rows.age, payable
        prices.net[index] = _scaled(priced.net, terms.share)
        prices.gross[index] = _scaled(priced.gross, terms.share)
        prices.epv_benefits[index] = priced.benefits
        totals = self._totals
        totals[field] += priced.rows.amount.sum()
        totals["annual_net"] += priced.net.sum() * yearly
        totals["annual_gross"] += priced.gross.sum() * yearly
        totals["epv_benefits"] += priced.benefits.sum()
        self._warn(priced.case.warnings)
        if not (priced.net.all() and payable.all()):
            self._warn([why_free(priced.net.min())])

    def _warn(self, found: list[Notice]) -> None:
        for each in found:
            if each not in self.warnings and len(self.warnings) < _MOST_WARNINGS:
                self.warnings.append(each)


def _scaled(yearly: Floats, share: float) -> Floats:
    return yearly if share == 1 else yearly * share


def _check_ages(rows: Rows, offer: Offer, kind: Kind) -> None:
    for age in np.unique(rows.age).tolist():
        try:
            offer.check_policy(kind.request, int(age))
        except InputError as refusal:
            rows.refuse(rows.age == age, str(refusal))


def _days_when_plans_change(catalog: Catalog) -> list[date]:
    """Between one of these days and the next, every plan keeps its version."""
    versions = [version for plan in catalog.plans.values() for version in plan.versions]
    ends = (each.effective_to for each in versions if each.effective_to)
    after_ends = (day + timedelta(days=1) for day in ends if day < date.max)
    return sorted({date.min, *(each.effective_from for each in versions), *after_ends})


def _nested(fields: Mapping[str, Any], shared: Mapping[str, Any]) -> dict[str, Any]:
    """`rating.multiplier` sets that one field, and keeps the rest of the shared `rating`."""
    nested = {path: value for path, value in fields.items() if "." not in path}
    for path in sorted(fields.keys() - nested.keys()):
        parent, name = path.split(".", 1)
        base = nested.get(parent, shared.get(parent))
        nested[parent] = {**(base if isinstance(base, dict) else {}), name: fields[path]}
    return nested
