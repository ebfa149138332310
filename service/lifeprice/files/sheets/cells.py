"""Rows held as columns, so that a million cells are read and written without a loop over them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import islice, zip_longest
from typing import Literal, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifeprice.core.arrays import Floats, Ints
from lifeprice.core.lazy import cached_property
from lifeprice.files.sheets import arrow
from lifeprice.files.sheets.arrow import Array, Mask, Texts
from lifeprice.files.sheets.number_formats import day_or_moment, labelled
from lifeprice.files.sheets.values import Formatted, Percent, Row, Value, as_text

_ROWS_AT_ONCE = 2_000


class Style(NamedTuple):
    """What a cell is besides its text: its kind, and its number format's label and code."""

    kind: Literal["text", "number", "percent", "date"]
    label: str = ""
    code: str = ""

    def value(self, text: str) -> Value:
        if self.kind == "text" or not text:
            return text
        if self.kind == "date":
            return day_or_moment(datetime.fromisoformat(text))
        if self.kind == "percent":
            return Percent(Decimal(text[:-1]), self.label)
        number = Decimal(text)
        return labelled(number, self.label, self.code) if number.is_finite() else text


TEXT, NUMBER, DATE = Style("text"), Style("number"), Style("date")


class Cells(ABC):
    """A stretch of a column. Row i has the style `styles[style_codes[i]]`, or else the only one."""

    styles: Sequence[Style]
    style_codes: Ints | None = None

    @abstractmethod
    def __len__(self) -> int: ...

    @property
    @abstractmethod
    def size(self) -> int:
        """In bytes."""

    @abstractmethod
    def as_texts(self) -> Texts:
        """Each cell as text, with a decimal point. A blank is empty."""

    @abstractmethod
    def filled(self) -> Mask: ...

    @abstractmethod
    def take(self, rows: Ints | slice) -> "Cells": ...

    def values(self, rows: Ints) -> list[Value]:
        part = self.take(rows)
        texts: list[str] = part.as_texts().to_pylist()
        if part.style_codes is None:
            return list(texts if part.styles[0] == TEXT else map(part.styles[0].value, texts))
        styles = map(part.styles.__getitem__, part.style_codes.tolist())
        return list(map(Style.value, styles, texts))

    def distinct(self) -> tuple[Ints, Ints]:
        """A code for each row, the same for equal cells, and the first row that has each code."""
        return self.coded_by(self.as_texts())

    def coded_by(self, keys: Array) -> tuple[Ints, Ints]:
        """As `distinct`, where cells are equal if their keys and styles are."""
        codes, firsts = arrow.coded(keys)
        if self.style_codes is None:
            return codes, firsts
        return arrow.coded(arrow.from_numpy(codes * len(self.styles) + self.style_codes))

    def style_of_each(self) -> Ints:
        return np.zeros(len(self), np.intp) if self.style_codes is None else self.style_codes

    def of_kind(self, *kinds: str) -> Mask:
        return np.array([style.kind in kinds for style in self.styles])[self.style_of_each()]


@dataclass(frozen=True, eq=False)
class WrittenCells(Cells):
    """Cells of a text file or a workbook, where each may be of any kind."""

    texts: Texts
    styles: Sequence[Style] = (TEXT,)
    style_codes: Ints | None = None

    @classmethod
    def of(cls, values: Sequence[Value]) -> "WrittenCells":
        if set(map(type, values)) <= {str}:
            return cls(arrow.texts_of(values))  # type: ignore[arg-type]
        places: dict[Style, int] = {}
        codes = [places.setdefault(_style(value), len(places)) for value in values]
        texts = list(map(as_text, values))
        return cls(arrow.texts_of(texts), list(places), np.array(codes) if places else None)

    @classmethod
    def blank(cls, count: int) -> "WrittenCells":
        return cls(arrow.packed(b"", np.zeros(count + 1, np.int32)))

    def __len__(self) -> int:
        return len(self.texts)

    @property
    def size(self) -> int:
        return int(self.texts.nbytes)

    def as_texts(self) -> Texts:
        return self.texts

    def filled(self) -> Mask:
        return arrow.lengths(self.texts) > 0

    def take(self, rows: Ints | slice) -> "WrittenCells":
        codes = None if self.style_codes is None else self.style_codes[rows]
        return WrittenCells(_taken(self.texts, rows), self.styles, codes)


class TypedCells(Cells):
    """Cells of a Parquet file or a data frame, where the whole column has one type."""

    def __init__(self, array: Array) -> None:
        kind = array.type
        if pa.types.is_dictionary(kind):
            array, kind = array.dictionary_decode(), kind.value_type
        self.array = array
        numeric = pa.types.is_integer(kind) or pa.types.is_floating(kind)
        dated = pa.types.is_date(kind) or pa.types.is_timestamp(kind)
        self.styles = [NUMBER if numeric or pa.types.is_decimal(kind) else DATE if dated else TEXT]

    def __len__(self) -> int:
        return len(self.array)

    @property
    def size(self) -> int:
        return int(self.array.nbytes)

    def as_texts(self) -> Texts:
        return self._texts

    def filled(self) -> Mask:
        if self.styles[0] == TEXT:
            return arrow.lengths(self._texts) > 0
        if not self.array.null_count and not pa.types.is_floating(self.array.type):
            return np.ones(len(self), np.bool_)
        return ~arrow.to_mask(self.array.is_null(nan_is_null=True))

    def take(self, rows: Ints | slice) -> "TypedCells":
        return TypedCells(_taken(self.array, rows))

    def distinct(self) -> tuple[Ints, Ints]:
        return self.coded_by(self._texts if self.styles[0] == TEXT else self.array)

    def numbers(self) -> Floats:
        """Of a column of numbers. A blank is NaN."""
        # 0.12 in single precision is 0.119999997, unless it is taken by its digits.
        exact = pa.types.is_integer(self.array.type) or self.array.type == pa.float64()
        array = self.array if exact else self.array.cast(pa.string())
        numbers = arrow.to_numpy(array.cast(pa.float64(), safe=False), np.float64)
        return np.where(self.filled(), numbers, np.nan) if array.null_count else numbers

    def days(self) -> Floats:
        """Of a column of dates, since 1970. A blank is NaN."""
        days = arrow.to_numpy(self._local.cast(pa.date32(), safe=False), np.int32)
        return np.where(self.filled(), days, np.nan)

    @cached_property
    def _local(self) -> Array:
        """A moment is of the day that it was where it happened."""
        zoned = getattr(self.array.type, "tz", None)
        return pc.local_timestamp(self.array) if zoned else self.array

    @cached_property
    def _texts(self) -> Texts:
        array, blank = self._local, arrow.literal("")
        if pa.types.is_timestamp(array.type):
            moments = array.cast(pa.timestamp("s"), safe=False).cast(pa.string())
            return pc.replace_substring(moments, " 00:00:00", "").fill_null(blank)
        if pa.types.is_floating(array.type):
            return arrow.figure_texts(self.numbers())
        try:
            return array.cast(pa.string()).fill_null(blank)
        except (pa.ArrowNotImplementedError, pa.ArrowInvalid):
            return arrow.texts_of(["" if v is None else str(v) for v in array.to_pylist()])


@dataclass(frozen=True, eq=False)
class Block:
    """Rows with their `numbers` in the sheet. `widths` counts each row's cells, if they differ."""

    numbers: Ints
    columns: list[Cells]
    widths: Ints | None = None

    @classmethod
    def of(cls, rows: Sequence[Row]) -> "Block":
        numbers, cells = zip(*rows, strict=True)
        columns = zip_longest(*cells, fillvalue="")
        widths = np.fromiter(map(len, cells), np.intp, len(cells))
        return cls(np.array(numbers), list(map(WrittenCells.of, columns)), widths)

    @classmethod
    def joined(cls, blocks: Sequence["Block"]) -> "Block":
        """The rows of them all, without their widths."""
        width = max(len(block.columns) for block in blocks)
        stretches = zip(*(block.with_width(width).columns for block in blocks), strict=True)
        numbers = np.concatenate([block.numbers for block in blocks])
        return cls(numbers, list(map(_joined, stretches)))

    def __len__(self) -> int:
        return len(self.numbers)

    def take(self, rows: Ints | slice) -> "Block":
        widths = None if self.widths is None else self.widths[rows]
        return Block(self.numbers[rows], [cells.take(rows) for cells in self.columns], widths)

    def with_width(self, width: int) -> "Block":
        blanks = [WrittenCells.blank(len(self))] * (width - len(self.columns))
        return Block(self.numbers, [*self.columns[:width], *blanks], self.widths)

    def rows(self, positions: Ints) -> list[Row]:
        part = self.take(positions)
        every = np.arange(len(part))
        widths = np.full(len(part), len(part.columns)) if part.widths is None else part.widths
        columns = (cells.values(every) for cells in part.columns)
        rows = zip(part.numbers.tolist(), widths.tolist(), *columns, strict=True)
        return [(number, cells[:width]) for number, width, *cells in rows]


def in_blocks(rows: Iterable[Row]) -> Iterator[Block]:
    filled = (row for row in rows if row[1])
    while some := list(islice(filled, _ROWS_AT_ONCE)):
        yield Block.of(some)


def _style(value: Value) -> Style:
    if isinstance(value, Formatted):
        return Style("number", value.label, value.code)
    if isinstance(value, Percent):
        return Style("percent", value.label)
    return NUMBER if isinstance(value, Decimal) else DATE if isinstance(value, date) else TEXT


def _taken(array: Array, rows: Ints | slice) -> Array:
    return array[rows] if isinstance(rows, slice) else array.take(arrow.from_numpy(rows))


def _joined(stretches: Sequence[Cells]) -> Cells:
    if len(typed := [each.array for each in stretches if isinstance(each, TypedCells)]):
        return TypedCells(pa.concat_arrays(typed))
    texts = pa.concat_arrays([each.as_texts() for each in stretches])
    places = dict.fromkeys(style for each in stretches for style in each.styles)
    if len(places) == 1:
        return WrittenCells(texts, list(places))
    place = {style: index for index, style in enumerate(places)}
    codes = [np.array([place[s] for s in each.styles])[each.style_of_each()] for each in stretches]
    return WrittenCells(texts, list(places), np.concatenate(codes))
