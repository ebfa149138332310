"""A law of mortality fitted to a table, and what the misfit does to a premium."""

import math
from typing import Any

import numpy as np

from lifeprice.cases.checks import check_finite, not_applicable
from lifeprice.cases.mortality import DeathRates, law_of, resolve_mortality
from lifeprice.catalog.loading import Catalog
from lifeprice.core.arrays import Floats
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.mortality import fitting
from lifeprice.core.mortality.tables import Table
from lifeprice.operations.quotes import quote
from lifeprice.schemas import limits
from lifeprice.schemas import mortality as laws
from lifeprice.schemas.mortality_fits import (
    FittedPremium,
    FittedRate,
    LawName,
    MortalityFit,
    MortalityFitRequest,
)
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.quotes import QuoteRequest

EFFORT = 5_000_000
POOR_FIT = 0.1
"""The miss, typical in the rates or at worst in a premium, that gets a warning."""
_PARAMETERS: dict[LawName, int] = {"de_moivre": 1, "gompertz": 2, "weibull": 2, "makeham": 3}
_BAND = 10


def fit_mortality(request: MortalityFitRequest, catalog: Catalog) -> MortalityFit:
    basis = resolve_mortality(request.mortality, "udd", catalog)
    source = basis.of(request.sex)
    ages = _ages(request, source)
    hazards = _hazards(source, ages)
    law = _fitted(request.law, ages, hazards)
    errors = fitting.log_errors(law_of(law), ages, hazards)
    tabled, fitted = -np.expm1(-hazards), -np.expm1(-hazards * np.exp(errors))
    rates: list[FittedRate] = [
        {"age": int(age), "q": q, "fitted_q": fitted_q, "error": fitted_q / q - 1}
        for age, q, fitted_q in np.transpose([ages, tabled, fitted]).tolist()
    ]
    answer: MortalityFit = {
        "mortality": law.as_json(),
        "rms_log_error": math.sqrt(np.mean(errors**2)),
        "rates": rates,
        "premiums": _premiums(request, tabled, law, catalog),
        "warnings": list(basis.warnings),
    }
    check_finite(answer)
    if isinstance(source.source, Table) and source.source.select:
        message = "the fit is to the ultimate rates; a law has no select period"
        answer["warnings"].append(notice("select_ignored", message))
    answer["warnings"] += _doubts(answer)
    return answer


def _ages(request: MortalityFitRequest, rates: DeathRates) -> Floats:
    if rates.improvement:
        message = "has no place in a law, which is of age alone; fit the table without it"
        raise not_applicable("mortality.improvement", message)
    if isinstance(table := rates.source, Table):
        for field in ("from_age", "to_age"):
            if not table.start_age <= getattr(request, field) <= table.last_age:
                message = f"must be from {table.start_age} to {table.last_age} for this mortality"
                raise InputError(field, message, "outside_table")
    least = request.from_age + _PARAMETERS[request.law] - 1
    if request.to_age < least:
        message = f"must be at least {least}: {request.law} needs an age for each parameter"
        raise InputError("to_age", message)
    return np.arange(request.from_age, request.to_age + 1.0)


def _hazards(rates: DeathRates, ages: Floats) -> Floats:
    """-ln(1 - q) at each age. The fit takes its logarithm, so q can be neither 0 nor 1."""
    source = rates.source
    with np.errstate(divide="ignore", over="ignore"):
        if isinstance(source, Table):
            hazards = -np.log1p(-np.take(source.qx, ages.astype(np.intp) - source.start_age))
        else:
            hazards = source.hazard(ages, np.ones_like(ages))
    for unusable, field, q in ((hazards > 1e100, "to_age", 1), (hazards < 1e-100, "from_age", 0)):
        if unusable.any():
            age = ages[unusable][0 if q else -1]
            message = f"q is {q} at age {age:g}, which no law can fit; use ages that leave it out"
            raise InputError(field, message, "cannot_fit")
    return np.asarray(hazards)


def _fitted(name: LawName, ages: Floats, hazards: Floats) -> laws.Law:
    schema: type[laws.Law]
    if name == "de_moivre":
        schema, found = laws.DeMoivreLaw, {"omega": fitting.fit_de_moivre(ages, hazards).omega}
    elif name == "weibull":
        weibull = fitting.fit_weibull(ages, hazards)
        schema, found = laws.WeibullLaw, {"k": weibull.level, "n": weibull.power}
    elif name == "gompertz":
        law = fitting.fit_gompertz(ages, hazards)
        schema, found = laws.GompertzLaw, {"B": law.level, "c": law.growth}
    else:
        law = fitting.fit_makeham(ages, hazards)
        schema, found = laws.MakehamLaw, {"A": law.accident, "B": law.level, "c": law.growth}
    try:
        return parse(schema, {"type": name, **found})
    except InputError as refusal:
        message = (
            f"no usable {name} law fits these rates ({refusal}); try other ages or another law"
        )
        raise InputError("law", message, "cannot_fit") from None


def _premiums(
    request: MortalityFitRequest, rates: Floats, law: laws.Law, catalog: Catalog
) -> list[FittedPremium]:
    """Misses at different ages offset one another in long cover, so short cover is shown too."""
    first, end = request.from_age, request.to_age + 1
    table = {"type": "custom", "start_age": first, "qx": rates.tolist()}
    spans = [(first, min(end - first, limits.LONGEST_TERM))]
    spans += [(age, min(_BAND, end - age)) for age in range(first, end, _BAND)]

    def premium(age: int, term: int, mortality: dict[str, Any]) -> float:
        policy = {"product": "term", "age": age, "term": term, "sum_insured": 1000}
        interest = {"type": "constant", "rate": request.interest_rate}
        basis = {"mortality": mortality, "rate_model": interest, "intervals": False}
        try:
            return quote(parse(QuoteRequest, policy | basis), catalog)["premium"]["net"]
        except InputError:
            message = f"gives no premium for {term} years from age {age}; use a rate nearer 0"
            raise InputError("interest_rate", message, "out_of_range") from None

    rows: list[FittedPremium] = []
    for age, term in dict.fromkeys(spans):
        tabled, fitted = premium(age, term, table), premium(age, term, law.as_json())
        if tabled > 0:
            error = fitted / tabled - 1
            rows.append(
                {
                    "age": age,
                    "term": term,
                    "premium": tabled,
                    "fitted_premium": fitted,
                    "error": error,
                }
            )
    return rows


def _doubts(fit: MortalityFit) -> list[Notice]:
    premium = max(fit["premiums"], key=lambda row: abs(row["error"]), default=None)
    if max(fit["rms_log_error"], abs(premium["error"]) if premium else 0) <= POOR_FIT:
        return []
    rate = max(fit["rates"], key=lambda row: abs(row["error"]))
    message = f"the law misses the table's rate by {rate['error']:+.0%} at age {rate['age']}"
    if premium:
        message += (
            f", and the premium of {premium['term']}-year cover from age {premium['age']} by "
            f"{premium['error']:+.0%}"
        )
    return [notice("poor_fit", f"{message}; fit fewer ages, or price on the table itself")]
