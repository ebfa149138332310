"""From a request's mortality and lives to the status that a policy depends on."""

from dataclasses import dataclass

import numpy as np

from lifeprice.catalog.entries import Column
from lifeprice.catalog.loading import BUILT_IN_TABLE, Catalog
from lifeprice.core.arrays import Ints
from lifeprice.core.errors import InputError, Notice, notice, within
from lifeprice.core.mortality import laws
from lifeprice.core.mortality.lives import FractionalAge, LawLife, Life, Status, TableLife
from lifeprice.core.mortality.pairs import FirstDeath, LastSurvivor
from lifeprice.core.mortality.rating import Rating
from lifeprice.core.mortality.tables import Select, Table
from lifeprice.operations.refusals import look_up, required
from lifeprice.schemas import mortality as schemas
from lifeprice.schemas.fields import Sex, as_scale
from lifeprice.schemas.quotes import QuoteRequest

STANDARD = schemas.Rating()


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

    def life(self, ages: Ints, sex: Sex | None, rating: schemas.Rating = STANDARD) -> Life:
        allowed, rated = self.ages(sex), ages + rating.age_shift
        if rated.min() < allowed.start or rated.max() >= allowed.stop:
            shifted = " after rating.age_shift" if rating.age_shift else ""
            raise InputError(
                "age",
                f"must be from {allowed.start} to {allowed.stop - 1}{shifted} for this mortality",
                "outside_table",
            )
        extra = Rating(as_scale(rating.multiplier), as_scale(rating.extra_per_mille))
        ratings = () if extra == Rating() else (extra,)
        if isinstance(self.source, dict):
            return TableLife(rated, ratings, _column(self.source, sex), self.fractional_age)
        return LawLife(rated, ratings, self.source)

    def status(self, request: QuoteRequest, ages: Ints) -> Status:
        """The request's lives, the first of which has any of these ages."""
        first, other = self.life(ages, request.sex, request.rating), request.second_life
        if other is None:
            return first
        with within("second_life"):
            second = self.life(np.full_like(ages, other.age), other.sex, other.rating)
        return (FirstDeath if other.status == "first_death" else LastSurvivor)(first, second)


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
