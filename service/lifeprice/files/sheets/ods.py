"""The sheets of an OpenDocument spreadsheet, which LibreOffice saves as .ods."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import partial
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from lifeprice.files.sheets.elements import elements, local_name
from lifeprice.files.sheets.marks import Marks
from lifeprice.files.sheets.number_formats import day_or_moment, labelled, stored_number
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Percent, Row, Value
from lifeprice.files.sheets.workbooks import Worksheet

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "style", "text")
)
_FIGURE = re.compile(r"\d(?:[\d.,\s]*\d)?(?:E[-+]?\d+)?")
_BREAKS = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def is_ods(archive: ZipFile) -> bool:
    return "content.xml" in archive.namelist()


def worksheets(archive: ZipFile, limits: Limits) -> list[Worksheet]:
    """All sheets are in one document, which is read once here to find them."""
    hidden: set[str | None] = set()
    sheets: list[Worksheet] = []
    for table, entry in _entries(archive):
        if table is None:
            if any(each.get(f"{_TABLE}display") == "false" for each in entry):
                hidden.add(entry.get(f"{_STYLE}name"))
        elif not sheets or _title(table) != sheets[-1].title:
            if len(sheets) == limits.sheets:
                raise too_large("the workbook", limits.sheets, "sheets")
            visible = table.get(f"{_TABLE}style-name", "") not in hidden
            rows = partial(_rows, archive, _title(table), limits)
            sheets.append(Worksheet(_title(table), visible, rows))
    return sheets


def _title(table: Element) -> str:
    return table.get(f"{_TABLE}name", "")


def _entries(archive: ZipFile) -> Iterator[tuple[Element | None, Element]]:
    """The styles, and then each sheet's columns and rows with that sheet."""
    with archive.open("content.xml") as content:
        for ancestors, entry in elements(content, ("style", "table-column", "table-row")):
            table = next((each for each in ancestors if each.tag == f"{_TABLE}table"), None)
            yield table, entry


def _rows(archive: ZipFile, title: str, limits: Limits, marks: Marks) -> Iterator[Row]:
    number = 1
    for table, row in _entries(archive):
        if table is None or _title(table) != title or local_name(row) != "table-row":
            if number > 1:
                return
            continue
        repeats = max(int(row.get(f"{_TABLE}number-rows-repeated", 1)), 1)
        values = _values(row, number, limits, marks)
        for each in range(number, number + repeats) if values else ():
            if row.get(f"{_TABLE}visibility", "visible") != "visible":
                marks.hidden_rows.add(each)
            yield each, list(values)
        number += repeats


def _values(row: Element, number: int, limits: Limits, marks: Marks) -> list[Value]:
    values: list[Value] = []
    column = 0
    for cell in row:
        repeats = max(int(cell.get(f"{_TABLE}number-columns-repeated", 1)), 1)
        if cell.tag == f"{_TABLE}table-cell" and (value := _value(cell)) != "":
            limits.check_row(number, column + repeats)
            values += [""] * (column - len(values))
            values += [value] * repeats
            height = int(cell.get(f"{_TABLE}number-rows-spanned", 1))
            marks.merge(number, column, height, int(cell.get(f"{_TABLE}number-columns-spanned", 1)))
        column += repeats
    return values


def _value(cell: Element) -> Value:
    """A cell keeps the text that it shows, so its format need not be looked up."""
    shown = "\n".join(map(_text, cell.findall(f"{_TEXT}p")))
    kind, stored = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
    if kind == "date":
        moment = datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
        return day_or_moment(moment.replace(tzinfo=None))
    if kind == "boolean":
        return cell.attrib[f"{_OFFICE}boolean-value"].capitalize()
    if kind is None and not shown:
        return cell.get(f"{_TABLE}formula", "").removeprefix("of:")
    if not stored or (shown and not _FIGURE.search(shown) and shown.strip("#- ")):
        return shown or cell.get(f"{_OFFICE}string-value", "")
    number = stored_number(stored)
    if not number.is_finite():
        return stored
    label = " ".join(_FIGURE.sub(" ", shown).split()).strip("#()- ")
    if kind == "percentage":
        return Percent(number.scaleb(2), label.replace("%", "").strip())
    if shown.isdigit() and shown.lstrip("0") == stored != shown:
        return shown
    # A format may show 2,000,000 as "2 jt": the label is then of what is shown only.
    divided = len(re.sub(r"\D", "", shown)) <= number.adjusted()
    return labelled(number, label, f'General" {label}"') if label and not divided else number


def _text(element: Element) -> str:
    inner = (_BREAKS.get(each.tag) or _text(each) for each in element)
    tails = (each.tail or "" for each in element)
    return (element.text or "") + "".join(map(str.__add__, inner, tails))
