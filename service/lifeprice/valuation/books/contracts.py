"""What the policies of a book share, checked once for each combination of fields."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from lifeprice.cases.contracts import Terms, check_sale, resolve_terms
from lifeprice.cases.experience import check_experience, experience_of, hurdle_rate_of
from lifeprice.cases.overrides import Shared
from lifeprice.cases.plans import Offer, offer_for
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError, within
from lifeprice.core.points import distinct
from lifeprice.schemas.books import BookBasis, BookReserve
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation.books.budget import A_CONTRACT, Budget
from lifeprice.valuation.books.groups import nested
from lifeprice.valuation.books.rows import Rows
from lifeprice.valuation.modified_premiums import check_method
from lifeprice.valuation.reserves import BEST_ESTIMATE, check_settings

_MOST_KEPT = 5000


class Contract(NamedTuple):
    """A request with its plan applied. In place of `terms` may stand the reason for having none."""

    request: QuoteRequest
    offer: Offer | None
    terms: Terms | str
    reserve: BookReserve


class Contracts:
    def __init__(self, basis: BookBasis, catalog: Catalog, budget: Budget) -> None:
        self._basis, self._budget = basis, budget
        self._stated = basis.model_dump(
            by_alias=True, exclude_unset=True, exclude={"valuation_date", "reserve"}
        )
        self._shared = Shared(self._stated, catalog)
        self._known: dict[str, Contract | str] = {}

    def of(self, fields: dict[str, Any], reserved: bool) -> Contract | str:
        """The shared fields with a row's own laid over them, or why those cannot be used."""
        key = repr((fields, reserved))
        if key not in self._known:
            self._budget.spend(A_CONTRACT)
            if len(self._known) >= _MOST_KEPT:
                self._known.clear()
            try:
                self._known[key] = self._checked(fields, reserved)
            except InputError as refusal:
                self._known[key] = str(refusal)
        return self._known[key]

    def _checked(self, fields: dict[str, Any], reserved: bool) -> Contract:
        own, settings = nested(fields, self._stated), self._basis.reserve
        if "reserve" in own:
            with within("reserve"):
                settings = parse(BookReserve, dict(settings) | own.pop("reserve"))
        request = self._shared.merged(own)
        offer = offer_for(request, request.plan, self._shared.catalog) if request.plan else None
        request = offer.applied_to(request) if offer else request
        if "start_date" in fields:
            # That day stood for a plan's version only; a blank takes the shared date.
            request = request.replaced({"start_date": self._basis.start_date})
        check_sale(request)
        _check_experience(request, best_estimate=reserved and settings.method == BEST_ESTIMATE)
        try:
            terms = resolve_terms(request)
            if reserved:
                with within("reserve"):
                    check_settings(request, settings.method, settings, restarts=False)
                    check_method(settings.method, settings, terms)
        except InputError as refusal:
            return Contract(request, offer, str(refusal), settings)
        return Contract(request, offer, terms, settings)


def _check_experience(request: QuoteRequest, best_estimate: bool) -> None:
    """It gives each policy's profit, unless it is there for the reserve alone."""
    if request.profit_margin:
        hurdle_rate_of(experience_of(request, "by the principle profit_margin"))
    if best_estimate:
        experience_of(request, "by the reserve best_estimate")
    elif request.experience:
        hurdle_rate_of(request.experience)
    if request.experience:
        check_experience(request.experience)


def check_ages(rows: Rows, offer: Offer, contracts: Mapping[int, Contract]) -> None:
    """A plan allows each contract a range of ages, so the ends tell whether any is at fault."""
    if not len(rows.index):
        return
    firsts, place = distinct(rows.contract, rows.age.astype(np.intp))
    ages, reasons = rows.age[firsts].astype(np.intp).tolist(), {}

    def allows(point: int) -> bool:
        request = contracts[rows.contract[firsts[point]]].request
        if breaches := offer.policy_breaches(request, ages[point]):
            reasons[point] = str(InputError.of(breaches))
        return not breaches

    opens = np.flatnonzero(np.diff(rows.contract[firsts], prepend=-1, append=-1)).tolist()
    for youngest, stop in pairwise(opens):
        if not (allows(youngest) and allows(stop - 1)):
            for point in range(youngest, stop):
                allows(point)
    for at in np.flatnonzero(np.isin(place, list(reasons))).tolist():
        rows.errors[int(rows.index[at])] = reasons[place[at]]
