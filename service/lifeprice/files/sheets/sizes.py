"""How large a file may be."""

from dataclasses import dataclass

from lifeprice.core.errors import TooLargeError


@dataclass(frozen=True)
class Limits:
    """The defaults suit a table or a series: a century of daily rates fits.

    `cells` counts all sheets together. It binds a workbook, and a text file that is held whole.
    """

    file_bytes: int = 5_000_000
    unpacked_bytes: int = 20_000_000
    sheets: int = 100
    rows: int = 50_000
    columns: int = 1_024
    cells: int = 250_000
    cell_length: int = 10_000

    def check_row(self, number: int, width: int) -> None:
        if number > self.rows:
            raise too_large("a sheet", self.rows, "rows")
        if width > self.columns:
            raise too_large(f"row {number}", self.columns, "columns")

    def check_cell(self, number: int, text: str) -> None:
        if len(text) > self.cell_length:
            raise too_large(f"a cell in row {number}", self.cell_length, "characters")


LIMITS = Limits()


def too_large(subject: str, limit: int, units: str) -> TooLargeError:
    """The refusal of, say, "the file" for passing a limit counted in "bytes"."""
    return TooLargeError(
        "file", f"{subject} has more than {limit:,} {units}; save only the data that is needed"
    )
