"""Finds the sheet that holds the policies, and its header."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

from lifeprice.catalog.files.numbers import is_number
from lifeprice.catalog.files.refusals import ambiguous, unreadable
from lifeprice.catalog.files.sheets import Sheet
from lifeprice.catalog.files.values import Row, Value, tidy
from lifeprice.catalog.policies.headers import Headers, is_unit
from lifeprice.catalog.policies.vocabulary import IDS, key

ROWS_TO_SEARCH = 60
_CELLS_TO_SEARCH = 5_000
_OF_A_POLICY = {"age", "birth_date", "sum_insured", "annual_payment"}


@dataclass(frozen=True)
class Layout:
    """`header_rows` make up `header`; `titles` stand above them, and `sample` comes next."""

    sheet: Sheet
    titles: list[Row]
    header_rows: list[Row]
    header: list[Value]
    sample: list[Row]
    named: frozenset[str]


def find_layout(sheets: Sequence[Sheet], headers: Headers, given: frozenset[str]) -> Layout:
    """`given` holds the keys of headers that the caller has explained."""
    found = [each for sheet in sheets if (each := _layout(sheet, headers, given))]
    if not found:
        raise unreadable(
            "no header was found; above the policies put a row of column names, such as "
            "id, age, sex, term, sum_insured (or no polis, usia, jenis kelamin, masa, UP)"
        )
    found = [each for each in found if each.sample] or found
    best = max(found, key=lambda each: len(each.named))
    rivals = [
        each.sheet.name
        for each in found
        if each is best or (each.named & _OF_A_POLICY and 2 * len(each.named) >= len(best.named))
    ]
    if rivals[1:]:
        names = ", ".join(map(repr, rivals))
        raise ambiguous("sheet", f"several sheets hold policies; set sheet to one of {names}")
    return best


def _layout(sheet: Sheet, headers: Headers, given: frozenset[str]) -> Layout | None:
    def named(cells: list[Value]) -> frozenset[str]:
        found = {heading.field.path for cell in cells if (heading := headers.read(cell))}
        keys = {key(cell) for cell in cells if cell != ""}
        return frozenset(found | (keys & given) | ({"id"} if keys.intersection(IDS) else set()))

    rows = _top_rows(sheet)
    scores = [len(named(cells)) for _, cells in rows]
    if not any(scores):
        return None
    first = last = scores.index(max(scores))
    header = rows[first][1]
    if rows[last + 1 :] and _may_be_header(below := rows[last + 1][1]):
        joined = _joined(header, below, headers)
        if named(joined) > named(header) or all(map(is_unit, below)):
            header, last = joined, last + 1
    if first and _may_be_header(above := rows[first - 1][1]) and sum(map(bool, above)) > 1:
        joined = _joined(above, header, headers)
        if named(joined) > named(header):
            header, first = joined, first - 1
    return Layout(
        sheet, rows[:first], rows[first : last + 1], header, rows[last + 1 :], named(header)
    )


def _top_rows(sheet: Sheet) -> list[Row]:
    rows, cells = [], 0
    filled = (row for row in sheet.rows() if any(map(tidy, row[1])))
    for row in islice(filled, ROWS_TO_SEARCH):
        rows.append(row)
        cells += len(row[1]) - row[1].count("")
        if cells > _CELLS_TO_SEARCH:
            break
    return rows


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
