"""What titles and footnotes say of the units of a file's columns."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Column, Field
from lifeprice.files.portfolios.lexicon import plain_words
from lifeprice.files.portfolios.magnitudes import FRACTIONS, MONEY, SCALES, TIME, UNCLEAR, Scale
from lifeprice.files.sheets.dates import month_of_year
from lifeprice.files.sheets.vocabulary import any_of

_LONGEST_NOTE = 500
_CLAUSE = re.compile(r"[;\n]|[.,] (?=[^\d]{4})")
# "Rp 1.000.000" is an amount, where "x 1.000" and "dalam Rp 1.000" state a unit.
_FIGURE = re.compile(
    r"((?:\b(?:x|(?:di)?kali(?:kan)?|multipl[a-z ]+ by|dalam|dlm|in|units of"
    r"|(?:satuan|units?|skala|scale) ?:?)|[×(]) ?(?:rp\.?|idr)? ?)?[1-9][\d.,^]*",
    re.IGNORECASE,
)
_COUNTED_MONTHLY = re.compile(r"\b(are|is|dihitung) (monthly|bulanan)", re.IGNORECASE)
_OF_TIME = frozenset(("waktu", "time", "times", "periods", "periode"))
_in_multiples = any_of("ribuan|jutaan|miliaran|thousands|millions|billions|000")
_INTRODUCES = frozenset(("in", "dalam", "dlm", "satuan", "unit", "units", "x", "rp", "idr", "usd"))
_PREAMBLE = frozenset(
    ("catatan", "note", "notes", "ket", "keterangan", "nb", "kolom", "column", "col", "dan", "and")
).union(
    ("all", "semua", "is", "are", "dinyatakan", "diisi", "stated", "shown", "expressed"),
    _INTRODUCES,
)
# "Dalam bulan ini" and "in the year 2026" are about a date.
_OF_A_DATE = any_of(
    r"\d+|i{1,3}|iv|pertama|ke(dua|tiga|empat)?|ini|lalu|berjalan|laporan|buku|terakhir|yang"
    "|end(ed|ing)?|to"
)
_makes_exceptions = any_of("kecuali|unless|except")
_other_rate = any_of("flat|per (bulan|bln|month|hari|day|minggu|week)|monthly|bulanan|p m")


class Statement(NamedTuple):
    """A unit, and where the file states it.

    One that `yields` gives way to any other. One that only `hints` at its unit is asked about.
    """

    unit: str
    source: str
    text: str
    yields: bool = False
    hints: bool = False


class _Mention(NamedTuple):
    """A unit, after the words that lead up to it. "In" or a bracket makes it `explicit`."""

    subject: list[str]
    unit: str
    explicit: bool


def states_a_unit(note: str) -> bool:
    scales = (MONEY, TIME, FRACTIONS)
    return any(each.explicit for scale in scales for each in _mentions(note, scale))


def noted_units(
    notes: Sequence[str], column: Column, field: Field, columns: Sequence[Column]
) -> list[Statement]:
    """A note is about the columns that it names or marks, or else about all that it can be."""
    scale, found = SCALES[field.kind], []
    starred = [each for each in columns if "*" in str(each.header)]
    for note in notes:
        for subject, unit, explicit in _mentions(note, scale):
            marks = (
                note.startswith("*") and starred and not any(_names(subject, c) for c in columns)
            )
            if _names(subject, column, field) or (marks and column in starred):
                found.append(Statement(unit, "note", note, not explicit, not explicit))
            elif not marks and _is_general(subject, field, columns):
                # A page's unit of time or of rates is seldom meant for a column that has its own.
                yields = scale is not MONEY or _makes_exceptions(note) or not explicit
                # Words that are not understood may name the term, or anything else.
                vague = scale is TIME and bool(set(subject) - _OF_TIME)
                if vague and unit == UNCLEAR:
                    continue
                if explicit or (scale is MONEY and _in_multiples(note)):
                    found.append(Statement(unit, "note", note, yields, not explicit or vague))
        if field.path == "loan_rate":
            clauses = _CLAUSE.split(note[:_LONGEST_NOTE])
            if any(lexicon.HINTS["rate"](each) and _other_rate(each) for each in clauses):
                found.append(Statement(UNCLEAR, "note", note))
    return found


def _mentions(note: str, scale: Scale) -> Iterator[_Mention]:
    for clause in _CLAUSE.split(note[:_LONGEST_NOTE]):
        marked = _FIGURE.sub(
            lambda found: f" in {found[0][len(found[1]) :]}" if found[1] else "9", clause
        )
        said = plain_words(re.sub(r"[(\[:=]", " in ", _COUNTED_MONTHLY.sub("months", marked)))
        start = end = 0
        for at, word in enumerate(said):
            before = said[at - 1] if at else ""
            if at < end or before.isdigit() or not _is_unit(word, before, scale):
                continue
            end = at + 1
            while end < len(said) and _is_unit(said[end], "", scale):
                end += 1
            following = "".join(said[end : end + 1])
            dated = scale is TIME and (_OF_A_DATE(following) or month_of_year(following))
            if not dated and (unit := scale.stated_by(said[at:end])):
                subject = [word for word in said[start:at] if word not in _PREAMBLE]
                yield _Mention(subject, unit, before in _INTRODUCES)
            start = end


def _is_unit(word: str, before: str, scale: Scale) -> bool:
    """A single letter in a sentence is seldom a unit, unless it follows a currency."""
    introduced = before in lexicon.CURRENCIES or (before, word) == ("in", "k")
    if scale is MONEY and introduced and word.isalpha():
        return word in scale.words or bool(scale.unclear(word))
    other = scale is not FRACTIONS and len(word) > 3 and word.isalpha() and scale.unclear(word)
    return bool(other) or (word in scale.words and (len(word) > 1 or not word.isalpha()))


def _names(subject: list[str], column: Column, field: Field | None = None) -> bool:
    """Whether the words name the column by its header, or by what its field is called."""
    text, header = " ".join(subject), " ".join(_name_of(column))
    if (header and f" {header} " in f" {text} ") or text == column.letter.lower():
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
    subjects = (says for path, says in lexicon.SUBJECTS.items() if path != "duration")
    if any(says(text) for says in subjects) or any(_names(subject, each) for each in columns):
        return False
    return field.path == "term" or (field.path in ("loan_rate", "rate") and len(subject) < 2)
