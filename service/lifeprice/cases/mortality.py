"""From a request's mortality to tables or a law, and the lives that follow them."""

from dataclasses import dataclass

import numpy as np

from lifeprice.cases.checks import look_up, required
from lifeprice.catalog.loading import BUILT_IN_TABLE, Catalog
from lifeprice.core.arrays import Ints
from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.mortality import laws
from lifeprice.core.mortality.lives import FractionalAge, LawLife, Life, TableLife
from lifeprice.core.mortality.rating import Rating
from lifeprice.core.mortality.tables import Column, Select, Table
from lifeprice.schemas import mortality as schemas
from lifeprice.schemas.fields import Sex


@dataclass(frozen=True, eq=False)
class MortalityBasis:
    """Tables by sex, or a law. `content_hash` is that of a loaded table."""

    stated: schemas.Mortality
    source: dict[Column, Table] | laws.Law
    fractional_age: FractionalAge
    content_hash: str | None = None
    warnings: tuple[Notice, ...] = ()

    def ages(self, sex: Sex | None) -> range:
        """The ages at which a life can start."""
        if isinstance(self.source, dict):
            return _column(self.source, sex).issue_ages
        return range(int(np.ceil(getattr(self.source, "omega", 300))))

    def life(self, ages: Ints, sex: Sex | None, ratings: tuple[Rating, ...] = ()) -> Life:
        """Lives that start at `ages`, which are within `self.ages`."""
        if isinstance(self.source, dict):
            return TableLife(ages, ratings, _column(self.source, sex), self.fractional_age)
        return LawLife(ages, ratings, self.source)


def resolve_mortality(
    given: schemas.Mortality, fractional_age: FractionalAge, catalog: Catalog
) -> MortalityBasis:
    name = given.id if isinstance(given, schemas.LoadedTable) else given
    close = getattr(given, "close", False)
    tables: dict[Column, Table]
    if isinstance(name, str) and name != BUILT_IN_TABLE:
        entry = look_up(catalog.tables, name, "mortality" if name is given else "mortality.id")
        tables, content_hash = dict(entry.columns), entry.content_hash
    elif isinstance(given, schemas.CustomTable):
        tables, content_hash = {"unisex": _custom(given)}, None
    else:
        unused = notice("no_effect", "fractional_age has no effect: a law is exact at every age")
        warnings = () if fractional_age == "udd" else (unused,)
        return MortalityBasis(name, _law(name), fractional_age, warnings=warnings)
    if not close:
        return MortalityBasis(name, tables, fractional_age, content_hash)
    warning = notice("table_closed", "the table's last q is taken as 1, so nobody outlives it")
    changed = not all(table.closes for table in tables.values())
    closed = {sex: table.closed() for sex, table in tables.items()} if changed else tables
    return MortalityBasis(given, closed, fractional_age, content_hash, (warning,))


def as_custom(table: Table) -> dict[str, object]:
    """A table as a request would state it."""
    stated: dict[str, object] = {"type": "custom", "start_age": table.start_age}
    stated["qx"] = list(table.qx)
    if table.select:
        rows = [list(row) for row in table.select.qx]
        stated["select"] = {"start_age": table.select.start_age, "qx": rows}
    return stated


def _custom(given: schemas.CustomTable) -> Table:
    rows = given.select
    select = Select(rows.start_age, tuple(map(tuple, rows.qx))) if rows else None
    return Table(given.start_age, tuple(given.qx), select)


def _law(given: schemas.Mortality) -> laws.Law:
    match given:
        case schemas.DeMoivreLaw():
            return laws.DeMoivre(given.omega)
        case schemas.GompertzLaw():
            return laws.Makeham(0, given.B, given.c)
        case schemas.MakehamLaw():
            return laws.Makeham(given.A, given.B, given.c)
        case schemas.WeibullLaw():
            return laws.Weibull(given.k, given.n)
    return laws.STANDARD_ULTIMATE


def _column(tables: dict[Column, Table], sex: Sex | None) -> Table:
    if sex not in tables and "unisex" in tables:
        return tables["unisex"]
    sex = required(sex, "sex", "because the mortality table is by sex: male or female")
    if sex not in tables:
        raise InputError("sex", f"the mortality table has no {sex} rates", "outside_table")
    return tables[sex]
