"""The mortality tables in a file of the Society of Actuaries' collection."""

from collections.abc import Sequence
from itertools import pairwise

from lifeprice.core.errors import InputError, Notice, notice
from lifeprice.core.mortality.tables import Column, Table
from lifeprice.files.mortality.death_rate_units import is_beyond_belief
from lifeprice.files.mortality.death_rates import trend
from lifeprice.files.mortality.measures import names_scale, other_subject
from lifeprice.files.mortality.select_rates import (
    Rows,
    fit_attained_ages_better,
    is_staggered,
    rows_stated,
    ultimate_is_by_issue_age,
    which_rows,
    with_select,
)
from lifeprice.files.mortality.soa import Document, Part
from lifeprice.files.mortality.years import which_year, years_in
from lifeprice.files.sheets.options import MortalityOptions, SelectRows
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.vocabulary import any_of

# From this age on, rates that follow a rate of 1 come from a handful of lives and mean nothing.
EXTREME_AGE = 100

_is_mortality = any_of("mortality|cso|cet|life")
_is_duration = any_of("dur?ation|durasi")
_says_select = any_of("select")
_says_ultimate = any_of("ultimate")


def check_subject(document: Document) -> None:
    """Refuse a document that says that it holds something else."""
    name, content = document.name, document.content
    if names_scale(content) or (not content and names_scale(name)):
        raise unreadable(
            f"{name!r} is an improvement scale ({content}), not a mortality table; "
            "import it as an improvement"
        )
    if content and not _is_mortality(content):
        raise unreadable(f"{name!r} holds {content!r}, and is not a mortality table")
    if other_subject(name):
        raise unreadable(f"{name!r} is not a mortality table, to go by its name")


def read_document(
    document: Document, options: MortalityOptions
) -> tuple[dict[Column | None, Table], list[Notice]]:
    """The table that `options` picks; or the only one; or one for each sex."""
    check_subject(document)
    parts = document.parts
    _check_not_abridged(parts)
    pairs = {n for n, pair in enumerate(pairwise(parts), 1) if _is_select_and_ultimate(*pair)}
    numbers = [number for number in range(1, len(parts) + 1) if number - 1 not in pairs]

    def sex_of(number: int) -> Column | None:
        return document.sex(parts[number - 1] if numbers[1:] else None)

    def read(number: int, options: MortalityOptions) -> tuple[Table, list[Notice]]:
        part = document.numbered(number)
        if number in pairs:
            return _select_and_ultimate(document, part, parts[number], options)
        return _aggregate(part, _column(document, part, options), options)

    sexes = [sex_of(number) for number in numbers]
    if options.table is not None:
        numbers = [options.table]
    elif numbers[1:] and (None in sexes or len(set(sexes)) < len(sexes)):
        refusals = {}
        for number in range(1, len(parts) + 1):
            try:
                read(number, options)
            except InputError as refusal:
                refusals[number] = refusal
        usable = [
            number
            for number in range(1, len(parts) + 1)
            if number not in refusals or refusals[number].code == "ambiguous_file"
        ]
        if not usable:
            raise refusals[1]
        raise ambiguous(
            "table", f"the file has {len(parts)} tables; set table to {document.listed(usable)}"
        )
    tables: dict[Column | None, Table] = {}
    warnings: list[Notice] = []
    for number in numbers:
        table, notices = read(number, options)
        tables[sex_of(number)] = table
        warnings += notices
    return tables, warnings


def _check_not_abridged(parts: Sequence[Part]) -> None:
    """An abridged table comes in parts: the first years of life, then groups of ages."""
    for first, second in pairwise(parts):
        grouped = max(second.figures) - min(second.figures) >= len(second.figures)
        if grouped and not second.two_way and min(second.figures) > max(first.figures):
            raise unreadable("the table is abridged to groups of ages; a table needs every age")


def _is_select_and_ultimate(first: Part, second: Part) -> bool:
    if len(second.columns) > 1 or second.by_year or first.by_year:
        return False
    said = _says_select(first.description) and not _says_ultimate(first.description)
    return first.two_way or (said and not _says_select(second.description))


def _check_axes(part: Part) -> None:
    if not part.by_age or not (part.by_year or all(map(_is_duration, part.axes[1:]))):
        raise unreadable(
            f"the table runs by {' and '.join(part.axes)}; "
            "only age, alone or with duration or calendar year, is read"
        )


def _column(document: Document, part: Part, options: MortalityOptions) -> int:
    """Which of a table's columns to read: its only one, or that of the year asked for."""
    _check_axes(part)
    columns = part.columns
    if part.by_year:
        if options.year in columns or (options.year is None and not columns[1:]):
            return options.year or columns[0]
        # No year is offered if the figures are no rates.
        _aggregate(part, columns[-1], options)
        raise which_year(columns, options.year)
    if columns[1:]:
        raise unreadable("the select rates are not followed by ultimate ones, which a table needs")
    if options.year and options.year not in years_in([document.name]):
        raise which_year([], options.year)
    return columns[0]


def _aggregate(part: Part, column: int, options: MortalityOptions) -> tuple[Table, list[Notice]]:
    given = {age: part.fraction(age, column, options) for age in part.ages()}
    ages = [age for age, rate in given.items() if rate is not None]
    if not any(given.values()):
        raise unreadable("the table holds no rates")
    rates = []
    for age in range(ages[0], ages[-1] + 1):
        rate = given[age]
        if rate is None:
            raise unreadable(f"{part.place(age, column)} has no rate; fill it in")
        rates.append(rate)
    _check_death_rates(ages[0], rates, options)
    rates, warnings = _without_padding(ages[0], rates)
    table = Table(ages[0], tuple(rates))
    if ages[0] > min(given):
        warnings.append(notice("table_starts_late", f"the rates start at age {ages[0]}"))
    if not table.closes and (part.last_age or 0) > ages[-1]:
        message = f"the rates stop at age {ages[-1]}, though the file gives {part.last_age} as last"
        warnings.append(notice("table_ends_early", message))
    return table, warnings


def _check_death_rates(start_age: int, rates: Sequence[float], options: MortalityOptions) -> None:
    if len(rates) > 10 and rates[0] >= 1 and list(rates) == sorted(rates, reverse=True):
        raise unreadable(
            "the figures fall from a radix, as survivors do; "
            "to read them so, put them on a sheet under the headers age and lx"
        )
    for age, rate in enumerate(rates, start_age):
        if not 0 <= rate <= 1:
            raise unreadable(f"age {age}: {rate:g} is not a rate from 0 to 1")
    if trend(rates[max(0, 30 - start_age) :]) < 0:
        raise unreadable("the figures fall with age, so they are not death rates")
    if options.unit is None and is_beyond_belief(start_age, rates):
        raise ambiguous(
            "unit",
            "the figures are too large to be death rates, and may be factors; "
            "if they are death rates, set unit to fraction, percent or per_mille",
        )


def _without_padding(start_age: int, rates: list[float]) -> tuple[list[float], list[Notice]]:
    """The rates up to the first 1, or else up to the last that is not 0."""
    warnings: list[Notice] = []
    end = rates.index(1) + 1 if 1 in rates else len(rates)
    if any(0 < rate < 1 for rate in rates[end:]):
        fault = f"age {start_age + end - 1} has a rate of 1, yet more rates follow"
        if start_age + end <= EXTREME_AGE:
            raise unreadable(f"{fault}; correct it")
        warnings.append(notice("table_closed", f"{fault}; they were left out"))
    if not rates[end - 1]:
        end = max(index for index, rate in enumerate(rates, 1) if rate)
        message = f"the zeros from age {start_age + end} on were taken as padding and left out"
        warnings.append(notice("zero_rate", message))
    if 0 in rates[:end]:
        message = f"the rate at age {start_age + rates.index(0)} means that nobody dies; check it"
        warnings.append(notice("zero_rate", message))
    return rates[:end], warnings


def _select_and_ultimate(
    document: Document, select: Part, following: Part, options: MortalityOptions
) -> tuple[Table, list[Notice]]:
    _check_axes(select)
    ultimate, warnings = _aggregate(following, _column(document, following, options), options)
    durations = select.columns
    if durations[0] > 1 or durations[-1] - durations[0] >= len(durations):
        raise unreadable("the select rates need every duration from the first year on")
    rows = {
        age: [select.fraction(age, duration, options) for duration in durations]
        for age in select.ages("issue age")
    }
    if options.select_rows != "attained_age" and ultimate_is_by_issue_age(rows, ultimate):
        later = f"the ultimate rate listed at each age is that of {len(durations)} years later"
        if options.select_rows is None:
            raise ambiguous(
                "select_rows", f"it seems that {later}; set select_rows to issue_age to read it so"
            )
        ultimate = Table(ultimate.start_age + len(durations), ultimate.qx)
        warnings.append(notice("ultimate_by_issue_age", later))
    texts = (document.name, document.description, select.description)
    table, notices = with_select(
        ultimate, rows, options.select_rows or _rows_by(texts, rows, ultimate)
    )
    return table, warnings + notices


def _rows_by(texts: Sequence[str], rows: Rows, ultimate: Table) -> SelectRows:
    """The collection's rows are by issue age, unless the file says or shows otherwise."""
    said = rows_stated(texts)
    if len(said) > 1:
        raise which_rows("the descriptions speak of both issue ages and attained ages")
    if said:
        return said.pop()
    if is_staggered(rows) or fit_attained_ages_better(rows, ultimate):
        raise which_rows(
            "the select rates look as if their rows were by attained age, as AM92's are"
        )
    return "issue_age"
