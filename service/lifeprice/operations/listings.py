"""What the service has loaded."""

from lifeprice.cases.checks import look_up
from lifeprice.cases.mortality import as_custom
from lifeprice.catalog.entries import CurveEntry, SeriesEntry, TableEntry
from lifeprice.catalog.loading import Catalog
from lifeprice.catalog.plans import Plan
from lifeprice.schemas import listings


def list_tables(catalog: Catalog) -> listings.TableList:
    return {"tables": [_table(entry) for _, entry in sorted(catalog.tables.items())]}


def show_table(name: str, catalog: Catalog) -> listings.TableDetail:
    entry = look_up(catalog.tables, name, "id")
    return {**_table(entry), "tables": {sex: as_custom(t) for sex, t in entry.columns.items()}}


def list_series(catalog: Catalog) -> listings.SeriesList:
    return {"series": [_series(entry) for _, entry in sorted(catalog.series.items())]}


def show_series(name: str, catalog: Catalog) -> listings.SeriesDetail:
    entry = look_up(catalog.series, name, "id")
    return {**_series(entry), "months": list(entry.months), "rates": list(entry.rates)}


def list_curves(catalog: Catalog) -> listings.CurveList:
    return {"curves": [_curve(entry) for _, entry in sorted(catalog.curves.items())]}


def show_curve(name: str, catalog: Catalog) -> listings.CurveDetail:
    entry = look_up(catalog.curves, name, "id")
    model = entry.curve.as_json()
    return {
        **_curve(entry),
        "tenors": model["tenors"],
        "rates": model["rates"],
        "rate_model": model,
    }


def list_plans(catalog: Catalog) -> listings.PlanList:
    return {"plans": [_plan(plan) for _, plan in sorted(catalog.plans.items())]}


def show_plan(name: str, catalog: Catalog) -> listings.PlanSummary:
    return _plan(look_up(catalog.plans, name, "id"))


def _credited(entry: TableEntry | SeriesEntry | CurveEntry) -> listings.Credited:
    return {
        "id": entry.id,
        "name": entry.name,
        "credit": entry.credit,
        "notes": entry.notes,
        "content_hash": entry.content_hash,
    }


def _table(entry: TableEntry) -> listings.TableSummary:
    tables = entry.columns.values()
    return {
        **_credited(entry),
        "sexes": list(entry.columns),
        "first_age": min(table.issue_ages.start for table in tables),
        "last_age": max(table.last_age for table in tables),
        "closes": all(table.closes for table in tables),
        "select": any(table.select for table in tables),
    }


def _series(entry: SeriesEntry) -> listings.SeriesSummary:
    return {
        **_credited(entry),
        "first_month": entry.months[0],
        "last_month": entry.months[-1],
        "observations": len(entry.rates),
        "observations_per_year": entry.observations_per_year,
        "breaks": [{"month": each.month, "reason": each.reason} for each in entry.breaks],
    }


def _curve(entry: CurveEntry) -> listings.CurveSummary:
    tenors = entry.curve.tenors or []
    return {
        **_credited(entry),
        "date": entry.date.isoformat() if entry.date else None,
        "kind": entry.curve.kind,
        "coupons_per_year": entry.curve.coupons_per_year,
        "first_tenor": tenors[0],
        "last_tenor": tenors[-1],
    }


def _plan(plan: Plan) -> listings.PlanSummary:
    return {
        "id": plan.id,
        "name": plan.name,
        "description": plan.description,
        "illustration": plan.illustration,
        "versions": [
            {
                "effective_from": version.effective_from.isoformat(),
                "effective_to": version.effective_to.isoformat() if version.effective_to else None,
                "fixed": dict(version.fixed),
                "defaults": dict(version.defaults),
                "choices": dict(version.choices),
                "limits": dict(version.limits),
            }
            for version in plan.versions
        ],
    }
