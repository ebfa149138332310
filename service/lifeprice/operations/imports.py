"""A user's file, as the JSON that a request would hold. Nothing is stored."""

from lifeprice.cases.mortality import as_custom
from lifeprice.files.mortality.scales import read_scale
from lifeprice.files.mortality.tables import read_mortality
from lifeprice.files.rates.curves import read_curve
from lifeprice.files.rates.series import read_rates
from lifeprice.files.sheets.options import CurveOptions, MortalityOptions, RateOptions, ScaleOptions
from lifeprice.schemas.files import (
    CurveQuery,
    ImportedCurve,
    ImportedRates,
    ImportedScale,
    ImportedTables,
    MortalityQuery,
    RatesQuery,
    ScaleQuery,
)


def import_mortality(content: bytes, query: MortalityQuery) -> ImportedTables:
    found = read_mortality(content, MortalityOptions(**query.as_json()))
    return {
        "tables": {sex: as_custom(table) for sex, table in found.tables.items()},
        "warnings": list(found.warnings),
    }


def import_improvement(content: bytes, query: ScaleQuery) -> ImportedScale:
    found = read_scale(content, ScaleOptions(**query.as_json()))
    years = {"start_year": found.start_year} if found.start_year else {}
    return {
        "scale": {"start_age": found.start_age, **years, "rates": found.rates},
        "warnings": found.warnings,
    }


def import_curve(content: bytes, query: CurveQuery) -> ImportedCurve:
    found = read_curve(content, CurveOptions(**query.model_dump()))
    return {
        "tenors": found.tenors,
        "rates": found.rates,
        "date": found.date.isoformat() if found.date else None,
        "warnings": found.warnings,
    }


def import_rates(content: bytes, query: RatesQuery) -> ImportedRates:
    found = read_rates(content, RateOptions(**query.as_json()))
    return {
        "months": list(found.months),
        "rates": list(found.rates),
        "observations_per_year": found.observations_per_year,
        "warnings": list(found.warnings),
    }
