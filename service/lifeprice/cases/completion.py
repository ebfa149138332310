"""What an admin system knows, a plan code and dates, made into a self-contained request."""

from typing import NamedTuple

from lifeprice.cases.checks import not_applicable, required
from lifeprice.cases.lives import ISSUE_YEAR_UNUSED, improves
from lifeprice.cases.plans import Offer, offer_for, refuse
from lifeprice.catalog.loading import Catalog
from lifeprice.core.ages import age_on
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.schemas import limits
from lifeprice.schemas.quotes import QuoteRequest

_CONSUMED = dict.fromkeys(("plan", "birth_date", "start_date", "age_basis"))


class Completed(NamedTuple):
    """`request` has an age, and neither plan nor dates; and an issue year only if it needs one."""

    request: QuoteRequest
    offer: Offer | None = None
    warnings: tuple[Notice, ...] = ()


def complete(request: QuoteRequest, catalog: Catalog, improving: bool = False) -> Completed:
    """`improving` says that the issue year is needed, whatever the request's own mortality."""
    dated = request.birth_date or request.start_date or request.age_basis or request.issue_year
    if not (request.plan or dated):
        return Completed(request)
    offer = offer_for(request, request.plan, catalog) if request.plan else None
    request = offer.applied_to(request) if offer else request
    age, start, year = _age(request, offer), request.start_date, None
    if offer:
        told_by, amount = "birth_date" if request.birth_date else "age", request.amount_field
        if breaches := offer.policy_breaches(request, age, told_by):
            refuse(breaches + offer.money_breaches(request, getattr(request, amount)))
    warnings = list(offer.warnings) if offer else []
    if improving or improves(request):
        year = request.issue_year or (start and start.year)
    elif request.issue_year:
        warnings.append(ISSUE_YEAR_UNUSED)
    if start and not (offer or request.birth_date or year == start.year):
        warnings.append(
            notice("no_effect", "start_date has no effect without birth_date or a plan")
        )
    completed = request.replaced(_CONSUMED | {"age": age, "issue_year": year})
    return Completed(completed, offer, tuple(warnings))


def _age(request: QuoteRequest, offer: Offer | None) -> int:
    if request.birth_date is None:
        if request.age_basis and not offer:
            raise not_applicable("age_basis", "applies only with birth_date and start_date")
        return required(request.age, "age", "unless birth_date and start_date are given")
    if request.age is not None:
        raise InputError("age", "give age or birth_date, not both")
    start = required(request.start_date, "start_date", "with birth_date, to find the age")
    if start < request.birth_date:
        raise InputError("birth_date", "is after start_date")
    age = int(age_on(request.birth_date, start, request.age_basis))
    if age > limits.OLDEST_AGE:
        raise InputError("birth_date", f"gives an age of {age}; the limit is {limits.OLDEST_AGE}")
    return age
