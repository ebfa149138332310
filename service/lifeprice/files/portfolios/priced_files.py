"""A priced file as CSV, xlsx, Parquet or JSON."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import IO, Any, NamedTuple

import numpy as np
import orjson
import pyarrow as pa

from lifeprice.core.arrays import Floats
from lifeprice.core.errors import TooLargeError
from lifeprice.files.portfolios.carrying import column_types, typed_arrays, with_numbers
from lifeprice.files.portfolios.policy_files import PolicyFile
from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.cells import Cells, TypedCells, WrittenCells
from lifeprice.files.sheets.options import DecimalMark
from lifeprice.files.sheets.values import Value, as_text
from lifeprice.files.writing import xlsx_files
from lifeprice.files.writing.csv_files import Dialect, write_csv
from lifeprice.files.writing.pieces import Columns, in_pieces
from lifeprice.files.writing.small_tables import columns_of

MONEY_FORMAT = "#,##0.00"
_RESULT_FORMATS = {"age_used": "0", "duration_used": "0.00", "margin": "0.00%", "error": ""}


class SummarySheets(NamedTuple):
    """Labels with their values, and the rows of any projection by year."""

    lines: Sequence[tuple[str, Value]]
    projection: Sequence[Mapping[str, object]]


def with_results(own: Sequence[str], results: Iterable[str]) -> list[str]:
    """The names of the columns that pricing adds. One that is taken already is numbered."""
    taken = {name.strip().casefold() for name in own}

    def free(name: str) -> str:
        names = (name if n == 1 else f"{name}_{n}" for n in range(1, len(own) + 2))
        return next(each for each in names if each not in taken)

    return list(map(free, results))


def result_cells(figures: Iterable[Floats], faults: Mapping[int, str], count: int) -> list[Cells]:
    """The columns of figures, and then that of errors."""
    codes = np.zeros(count, np.intp)
    codes[list(faults)] = np.arange(1, len(faults) + 1)
    errors = WrittenCells(arrow.spread(["", *faults.values()], codes))
    return [*(TypedCells(arrow.from_numpy(each, np.isnan(each))) for each in figures), errors]


@dataclass(frozen=True)
class PricedFile:
    """`blocks` has the file's own columns and then the `results`, and can be gone through once."""

    file: PolicyFile
    results: Sequence[str]
    blocks: Iterable[Columns]

    @property
    def header(self) -> list[str]:
        own = list(map(as_text, self.file.header))
        return own + with_results(own, self.results)

    def write_csv(self, target: IO[bytes], decimal: DecimalMark | None) -> None:
        """In the file's own dialect, so that whatever wrote it reads the results rightly."""
        sheet = self.file.layout.sheet
        separator = sheet.separator if sheet.separator in (";", "\t", "|") else ","
        usual = {"comma" if separator == ";" else "point"}
        marks = {decimal} if decimal else self.file.reading.decimal_marks or usual
        mark = "," if marks == {"comma"} and separator != "," else "."
        dialect = Dialect(separator, mark, sheet.encoding not in (None, "utf-8"))
        write_csv(self.header, self.blocks, target, dialect)

    def write_xlsx(self, target: IO[bytes], summarise: Callable[[], SummarySheets]) -> None:
        """The policies, and then the sheets that sum them up."""
        if self.file.count >= xlsx_files.XLSX_ROWS:
            most = xlsx_files.XLSX_ROWS - 1
            raise TooLargeError("format", f"a sheet holds at most {most:,} policies; ask for CSV")
        formats = [""] * len(self.file.header)
        for reader in self.file.reading.readers:
            if reader.field.kind == "amount":
                formats[reader.column.position] = MONEY_FORMAT
        formats += [_RESULT_FORMATS.get(name, MONEY_FORMAT) for name in self.results]
        blocks = (with_numbers(self.file, piece) for piece in in_pieces(self.blocks))
        with xlsx_files.Workbook(target) as book:
            book.add_sheet("lifeprice", self.header, blocks, formats)
            lines, projection = summarise()
            columns = [WrittenCells.of(each) for each in zip(*lines, strict=True)]
            book.add_sheet("Summary", ["Summary", ""], [columns], ["", ""])
            if projection:
                formats = ["", *[MONEY_FORMAT] * (len(projection[0]) - 1)]
                book.add_sheet("Projection", list(projection[0]), [columns_of(projection)], formats)

    def write_parquet(self, target: IO[bytes]) -> None:
        import pyarrow.parquet as pq

        tables = self.tables()
        first = next(tables)
        with pq.ParquetWriter(target, first.schema) as writer:
            writer.write_table(first)
            for table in tables:
                writer.write_table(table)

    def write_json(self, target: IO[bytes], summary: Callable[[], object]) -> None:
        target.write(b'{"columns":' + orjson.dumps(self.header) + b',"rows":[')
        for index, piece in enumerate(in_pieces(self.blocks)):
            target.write(b"," * bool(index) + orjson.dumps(self.json_rows(piece))[1:-1])
        target.write(b'],"summary":' + orjson.dumps(summary()) + b"}")

    def json_rows(self, piece: Columns) -> list[list[Any]]:
        """The file's cells as text, and results that are null where there are none."""
        width = len(self.file.header)
        own = (cells.as_texts() for cells in piece[:width])
        columns = (each.to_pylist() for each in (*own, *typed_arrays(piece[width:], ())))
        return list(map(list, zip(*columns, strict=True)))

    def tables(self) -> Iterator[pa.Table]:
        """Typed columns, each with a name of its own."""
        names: list[str] = []
        for name in self.header:
            names += with_results(names, [name]) if name in names else [name]
        types = column_types(self.file)
        for block in self.blocks:
            yield pa.Table.from_arrays(typed_arrays(with_numbers(self.file, block), types), names)
