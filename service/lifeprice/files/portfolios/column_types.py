"""What a column can stand for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Kind = Literal[
    "amount", "years", "months", "rate", "share", "factor", "number", "date", "flag", "word"
]


@dataclass(frozen=True)
class Field:
    """A "rate" is a few per cent, a "share" up to about 1, and a "factor" a multiple.

    A "word" without `choices` is a name.
    `shared` says that a blank cell takes a value that the caller gave, and `expected` that the
    shared fields call for this one.
    """

    path: str
    kind: Kind
    choices: tuple[str, ...] = ()
    shared: bool = False
    expected: bool = False


Fields = Mapping[str, Field]
