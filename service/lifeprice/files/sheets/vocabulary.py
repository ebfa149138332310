"""What headers and titles say, in English or Indonesian."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from typing import TypeVar

from lifeprice.core.mortality.tables import Column
from lifeprice.files.sheets.options import Unit
from lifeprice.files.sheets.values import Value

Meaning = TypeVar("Meaning")

_SEX_WORDS = "male|female|pria|wanita|laki|perempuan"


@lru_cache(maxsize=256, typed=True)
def words(value: Value) -> str:
    """Lower-case words and numbers between single spaces: "1000·q(x)_Male" is "1000 qx male"."""
    text = unicodedata.normalize("NFKD", str(value))
    text = re.sub(r"[\u0300-\u036f]|\x1b\[[\d;]*m|</?[a-z]{1,6}/?>", "", text)
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold()
    text = re.sub(r"/ ?(?=10{0,2}[., ]?000)", " per ", text)
    text = re.sub(r"\b(0/00|o/oo)\b", "‰", text)
    text = " ".join(re.findall(r"[^\W\d_]+|\d+|[%‰]", text.replace("×", " x ")))
    text = re.sub(r"\b([qplde]) ([xy])\b", r"\1\2", text)
    text = re.sub(rf"\b([qpl]x)(?=({_SEX_WORDS}|[mflpw])\b)", r"\1 ", text)
    return re.sub(rf"\b({_SEX_WORDS})(?=[qpl]x\b)", r"\1 ", text)


def any_of(pattern: str) -> Callable[[Value], bool]:
    """A test for whole words, as `words` spells them, anywhere in a cell."""
    search = re.compile(rf"(?<!\S)(?:{pattern})(?!\S)").search
    return lambda value: bool(search(words(value)))


names_counter = any_of(r"^(no|nr|nomor|nomer|no urut|id|index|row|baris|unnamed \d+)$")
names_aside = any_of(
    "total|subtotal|sum|jumlah|count|average|avg|mean|median|rata|rerata|tahunan|annual"
    "|min|max|minimum|maximum|maksimum|highest|lowest|tertinggi|terendah|std|stdev"
    "|source|sumber|notes?|catatan|keterangan|page|halaman|radix|interest|bunga"
    "|printed|dicetak|downloaded|diunduh|updated|diperbarui"
)

SEXES: Mapping[Column, Callable[[Value], bool]] = {
    "male": any_of("males?|man|men|pria|laki|lakilaki|lelaki|lk"),
    "female": any_of("females?|woman|women|wanita|perempuan|pr"),
    "unisex": any_of("unisex|both sexes|gabungan|^(both|total|combined|all|persons)$"),
}
UNITS: Mapping[Unit, Callable[[Value], bool]] = {
    "fraction": any_of("fractions?|per unit|^(decimal|desimal)$"),
    # After a number, as in "interest 5%", the sign is that number's and not the column's.
    "percent": any_of(
        r"(?<!\d )(%|per ?cent|persen)|percentage|persentase|pct|pc pa|per 100(?! 000)"
    ),
    "per_mille": any_of(
        r"‰|per ?mill?e?|promill?e?|per ?(thousand|seribu|ribu)|(per|x|qx?) 1 ?000(?! 000)"
        r"|1 ?000 (x )?x?q[xy]?"
    ),
    "basis_points": any_of(r"(?<!\d )(basis points?|basis poin|bps?)|(per|x|qx?) 10 ?000"),
    "per_100000": any_of("(per|x|qx?) 100 ?000|100 ?000 (x )?qx?"),
}


def meanings(value: Value, vocabulary: Mapping[Meaning, Callable[[Value], bool]]) -> set[Meaning]:
    return {meaning for meaning, says in vocabulary.items() if says(value)}


def stated(
    layers: Iterable[Iterable[str]], vocabulary: Mapping[Meaning, Callable[[Value], bool]]
) -> Meaning | None:
    """What the nearest layer of text to say anything says; nothing, if it contradicts itself.

    A text with several meanings, such as "Male and female", says nothing.
    """
    for texts in layers:
        each = (meanings(text, vocabulary) for text in texts)
        said = {meaning for found in each if len(found) == 1 for meaning in found}
        if said:
            return said.pop() if len(said) == 1 else None
    return None


def sex_initials(texts: Iterable[Value]) -> dict[str, Column]:
    """What single letters mean among these texts: P is perempuan beside L, but pria beside W."""
    letters = {word for text in texts for word in words(text).split() if len(word) == 1}
    for male, female in ("mf", "lp", "pw", "lw"):
        if {male, female} <= letters:
            return {male: "male", female: "female"}
    return {}
