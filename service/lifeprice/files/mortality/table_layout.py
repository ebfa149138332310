"""Finds each sex's mortality figures on a sheet."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise

from lifeprice.core.errors import Notice
from lifeprice.core.mortality.tables import Column
from lifeprice.files.mortality.age_columns import AGE, age_columns, counting_column
from lifeprice.files.mortality.measures import (
    Measure,
    is_about_rates,
    measure,
    names_mortality,
    names_scale,
    names_selection,
    other_subject,
    read_age,
)
from lifeprice.files.mortality.sexes import header_sex, row_sexes, title_sex
from lifeprice.files.mortality.years import names_year, period, which_year, years_in
from lifeprice.files.sheets.grid import Cell, Grid, orientations
from lifeprice.files.sheets.numbers import whole_number
from lifeprice.files.sheets.options import MortalityOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.regions import MAX_TITLES, Block, Field, find_blocks
from lifeprice.files.sheets.selection import (
    check_alignment,
    digits,
    is_omitted,
    listed,
    named_fields,
    no_such_column,
    rival_columns,
)
from lifeprice.files.sheets.statements import Statement, statements_about
from lifeprice.files.sheets.vocabulary import (
    UNITS,
    meanings,
    sex_initials,
    words,
)

# Columns that give death rates, the most direct first; None is a header that does not say.
_PREFERENCE = (Measure.DEATH_RATE, "implied", Measure.SURVIVAL_RATE, Measure.SURVIVORS, None)


@dataclass(frozen=True)
class Figures:
    """One sex's cells, each with its age's cell, and what their headings say of them.

    `deaths` are the cells of a dx column, which tell whether a column of survivors closes.
    """

    sex: Column | None
    measure: Measure | None
    statements: tuple[Statement, ...]
    rows: tuple[tuple[Cell, Cell], ...]
    deaths: tuple[Cell, ...]


@dataclass(frozen=True)
class Layout:
    """If the sheet has no figures for the year asked for, `other_years` are those that it has."""

    figures: list[Figures]
    warnings: list[Notice]
    other_years: frozenset[int] = frozenset()


@dataclass(frozen=True)
class _Candidate:
    block: Block
    field: Field
    rank: int
    figures: Figures


def find_figures(grid: Grid, sheet: str, options: MortalityOptions, guess: bool) -> Layout | None:
    """The figures on a sheet whose ages run down it or across it, if it has any.

    Without `guess`, headers must name both the ages and the figures.
    """
    for view in orientations(grid):
        blocks = find_blocks(view, sheet, age_columns(view, options.age_column), AGE)
        if blocks and (layout := _layout(grid, blocks, options, guess)):
            return layout
    if options.age_column or not guess:
        return None
    for view in orientations(grid):
        blocks = find_blocks(view, sheet, counting_column(view), AGE)
        if blocks and (layout := _layout(grid, blocks, options, guess)):
            if (key := blocks[0].key).labels and header_sex(key.labels[:1], {}):
                raise unreadable(
                    f"the ages stand under {key.name}; "
                    "check that each header stands above its own column"
                )
            message = f"no header names the ages, so {blocks[0].key.name} was taken for them"
            layout.warnings.append({"code": "age_column_assumed", "message": message})
            return layout
    return None


def _layout(
    grid: Grid, blocks: Sequence[Block], options: MortalityOptions, guess: bool
) -> Layout | None:
    fields = [field for block in blocks for field in block.fields]
    asked = named_fields(fields, options.column) if options.column else None
    if asked == [] and guess:
        raise no_such_column(options.column, fields)
    candidates = [candidate for block in blocks for candidate in _candidates(block, asked)]
    if not guess and not asked and not any(_PREFERENCE[each.rank] for each in candidates):
        return None
    if not guess and not asked and all(_other_title(grid, block) for block in blocks):
        return None
    for block in blocks:
        check_titles(grid, block, overruled=bool(asked))
    if options.year and candidates:
        timely = [each for each in candidates if is_for_year(each.block, each.field, options.year)]
        if not timely:
            years = {year for each in candidates for year in _years(each.block, each.field)}
            return Layout([], [], frozenset(years))
        candidates = timely
    if not (options.column and options.age_column):
        for block in blocks:
            _check_not_select(block)
    by_sex: dict[Column | None, list[_Candidate]] = defaultdict(list)
    for candidate in candidates:
        by_sex[candidate.figures.sex].append(candidate)
    if not by_sex:
        numeric = [field for field in fields if field.is_numeric and measure(field.labels)]
        if numeric:
            raise ambiguous(
                "column",
                f"none of {listed(numeric)} is headed as qx, px or lx; "
                "set column to the one that holds yearly death rates",
            )
        return None
    if asked is None:
        _check_sexes(blocks, by_sex, options.sex)
    kept = _kept_sexes(by_sex, options.sex)
    unread = [candidate.field for candidate in by_sex.get(None, [])] if None not in kept else []
    warnings: list[Notice] = []
    if unread and len(kept) == 1:
        message = f"column {listed(unread)} names no sex and was not read"
        warnings.append({"code": "column_ignored", "message": message})
    return Layout([_best(by_sex[sex], options.column) for sex in kept], warnings)


def check_titles(grid: Grid, block: Block, *, overruled: bool) -> None:
    """Refuse figures whose title says that they are something else, unless the caller insists."""
    title = _other_title(grid, block)
    if title and names_scale(title):
        raise unreadable(
            f"{title!r} is an improvement scale, not a mortality table; import it as an improvement"
        )
    if title and not overruled:
        raise unreadable(
            f"{title!r} is not the title of a table of yearly death probabilities; "
            "if a column does hold them, set column to it"
        )


def _other_title(grid: Grid, block: Block) -> str | None:
    """A title that names another subject. Text before a number is a parameter, not a title."""
    pairs = (pair for row in grid[:MAX_TITLES] for pair in pairwise(row))
    parameters = {str(cell.value) for cell, following in pairs if following.is_number}
    is_headed = any(measure(field.labels) in _PREFERENCE[:-1] for field in block.fields)
    # The last layer is the sheet's name, which is weaker evidence than a header such as qx.
    for layer in block.titles[:-1] if is_headed else block.titles:
        titles = [title for title in layer if title not in parameters and len(title) < 100]
        # Text that is split at spaces gives a title word by word.
        for title in titles if any(" " in each for each in titles) else [" ".join(titles)]:
            if names_scale(title) or other_subject(title, headed=is_headed):
                return title
    return None


def is_for_year(block: Block, field: Field, year: int | None) -> bool:
    return year is None or year in _years(block, field)


def _years(block: Block, field: Field) -> set[int]:
    """The years in the nearest place to give any: a column of them, a header or a title."""
    columns = (each for each in block.fields if any(map(names_year, each.labels[:1])))
    cells = [str(each.cells[0].value) for each in columns]
    spans = {year for text in cells for year in period(text) or ()}
    layers = (*((label,) for label in field.labels), block.key.labels, *block.titles)
    return spans or next(filter(None, map(years_in, layers)), set())


def _check_not_select(block: Block) -> None:
    numeric = [field for field in block.fields if field.is_numeric and field.labels]
    labels = [label for field in (block.key, *numeric) for label in field.labels]
    durations = {whole_number(field.labels[0]) for field in numeric}
    if (
        any(map(names_selection, labels))
        or any(re.search(r"\[x[]+-]", label, re.IGNORECASE) for label in labels[1:])
        or {0, 1} <= durations
        or {1, 2} <= durations
    ):
        message = "this is a select table, which needs a column for each duration and then one "
        message += 'headed "ultimate"'
        if len({cell.value for cell in block.key.cells}) == len(block.key.cells):
            message += "; to take one column alone, set both column and age_column"
        raise unreadable(message)


def _candidates(block: Block, asked: Sequence[Field] | None) -> Iterator[_Candidate]:
    """Each column that could give death rates, once for each sex that it has rows for."""
    labels = [label for field in block.fields for label in field.labels]
    own = {words(field.labels[0]) for field in block.fields if field.labels}
    initials = {} if {"q", "l"} <= own or {"d", "l"} <= own else sex_initials(labels)
    sexes = row_sexes(block)
    deaths = tuple(
        cell
        for field in block.fields
        if measure(field.labels) is Measure.DEATHS
        for cell in field.cells
    )
    for field in block.fields:
        kind = measure(field.labels, initials)
        if asked is not None and kind in (Measure.DEATHS, Measure.OTHER):
            kind = None
        if kind not in _PREFERENCE or (asked is not None and field not in asked):
            continue
        sex = header_sex(field.labels, initials)
        subject = [label for label in field.labels if not meanings(label, UNITS)][:1]
        subject = subject or list(field.labels[:1])
        implied = header_sex(subject, initials) or any(map(names_mortality, subject))
        rank = _PREFERENCE.index("implied" if kind is None and implied else kind)
        labelled = (kind or implied or asked) and any(cell.is_number for cell in field.cells)
        if not (labelled or field.is_numeric):
            continue
        sex = sex or title_sex(block)
        said = statements_about(block, field)
        rows = defaultdict(list)
        for index, pair in enumerate(zip(block.key.cells, field.cells, strict=True)):
            rows[sexes[index] if sexes else sex].append(pair)
        for each, pairs in rows.items():
            yield _Candidate(block, field, rank, Figures(each, kind, said, tuple(pairs), deaths))


def _check_sexes(
    blocks: Sequence[Block], by_sex: dict[Column | None, list[_Candidate]], wanted: Column | None
) -> None:
    """A sex that heads a column must get a table, or the headers were not understood."""
    for field in (field for block in blocks for field in block.fields):
        sex = header_sex(field.labels, {})
        if sex in ("male", "female") and sex not in by_sex and wanted in (None, sex):
            raise unreadable(
                f"column {field.name} is headed {sex}, but no {sex} death rates were found; "
                "fill it in, delete it, or set sex to the other"
            )


def _kept_sexes(
    by_sex: dict[Column | None, list[_Candidate]], wanted: Column | None
) -> list[Column | None]:
    """The sex that was asked for; else men and women; else whatever there is."""
    if wanted is not None and wanted in by_sex:
        return [wanted]
    sexes: list[Column | None] = [sex for sex in ("male", "female") if sex in by_sex]
    return sexes or ["unisex" if "unisex" in by_sex else None]


def _is_known(field: Field) -> bool:
    return field.is_numeric and bool(measure(field.labels) or header_sex(field.labels, {}))


def _ask_for_year(rivals: Sequence[_Candidate]) -> None:
    years = [_years(each.block, each.field) for each in rivals]
    if all(len(each) == 1 for each in years) and len(set().union(*years)) == len(years) > 1:
        raise which_year(set().union(*years), None)


def _best(candidates: Sequence[_Candidate], wanted: str | None) -> Figures:
    """The most direct column of each block, joined: a long table is often printed in parts."""
    rank = min(candidate.rank for candidate in candidates)
    best = [candidate for candidate in candidates if candidate.rank == rank]
    # In a full life table Lx, the years lived, stands beside lx.
    best = [each for each in best if any("lx" in label for label in each.field.labels)] or best
    best = [each for each in best if not is_about_rates(each.field.labels)] or best
    # Of qx and 1000 qx, the first will do.
    best = list({digits(chain(*each.figures.rows)): each for each in best[::-1]}.values())[::-1]
    fields = [candidate.field for candidate in best]
    headers = {tuple(label for label in f.labels[:1] if not period(label)) for f in fields}
    values: dict[int | None, tuple[Field, Cell]] = {}
    for candidate in best:
        candidate.block.check_strays(candidate.field)
        check_alignment(candidate.block.fields, candidate.field, wanted, _is_known)
        for age, cell in candidate.figures.rows:
            if is_omitted(cell):
                continue
            field, first = values.setdefault(read_age(age.value), (candidate.field, cell))
            if first.value != cell.value and len(headers) == 1:
                _ask_for_year(best)
            if first.value != cell.value and field.name != candidate.field.name:
                raise rival_columns(fields, "the death rates")
    units = {said.unit for each in best for said in each.figures.statements[:1]} - {None}
    if len(units) > 1:
        raise unreadable(f"the parts of the table, {listed(fields)}, differ in unit; use one")
    return replace(
        best[0].figures,
        statements=next((each.figures.statements for each in best if each.figures.statements), ()),
        rows=tuple(row for candidate in best for row in candidate.figures.rows),
        deaths=best[-1].figures.deaths,
    )
