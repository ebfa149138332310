"""Readers of words: a product, a frequency, a sex, a name."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from lifeprice.files.portfolios.lexicon import CELLS, MODE_CODES, key
from lifeprice.files.portfolios.readers import Reader, Readings
from lifeprice.files.sheets.cells import Block
from lifeprice.files.sheets.questions import Choice
from lifeprice.files.sheets.values import Value, tidy
from lifeprice.files.sheets.vocabulary import any_of

_BESIDE_P = {
    "L/P": {"l", "lk", "laki", "lakilaki"},
    "P/W": {"w", "wanita"},
}
_MOST_WORDS = 1_000
_LONGEST_LEGEND = 500
_counts_payments = any_of("freq(uency)?|frek(uensi)?|per (year|tahun)")
_counts_months = any_of("months|bulan|bln|interval")
# A note may explain the codes, as in "1 = Tahunan", and so may a cell: "1 - Tahunan".
_LEGEND = re.compile(r"\b(\w{1,3}) ?[=:] ?([a-z]+(?:[ -][a-z]+(?! ?[=:])\b)?)", re.IGNORECASE)
_CODE_AND_WORD = re.compile(r"\w{1,2} ?[-=.:] ?(?=[A-Za-z]{4})")


class Words(Reader):
    """One of the field's choices; or, if it has none, a name as it stands."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        choices = self.field.choices
        self._coded = {_word(code): each for code, each in self.told.codes if each in choices}
        self._meanings = {word: meaning for word, meaning in CELLS.items() if meaning in choices}
        self._meanings |= {key(choice): choice for choice in choices} | self._coded
        # The place of the first cell that says each word.
        self._seen: dict[str, str] = {}

    def observe(self, block: Block) -> None:
        pass

    def settle(self, readers: Sequence[Reader], notes: Sequence[str]) -> None:
        for code, word in _LEGEND.findall("\n".join(note[:_LONGEST_LEGEND] for note in notes)):
            meaning = self._meanings.get(key(word)) or self._meanings.get(key(word.split()[0]))
            if meaning and len(word) > 2 and _word(code) not in self._coded:
                self._meanings[_word(code)] = meaning

    def read(self, block: Block) -> Readings:
        cells = block.columns[self.column.position]
        codes, firsts = cells.distinct()
        # Two spellings of one meaning get one code.
        places: dict[object, int] = {}
        meant, reasons = [], {}
        for code, value in enumerate(cells.values(firsts)):
            meaning = self._meaning(value)
            if meaning is None and not self._is_nothing(value):
                reasons[code] = f"is not one of {', '.join(self.field.choices)}"
            meant.append(places.setdefault(meaning, len(places)))
        return Readings(
            np.array(meant, np.intp)[codes], list(places), self._faults(block, codes, reasons)
        )

    def _meaning(self, value: Value) -> str | bool | None:
        if not self.field.choices:
            return tidy(value) or None
        spelled = _CODE_AND_WORD.sub("", tidy(value), count=1)
        meaning = self._meanings.get(_word(value)) or self._meanings.get(key(spelled))
        return meaning == "true" if meaning and self.field.kind == "flag" else meaning

    def _note_words(self, block: Block) -> None:
        cells = block.columns[self.column.position]
        firsts = cells.distinct()[1][:_MOST_WORDS]
        for value, row in zip(cells.values(firsts), block.numbers[firsts].tolist(), strict=True):
            if len(self._seen) < _MOST_WORDS:
                self._seen.setdefault(_word(value), self._place(value, row))


class Sexes(Words):
    """P is perempuan beside L, but pria beside W."""

    def observe(self, block: Block) -> None:
        self._note_words(block)

    @property
    def pairs(self) -> set[str]:
        return {pair for pair, others in _BESIDE_P.items() if not others.isdisjoint(self._seen)}

    def settle(self, readers: Sequence[Reader], notes: Sequence[str]) -> None:
        super().settle(readers, notes)
        if "p" not in self._seen or "p" in self._coded:
            return
        if "p" in self._meanings and not self.options.sex_letters:
            self.spelling = f"P is {self._meanings['p']}"
            return
        header = key(self.column.header)
        pairs = self.pairs | {pair for pair in _BESIDE_P if header.endswith(key(pair))}
        pairs = pairs or pairs.union(*(r.pairs for r in readers if isinstance(r, Sexes)))
        if len(pairs) != 1 and not self.options.sex_letters:
            choices = [Choice("L/P", "L/P", "P is female"), Choice("P/W", "P/W", "P is male")]
            doubt = f"{self._seen['p']} could be perempuan, as in L/P, or pria, as in P/W"
            self._ask("sex_letters", doubt, "sex_letters", choices)
            return
        female = (self.options.sex_letters or min(pairs)) == "L/P"
        self._meanings["p"] = "female" if female else "male"
        self.spelling = f"P is {self._meanings['p']}"
        self.why = (
            "An option states the letters."
            if self.options.sex_letters
            else "The letter beside it shows so."
        )


class Modes(Words):
    """A mode of payment may be a code. One with several meanings takes that which is left over."""

    def observe(self, block: Block) -> None:
        self._note_words(block)

    def settle(self, readers: Sequence[Reader], notes: Sequence[str]) -> None:
        super().settle(readers, notes)
        open_codes = {
            code: [each for each in self._possible(code) if each in self.field.choices]
            for code in self._seen
            if code in MODE_CODES and code not in self._meanings
        }
        read = [code for code in self._seen if code in self._coded or code in MODE_CODES]
        for _ in range(len(open_codes)):
            taken = {self._meanings.get(word) for word in self._seen}
            for code, meanings in list(open_codes.items()):
                left = [each for each in meanings if each not in taken] or meanings
                if len(left) == 1:
                    self._meanings[code] = left[0]
                    del open_codes[code]
                    break
        for code, meanings in open_codes.items():
            if meanings:
                choices = [self.told.code_choice(code.upper(), each) for each in meanings]
                doubt = f"{self._seen[code]} could be {' or '.join(meanings)}"
                self._ask("code", doubt, "codes", choices)
        said = [f"{c.upper()} is {self._meanings[c]}" for c in sorted(read) if c in self._meanings]
        if said:
            self.spelling, self.why = ", ".join(said), "The codes can mean nothing else."
            if self._coded:
                self.why = "An option states the codes."

    @property
    def _are_numbered(self) -> bool:
        """Whether the codes only number the modes in some order, as 1, 2, 3 and 4 do."""
        return "5" in self._seen or ("3" in self._seen and not {"2", "4"}.isdisjoint(self._seen))

    def _possible(self, code: str) -> Sequence[str]:
        """A number counts the payments in a year, or else the months between them."""
        if code.isdigit() and self._are_numbered:
            return [each for each in self.field.choices if each != "continuous"]
        seen, in_months = self._seen.keys(), _counts_months(self.column.header)
        yearly = bool(seen & {"2", "4"}) or (_counts_payments(self.column.header) and not in_months)
        spaced = bool(seen & {"3", "6"}) or in_months
        if code in ("1", "12") and yearly != spaced:
            return ("annual",) if (code == "1") == yearly else ("monthly",)
        # A, S, Q and M are a usual set.
        usual = {"a", "q"} <= seen and not any(
            "semiannual" in MODE_CODES.get(c, ()) for c in seen - {"s"}
        )
        spelled = "semiannual" in map(self._meanings.get, seen)
        return ("semiannual",) if code == "s" and usual and not spelled else MODE_CODES[code]


def _word(value: Value) -> str:
    """A code that is a number is the same with a leading zero or a decimal point."""
    text = tidy(value).removesuffix(".0")
    return text.lstrip("0") or "0" if text.isdigit() else key(text)
