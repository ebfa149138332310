"""Rows of an xlsx workbook. Importing openpyxl is slow, so import this module only for one."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any, BinaryIO

import openpyxl

from lifeprice.catalog.files.limits import Limits, too_large
from lifeprice.catalog.files.numbers import without_residue
from lifeprice.catalog.files.refusals import unreadable
from lifeprice.catalog.files.values import Percent, Row, Value
from lifeprice.core.errors import InputError

# In a number format, what is quoted or escaped is shown as it is and scales nothing.
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*]')
_WORKSHEET = re.compile(r"xl/worksheets/[^/]+\.xml")


@contextmanager
def open_worksheets(file: BinaryIO, limits: Limits) -> Iterator[list[Any]]:
    """The worksheets, with the values that their formulas had when last saved."""
    # openpyxl warns of styles and extensions that it would lose on saving; nothing is saved.
    warnings.filterwarnings("ignore", module="openpyxl")
    with _refusing_damage():
        _check_archive(file, limits)
        workbook = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
    with closing(workbook):
        if len(workbook.worksheets) > limits.sheets:
            raise too_large("the workbook", limits.sheets, "sheets")
        yield workbook.worksheets


def worksheet_rows(worksheet: Any, limits: Limits) -> Iterator[Row]:
    """Every row, blank ones too, one at a time."""
    with _refusing_damage():
        # Some programs record a sheet's extent wrongly, which would cut its rows off.
        worksheet.reset_dimensions()
        characters = 0
        for number, cells in enumerate(worksheet.iter_rows(), 1):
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


def _check_archive(file: BinaryIO, limits: Limits) -> None:
    # zipfile never unpacks more than a member's stated size, so the sum is a true bound.
    with zipfile.ZipFile(file) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.unpacked_bytes:
            raise too_large("the unpacked workbook", limits.unpacked_bytes, "bytes")
        names = archive.namelist()
        # Counting tags takes milliseconds, where parsing up to a limit would take seconds.
        cells = 0
        for name in filter(_WORKSHEET.fullmatch, names):
            rows, in_sheet = _count_tags(archive, name)
            cells += in_sheet
            limits.check_row(rows, 0)
            if cells > limits.cells:
                raise too_large("the file", limits.cells, "cells")
    if "[Content_Types].xml" not in names or "xl/workbook.bin" in names:
        raise unreadable(
            "this is a zip archive or a spreadsheet of another kind (.ods, .xlsb, .numbers); "
            "send the data itself, saved as .xlsx or CSV"
        )


def _count_tags(archive: zipfile.ZipFile, name: str) -> tuple[int, int]:
    """A sheet's rows and cells, less any tag that straddles two chunks."""
    rows = cells = 0
    with archive.open(name) as sheet:
        while chunk := sheet.read(1 << 20):
            rows += chunk.count(b"<row ") + chunk.count(b"<row>")
            cells += chunk.count(b"<c ") + chunk.count(b"<c>")
    return rows, cells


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
