"""What a notebook passes, as the JSON or the bytes that a route would be sent."""

import sys
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from os import PathLike
from pathlib import Path
from typing import IO, Any, Protocol

import numpy as np

from lifeprice.core.errors import InputError
from lifeprice.files.sheets.sizes import LIMITS


class Row(Protocol):
    """A row of a DataFrame."""

    def to_dict(self) -> dict[Any, Any]: ...


Fields = Mapping[str, Any] | Row
File = str | PathLike[str] | bytes | IO[bytes]

_PLAIN = frozenset({str, int, float, bool, type(None)})
_DEEPEST = 20
"""Deeper than any request, so what lies below is left to be refused."""


def request_of(shared: Fields | None, own: Mapping[str, Any]) -> object:
    """The `shared` fields as JSON, with `own` in place of those of the same names.

    A name that Python reserves is written with an underscore, as in `from_`.
    """
    if shared is not None and not isinstance(shared, Mapping):
        if not _is_pandas(shared, "Series"):
            raise InputError("", f"must be a dict of fields, not {type(shared).__name__}")
        shared = shared.to_dict()
    fields = {**(shared or {}), **{name.removesuffix("_"): value for name, value in own.items()}}
    return _plain(fields, ())


def content_of(file: File) -> bytes:
    """The file, or just enough of it for its reader to refuse it as too large."""
    if isinstance(file, str | PathLike):
        with Path(file).expanduser().open("rb") as opened:
            return opened.read(LIMITS.file_bytes + 1)
    content = file.read(LIMITS.file_bytes + 1) if hasattr(file, "read") else file
    if not isinstance(content, bytes | bytearray | memoryview):
        raise InputError("file", 'must be a path, bytes, or a file opened with "rb"')
    return bytes(content)


def as_pairs(option: object) -> object:
    """An option such as `columns` may be a dict, where a query has `D=term;E=ignore`."""
    if not isinstance(option, Mapping):
        return option
    return ";".join(f"{name}={meaning}" for name, meaning in option.items())


def _plain(value: Any, path: tuple[object, ...]) -> object:
    if type(value) in _PLAIN or len(path) > _DEEPEST:
        return value
    if isinstance(value, Mapping):
        _check_tenors(value, path)
        return {name: _plain(each, (*path, name)) for name, each in value.items()}
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return _scalar(value[()])
    if isinstance(value, list | tuple | range | np.ndarray) or _is_pandas(value, "Index"):
        return [_plain(each, (*path, index)) for index, each in enumerate(value)]
    if _is_pandas(value, "Series"):
        _check_order(value.index, path)
        return _plain(value.to_numpy(), path)
    if _is_pandas(value, "DataFrame"):
        named = all(str(column).isidentifier() for column in value.columns)
        return _plain(value.to_dict("records") if named else value.to_numpy(), path)
    return _scalar(value)


def _scalar(value: Any) -> object:
    if isinstance(value, np.datetime64):
        return str(value.astype("datetime64[D]"))
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, np.floating | Decimal):
        # By its digits, since a float32 of 0.05 would otherwise widen to 0.05000000074505806.
        return float(str(value))
    if isinstance(value, np.integer | np.bool_ | np.str_):
        return value.item()
    return str(value) if _is_pandas(value, "Period") else value


def _check_order(index: Any, path: tuple[object, ...]) -> None:
    """Only a Series' values are sent, so a history that runs newest first would be reversed."""
    dated = index.inferred_type in ("datetime64", "datetime", "date", "period")
    if dated and not index.is_monotonic_increasing:
        raise InputError(_dotted(path), "must run oldest first; use .sort_index()")


def _check_tenors(model: Mapping[Any, Any], path: tuple[object, ...]) -> None:
    """Likewise, a curve's rates would be taken for years 1, 2, ... whatever their index says."""
    rates: Any = model.get("rates")
    if _is_pandas(rates, "Series") and model.get("type") == "curve" and "tenors" not in model:
        count = len(rates)
        if list(rates.index) not in ([*range(count)], [*range(1, count + 1)]):
            message = "is required, since the index of rates is not read; give it as tenors"
            raise InputError(_dotted((*path, "tenors")), message)


def _is_pandas(value: object, kind: str) -> bool:
    """Without importing pandas: a caller who holds one of its objects has done that."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, getattr(pandas, kind, ()))


def _dotted(path: tuple[object, ...]) -> str:
    return ".".join(map(str, path))
