"""An answer's rows as a file."""

import io
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Literal

from lifeprice.files.sheets.cells import WrittenCells
from lifeprice.files.sheets.values import Value
from lifeprice.files.writing.csv_files import Dialect, write_csv
from lifeprice.files.writing.xlsx_files import Workbook


def table_file(rows: Sequence[Mapping[str, object]], form: Literal["csv", "xlsx"]) -> bytes:
    """The rows' keys make the header."""
    file = io.BytesIO()
    if form == "csv":
        write_csv(list(rows[0]), [columns_of(rows)], file, Dialect())
    else:
        with Workbook(file) as book:
            book.add_sheet("lifeprice", list(rows[0]), [columns_of(rows)], [""] * len(rows[0]))
    return file.getvalue()


def columns_of(rows: Sequence[Mapping[str, object]]) -> list[WrittenCells]:
    return [WrittenCells.of([_cell(row[name]) for row in rows]) for name in rows[0]]


def _cell(value: object) -> Value:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Decimal(str(value))
    return "" if value is None else str(value)
