"""How a file of policies is read, as the caller is shown it."""

from typing import Any

import numpy as np

from lifeprice.files.portfolios.column_types import Column
from lifeprice.files.portfolios.policy_files import PolicyFile
from lifeprice.files.portfolios.readers import Reader, Readings
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.questions import Question
from lifeprice.schemas.portfolios import CellRead, ColumnPreview, OpenQuestion, PortfolioPreview
from lifeprice.valuation.portfolios.portfolio import account, columns_of

FIRST_ROWS = 5


def preview_of(file: PolicyFile) -> PortfolioPreview:
    reading, sheet = file.reading, file.layout.sheet
    # Reading every row counts the blanks, and finds whatever else would refuse the file.
    for _ in file.chunks():
        pass
    first = next(file.records()).block.take(slice(FIRST_ROWS))
    return {
        "format": sheet.format,
        "sheet": sheet.name or None,
        "header_row": file.layout.header_rows[0][0],
        "policies": file.count,
        "columns": [_column(file, each, first) for each in columns_of(reading, len(file.header))],
        "questions": list(map(_question, reading.questions)),
        "fields": list(reading.headers.fields),
        "warnings": reading.warnings + file.warnings,
    }


def unopened(question: Question) -> PortfolioPreview:
    """Of a workbook in which nothing can be read until the sheet is chosen."""
    return {
        "format": None,
        "sheet": None,
        "header_row": None,
        "policies": 0,
        "columns": [],
        "questions": [_question(question)],
        "fields": [],
        "warnings": [],
    }


def _question(question: Question) -> OpenQuestion:
    return {
        "code": question.code,
        "option": question.option if question.choices else None,
        "column": question.column,
        "message": question.message,
        "choices": [
            {"value": value, "label": label, "options": {question.option: setting}}
            for value, setting, label in question.choices
        ],
    }


def _column(file: PolicyFile, column: Column, block: Block) -> ColumnPreview:
    reader = file.reading.reader_of(column)
    readings = reader.read(block) if reader else None
    written = block.columns[column.position].as_texts().to_pylist()
    cells: list[CellRead] = [
        {
            "row": row,
            "written": written[at],
            "read": _shown(reader, readings, at) if reader and readings else None,
            "error": readings.faults.get(at) if readings else None,
        }
        for at, row in enumerate(block.numbers.tolist())
    ]
    return {
        **account(file.reading, column),
        "why": file.reading.assignment.why(column),
        "why_read_as": reader.why if reader else None,
        "units": list(reader.units) if reader else [],
        "cells": cells,
    }


def _shown(reader: Reader, readings: Readings, at: int) -> Any:
    value = readings.values[at]
    if readings.words is not None:
        return readings.words[value]
    if not np.isfinite(value):
        return None
    if reader.field.kind == "date":
        return str(readings.days()[at])
    # A term is shown in the unit that its column is said to be read in.
    factors = {("years", "months"): 12, ("months", "years"): 1 / 12}
    return round(float(value) * factors.get((reader.field.kind, reader.spelling or ""), 1), 12)
