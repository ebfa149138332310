"""What every entry point does first: load the data, and see that each plan can be priced."""

import os
from functools import cache
from pathlib import Path

from lifeprice.cases.checks import required
from lifeprice.cases.curves import check_loaded_curves
from lifeprice.cases.experience import HELD_BASIS, check_experience, experience_of, hurdle_rate_of
from lifeprice.cases.mortality import resolve_mortality
from lifeprice.cases.plans import Offer, offer_of
from lifeprice.cases.products import design_of
from lifeprice.cases.rate_models import resolve_rates
from lifeprice.catalog.loading import Catalog, CatalogError, load_catalog
from lifeprice.core.errors import InputError, within
from lifeprice.schemas.quotes import QuoteRequest


def default_catalog() -> Catalog:
    """The bundled data, and whatever LIFEPRICE_DATA_DIR adds. Each folder is read once."""
    folder = os.environ.get("LIFEPRICE_DATA_DIR")
    return open_catalog(Path(folder) if folder else None)


@cache
def open_catalog(data_dir: Path | None) -> Catalog:
    catalog = load_catalog(data_dir)
    if data_dir:  # The bundled curve is sound, and its solver is slow to import.
        check_loaded_curves(catalog)
    check_plans(catalog)
    return catalog


def check_plans(catalog: Catalog) -> None:
    for name, plan in catalog.plans.items():
        for index, version in enumerate(plan.versions):
            try:
                _check(offer_of(catalog, name, index), catalog)
            except InputError as fault:
                where = f"plans/{name}.toml, version from {version.effective_from}"
                raise CatalogError(f"{where}: {fault}") from None


def _check(offer: Offer, catalog: Catalog) -> None:
    """Find now the faults that every caller would meet."""
    with within("fixed"):
        required(offer.fixed.get("product"), "product")
    first_choices = {name: values[0] for name, values in offer.choices.items()}
    request = QuoteRequest().replaced(first_choices | offer.defaults | offer.fixed)
    design_of(request)
    resolve_mortality(request.mortality, request.fractional_age, catalog)
    resolve_rates(required(request.rate_model, "rate_model"), catalog)
    _check_experience(request, catalog)
    limits = offer.limits
    for what in ("age", "term", "sum_insured"):
        least, most = getattr(limits, f"min_{what}"), getattr(limits, f"max_{what}")
        if least is not None and most is not None and least > most:
            raise InputError(f"limits.min_{what}", f"is above max_{what}")


def _check_experience(request: QuoteRequest, catalog: Catalog) -> None:
    if request.profit_margin:
        hurdle_rate_of(experience_of(request, "by the principle profit_margin"))
    if (experience := request.experience) is None:
        return
    check_experience(experience)
    for path, basis in ("experience", experience.basis), (HELD_BASIS, experience.reserve.valuation):
        with within(path):
            if basis.mortality:
                resolve_mortality(basis.mortality, request.fractional_age, catalog)
            if basis.rate_model:
                resolve_rates(basis.rate_model, catalog)
