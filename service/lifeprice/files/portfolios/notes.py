"""What titles and footnotes say of the units of a file's columns."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Column, Field
from lifeprice.files.portfolios.lexicon import plain_words
from lifeprice.files.portfolios.scales import FRACTIONS, MONEY, SCALES, TIME, UNCLEAR, Scale
from lifeprice.files.sheets.dates import month_of_year
from lifeprice.files.sheets.vocabulary import any_of

_LONGEST_NOTE = 500
_CLAUSE = re.compile(r"[;\n]|[.,] (?=[^\d]{4})")
_INTRODUCES = frozenset(("in", "dalam", "dlm", "satuan", "unit", "units", "x", "rp", "idr", "usd"))
_PREAMBLE = frozenset(
    ("catatan", "note", "notes", "ket", "keterangan", "nb", "kolom", "column", "dan", "and")
).union(("is", "are", "dinyatakan", "diisi", "stated", "shown", "expressed"), _INTRODUCES)
# "Dalam bulan ini" and "in the year 2026" are about a date.
_OF_A_DATE = any_of(r"\d+|ini|lalu|berjalan|laporan|buku|terakhir|ke|end(ed|ing)?|to")
_makes_exceptions = any_of("kecuali|unless|except")
_other_rate = any_of("flat|per (bulan|bln|month|hari|day|minggu|week)|monthly|bulanan|p m")


class Statement(NamedTuple):
    """A unit, and where the file states it. One that `yields` gives way to any other."""

    unit: str
    source: str
    text: str
    yields: bool = False


def states_a_unit(note: str) -> bool:
    return any(next(_said(note, scale), None) for scale in (MONEY, TIME, FRACTIONS))


def noted_units(
    notes: Sequence[str], column: Column, field: Field, columns: Sequence[Column]
) -> list[Statement]:
    """A note is about the columns that it names or marks, or else about all that it can be."""
    scale, found = SCALES[field.kind], []
    starred = [each for each in columns if "*" in str(each.header)]
    for note in notes:
        marks = note.startswith("*") and bool(starred)
        for subject, unit in _said(note, scale):
            named = _names(subject, column, field)
            if marks and not named and not any(_names(subject, each) for each in columns):
                named = column in starred
            elif not named and _is_general(subject, field, columns):
                # A page's unit of time or of rates is seldom meant for a column that has its own.
                yields = scale is not MONEY or _makes_exceptions(note)
                found.append(Statement(unit, "note", note, yields))
            if named:
                found.append(Statement(unit, "note", note))
        if field.path == "loan_rate":
            clauses = _CLAUSE.split(note[:_LONGEST_NOTE])
            if any(lexicon.HINTS["rate"](each) and _other_rate(each) for each in clauses):
                found.append(Statement(UNCLEAR, "note", note))
    return found


def _said(note: str, scale: Scale) -> Iterator[tuple[list[str], str]]:
    """Each unit of the scale that the note states, after the words that lead up to it."""
    for clause in _CLAUSE.split(note[:_LONGEST_NOTE]):
        said = plain_words(re.sub(r"[(\[:=]", " in ", clause))
        start = at = 0
        while (at := at + 1) < len(said):
            if said[at - 1] not in _INTRODUCES or not _is_unit(said[at], scale):
                continue
            end = at + 1
            while end < len(said) and _is_unit(said[end], scale):
                end += 1
            following = "".join(said[end : end + 1])
            dated = scale is TIME and (_OF_A_DATE(following) or month_of_year(following))
            if not dated and (unit := scale.stated_by(said[at:end])):
                yield [word for word in said[start:at] if word not in _PREAMBLE], unit
            start = at = end


def _is_unit(word: str, scale: Scale) -> bool:
    """A single letter or a bare number in a sentence is seldom a unit."""
    other = scale is not FRACTIONS and len(word) > 3 and word.isalpha() and scale.unclear(word)
    return bool(other) or (word in scale.words and (len(word) > 1 or not word.isalpha()))


def _names(subject: list[str], column: Column, field: Field | None = None) -> bool:
    """Whether the words name the column by its header, or by what its field is called."""
    text, header = " ".join(subject), " ".join(_name_of(column))
    if header and f" {header} " in f" {text} ":
        return True
    if field is None or field.path not in lexicon.SUBJECTS:
        return False
    return lexicon.SUBJECTS[field.path](text)


def _name_of(column: Column) -> list[str]:
    said = plain_words(column.header)
    return [word for word in said if not any(scale.knows(word) for scale in SCALES.values())]


def _is_general(subject: list[str], field: Field, columns: Sequence[Column]) -> bool:
    """Whether a note that does not name the field could still be about it."""
    text = " ".join(subject)
    if field.kind == "amount":
        other = lexicon.names_premium(text) or any(subject == _name_of(each) for each in columns)
        return not (subject and other)
    about_another = any(hint(text) for hint in lexicon.SUBJECTS.values())
    return field.path in ("term", "loan_rate", "rate") and not about_another and len(subject) < 2
