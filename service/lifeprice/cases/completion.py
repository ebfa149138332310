"""What an admin system knows, a plan code and dates, made into a self-contained request."""

from typing import NamedTuple

from lifeprice.cases.checks import not_applicable, required
from lifeprice.cases.plans import Offer, offer_for
from lifeprice.catalog.loading import Catalog
from lifeprice.core.ages import age_on
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.schemas import limits
from lifeprice.schemas.quotes import QuoteRequest

_CONSUMED = dict.fromkeys(("plan", "birth_date", "start_date", "age_basis"))


class Application(NamedTuple):
    """`request` has an age, and neither plan nor dates."""

    request: QuoteRequest
    offer: Offer | None = None
    warnings: tuple[Notice, ...] = ()


def complete(request: QuoteRequest, catalog: Catalog) -> Application:
    if not (request.plan or request.birth_date or request.start_date or request.age_basis):
        return Application(request)
    offer = offer_for(request, request.plan, catalog) if request.plan else None
    request = offer.applied_to(request) if offer else request
    age = _age(request, offer)
    if offer:
        offer.check_policy(request, age, "birth_date" if request.birth_date else "age")
    completed = request.model_copy(update=_CONSUMED | {"age": age})
    return Application(completed, offer, _warnings(request, offer))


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


def _warnings(request: QuoteRequest, offer: Offer | None) -> tuple[Notice, ...]:
    if offer:
        return tuple(offer.warnings)
    if request.birth_date is None:
        return (notice("no_effect", "start_date has no effect without birth_date or a plan"),)
    return ()
