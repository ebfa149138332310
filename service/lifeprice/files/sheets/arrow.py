"""Arrow arrays to and from numpy, through their buffers.

Arrow's own conversions import pandas, which costs a worker 40 MB that only a data frame needs.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

import numpy as np
import pyarrow as pa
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
