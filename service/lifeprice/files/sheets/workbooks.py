"""Rows of an xlsx workbook. Importing openpyxl is slow, so import this module only for one."""

import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any, BinaryIO, NamedTuple

import openpyxl

from lifeprice.core.errors import InputError
from lifeprice.files.sheets.numbers import without_residue
from lifeprice.files.sheets.questions import unreadable
from lifeprice.files.sheets.sizes import Limits, too_large
from lifeprice.files.sheets.values import Percent, Row, Value

# In a number format, what is quoted or escaped is shown as it is and scales nothing.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*]')
_WORKSHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
_WITHOUT_VALUE = re.compile(rb"</f>(?:<v ?/>|<v></v>|</c>)")


class Worksheet(NamedTuple):
    """`formulas` is the same sheet read for its formulas, if any may lack a saved value."""

    title: str
    visible: bool
    values: Any
    formulas: Any | None


@contextmanager
def open_worksheets(file: BinaryIO, limits: Limits) -> Iterator[list[Worksheet]]:
    """The worksheets, with the values that their formulas had when last saved."""
    # openpyxl warns of styles and extensions that it would lose on saving; nothing is saved.
    warnings.filterwarnings("ignore", module="openpyxl")
    with ExitStack() as stack:

        def sheets(data_only: bool) -> list[Any]:
            book = openpyxl.load_workbook(
                file, read_only=True, data_only=data_only, keep_links=False
            )
            return list(stack.enter_context(closing(book)).worksheets)

        with _refusing_damage():
            uncalculated = _check_archive(file, limits)
            values = sheets(data_only=True)
            formulas = sheets(data_only=False) if uncalculated else [None] * len(values)
        if len(values) > limits.sheets:
            raise too_large("the workbook", limits.sheets, "sheets")
        yield [
            Worksheet(sheet.title, sheet.sheet_state == "visible", sheet, twin)
            for sheet, twin in zip(values, formulas, strict=True)
        ]


def worksheet_rows(worksheet: Worksheet, limits: Limits) -> Iterator[Row]:
    """Every row, blank ones too, one at a time."""
    with _refusing_damage():
        characters = 0
        for number, cells in enumerate(_cells(worksheet), 1):
            limits.check_row(number, len(cells))
            values = [_value(cell) for cell in cells]
            for value in values:
                if isinstance(value, str):
                    limits.check_cell(number, value)
                    characters += len(value)
            # A workbook stores a text once, however many cells show it.
            if characters > limits.unpacked_bytes:
                raise too_large("a sheet", limits.unpacked_bytes, "characters")
            yield number, values


def _cells(worksheet: Worksheet) -> Iterator[Sequence[Any]]:
    """A formula that was never calculated comes as its text, since a blank could take a default."""
    sheets = [each for each in (worksheet.values, worksheet.formulas) if each is not None]
    for sheet in sheets:
        # Some programs record a sheet's extent wrongly, which would cut its rows off.
        sheet.reset_dimensions()
    for row, *twins in zip(*(sheet.iter_rows() for sheet in sheets), strict=True):
        pairs = zip(row, *twins, strict=True)
        yield (
            [b if a.value is None and a.data_type == "n" else a for a, b in pairs] if twins else row
        )


def _check_archive(file: BinaryIO, limits: Limits) -> bool:
    """Refuse what is too large, and tell whether any formula has no saved value."""
    # zipfile never unpacks more than a member's stated size, so the sum is a true bound.
    with zipfile.ZipFile(file) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.unpacked_bytes:
            raise too_large("the unpacked workbook", limits.unpacked_bytes, "bytes")
        names = archive.namelist()
        # Counting tags takes milliseconds, where parsing up to a limit would take seconds.
        cells, uncalculated = 0, False
        for name in filter(_WORKSHEET.fullmatch, names):
            rows, in_sheet, empty_formulas = _count_tags(archive, name)
            cells, uncalculated = cells + in_sheet, uncalculated or bool(empty_formulas)
            limits.check_row(rows, 0)
            if cells > limits.cells:
                raise too_large("the file", limits.cells, "cells")
    if "[Content_Types].xml" not in names or "xl/workbook.bin" in names:
        raise unreadable(
            "this is a zip archive or a spreadsheet of another kind (.ods, .xlsb, .numbers); "
            "send the data itself, saved as .xlsx or CSV"
        )
    return uncalculated


def _count_tags(archive: zipfile.ZipFile, name: str) -> tuple[int, int, int]:
    """A sheet's rows, cells and formulas with no value, less any that straddle two chunks."""
    rows = cells = formulas = 0
    with archive.open(name) as sheet:
        while chunk := sheet.read(1 << 20):
            rows += chunk.count(b"<row ") + chunk.count(b"<row>")
            cells += chunk.count(b"<c ") + chunk.count(b"<c>")
            formulas += len(_WITHOUT_VALUE.findall(chunk))
    return rows, cells, formulas


def _value(cell: Any) -> Value:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime) and value.time() == time.min:
        return value.date()
    if isinstance(value, date | str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    return _number(value, cell.number_format)


def _number(value: float, number_format: str) -> Value:
    number = Decimal(repr(value))
    if not number.is_finite():
        return str(value)
    if isinstance(value, float):
        number = without_residue(number)
    if "%" in _LITERAL.sub("", number_format):
        return Percent(number.scaleb(2))
    if "%" in number_format.replace("_%", ""):
        return Percent(number)
    if "‰" in number_format:
        return f"{number:f}‰"
    if isinstance(value, int) and re.fullmatch("00+", number_format):
        return str(value).zfill(len(number_format))
    return number


@contextmanager
def _refusing_damage() -> Iterator[None]:
    """A damaged workbook fails in openpyxl, zipfile or the XML parser, with any exception."""
    try:
        yield
    except InputError:
        raise
    except Exception as fault:
        raise unreadable(
            "the workbook is damaged, or is not a workbook; open it and save it as .xlsx or CSV"
        ) from fault
