"""Finds each sex's mortality figures on a sheet."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from lifeprice.core.errors import Notice
from lifeprice.core.mortality.tables import Column
from lifeprice.files.mortality.measures import (
    Measure,
    measure,
    names_age,
    names_mortality,
    names_scale,
    names_selection,
    read_age,
)
from lifeprice.files.sheets.grid import Cell, Grid, orientations, transposed
from lifeprice.files.sheets.numbers import is_sequence, whole_number
from lifeprice.files.sheets.options import MortalityOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.regions import Block, Field, Key, find_blocks
from lifeprice.files.sheets.selection import (
    check_alignment,
    digits,
    is_omitted,
    listed,
    named_columns,
    named_fields,
)
from lifeprice.files.sheets.statements import Statement, statements_about
from lifeprice.files.sheets.vocabulary import (
    SEXES,
    UNITS,
    any_of,
    meanings,
    names_counter,
    sex_initials,
    stated,
    words,
)

AGE = Key("an age", lambda value: read_age(value) is not None, names_age)

# Columns that give death rates, the most direct first; None is a header that does not say.
_PREFERENCE = (Measure.DEATH_RATE, "implied", Measure.SURVIVAL_RATE, Measure.SURVIVORS, None)
_LONE_INITIALS: dict[str, Column] = {"m": "male", "l": "male", "f": "female", "w": "female"}
_names_sex = any_of("sex|gender|kelamin|jk")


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
    figures: list[Figures]
    warnings: list[Notice]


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
        blocks = find_blocks(view, sheet, _age_columns(view, options.age_column), AGE)
        if blocks and (layout := _layout(blocks, options, guess)):
            return layout
    if options.age_column or not guess:
        return None
    for view in orientations(grid):
        blocks = find_blocks(view, sheet, _counting_column(view), AGE)
        if blocks and (layout := _layout(blocks, options, guess)):
            message = f"no header names the ages, so {blocks[0].key.name} was taken for them"
            layout.warnings.append({"code": "age_column_assumed", "message": message})
            return layout
    return None


def _age_columns(grid: Grid, wanted: str | None) -> list[int]:
    if wanted:
        return named_columns(grid, wanted)
    return [position for position, cells in enumerate(transposed(grid)) if _is_headed_age(cells)]


def _is_headed_age(column: Sequence[Cell]) -> bool:
    """Whether ages follow closely on a header that says so, and not on one such as "No"."""
    values = [cell.value for cell in column if not cell.blank]
    is_age = [AGE.is_key(value) for value in values]
    for first in range(1, len(values)):
        if is_age[first] and not is_age[first - 1] and any(is_age[first + 1 : first + 3]):
            above = values[max(0, first - 3) : first]
            if any(map(names_age, above)) and not any(map(names_counter, above)):
                return 2 * sum(is_age[first:]) >= len(values) - first
    return False


def _counting_column(grid: Grid) -> list[int]:
    """For want of a header, the only column that counts in ones and is not a row number."""
    found = []
    for position, cells in enumerate(transposed(grid)):
        numbers = [cell.value for cell in cells if cell.is_number]
        counts = len(numbers) > 2 and is_sequence(numbers) and all(map(AGE.is_key, numbers))
        if counts and not any(names_counter(cell.value) for cell in cells if not cell.is_number):
            found.append(position)
    return found if len(found) == 1 else []


def _layout(blocks: Sequence[Block], options: MortalityOptions, guess: bool) -> Layout | None:
    fields = [field for block in blocks for field in block.fields]
    asked = named_fields(fields, options.column) if options.column else None
    if asked == [] and guess:
        raise ambiguous("column", f"set column to one of {listed(fields)}")
    candidates = [candidate for block in blocks for candidate in _candidates(block, asked)]
    if not guess and not asked and not any(_PREFERENCE[each.rank] for each in candidates):
        return None
    for block in blocks:
        _refuse_other_tables(block, allow_select=bool(options.column and options.age_column))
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


def _refuse_other_tables(block: Block, *, allow_select: bool) -> None:
    for title in (title for layer in block.titles for title in layer):
        if names_scale(title) and len(title) < 100:
            raise unreadable(f"{title!r} is an improvement scale, not a mortality table")
    numeric = [field for field in block.fields if field.is_numeric and field.labels]
    labels = [label for field in (block.key, *numeric) for label in field.labels]
    durations = {whole_number(field.labels[0]) for field in numeric}
    if not allow_select and (
        any(map(names_selection, labels))
        or any(re.search(r"\[x[]+-]", label, re.IGNORECASE) for label in labels[1:])
        or {0, 1} <= durations
        or {1, 2} <= durations
    ):
        raise unreadable(
            "this is a select table, with rates by duration, which is read from XTbML only; to "
            "take its ultimate rates alone, set column to them and age_column to the attained age"
        )


def _candidates(block: Block, asked: Sequence[Field] | None) -> Iterator[_Candidate]:
    """Each column that could give death rates, once for each sex that it has rows for."""
    labels = [label for field in block.fields for label in field.labels]
    own = {words(field.labels[0]) for field in block.fields if field.labels}
    initials = {} if {"q", "l"} <= own or {"d", "l"} <= own else sex_initials(labels)
    row_sexes = _row_sexes(block)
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
        sex = _header_sex(field.labels, initials)
        subject = [label for label in field.labels if not meanings(label, UNITS)][:1]
        subject = subject or list(field.labels[:1])
        implied = _header_sex(subject, initials) or any(map(names_mortality, subject))
        rank = _PREFERENCE.index("implied" if kind is None and implied else kind)
        labelled = (kind or implied or asked) and any(cell.is_number for cell in field.cells)
        if not (labelled or field.is_numeric):
            continue
        sex = sex or stated((block.key.labels, *block.titles), SEXES)
        said = statements_about(block, field)
        rows = defaultdict(list)
        for index, pair in enumerate(zip(block.key.cells, field.cells, strict=True)):
            rows[row_sexes[index] if row_sexes else sex].append(pair)
        for each, pairs in rows.items():
            yield _Candidate(block, field, rank, Figures(each, kind, said, tuple(pairs), deaths))


def _header_sex(labels: Sequence[str], initials: dict[str, Column]) -> Column | None:
    for label in labels:
        sexes = meanings(label, SEXES) or {
            initials[word] for word in words(label).split() if word in initials
        }
        if sexes:
            return sexes.pop() if len(sexes) == 1 else None
    return None


def _row_sexes(block: Block) -> list[Column] | None:
    """Each record's sex, where a column gives it. A blank repeats the one above."""
    for field in block.fields:
        texts = {str(cell.value) for cell in field.cells if not cell.blank}
        if not texts or len(texts) > 12:
            continue
        initials = sex_initials(texts) or _LONE_INITIALS
        sexes = {text: _header_sex([text], initials) for text in texts}
        known = [sexes.get(str(cell.value)) for cell in field.cells if not cell.blank]
        headed = any(map(_names_sex, field.labels[:1])) and not field.is_numeric
        if 2 * known.count(None) >= len(known) and not (headed and len(texts) > 1):
            continue
        if field.cells[0].blank and not headed:
            continue
        found: list[Column] = []
        for cell in field.cells:
            sex = found[-1] if cell.blank and found else sexes.get(str(cell.value))
            if sex is None:
                raise unreadable(f"{cell} is not a sex; write male or female")
            found.append(sex)
        return found
    return None


def _check_sexes(
    blocks: Sequence[Block], by_sex: dict[Column | None, list[_Candidate]], wanted: Column | None
) -> None:
    """A sex that heads a column must get a table, or the headers were not understood."""
    for field in (field for block in blocks for field in block.fields):
        sex = _header_sex(field.labels, {})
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


def _best(candidates: Sequence[_Candidate], wanted: str | None) -> Figures:
    """The most direct column of each block, joined: a long table is often printed in parts."""
    rank = min(candidate.rank for candidate in candidates)
    best = [candidate for candidate in candidates if candidate.rank == rank]
    # In a full life table Lx, the years lived, stands beside lx.
    best = [each for each in best if any("lx" in label for label in each.field.labels)] or best
    # Of qx and 1000 qx, the first will do.
    best = list({digits(chain(*each.figures.rows)): each for each in best[::-1]}.values())[::-1]
    fields = [candidate.field for candidate in best]
    values: dict[int | None, tuple[Field, Cell]] = {}
    for candidate in best:
        candidate.block.check_strays(candidate.field)
        check_alignment(candidate.block, candidate.field, wanted)
        for age, cell in candidate.figures.rows:
            if is_omitted(cell):
                continue
            field, first = values.setdefault(read_age(age.value), (candidate.field, cell))
            if first.value != cell.value and field.name != candidate.field.name:
                raise ambiguous(
                    "column", f"{listed(fields)} could each be the death rates; set column to one"
                )
    units = {said.unit for each in best for said in each.figures.statements[:1]} - {None}
    if len(units) > 1:
        raise unreadable(f"the parts of the table, {listed(fields)}, differ in unit; use one")
    return replace(
        best[0].figures,
        statements=next((each.figures.statements for each in best if each.figures.statements), ()),
        rows=tuple(row for candidate in best for row in candidate.figures.rows),
        deaths=best[-1].figures.deaths,
    )
