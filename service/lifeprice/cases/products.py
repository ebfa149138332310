"""The six products: the fields that each takes, its defaults, and what it pays."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from lifeprice.cases.checks import not_applicable, required
from lifeprice.core.errors import InputError
from lifeprice.core.lazy import cached_property
from lifeprice.core.products import Annuity, DeathBenefit, LoanBalance, Product
from lifeprice.schemas.quotes import ProductName, QuoteRequest

PER_YEAR = {"annual": 1, "semiannual": 2, "quarterly": 4, "monthly": 12, "continuous": None}


@dataclass(frozen=True)
class Design:
    """`takes` lists a product's fields among those that not every product has."""

    takes: tuple[str, ...]
    maturity: float = 0.0
    defaults: Mapping[str, object] = field(default_factory=dict)

    @cached_property
    def foreign(self) -> list[str]:
        """The fields that only other products take."""
        return [name for name in _PARTICULAR if name not in self.takes]


_ANNUITY_DEFAULTS = {
    "payment_frequency": "annual",
    "payment_timing": "advance",
    "deferral": 0,
    "guarantee": 0,
}
DESIGNS: dict[ProductName, Design] = {
    "term": Design(("sum_insured", "term", "term_months", "death_benefits")),
    "whole_life": Design(("sum_insured", "death_benefits")),
    "endowment": Design(("sum_insured", "term", "death_benefits"), maturity=1.0),
    "pure_endowment": Design(("sum_insured", "term"), maturity=1.0),
    "credit_life": Design(
        ("sum_insured", "term", "term_months", "death_benefits", "loan_rate"),
        defaults={"premium_frequency": "single", "benefit_timing": "end_of_month"},
    ),
    "life_annuity": Design(
        ("annual_payment", "term", "payment_growth", *_ANNUITY_DEFAULTS),
        defaults={"premium_frequency": "single", **_ANNUITY_DEFAULTS},
    ),
}
_PARTICULAR = tuple(dict.fromkeys(name for design in DESIGNS.values() for name in design.takes))
_INSTEAD = {
    "sum_insured": "annual_payment",
    "annual_payment": "sum_insured",
    "term_months": "term",
    "payment_frequency": "premium_frequency",
    "payment_timing": "premium_timing",
}


def design_of(request: QuoteRequest) -> Design:
    """The product's design, once the request is seen to have no field of another product."""
    design = DESIGNS[required(request.product, "product", f"and is one of {', '.join(DESIGNS)}")]
    for name in design.foreign:
        if getattr(request, name) is not None:
            instead = _INSTEAD.get(name)
            taken = instead and (instead in design.takes or instead not in _PARTICULAR)
            remedy = f"give {instead} instead" if taken else "remove it"
            raise not_applicable(name, f"does not apply to {request.product}; {remedy}")
    return design


def product_of(request: QuoteRequest, design: Design, cover: float | None) -> Product:
    """What the product pays. The request's defaults must be filled in."""
    survival: defaultdict[float, float] = defaultdict(float)
    for index, benefit in enumerate(request.survival_benefits or ()):
        if cover is not None and benefit.year > cover:
            message = f"is after the cover, which ends at year {cover:g}"
            raise InputError(f"survival_benefits.{index}.year", message)
        survival[benefit.year] += benefit.factor
    death = _death_benefit(request) if "death_benefits" in design.takes else None
    return Product(cover, death, tuple(survival.items()), design.maturity, _annuity(request))


def cover_of(request: QuoteRequest, design: Design) -> float | None:
    if request.term_months is not None:
        if request.term is not None:
            raise InputError("term_months", "give term or term_months, not both")
        return request.term_months / 12
    if request.deferral is not None:
        return request.term and request.deferral + request.term
    if "term" not in design.takes:
        return None
    months = ", or term_months" if "term_months" in design.takes else ""
    return required(request.term, "term", f"for {request.product}: the years of cover{months}")


def _death_benefit(request: QuoteRequest) -> DeathBenefit | LoanBalance:
    schedule = request.death_benefits
    if schedule:
        if request.loan_rate is not None:
            raise not_applicable("loan_rate", "is replaced by death_benefits; give one of the two")
        return DeathBenefit(tuple(schedule.factors), 12 if schedule.every == "month" else 1)
    if request.product == "credit_life":
        why = "for credit_life (0 gives a straight line), unless death_benefits has the schedule"
        return LoanBalance(required(request.loan_rate, "loan_rate", why))
    return DeathBenefit()


def _annuity(request: QuoteRequest) -> Annuity | None:
    if request.payment_frequency is None:
        return None
    guarantee = request.guarantee or 0
    if request.term and guarantee > request.term:
        raise InputError("guarantee", f"cannot be longer than the term of {request.term} years")
    arrears = request.payment_timing == "arrears"
    per_year, growth = PER_YEAR[request.payment_frequency], request.payment_growth or 0.0
    return Annuity(per_year, arrears, request.deferral or 0, guarantee, growth)
