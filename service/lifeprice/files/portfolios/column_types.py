"""What a column can stand for, and what the policies share besides their columns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from lifeprice.files.sheets.values import Value, column_letter, quoted

Kind = Literal[
    "amount",
    "count",
    "years",
    "months",
    "rate",
    "share",
    "factor",
    "number",
    "date",
    "flag",
    "word",
]


@dataclass(frozen=True)
class Field:
    """A "rate" is a few per cent, a "share" up to about 1, and a "factor" a multiple.

    A "word" without `choices` is a name.
    """

    path: str
    kind: Kind
    choices: tuple[str, ...] = ()


Fields = Mapping[str, Field]


@dataclass(frozen=True)
class Shared:
    """What the defaults say, as far as it bears on reading.

    `paths` are the fields that they or their plan give, `product` is theirs or their plan's, and
    `products` has each plan's. `dated` says that a start date would be used.
    """

    paths: frozenset[str] = frozenset()
    product: str | None = None
    products: Mapping[str, str] = field(default_factory=dict)
    start_date: date | None = None
    dated: bool = False


@dataclass(frozen=True)
class Column:
    position: int
    header: Value

    @property
    def letter(self) -> str:
        return column_letter(self.position)

    def __str__(self) -> str:
        return f"column {self.letter}" + (f" ({quoted(self.header)})" if self.header else "")
