"""One policy's fields laid over those that it shares with others."""

from collections.abc import Mapping
from typing import Any

from lifeprice.cases.checks import required
from lifeprice.cases.rate_models import as_object, resolve_rates
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.quotes import QuoteRequest

_TERMS = ("term", "term_months")


def merged(shared: Mapping[str, Any], own: object, catalog: Catalog) -> QuoteRequest:
    """Each of `own` replaces the shared field whole, and null removes it.

    A `rate_model` that has the same type, or none, changes only the parameters that it names.
    """
    if not isinstance(own, dict):
        raise InputError("", "must be a JSON object")
    fields = laid_over(shared, own)
    if isinstance(own.get("rate_model"), dict) and shared.get("rate_model"):
        fields["rate_model"] = _rate_model(shared["rate_model"], own["rate_model"], catalog)
    known = QuoteRequest.__pydantic_fields__
    kept = {name: value for name, value in fields.items() if value is not None or name not in known}
    return parse(QuoteRequest, kept)


def laid_over(shared: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """A term in years replaces one in months, and the other way round."""
    replaced = _TERMS if any(own.get(name) is not None for name in _TERMS) else ()
    return {**{name: value for name, value in shared.items() if name not in replaced}, **own}


def check_shared(shared: object) -> None:
    """Refuse faults in the shared fields once, rather than for every policy."""
    parse(QuoteRequest, shared)


def _rate_model(shared: object, own: dict[str, Any], catalog: Catalog) -> dict[str, Any]:
    base = as_object(required(parse(QuoteRequest, {"rate_model": shared}).rate_model, "rate_model"))
    if own.get("type", base.type) != base.type or own.get("calibrate") is not None:
        return {"type": base.type, **own}
    if own.keys() - {"type", "r0"} and getattr(base, "calibrate", None):
        base = resolve_rates(base, catalog).stated
    return base.as_json() | own
