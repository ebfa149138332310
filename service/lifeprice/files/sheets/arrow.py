"""Arrow arrays to and from numpy, through their buffers.

Arrow's own conversions import pandas, which costs a worker 40 MB that only a data frame needs.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

import numpy as np
import orjson
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Array = Any
"""An Arrow array. The library has no type annotations."""
Texts = Any
"""An Arrow array of strings, none of them null."""
Mask = NDArray[np.bool_]
Offsets = NDArray[np.int32]


def texts_of(strings: Sequence[str]) -> Texts:
    joined = "".join(strings)
    content = joined.encode(errors="replace")
    encoded = map(str.encode, strings, repeat("utf-8"), repeat("replace"))
    lengths = map(len, strings) if joined.isascii() else map(len, encoded)
    return packed(content, offsets_of(np.fromiter(lengths, np.int32, len(strings))))


def figure_texts(figures: NDArray[np.float64]) -> Texts:
    """The shortest digits that read back as each figure, and nothing for NaN."""
    listed = orjson.dumps(np.ascontiguousarray(figures), option=orjson.OPT_SERIALIZE_NUMPY)
    content = (listed[1:-1] + b",").replace(b"null", b"").replace(b".0,", b",")
    commas = np.flatnonzero(np.frombuffer(content, np.uint8) == ord(","))[: len(figures)]
    offsets = np.zeros(len(figures) + 1, np.int32)
    offsets[1:] = commas - np.arange(len(commas))
    return packed(content.replace(b",", b""), offsets)


def matching(texts: Texts, pattern: str) -> Mask:
    """Which strings hold the pattern, in RE2's syntax."""
    return to_mask(pc.match_substring_regex(texts, pattern))


def any_holds(texts: Texts, pattern: str) -> bool:
    """Whether the strings, run together, hold the pattern. One search is many times as fast."""
    content, offsets = unpacked(texts)
    return bool(matching(packed(content, offsets[[0, -1]]), pattern)[0])


def joined(*parts: Texts | str) -> Texts:
    """Each row's parts, one after another. A string stands in every row."""
    each = (literal(part) if isinstance(part, str) else part for part in parts)
    return pc.binary_join_element_wise(*each, literal(""))


def where(mask: Mask, chosen: Texts | str, otherwise: Texts) -> Texts:
    chosen = literal(chosen) if isinstance(chosen, str) else chosen
    return pc.if_else(from_numpy(mask), chosen, otherwise)


def spread(strings: Sequence[str], codes: NDArray[np.integer]) -> Texts:
    """Row i holds `strings[codes[i]]`."""
    return texts_of(strings).take(from_numpy(codes))


def coded(keys: Array) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """A code for each row, the same for equal keys, and the first row that has each code."""
    indices = keys.dictionary_encode(null_encoding="encode").indices
    codes = to_numpy(indices, np.int32).astype(np.intp)
    # Codes are given in order of appearance, so the highest so far rises at each new one.
    highest = np.maximum.accumulate(codes)
    return codes, highest.searchsorted(np.arange(highest[-1] + 1 if len(codes) else 0))


@lru_cache(256)
def literal(text: str) -> Any:
    """The text as an argument of Arrow's functions."""
    return texts_of([text])[0]


def offsets_of(lengths: NDArray[np.integer]) -> Offsets:
    offsets = np.zeros(len(lengths) + 1, np.int32)
    np.cumsum(lengths, out=offsets[1:])
    return offsets


def packed(content: bytes | NDArray[np.uint8], offsets: Offsets) -> Texts:
    """The strings whose bytes lie between those offsets."""
    buffers = [None, pa.py_buffer(offsets), pa.py_buffer(content)]
    return pa.Array.from_buffers(pa.string(), len(offsets) - 1, buffers)


def unpacked(texts: Texts) -> tuple[bytes, Offsets]:
    """The bytes of all the strings, and the offsets of each."""
    offsets = _offsets(texts)
    content = texts.buffers()[2]
    return bytes(content[offsets[0] : offsets[-1]]) if content else b"", offsets - offsets[0]


def lengths(texts: Texts) -> Offsets:
    """In bytes."""
    return np.diff(_offsets(texts))


def from_numpy(values: NDArray[Any], missing: Mask | None = None) -> Array:
    def bits(mask: Mask) -> Any:
        return pa.py_buffer(np.packbits(mask, bitorder="little"))

    content = bits(values) if values.dtype == bool else pa.py_buffer(np.ascontiguousarray(values))
    buffers = [None if missing is None else bits(~missing), content]
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), buffers)


def to_numpy(array: Array, dtype: type[np.generic]) -> NDArray[Any]:
    """A view of an array of that type. What stands in the place of a null is arbitrary."""
    if not len(array):
        return np.zeros(0, dtype)
    return np.frombuffer(array.buffers()[1], dtype)[array.offset :][: len(array)]


def to_mask(array: Array) -> Mask:
    return to_numpy(array.cast(pa.uint8()), np.bool_)


def _offsets(texts: Texts) -> Offsets:
    return np.frombuffer(texts.buffers()[1], np.int32)[texts.offset :][: len(texts) + 1]
