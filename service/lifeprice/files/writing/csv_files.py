"""A table as CSV."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import IO

import numpy as np
import pyarrow.compute as pc

from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.arrow import Texts
from lifeprice.files.sheets.cells import TEXT, Cells, WrittenCells
from lifeprice.files.writing.pieces import Columns, in_pieces

_FORMULA = r"^[\s\pZ\x0b\x1c-\x1f\x85]*[-+=@＝＋－＠]|^[\t\r]"
_HARMLESS = r"^([-+][0-9.,]+([eE][-+]?[0-9]+)? ?%?|-+)$"
_OPENS_NO_FORMULA = np.array([chr(byte).isalnum() and byte < 128 for byte in range(256)])


@dataclass(frozen=True)
class Dialect:
    separator: str = ","
    decimal: str = "."
    byte_order_mark: bool = False


def write_csv(
    header: Sequence[str], blocks: Iterable[Columns], file: IO[bytes], dialect: Dialect
) -> None:
    file.write("\ufeff".encode() * dialect.byte_order_mark)
    names = [WrittenCells.of([name]) for name in header]
    for piece in in_pieces(chain([names], blocks)):
        *others, last = (_texts(cells, dialect) for cells in piece)
        ended = arrow.joined(last, "\r\n")
        lines = pc.binary_join_element_wise(*others, ended, arrow.literal(dialect.separator))
        file.write(arrow.unpacked(lines)[0])


def _texts(cells: Cells, dialect: Dialect) -> Texts:
    texts = cells.as_texts()
    if dialect.decimal != "." and (figures := cells.of_kind("number", "percent")).any():
        content, offsets = arrow.unpacked(texts)
        marked = arrow.packed(content.replace(b".", dialect.decimal.encode()), offsets)
        texts = arrow.where(figures, marked, texts)
    if TEXT not in cells.styles:
        return texts
    content, offsets = arrow.unpacked(texts)
    starts = offsets[:-1][offsets[:-1] < offsets[1:]]
    if not _OPENS_NO_FORMULA[np.frombuffer(content, np.uint8)[starts]].all():
        formulas = arrow.matching(texts, _FORMULA) & ~arrow.matching(texts, _HARMLESS)
        texts = arrow.where(formulas, arrow.joined("'", texts), texts)
    # Other separators are quoted too, for a spreadsheet that expects one of them.
    if special := "".join(s for s in {*'"\r\n;\t', dialect.separator} if s.encode() in content):
        inner = pc.replace_substring(texts, '"', '""') if '"' in special else texts
        texts = arrow.where(
            arrow.matching(texts, f"[{special}]"), arrow.joined('"', inner, '"'), texts
        )
    return texts
