"""From a request's mortality to tables or a law, and the lives that follow them."""

from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from lifeprice.cases.checks import look_up, not_applicable, required
from lifeprice.catalog.entries import content_hash
from lifeprice.catalog.loading import BUILT_IN_TABLE, Catalog
from lifeprice.core.arrays import Ints
from lifeprice.core.errors import InputError, Notice, notice, within
from lifeprice.core.mortality import laws
from lifeprice.core.mortality.improvement import Cohort, Improvement
from lifeprice.core.mortality.lives import FractionalAge, LawLife, Life, TableLife, TabulatedLife
from lifeprice.core.mortality.rating import Rating
from lifeprice.core.mortality.tables import Column, Select, Table
from lifeprice.schemas import mortality as schemas
from lifeprice.schemas.fields import Sex

SUSPICIOUS_IMPROVEMENT = 0.1
"""A lasting yearly change beyond this is more often a per cent figure, such as 0.5, than real."""


@dataclass(frozen=True, eq=False)
class DeathRates:
    """What the lives of one sex follow. A law with no `fractional_age` is exact at every age."""

    source: Table | laws.Law
    fractional_age: FractionalAge | None
    improvement: Improvement | None = None


@dataclass(frozen=True, eq=False)
class MortalityBasis:
    """Death rates by sex. `content_hash` is that of the loaded tables among them."""

    stated: schemas.Mortality
    columns: dict[Column, DeathRates]
    content_hash: str | None = None
    warnings: tuple[Notice, ...] = ()

    @property
    def improves(self) -> bool:
        """Whether a life may need its issue year."""
        return any(rates.improvement for rates in self.columns.values())

    @property
    def same_for_both_sexes(self) -> bool:
        """Whether one table serves men and women alike."""
        return list(self.columns) == ["unisex"] and isinstance(self.columns["unisex"].source, Table)

    def of(self, sex: Sex | None) -> DeathRates:
        if sex not in self.columns and "unisex" in self.columns:
            return self.columns["unisex"]
        sex = required(sex, "sex", "because the mortality table is by sex: male or female")
        if sex not in self.columns:
            raise InputError("sex", f"the mortality table has no {sex} rates", "outside_table")
        return self.columns[sex]

    def ages(self, sex: Sex | None) -> range:
        """The ages at which a life can start."""
        source = self.of(sex).source
        if isinstance(source, Table):
            return source.issue_ages
        return range(int(np.ceil(getattr(source, "omega", 300))))

    def life(
        self,
        ages: Ints,
        sex: Sex | None,
        ratings: tuple[Rating, ...] = (),
        issue_years: Ints | None = None,
    ) -> Life:
        """Lives that start at `ages`, which are within `self.ages`, each in its issue year."""
        rates, cohort = self.of(sex), None
        if rates.improvement:
            why = "because the mortality has an improvement: the year in which the policy starts"
            cohort = Cohort(rates.improvement, required(issue_years, "issue_year", why))
        source, rule = rates.source, rates.fractional_age
        if isinstance(source, Table):
            return TableLife(ages, ratings, source, rule or "udd", cohort=cohort)
        if rule:
            return TabulatedLife(ages, ratings, source, rule, cohort=cohort)
        return LawLife(ages, ratings, source, cohort=cohort)


def resolve_mortality(
    given: schemas.Mortality, fractional_age: FractionalAge, catalog: Catalog
) -> MortalityBasis:
    with within("mortality"):
        if isinstance(given, schemas.BySex):
            return _by_sex(given, fractional_age, catalog)
        return _table_or_law(given, fractional_age, catalog)


def _by_sex(given: schemas.BySex, rule: FractionalAge, catalog: Catalog) -> MortalityBasis:
    parts: dict[Column, MortalityBasis] = {}
    columns: dict[Column, DeathRates] = {}
    for sex in get_args(Column):
        if (stated := getattr(given, sex)) is None:
            continue
        with within(sex):
            part = parts[sex] = _table_or_law(stated, rule, catalog)
            rates = part.columns.get(sex) or part.columns.get("unisex")
            if rates is None:
                raise InputError("", f"this table has no {sex} rates", "outside_table")
            columns[sex] = rates
    if not parts:
        raise InputError("male", "is required, and so is female: each is a table or a law")
    hashes = [part.content_hash for part in parts.values()]
    warnings = {each["message"]: each for part in parts.values() for each in part.warnings}
    return MortalityBasis(
        given.model_copy(update={str(sex): part.stated for sex, part in parts.items()}),
        columns,
        content_hash(hashes) if any(hashes) else None,
        tuple(warnings.values()),
    )


def _table_or_law(
    given: schemas.TableOrLaw, rule: FractionalAge, catalog: Catalog
) -> MortalityBasis:
    name = given.id if isinstance(given, schemas.LoadedTable) else given
    if name == BUILT_IN_TABLE or isinstance(given, schemas.Law):
        basis = _from_law(given, name, rule)
    else:
        basis = _from_tables(given, name, rule, catalog)
    if not isinstance(given, schemas.LoadedTable | schemas.CustomTable) or not given.improvement:
        return basis
    with within("improvement"):
        improvement = _improvement(given.improvement)
    columns = {sex: replace(each, improvement=improvement) for sex, each in basis.columns.items()}
    warnings = (*basis.warnings, *_suspicions(improvement))
    return MortalityBasis(given, columns, basis.content_hash, warnings)


def _from_law(
    given: schemas.TableOrLaw, name: schemas.TableOrLaw, rule: FractionalAge
) -> MortalityBasis:
    if getattr(given, "tabulated", None):
        return MortalityBasis(given, {"unisex": DeathRates(law_of(name), rule)})
    message = "fractional_age has no effect: a law is exact at every age unless it is tabulated"
    warnings = () if rule == "udd" else (notice("no_effect", message),)
    return MortalityBasis(name, {"unisex": DeathRates(law_of(name), None)}, warnings=warnings)


def _from_tables(
    given: schemas.TableOrLaw, name: schemas.TableOrLaw, rule: FractionalAge, catalog: Catalog
) -> MortalityBasis:
    if getattr(given, "tabulated", None):
        raise not_applicable("tabulated", "is for a law, and this is a table already; remove it")
    tables: dict[Column, Table]
    if isinstance(given, schemas.CustomTable):
        tables, table_hash = {"unisex": _custom(given)}, None
    else:
        entry = look_up(catalog.tables, str(name), "" if name is given else "id")
        tables, table_hash = dict(entry.columns), entry.content_hash
    stated, warnings = name, []
    if getattr(given, "close", False):
        if not all(table.closes for table in tables.values()):
            tables = {sex: table.closed() for sex, table in tables.items()}
        message = "the table's last q is taken as 1, so nobody outlives it"
        stated, warnings = given, [notice("table_closed", message)]
    columns = {sex: DeathRates(table, rule) for sex, table in tables.items()}
    return MortalityBasis(stated, columns, table_hash, tuple(warnings))


def _improvement(given: schemas.Improvement) -> Improvement:
    base, scale = given.base_year, given.scale
    if scale is None:
        rate = required(given.rate, "rate", "unless scale is given")
        return Improvement(base, 0, base, np.array([[rate]]))
    if given.rate is not None:
        raise not_applicable("rate", "cannot go with scale; give one or the other")
    years = len(scale.rates[0])
    for index, row in enumerate(scale.rates):
        if len(row) != years:
            message = f"has {len(row)} rates and the first row has {years}; give each age as many"
            raise InputError(f"scale.rates.{index}", message)
    start_year = base
    if years > 1:
        start_year = required(scale.start_year, "scale.start_year", "with several columns")
    return Improvement(base, scale.start_age, start_year, np.array(scale.rates))


def _suspicions(improvement: Improvement) -> list[Notice]:
    largest = max(improvement.rates[:, -1].tolist(), key=abs)
    if abs(largest) <= SUSPICIOUS_IMPROVEMENT:
        return []
    message = (
        f"an improvement of {largest:g} changes death rates by {abs(largest):.0%} every year; "
        f"{largest:g}% is {largest / 100:.6g}"
    )
    return [notice("unusual_improvement", message)]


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


def law_of(given: schemas.TableOrLaw) -> laws.Law:
    """The law that is stated, or else the built-in one."""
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
