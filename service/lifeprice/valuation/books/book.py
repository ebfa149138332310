"""A book of policies on a shared basis, priced a block at a time."""

from collections.abc import Collection
from functools import partial

from lifeprice.cases.case import Basis
from lifeprice.cases.checks import not_applicable
from lifeprice.cases.experience import bases_of
from lifeprice.cases.lives import ISSUE_YEAR_UNUSED, improves
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import Notice, notice
from lifeprice.schemas.books import BookBasis, BookReserve, BookSummary
from lifeprice.schemas.parsing import parse
from lifeprice.valuation.books.budget import A_VALUATION, Budget
from lifeprice.valuation.books.columns import Policies, Prices
from lifeprice.valuation.books.contracts import Contract, Contracts, check_ages
from lifeprice.valuation.books.groups import Group, groups
from lifeprice.valuation.books.prices import (
    follow_benefits,
    price,
    with_best_estimates,
    with_reserves,
)
from lifeprice.valuation.books.profits import PROFITS
from lifeprice.valuation.books.rows import read_rows
from lifeprice.valuation.books.stacks import Slice, stacks
from lifeprice.valuation.books.totals import Totals
from lifeprice.valuation.profit.model import ProfitModel
from lifeprice.valuation.reserves import BEST_ESTIMATE

_RESERVE_UNUSED = notice(
    "no_effect", "reserve has no effect: give each policy a duration, or a start and valuation date"
)


class Book:
    """`price` gives each block's prices; `summary` covers every block priced so far."""

    def __init__(self, defaults: object, catalog: Catalog, most_steps: int | None = None) -> None:
        self.basis, self.catalog = parse(BookBasis, defaults), catalog
        if self.basis.include:
            raise not_applicable("include", "does not apply to many policies; remove it")
        self._budget = Budget(most_steps)
        self._contracts = Contracts(self.basis, catalog, self._budget)
        self._totals = Totals(self.basis)

    @property
    def warnings(self) -> list[Notice]:
        return self._totals.warnings

    def has_profits(self, columns: Collection[str]) -> bool:
        """Whether policies with these columns of their own may have a hurdle rate."""
        named = self.catalog.plans if "plan" in columns else [self.basis.plan]
        plans = (plan for name, plan in self.catalog.plans.items() if name in named)
        versions = (version for plan in plans for version in plan.versions)
        return (
            "experience.hurdle_rate" in columns
            or getattr(self.basis.experience, "hurdle_rate", None) is not None
            or any(
                "experience" in {*each.fixed, *each.defaults, *each.choices} for each in versions
            )
        )

    def price(self, policies: Policies, policy_fees: bool = False) -> Prices:
        dated = policies.duration, policies.valuation_date, self.basis.valuation_date
        reserved = any(each is not None for each in dated)
        if not reserved and self.basis.reserve != BookReserve():
            self._totals.warn([_RESERVE_UNUSED])
        solved = policies.charged_premium is not None or self.basis.charged_premium
        wanted = {"duration": reserved, "reserve": reserved, "policy_fee": policy_fees}
        wanted["amount"] = bool(
            solved or policies.fields.keys() & {"plan", "charged_premium"} or self.basis.plan
        )
        wanted |= dict.fromkeys(PROFITS, self.has_profits(policies.fields))
        prices = Prices.blank(policies.count, [name for name in wanted if not wanted[name]])
        for group in groups(policies, self.basis.plan, self.catalog):
            contracts = [self._contracts.of(fields, reserved) for fields in group.contracts]
            self._price_group(group, contracts, policies, prices)
        self._totals.policies += policies.count
        self._totals.failed += len(prices.errors)
        return prices

    def summary(self) -> BookSummary:
        return self._totals.summary()

    def _price_group(
        self, group: Group, contracts: list[Contract | str], policies: Policies, prices: Prices
    ) -> None:
        usable = {at: each for at, each in enumerate(contracts) if isinstance(each, Contract)}
        first = next(iter(usable.values()), Contract(self.basis, None, "", self.basis.reserve))
        request, offer = first.request, first.offer
        improving = improves(request) or improves(self.basis)
        if request.issue_year and not improving:
            self._totals.warn([ISSUE_YEAR_UNUSED])
        rows = read_rows(policies, group, request, self.basis.valuation_date, improving)
        self._totals.reserved |= bool(usable) and rows.duration is not None
        for at, reason in enumerate(contracts):
            if isinstance(reason, str):
                rows.errors |= dict.fromkeys(rows.index[rows.contract == at].tolist(), reason)
        if offer:
            self._totals.warn(offer.warnings)
            check_ages(rows.subset(rows.sound()), offer, usable)
        terms = {}
        for at, (_, _, own, _) in usable.items():
            if isinstance(own, str):
                rows.refuse(rows.contract == at, own)
            else:
                terms[at] = own
        basis = Basis(request, self.catalog)
        valuation = basis.revalued(self.basis.reserve.valuation)
        self._budget.draw(request)
        self._budget.draw(valuation.request)
        for stack, own_rows in stacks(basis, terms, rows.subset(rows.sound())):
            stack.value(own_rows, partial(self._value, first, valuation, prices))
        prices.refuse(rows.errors)

    def _value(self, shared: Contract, valuation: Basis, prices: Prices, part: Slice) -> None:
        self._budget.spend(A_VALUATION)
        rows, request, settings = part.rows, part.case.terms.request, shared.reserve
        best = rows.duration is not None and settings.method == BEST_ESTIMATE
        model = ProfitModel(bases_of(part.case, request.experience)) if request.experience else None
        only_reserved = best and model and model.experience.hurdle_rate is None
        priced = price(part, self._budget, None if only_reserved else model)
        if offer := shared.offer:
            field, amount, payable = request.amount_field, priced.amount, priced.payable
            rows.check(
                offer.doubts_money(field, amount, payable),
                lambda at: offer.check_money(request, float(amount[at]), float(payable[at])),
            )
        priced, follow = priced.sound(), bool(self.basis.interval_settings)
        if len(priced.amount) and best and model:
            priced = with_best_estimates(priced, model, settings, follow, self._budget)
        elif len(priced.amount) and rows.duration is not None:
            priced = with_reserves(priced, valuation, settings, follow)
        elif len(priced.amount) and follow and part.case.interest.simulation:
            follow_benefits(priced)
        self._totals.add(priced)
        rows = priced.part.rows
        figures = {
            "age": rows.age,
            "net": priced.net,
            "gross": priced.gross,
            "payable": priced.payable,
            "epv_benefits": priced.benefits,
            "duration": rows.duration,
            "reserve": priced.reserve,
            "amount": priced.amount,
            "policy_fee": priced.policy_fee,
        }
        prices.record(rows.index, figures | priced.profits)
