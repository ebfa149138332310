"""A priced file as CSV, xlsx or JSON."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain
from typing import IO

import numpy as np
import orjson

from lifeprice.core.errors import TooLargeError
from lifeprice.files import writing
from lifeprice.files.portfolios.figures import Figures
from lifeprice.files.portfolios.policy_files import PolicyFile
from lifeprice.files.sheets.options import DecimalMark
from lifeprice.files.writing import Block, Dialect
from lifeprice.schemas.files import Format
from lifeprice.schemas.portfolios import PortfolioSummary
from lifeprice.valuation.portfolios.priced_files import PricedFile

_PLAIN_NUMBER = re.compile(r"(0|[1-9][0-9]{0,14})(\.[0-9]{1,2})?|0\.[0-9]{1,15}")


def write(
    priced: PricedFile, form: Format, decimal: DecimalMark | None, target: IO[bytes]
) -> PortfolioSummary:
    if form == "json":
        return _write_json(priced, target)
    header = [[name] for name in priced.header]
    if form == "csv":
        dialect = _dialect(priced.file, decimal)
        writing.write_csv(chain([header], priced.blocks()), target, dialect)
    elif priced.file.count < writing.XLSX_ROWS:
        writing.write_xlsx(chain([header], _with_numbers(priced)), target)
    else:
        most = writing.XLSX_ROWS - 1
        raise TooLargeError("format", f"a sheet holds at most {most:,} policies; ask for CSV")
    return priced.summary()


def _dialect(file: PolicyFile, decimal: DecimalMark | None) -> Dialect:
    """The file's own, so that whatever wrote it reads the results rightly."""
    sheet = file.layout.sheet
    separator = sheet.separator if sheet.separator in (";", "\t", "|") else ","
    marks = (
        {decimal} if decimal else file.decimal_marks or {"comma" if separator == ";" else "point"}
    )
    commas = marks == {"comma"} and separator != ","
    return Dialect(separator, "," if commas else ".", sheet.encoding not in (None, "utf-8"))


def _with_numbers(priced: PricedFile) -> Iterator[Block]:
    """Plain figures that were priced from become numbers. Any other text, ids too, stays text."""
    figures = {each.column.position for each in priced.file.readers if isinstance(each, Figures)}
    for block in writing.in_pieces(priced.blocks()):
        yield [
            [Decimal(c) if isinstance(c, str) and _PLAIN_NUMBER.fullmatch(c) else c for c in cells]
            if position in figures
            else cells
            for position, cells in enumerate(block)
        ]


def _write_json(priced: PricedFile, target: IO[bytes]) -> PortfolioSummary:
    target.write(b'{"columns":' + orjson.dumps(priced.header) + b',"rows":[')
    for index, (*columns, reasons) in enumerate(writing.in_pieces(priced.blocks())):
        cells = (
            each.tolist() if isinstance(each, np.ndarray) else map(writing.as_text, each)
            for each in columns
        )
        rows = list(zip(*cells, [reason or None for reason in reasons], strict=True))
        target.write(b"," * bool(index) + orjson.dumps(rows)[1:-1])
    summary = priced.summary()
    target.write(b'],"summary":' + orjson.dumps(summary) + b"}")
    return summary
