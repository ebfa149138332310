"""One policy's fields laid over those that it shares with others."""

from collections.abc import Mapping
from typing import Any

from lifeprice.cases.curves import changed_curve
from lifeprice.cases.rate_models import as_object, resolve_rates
from lifeprice.catalog.loading import Catalog
from lifeprice.core.errors import InputError
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.schemas.rates import CurveModel, RateModel

_TERMS = ("term", "term_months")


class Shared:
    """Fields that many policies share. They are checked once, and not again for each policy."""

    def __init__(self, fields: Mapping[str, Any], catalog: Catalog) -> None:
        self.request, self.catalog = parse(QuoteRequest, fields), catalog
        self._fields = {name: getattr(self.request, name) for name in fields}

    def merged(self, own: object) -> QuoteRequest:
        """Each of `own` replaces the shared field whole, and null removes it.

        A `rate_model` that has the same type, or none, changes only the parameters that it names.
        """
        if not isinstance(own, dict):
            raise InputError("", "must be a JSON object")
        fields = laid_over(self._fields, own)
        if isinstance(own.get("rate_model"), dict) and self.request.rate_model:
            fields["rate_model"] = self._rate_model(self.request.rate_model, own["rate_model"])
        known = QuoteRequest.__pydantic_fields__
        kept = {
            name: each for name, each in fields.items() if each is not None or name not in known
        }
        return parse(QuoteRequest, kept)

    def _rate_model(self, shared: RateModel, own: dict[str, Any]) -> dict[str, Any]:
        base = as_object(shared)
        if own.get("type", base.type) != base.type or own.get("calibrate") is not None:
            return {"type": base.type, **own}
        if own.keys() - {"type", "r0"} and getattr(base, "calibrate", None):
            base = resolve_rates(base, self.catalog).stated
        if isinstance(base, CurveModel):
            return changed_curve(base, own, self.catalog)
        return {name: value for name, value in base if value is not None} | own


def laid_over(shared: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """A term in years replaces one in months, and the other way round."""
    replaced = _TERMS if any(own.get(name) is not None for name in _TERMS) else ()
    return {**{name: value for name, value in shared.items() if name not in replaced}, **own}
