"""Applying a plan to a request, and holding a policy to the plan's limits."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifeprice.cases.checks import look_up, required
from lifeprice.cases.overrides import laid_over
from lifeprice.catalog.loading import Catalog
from lifeprice.catalog.plans import PlanVersion
from lifeprice.core.arrays import Floats
from lifeprice.core.errors import FieldError, InputError, Notice, notice, within
from lifeprice.core.lazy import cached_property
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.plans import PlanLimits
from lifeprice.schemas.quote_answers import PlanUsed
from lifeprice.schemas.quotes import QuoteRequest

CALLERS_OWN = frozenset(
    {
        *("plan", "age", "birth_date", "start_date", "sex", "term", "term_months", "sum_insured"),
        *("annual_payment", "loan_rate", "intervals", "include", "reference"),
        *("issue_year", "charged_premium", "solve_for"),
    }
)
"""What a caller may send under any plan that does not fix it. Any other field would change the
basis or the benefits, so the plan must offer it in its `defaults` or `choices`."""

_NEVER_IN_A_PLAN = ("plan", "age", "birth_date", "start_date", "issue_year", "reference")
_AMOUNTS = {"sum_insured", "annual_payment"}
_ILLUSTRATION = notice("illustration", "this plan is an illustration, not a product for sale")
_USUAL = QuoteRequest()


@dataclass(frozen=True, eq=False)
class Offer:
    """One version of a plan, with its values validated."""

    used: PlanUsed
    warnings: list[Notice]
    fixed: dict[str, Any]
    defaults: dict[str, Any]
    choices: dict[str, list[Any]]
    limits: PlanLimits
    version: PlanVersion

    def applied_to(self, request: QuoteRequest) -> QuoteRequest:
        given = _given(request)
        # A sold policy's premium is settled: the plan's principle has nothing to set, and a
        # valuer's own experience cannot move it.
        sold = request.charged_premium and not (
            request.solve_for or "solve_for" in self.fixed | self.defaults
        )
        own = {"experience": given.pop("experience")} if sold and "experience" in given else {}
        if sold and "principle" not in given:
            own["principle"] = "equivalence"
        if not given.keys() <= self._open:
            for name, value in given.items():
                self._check_allowed(name, value)
        for name in sorted(self.choices.keys() - given.keys() - self.defaults.keys() - _AMOUNTS):
            raise InputError(name, f"is required by the plan: {self._listed(name)}", "outside_plan")
        return request.replaced(laid_over(self.defaults, given) | self.fixed | own)

    def policy_breaches(
        self, request: QuoteRequest, age: int, told_by: str = "age"
    ) -> list[FieldError]:
        """Each limit that the ages or the term pass."""
        limits, other = self.limits, request.second_life
        ages = {told_by: age} | ({"second_life.age": other.age} if other else {})
        field = "term_months" if request.term_months else "term"
        term = request.term_months / 12 if request.term_months else request.term
        found = _breaches(field, "the term in years", term, limits.min_term, limits.max_term)
        for whose, entry in ages.items():
            found += _breaches(whose, "the age at entry", entry, limits.min_age, limits.max_age)
            expiry = term and entry + (request.deferral or 0) + term
            found += _breaches(field, "the age at expiry", expiry, None, limits.max_expiry_age)
        return found

    def money_breaches(
        self, request: QuoteRequest, amount: float | None, payable: float | None = None
    ) -> list[FieldError]:
        """Each limit that the amount or the premium passes, where they are known."""
        limits, field = self.limits, request.amount_field
        blamed = "charged_premium" if request.charged_premium else field
        return [
            *_breaches(field, "the amount", amount, limits.min_sum_insured, limits.max_sum_insured),
            *_breaches(blamed, "the premium payable", payable, limits.min_premium, None),
        ]

    def check_money(self, request: QuoteRequest, amount: float, payable: float) -> None:
        self._check_allowed(request.amount_field, amount)
        refuse(self.money_breaches(request, amount, payable))

    def doubts_money(self, field: str, amounts: Floats, payable: Floats) -> NDArray[np.bool_]:
        """Which of many policies `check_money` may refuse."""
        limits = self.limits
        too_much = amounts > (limits.max_sum_insured or np.inf)
        too_little = (amounts < (limits.min_sum_insured or 0)) | (
            payable < (limits.min_premium or 0)
        )
        return too_much | too_little | (not self.leaves_open(field))

    def leaves_open(self, name: str) -> bool:
        """Whether a caller may give this field any value."""
        return name in self._open

    @cached_property
    def _open(self) -> set[str]:
        return set(filter(self._is_open, QuoteRequest.model_fields))

    def _is_open(self, name: str) -> bool:
        if name == "intervals" and _USUAL.replaced(self.fixed).percentile:
            return False  # The size of the pool sets a percentile premium.
        offered = name in CALLERS_OWN or name in self.defaults
        if name == "experience" and "principle" not in self.fixed | self.defaults | self.choices:
            offered = True  # It tests the plan's premium, and cannot change it.
        return offered and name not in self.fixed and name not in self.choices

    def _check_allowed(self, name: str, value: object) -> None:
        if name in self.choices:
            if value not in self.choices[name]:
                raise InputError(name, f"under this plan, {self._listed(name)}", "outside_plan")
        elif not self.leaves_open(name) and value != self.fixed.get(name, getattr(_USUAL, name)):
            message = f"is fixed by the plan {self.used['id']}; leave it out"
            raise InputError(name, message, "fixed_by_plan")

    def _listed(self, name: str) -> str:
        return "use one of " + ", ".join(map(str, self.version.choices[name]))


def offer_for(request: QuoteRequest, name: str, catalog: Catalog) -> Offer:
    plan = look_up(catalog.plans, name, "plan")
    start = required(request.start_date, "start_date", "with a plan, to pick its version")
    version = plan.version_on(start)
    if version is None:
        periods = "; ".join(
            f"from {each.effective_from}"
            + (f" to {each.effective_to}" if each.effective_to else "")
            for each in plan.versions
        )
        message = f"no version of {name} is in effect that day; its versions run {periods}"
        raise InputError("start_date", message, "outside_plan")
    return offer_of(catalog, name, plan.versions.index(version))


@lru_cache(maxsize=1024)
def offer_of(catalog: Catalog, name: str, index: int) -> Offer:
    plan = catalog.plans[name]
    version = plan.versions[index]
    with within("fixed"):
        fixed = _fields(dict(version.fixed))
    with within("defaults"):
        defaults = _fields(dict(version.defaults))
    with within("choices"):
        choices = {
            field: [_fields({field: value})[field] for value in values]
            for field, values in version.choices.items()
        }
    with within("limits"):
        limits = parse(PlanLimits, dict(version.limits))
    for field in fixed.keys() & (defaults.keys() | choices.keys()):
        raise InputError(f"fixed.{field}", "cannot also be in defaults or choices")
    for field in defaults.keys() & choices.keys():
        if defaults[field] not in choices[field]:
            raise InputError(f"defaults.{field}", "is not among the choices")
    used: PlanUsed = {"id": name, "effective_from": version.effective_from.isoformat()}
    warnings = [_ILLUSTRATION] if plan.illustration else []
    return Offer(used, warnings, fixed, defaults, choices, limits, version)


def _fields(section: dict[str, Any]) -> dict[str, Any]:
    for name in section.keys() & _NEVER_IN_A_PLAN:
        raise InputError(name, "belongs to a policy, not to a plan")
    return _given(parse(QuoteRequest, section))


def _given(request: QuoteRequest) -> dict[str, Any]:
    sent = request.model_fields_set
    return {
        name: value for name, value in vars(request).items() if name in sent and value is not None
    }


def refuse(breaches: list[FieldError]) -> None:
    """All together, if there are any."""
    if breaches:
        raise InputError.of(breaches, "outside_plan")


def _breaches(
    field: str, what: str, value: float | None, least: float | None, most: float | None
) -> list[FieldError]:
    if value is not None and least is not None and value < least:
        side, bound = "least", least
    elif value is not None and most is not None and value > most:
        side, bound = "most", most
    else:
        return []
    message = f"{what} is {value:,.15g}, and the plan needs at {side} {bound:,.15g}"
    return [{"field": field, "message": message, "limit": bound}]
