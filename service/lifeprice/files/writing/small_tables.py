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
    header, file = list(rows[0]), io.BytesIO()
    columns = [WrittenCells.of([_cell(row[name]) for row in rows]) for name in header]
    if form == "csv":
        write_csv(header, [columns], file, Dialect())
    else:
        with Workbook(file) as book:
            book.add_sheet("lifeprice", header, [columns], [""] * len(header))
    return file.getvalue()


def _cell(value: object) -> Value:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Decimal(str(value))
    return "" if value is None else str(value)
