"""Finds the sheet that holds the policies, and its header."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice, pairwise, takewhile, zip_longest

from lifeprice.core.errors import InputError
from lifeprice.files.portfolios.headings import Headers, is_unit
from lifeprice.files.portfolios.lexicon import IDS, key
from lifeprice.files.portfolios.magnitudes import SCALES
from lifeprice.files.portfolios.notes import states_a_unit
from lifeprice.files.sheets.delimited import detect_separator, split_line
from lifeprice.files.sheets.formats import HEAD_LENGTH, Sheet
from lifeprice.files.sheets.numbers import is_number
from lifeprice.files.sheets.questions import QuestionError, unreadable, which_sheet
from lifeprice.files.sheets.values import Row, Value, tidy

ROWS_TO_SEARCH = 60
_CELLS_TO_SEARCH = 5_000
_MOST_HEADER_ROWS = 3
_OF_A_POLICY = {"age", "birth_date", "sum_insured", "annual_payment"}


@dataclass(frozen=True)
class Layout:
    """`header_rows` make up `header`; `titles` stand above them, and `sample` comes next.

    `remarks` are texts beside the table, or on a sheet of notes.
    """

    sheet: Sheet
    titles: list[Row]
    header_rows: list[Row]
    header: list[Value]
    sample: list[Row]
    named: frozenset[str]
    remarks: Sequence[str] = ()


def find_layout(sheets: Sequence[Sheet], headers: Headers, given: frozenset[str]) -> Layout:
    """`given` holds the keys of headers that the caller has explained."""
    found = [each for sheet in sheets if (each := _layout(sheet, headers, given))]
    found = found or [each for s in sheets if (each := _layout(_unpacked(s), headers, given))]
    found = found or [each for s in sheets if (each := _layout(s, headers, given, guess=True))]
    if not found:
        raise unreadable(
            "no header was found; above the policies put a row of column names, such as "
            "id, age, sex, term, sum_insured (or no polis, usia, jenis kelamin, masa, UP), "
            "or say what they are with the option columns, as in A=age;B=sum_insured"
        )
    found = [each for each in found if each.sample] or found
    best = max(found, key=lambda each: len(each.named))
    rivals = [
        each.sheet.name
        for each in found
        if each is best or (each.named & _OF_A_POLICY and 2 * len(each.named) >= len(best.named))
    ]
    if rivals[1:]:
        raise QuestionError(which_sheet("several sheets hold policies", rivals))
    others = (sheet for sheet in sheets if sheet.name != best.sheet.name)
    return _with_margin(best, [*best.remarks, *chain(*map(_prose, others))])


def _with_margin(layout: Layout, remarks: list[str]) -> Layout:
    """What stands under no header is a column like any other if it is full, and else remarks."""
    header = list(layout.header)
    for at, cells in enumerate(zip_longest(*(row for _, row in layout.sample), fillvalue="")):
        if any(header[at : at + 1]):
            continue
        filled = list(filter(tidy, cells))
        if 2 * len(filled) <= len(cells):
            remarks += filter(states_a_unit, map(str, filled))
        elif not layout.sheet.separator:
            header += [""] * (at + 1 - len(header))
    return replace(layout, header=header, remarks=remarks)


def _prose(sheet: Sheet) -> list[str]:
    """The lines of a sheet that has no figures of its own for them to be about."""
    rows = [list(filter(None, map(tidy, cells))) for _, cells in _top_rows(sheet)]
    if any(is_number(cell) for cells in rows for cell in cells[1:]):
        return []
    return [": ".join(cell for cell in cells if not is_number(cell)) for cells in rows]


def second_table(one: int, other: int) -> InputError:
    return unreadable(
        f"rows {one} and {other} are different headers; give all the policies the same columns, "
        "or each table a file of its own"
    )


def _layout(
    sheet: Sheet, headers: Headers, given: frozenset[str], *, guess: bool = False
) -> Layout | None:
    """To `guess` is to take the fullest row of text, where the caller names columns by letter."""

    def named(cells: list[Value]) -> frozenset[str]:
        found = {heading.field.path for cell in cells if (heading := headers.read(cell))}
        keys = {key(cell) for cell in cells if cell != ""}
        return frozenset(found | (keys & given) | ({"id"} if keys.intersection(IDS) else set()))

    rows = _top_rows(sheet)
    if sheet.format == "parquet":
        header = rows[0][1] if rows else []
        return Layout(sheet, [], rows[:1], header, rows[1:], named(header)) if rows else None
    # A label such as "Product:" has its value beside it, and no column under it.
    scores = [len(named([c for c in cells if not str(c).endswith(":")])) for _, cells in rows]
    if not any(scores) and given and guess:
        scores = [sum(map(bool, cells)) * _may_be_header(cells) for _, cells in rows]
    if not any(scores):
        return None
    first = last = scores.index(max(scores))
    header = rows[first][1]
    remarks: list[str] = []
    for at in _rows_of_words(rows, first):
        below = rows[at][1]
        joined = _joined(header, below, headers)
        gained = len(named(joined)) - len(named(header))
        if at == last + 1 and (gained > 0 or all(map(is_unit, below))):
            header, last = joined, at
        elif units := _units_of(header, below, headers):
            header, last = (header if gained else joined), at
            remarks += units if gained else []
    if first and _may_be_header(above := rows[first - 1][1]) and sum(map(bool, above)) > 1:
        joined = _joined(above, header, headers)
        if named(joined) > named(header):
            header, first = joined, first - 1
    if first:
        marks = [cell if is_unit(cell) else "" for cell in rows[first - 1][1]]
        remarks += _units_of(header, ["", *marks[1:]], headers)
    for (number, cells), (_, below) in pairwise(rows[:first]):
        if len(said := named(cells)) > 1 and said & _OF_A_POLICY and _heads(cells, below):
            raise second_table(number, rows[first][0])
    titles, heads, sample = rows[:first], rows[first : last + 1], rows[last + 1 :]
    return Layout(sheet, titles, heads, header, sample, named(header), remarks)


def _rows_of_words(rows: list[Row], header: int) -> Iterator[int]:
    """The places of the rows under a header that may go on with it."""
    following = range(header + 1, min(header + _MOST_HEADER_ROWS, len(rows)))
    return takewhile(lambda at: _may_be_header(rows[at][1]), following)


def _units_of(header: list[Value], cells: list[Value], headers: Headers) -> list[str]:
    """If a row above or below the fields' names states units, its cells as notes about those."""
    said = {
        f"{name}: {cell}": states_a_unit(f": {cell}")
        for name, cell in zip(header, cells, strict=False)
        if cell and (heading := headers.read(name)) and heading.field.kind in SCALES
    }
    return list(said) if any(said.values()) else []


def _unpacked(sheet: Sheet) -> Sheet:
    """A spreadsheet that expected another separator has put each line into one cell."""
    top = [cells for _, cells in _top_rows(sheet)]
    if any(any(cells[1:]) for cells in top):
        return sheet
    separator = detect_separator("\n".join(str(cells[0]) for cells in top)[:HEAD_LENGTH])

    def rows() -> Iterator[Row]:
        for number, cells in sheet.rows():
            yield number, [*split_line(str(cells[0]), separator), *cells[1:]] if cells else []

    return replace(sheet, rows=rows, separator=separator, blocks=None)


def _top_rows(sheet: Sheet) -> list[Row]:
    rows, cells = [], 0
    filled = (row for row in sheet.rows() if any(map(tidy, row[1])))
    for row in islice(filled, ROWS_TO_SEARCH):
        rows.append(row)
        cells += len(row[1]) - row[1].count("")
        if cells > _CELLS_TO_SEARCH:
            break
    return rows


def _heads(cells: list[Value], below: list[Value]) -> bool:
    """Whether a row of names has a row of data under it."""
    return (
        _may_be_header(cells)
        and 2 * sum(map(bool, below)) > len(cells)
        and not _may_be_header(below)
    )


def _may_be_header(cells: list[Value]) -> bool:
    return all(isinstance(cell, str) and not is_number(cell) for cell in cells)


def _joined(upper: list[Value], lower: list[Value], headers: Headers) -> list[Value]:
    """One header from two rows. A merged cell stands over the columns to its right too."""
    joined: list[Value] = []
    group: Value = ""
    for over, under in zip_longest(upper, lower, fillvalue=""):
        group = over or (group if under else "")
        both = f"{group} {under}".strip()
        alone = headers.read(under) and not headers.read(both) and not headers.resembles(group)
        joined.append(under if alone or key(under) in IDS else both)
    return joined
