"""A file's own columns, in the types that a format with types should give them."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifeprice.files.portfolios.figures import Plain
from lifeprice.files.portfolios.policy_files import PolicyFile
from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.arrow import Array
from lifeprice.files.sheets.cells import NUMBER, TEXT, Cells, TypedCells, WrittenCells
from lifeprice.files.writing.pieces import Columns

_PLAIN_NUMBER = r"^((0|[1-9][0-9]{0,14})(\.[0-9]{1,2})?|0\.[0-9]{1,15})$"
_NOTHING = pa.nulls(1, pa.string())[0]
# For each kind of cell, the types to try and what a cell must look like to have each.
_TYPES = {
    "number": [(pa.int64(), r"^-?\d{1,18}$"), (pa.float64(), r"^-?\d{1,15}(\.|$)")],
    "date": [(pa.date32(), r"^.{10}$"), (pa.timestamp("ms"), r"^.{10,23}$")],
}


def with_numbers(file: PolicyFile, columns: Columns) -> Columns:
    """Plain figures that were priced from become numbers. Any other text, ids too, stays text."""
    figures = {each.column.position for each in file.reading.readers if isinstance(each, Plain)}
    return [_restyled(cells) if at in figures else cells for at, cells in enumerate(columns)]


def column_types(file: PolicyFile) -> list[pa.DataType]:
    """For each column, the narrowest type that every one of its cells has."""
    left = [[each for types in _TYPES.values() for each in types] for _ in file.header]
    seen = [False] * len(left)
    for block, _ in file.records():
        for at, cells in enumerate(with_numbers(file, block.columns)):
            if isinstance(cells, WrittenCells) and left[at] and cells.filled().any():
                left[at], seen[at] = [each for each in _fitting(cells) if each in left[at]], True
    return [
        types[0][0] if types and some else pa.string()
        for types, some in zip(left, seen, strict=True)
    ]


def typed_arrays(columns: Columns, types: Sequence[pa.DataType]) -> list[Array]:
    """Columns after those of `types` are text, unless they have a type already. Blanks are null."""
    arrays = []
    for at, cells in enumerate(columns):
        if isinstance(cells, TypedCells):
            arrays.append(cells.array)
        else:
            texts = pc.if_else(arrow.from_numpy(cells.filled()), cells.as_texts(), _NOTHING)
            arrays.append(texts.cast(types[at]) if at < len(types) else texts)
    return arrays


def _fitting(cells: WrittenCells) -> Iterator[tuple[pa.DataType, str]]:
    blank = ~cells.filled()
    for kind, types in _TYPES.items():
        if (cells.of_kind(kind) | blank).all():
            yield from (t for t in types if (arrow.matching(cells.texts, t[1]) | blank).all())


def _restyled(cells: Cells) -> Cells:
    if not isinstance(cells, WrittenCells) or TEXT not in cells.styles:
        return cells
    plain = cells.of_kind("text") & arrow.matching(cells.texts, _PLAIN_NUMBER)
    codes = np.where(plain, len(cells.styles), cells.style_of_each())
    return WrittenCells(cells.texts, [*cells.styles, NUMBER], codes)
