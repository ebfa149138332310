"""A small table as a CSV or xlsx file."""

import csv
import io
from collections.abc import Mapping, Sequence
from typing import Literal


def table_file(rows: Sequence[Mapping[str, object]], form: Literal["csv", "xlsx"]) -> bytes:
    """The keys make the header. Values are figures or the service's own words."""
    lines: list[list[object]] = [list(rows[0]), *(list(row.values()) for row in rows)]
    if form == "csv":
        text = io.StringIO()
        csv.writer(text).writerows(lines)
        return text.getvalue().encode()
    from openpyxl import Workbook

    workbook, content = Workbook(write_only=True), io.BytesIO()
    sheet = workbook.create_sheet("lifeprice")
    for line in lines:
        sheet.append(line)
    workbook.save(content)
    return content.getvalue()
