"""From one request to its answer, for a quote, an item of a batch or the start of a reserve."""

from typing import Any

from lifeprice.cases.case import resolve
from lifeprice.cases.checks import required
from lifeprice.cases.completion import complete
from lifeprice.cases.contracts import check_sale
from lifeprice.cases.experience import EXPERIENCE_UNUSED
from lifeprice.cases.lives import improves
from lifeprice.cases.products import design_of
from lifeprice.catalog.entries import content_hash
from lifeprice.catalog.loading import Catalog
from lifeprice.schemas.quote_answers import Quote
from lifeprice.schemas.quotes import QuoteRequest
from lifeprice.valuation import model_points, workings
from lifeprice.valuation.pricing import Price, why_free
from lifeprice.valuation.sensitivities import sensitivities
from lifeprice.valuation.workload import quote_effort
from lifeprice.version import VERSION

_QUOTE_FIELDS = frozenset(QuoteRequest.model_fields)


class Quotation:
    """A quote in two steps, so that a server can learn its `effort` before working it out."""

    def __init__(
        self, request: QuoteRequest, catalog: Catalog, uses_experience: bool = False
    ) -> None:
        """The request may be for more than a quote, such as reserves."""
        self.catalog, improving = catalog, False
        if type(request) is not QuoteRequest:
            improving, own = improves(request), request.model_fields_set & _QUOTE_FIELDS
            request = QuoteRequest.model_construct(**{name: getattr(request, name) for name in own})
        self.request, self.offer, self.warnings = complete(request, catalog, improving)
        if request.experience and not (uses_experience or self.request.profit_margin):
            self.warnings += (EXPERIENCE_UNUSED,)
        self._amount = _amount_of(self.request)
        self.key = model_points.point_key(self.request, self._amount, catalog)
        self._point = model_points.cached_point(self.key)

    @property
    def effort(self) -> int:
        return 0 if self._point and not self.request.include else quote_effort(self.request)

    @property
    def point(self) -> model_points.ModelPoint:
        if self._point is None:
            key = self.key
            self._point = model_points.cached_point(key) or model_points.new_point(
                key, self.request
            )
        return self._point

    @property
    def price(self) -> Price:
        point, charged = self.point, self.request.charged_premium
        price = point.tariff.at(self._amount or point.solved or 0.0)
        return price._replace(gross=charged / point.share) if charged else price

    def answer(self) -> Quote:
        request, point, price = self.request, self.point, self.price
        amount, charged = price.amount, request.charged_premium
        net, gross = price.net * point.share, charged or price.gross * point.share
        payable = charged or point.rounding(gross)
        if self.offer:
            self.offer.check_money(request, amount, payable)
        assumptions = point.assumptions.copy()
        if self._amount:
            assumptions[request.amount_field] = amount
        if charged:
            assumptions["charged_premium"] = charged
        answer: Quote = {
            "amount": amount,
            "premium": {
                "net": net,
                "gross": gross,
                "annual_net": net * point.payments,
                "annual_gross": gross * point.payments,
                "payable": payable,
            },
            "gross_breakdown": point.tariff.breakdown(
                price, point.share, bool(charged and self._amount)
            ),
            "epv": point.tariff.present_values(price),
            "intervals": point.intervals.at(amount, point.share) if point.intervals else None,
            "age": point.assumptions["age"],
            "plan": self.offer.used if self.offer else None,
            "calibration": point.calibration,
            "warnings": [*self.warnings, *point.warnings],
            "assumptions": assumptions,
            "fingerprint": fingerprint(assumptions, point.table_hash),
            "engine_version": VERSION,
            "reference": request.reference,
        }
        if not (net and payable):
            answer["warnings"].append(why_free(net))
        if request.reference is not None:
            assumptions["reference"] = request.reference
        if request.include:
            self._add_extras(answer)
        return answer

    def _add_extras(self, answer: Quote) -> None:
        case, include = resolve(self.request, self.catalog), self.request.include
        if "cash_flows" in include:
            answer["cash_flows"] = workings.cash_flows(case, self.price)
        if "sensitivities" in include:
            answer["sensitivities"] = sensitivities(case, answer["amount"])
        if "distribution" in include:
            answer["distribution"] = workings.distribution(case, answer["amount"])


def _amount_of(request: QuoteRequest) -> float | None:
    """None if it is to be solved for. A point's key leaves out both amounts, so check both."""
    amount: float | None = getattr(request, request.amount_field)
    if amount is None or (request.sum_insured and request.annual_payment):
        design_of(request)
    if request.charged_premium or request.solve_for:
        check_sale(request)
    return (
        None
        if request.solve_for
        else required(amount, request.amount_field, f"for {request.product}")
    )


def fingerprint(assumptions: dict[str, Any], *table_hashes: str | None) -> str:
    return content_hash([assumptions, *table_hashes])
