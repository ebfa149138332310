"""What a life table's headers say that a column measures."""

import re
from collections.abc import Container, Sequence
from enum import Enum, auto

from lifeprice.files.sheets.numbers import whole_number
from lifeprice.files.sheets.values import Value, tidy
from lifeprice.files.sheets.vocabulary import any_of, names_counter, words

MAX_AGE = 150

_AGE = re.compile(
    r"(?:(?:age|usia|umur|>=?|≥) ?)?(?P<age>[0-9]{1,3})(?:[.,]0+)?(?: ?- ?(?P<next>[0-9]{1,3}))?"
    r"(?: ?(?:years?|yrs?|tahun|thn?))?(?: ?(?:\+|(?:and|or|&) (?:over|older|above)|ke ?atas))?"
)
_COMPLEMENT = re.compile(r"\b1 ?- ?([pq])", re.IGNORECASE)


class Measure(Enum):
    DEATH_RATE = auto()
    SURVIVAL_RATE = auto()
    SURVIVORS = auto()
    DEATHS = auto()
    OTHER = auto()


# The first to match counts: "log qx" is no rate at all.
_MEASURES = (
    (
        Measure.OTHER,
        any_of(
            "expectan[a-z]+|expectation|harapan|exposures?|eksposur|central|force|mu|μ|log|ln"
            "|improvement|premi|premium|ratio|rasio|selisih|difference|error|lapse|person years"
            "|^(year|tahun|interest|bunga|discount|i|v|e)$"
        ),
    ),
    (
        Measure.SURVIVAL_RATE,
        any_of(
            "n?p[xy]|survival (probability|rate)|probability of surviv[a-z]+"
            "|(peluang|probabilitas) (bertahan )?hidup"
        ),
    ),
    (
        Measure.DEATH_RATE,
        any_of(
            "x?n?q[xy]?|(death|mortality) (probability|probabilities|rates?)|probability of d[a-z]+"
            r"|(deaths|kematian) per \d+"
            "|(peluang|probabilitas|tingkat|angka) (kematian|mati|meninggal|mortalitas?)"
        ),
    ),
    (Measure.SURVIVORS, any_of("l[xy]|survivors|surviving|number of lives|alive|living|hidup")),
    (Measure.DEATHS, any_of("n?d[xy]|^d$|deaths|dying|jumlah (kematian|meninggal)")),
    (Measure.OTHER, any_of("n?[acemnrstv][xy]|^[acmnrst] [xy]|^(population|penduduk)$")),
)
_LETTERS = {"l": Measure.SURVIVORS, "p": Measure.SURVIVAL_RATE}

names_mortality = any_of("mortality|mortalitas?|kematian|rates?|probability|peluang|tmp?i")
names_selection = any_of(r"durations?|durasi|dur|select|seleksi|policy year|tahun polis")
names_scale = any_of("(improvement|projection) (scale|factors?|rates?)|skala perbaikan")
_names_age = any_of(r"ages?|usia|umur|^[xy]( years?| tahun| thn?)?$|^row column$")


def read_age(value: Value) -> int | None:
    """A whole age, written 30, "30 tahun", "30-31" or "110+"."""
    parts = _AGE.fullmatch(tidy(value).lower())
    if parts is None or int(parts["age"]) > MAX_AGE:
        return None
    age = int(parts["age"])
    return age if whole_number(parts["next"] or "") in (None, age + 1) else None


def names_age(value: Value) -> bool:
    return _names_age(value) and len(words(value).split()) <= 6 and not measure([str(value)])


def measure(labels: Sequence[str], initials: Container[str] = ()) -> Measure | None:
    """What the nearest header to say so measures. `initials` are letters that stand for a sex."""
    for label in map(_subject, labels):
        if names_counter(label):
            return Measure.OTHER
        for meaning, says in _MEASURES:
            if says(label):
                return meaning
        if (letter := words(label)) in _LETTERS and letter not in initials:
            return _LETTERS[letter]
    return None


def _subject(label: str) -> str:
    """The header without its formula: "dx = lx qx" is dx, and "1 - px" is qx."""
    name = label.partition("=")[0] or label
    return _COMPLEMENT.sub(lambda match: "q" if match[1] in "pP" else "p", name)
