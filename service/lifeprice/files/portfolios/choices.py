"""Readers of words: a product, a frequency, a sex, a name."""

from collections.abc import Sequence

from lifeprice.core.lazy import cached_property
from lifeprice.files.portfolios.blocks import Cells
from lifeprice.files.portfolios.lexicon import CELLS, key
from lifeprice.files.portfolios.readers import CellError, Reader
from lifeprice.files.sheets.questions import ambiguous
from lifeprice.files.sheets.values import Value, tidy

_BESIDE_P = {
    "L/P": {"l", "lk", "laki", "lakilaki"},
    "P/W": {"w", "wanita"},
}


class Words(Reader):
    """One of the field's choices; or, if it has none, a name as it stands."""

    @cached_property
    def meanings(self) -> dict[str, str]:
        choices = self.field.choices
        known = {word: meaning for word, meaning in CELLS.items() if meaning in choices}
        return known | {key(choice): choice for choice in choices}

    def observe(self, cells: Cells) -> None:
        pass

    def settle(self, readers: Sequence[Reader]) -> None:
        pass

    def read(self, value: Value) -> str | bool:
        if not self.field.choices:
            return tidy(value)
        meaning = self.meanings.get(key(value))
        if meaning is None:
            raise CellError(f"is not one of {', '.join(self.field.choices)}")
        return meaning == "true" if self.field.kind == "flag" else meaning


class Sexes(Words):
    """P is perempuan beside L, but pria beside W."""

    doubt: str | None = None
    pairs: frozenset[str] = frozenset()

    def observe(self, cells: Cells) -> None:
        for value in cells.distinct:
            word = key(value)
            self.pairs |= {pair for pair, others in _BESIDE_P.items() if word in others}
            if word == "p":
                self.doubt = self.doubt or self._place(value, cells)

    def settle(self, readers: Sequence[Reader]) -> None:
        if not self.doubt:
            return
        header = key(self.column.header)
        pairs = self.pairs | {pair for pair in _BESIDE_P if header.endswith(key(pair))}
        pairs = pairs or pairs.union(*(r.pairs for r in readers if isinstance(r, Sexes)))
        if len(pairs) != 1 and not self.options.sex_letters:
            raise ambiguous(
                "sex_letters",
                f"{self.doubt} could be perempuan or pria; "
                "set sex_letters to L/P (P is female) or P/W (P is male)",
            )
        self.meanings["p"] = (
            "female" if (self.options.sex_letters or min(pairs)) == "L/P" else "male"
        )
        self.spelling = f"P is {self.meanings['p']}"
