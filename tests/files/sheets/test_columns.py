"""Reading a column at a time gives what reading cell by cell does."""

from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifeprice.core.errors import InputError
from lifeprice.files.sheets import delimited_blocks
from lifeprice.files.sheets.cells import WrittenCells
from lifeprice.files.sheets.formats import open_sheets
from lifeprice.files.sheets.numbers import read_number
from lifeprice.files.sheets.options import FileOptions
from lifeprice.files.sheets.shapes import Shapes
from tests.files.sheets.exporting import Shown, xlsx

FIGURES = st.text("0019.,- ", max_size=9) | st.sampled_from(
    ["1E+08", "2e-3", "١٢", "１２", "0.125", "9.125", "0.1234567890123456789", "7\u200b5", "9" * 40]
)


def filled(rows):
    trimmed = ((n, [cell for cell in enumerate(cells) if cell[1] != ""]) for n, cells in rows)
    return [row for row in trimmed if row[1] and row[0] > 1]


def both_ways(content, **options):
    found = []
    for by_column in (False, True):
        try:
            with open_sheets(content, FileOptions(**options)) as (sheet,):
                blocks = sheet.blocks(1) if by_column else ()
                rows = (row for block in blocks for row in block.rows(np.arange(len(block))))
                found.append(filled(rows if by_column else sheet.rows()))
        except InputError as refusal:
            found.append(str(refusal))
    return found


@given(st.lists(FIGURES, max_size=30), st.sampled_from(["point", "comma"]))
def test_cells_of_one_shape_are_read_as_each_would_be(texts, mark):
    def amount(text):
        number = read_number(text, mark)
        return number and number.amount

    shapes = Shapes(WrittenCells.of(texts))
    one_by_one = [np.nan if (n := amount(text)) is None else float(n) for text in texts]
    np.testing.assert_array_equal(shapes.numbers(list(map(amount, shapes.samples))), one_by_one)


@given(
    st.lists(st.sampled_from(["a", "1", " ", '"', '""', ",", "\n", "\r\n", "\r", "é", "x,y\n"])),
    st.integers(1, 20),
)
def test_delimited_text_is_split_alike_in_batches_of_any_length(pieces, length):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited_blocks, "_BATCH_LENGTH", length)
        by_row, by_column = both_ways(("h,i\n" + "".join(pieces)).encode(), separator="comma")
    assert by_column == by_row


def test_a_workbook_gives_the_same_cells():
    cells = ["a<b> & </c>", 1.5, "", date(2025, 1, 2), Shown(3, "bln"), "=1+1", True, " x\ny"]
    rows = [["h"], cells, [], cells[::-1], ["", "", 7]]
    by_row, by_column = both_ways(xlsx(rows))
    assert by_column == by_row
    assert len(by_row) == 3
