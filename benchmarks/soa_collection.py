"""Reads every file of the Society of Actuaries' collection, as the `pymort` package holds it.

    python -m benchmarks.soa_collection [--refusals]

pymort's own parser says what each file holds. A table that is read must have exactly its rates,
a refusal must have a reason that its figures bear out, and nothing else may load as mortality.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from importlib.resources import files
from itertools import pairwise
from typing import Any

from pymort import MortXML

from lifeprice.core.errors import InputError
from lifeprice.core.mortality.tables import Table
from lifeprice.files.mortality.scales import ScaleOptions, read_scale
from lifeprice.files.mortality.tables import MortalityOptions, read_mortality

MORTALITY_KINDS = ("Mortality", "CSO", "Life Table", "Group Life")
# Filed as mortality, though their names say that they hold factors or rates of remarriage.
MISFILED = {950, 2835, 2855, 3139, 3140}
# AM92's rows are by attained age, which its file does not say.
ATTAINED_UNSAID = {2360}
# These list each ultimate rate at the issue age, 15 years before the age that it is for. Their
# comments say that they run to age 105, and they end at 90.
ULTIMATE_BY_ISSUE_AGE = {3601, 3602, 3603, 3604}

Figures = dict[Any, float]


class MismatchError(Exception):
    """The reader and pymort disagree about a file."""


def expect(holds: bool, fault: str) -> None:
    if not holds:
        raise MismatchError(fault)


def figures(table: Any) -> Figures:
    """A table's figures by age, or by age and the other axis."""
    values: Figures = table.Values["vals"].to_dict()
    by_two = isinstance(next(iter(values)), tuple)
    named_first = table.MetaData.AxisDefs[0].AxisName == "Age"
    if by_two and not named_first and max(second for _, second in values) < 1000:
        return {key[::-1]: value for key, value in values.items()}
    return values


def by_age(values: Figures, column: int | None = None) -> Figures:
    if not isinstance(next(iter(values)), tuple):
        return values
    return {age: rate for (age, other), rate in sorted(values.items()) if column in (None, other)}


def check_ultimate(table: Table, theirs: Figures) -> None:
    """Every rate is pymort's, and all that is left out is padding or follows a rate of 1."""
    ours = dict(enumerate(table.qx, table.start_age))
    expect(ours.items() <= theirs.items(), "the rates differ")
    left_out = {age: rate for age, rate in theirs.items() if age not in ours}
    expect(min(left_out, default=999) > table.last_age, "young ages are left out")
    expect(table.closes or not any(left_out.values()), "old ages are left out")


def check_select(table: Table, theirs: Figures, attained: bool) -> None:
    assert table.select
    if not isinstance(next(iter(theirs)), tuple):
        theirs = {(age, 1): rate for age, rate in theirs.items()}
    first = min(duration for _, duration in theirs)
    ours = {
        (age + year * attained, first + year): rate
        for age, row in zip(table.issue_ages, table.select.qx, strict=True)
        for year, rate in enumerate(row)
    }
    expect(ours.items() <= theirs.items(), "the select rates differ")
    for (age, duration), rate in theirs.items() - ours.items():
        issue_age = age - (duration - first) * attained
        if issue_age in table.issue_ages:
            row = table.select.qx[issue_age - table.select.start_age]
            expect(row[-1] == 1 or rate == 0, "select rates are left out")
        else:
            expect(attained or (issue_age, first) not in theirs, "issue ages are left out")


def check_reading(identity: int, content: bytes, tables: list[Any], **options: Any) -> None:
    (table,) = read_mortality(content, MortalityOptions(**options)).tables.values()
    at = options.get("table", 1) - 1
    if table.select:
        attained = identity in ATTAINED_UNSAID or "[x-t]" in tables[at].MetaData.TableDescription
        check_select(table, figures(tables[at]), attained)
    ultimate = by_age(figures(tables[at + bool(table.select)]), options.get("year"))
    later = 15 if identity in ULTIMATE_BY_ISSUE_AGE else 0
    check_ultimate(table, {age + later: rate for age, rate in ultimate.items()})


def flaw(table: Any) -> str | None:
    """Why a table, going by its own axes and figures, has no death rate for each single age."""
    axes = table.MetaData.AxisDefs
    values = figures(table)
    ages = sorted(by_age(values))
    if {axis.AxisName for axis in axes} & {"Month", "Week"}:
        return "by months of disability"
    if any(later - earlier > 1 for earlier, later in pairwise(ages)):
        return "by groups of ages"
    last_year = max(key[1] for key in values) if len(axes) > 1 else None
    column = list(by_age(values, last_year).values())
    if column[0] >= 1 and column[0] == max(column) > column[-1]:
        return "survivors, not rates"
    return None


def answers(identity: int, field: str, tables: list[Any]) -> Iterator[dict[str, Any]]:
    """Every way to answer a question that should give a table."""
    if field == "select_rows" and identity in ATTAINED_UNSAID | ULTIMATE_BY_ISSUE_AGE:
        yield {"select_rows": "attained_age" if identity in ATTAINED_UNSAID else "issue_age"}
    elif field == "year":
        years = sorted({year for _, year in figures(tables[0])})
        yield from ({"year": year} for year in (years[0], years[-1]))
    elif field == "table":
        for number, table in enumerate(tables, 1):
            if not flaw(table) and len(table.MetaData.AxisDefs) == 1:
                yield {"table": number}


def mortality_outcome(identity: int, content: bytes, theirs: Any) -> str:
    kind = theirs.ContentClassification.ContentType
    is_mortality = any(word in kind for word in MORTALITY_KINDS) and identity not in MISFILED
    try:
        read_mortality(content, MortalityOptions())
    except InputError as refusal:
        field = refusal.errors[0]["field"]
        if "--refusals" in sys.argv and is_mortality:
            print(identity, refusal)
    else:
        expect(is_mortality, f"{kind} was read as mortality")
        check_reading(identity, content, theirs.Tables)
        return "Mortality: read, with pymort's rates"
    if not is_mortality:
        expect(field == "file", f"{kind} was offered as mortality")
        return "Not mortality: refused"
    if field == "file":
        reason = next(filter(None, map(flaw, theirs.Tables)), None)
        expect(reason is not None, "a sound table was refused")
        return f"Mortality: refused, being {reason}"
    ways = list(answers(identity, field, theirs.Tables))
    expect(bool(ways), f"the question of {field} has no answer")
    for options in ways:
        check_reading(identity, content, theirs.Tables, **options)
    return f"Mortality: read with pymort's rates once `{field}` is set"


def scale_outcome(content: bytes, theirs: Any) -> str:
    try:
        scale = read_scale(content, ScaleOptions())
    except InputError as refusal:
        return f"Scale: refused ({refusal})"
    ours = {
        (age, year) if scale.start_year else age: rate
        for age, row in enumerate(scale.rates, scale.start_age)
        for year, rate in enumerate(row, scale.start_year or 0)
    }
    expect(ours == figures(theirs.Tables[0]), "the scale differs")
    return "Scale: read as an improvement, with pymort's rates"


def main() -> None:
    counts: Counter[str] = Counter()
    faults = []
    for path in files("pymort").joinpath("table_xml").iterdir():
        if not path.name.endswith(".xml"):
            continue
        content = path.read_bytes()
        theirs = MortXML(content.decode("utf-8-sig"))
        identity = theirs.ContentClassification.TableIdentity
        try:
            counts[mortality_outcome(identity, content, theirs)] += 1
            if theirs.ContentClassification.ContentType == "Projection Scale":
                counts[scale_outcome(content, theirs)] += 1
        except (MismatchError, InputError) as fault:
            faults.append(f"{path.name}: {fault}")
    for outcome, count in sorted(counts.items()):
        print(f"| {outcome} | {count:,} |")
    if faults:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
