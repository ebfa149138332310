"""What a life table's headers say that a column measures."""

import re
from collections.abc import Container, Sequence
from enum import Enum, auto

from lifeprice.files.sheets.dates import is_year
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


# What else is tabled by age in rates like those of death.
_LEAVING = (
    "lapses?|lapsation|withdrawals?|surrenders?|persistency|turnover|resign(ation)?s?|remarriage"
    "|pengunduran diri|pembatalan|fertility|fertilitas"
)
_ILLNESS = (
    "incidence|insidens?i?|inceptions?|prevalence|prevalensi|morbidity|morbiditas?|sickness"
    "|critical illness(es)?|penyakit kritis|tpd|cacat|kecacatan|hospitali[sz]ation|rawat inap"
)

# The first to match counts: "log qx" is no rate at all.
_MEASURES = (
    (
        Measure.OTHER,
        any_of(
            "expectan[a-z]+|expectation|harapan|exposures?|eksposur|central|force|mu|μ|log|ln"
            "|improvement|premi|premium|ratio|rasio|selisih|difference|error|person years"
            f"|{_LEAVING}|{_ILLNESS}|^(rate )?ci( rates?)?$|^tarif$|^[iw]x$|^qx? [iw]$"
            "|(selection|select|adjustment|reduction) factors?|^(factors?|faktor( seleksi)?)$"
            "|^(cv|se|sd|var|std) q[xy]?$"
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
_names_death = any_of("mortality|mortalitas?|deaths?|kematian|life tables?|tmp?i|qx")
_names_other_rates = any_of(
    f"{_LEAVING}|{_ILLNESS}|terminations?|recovery|(disability|disablement|retirement) rates?"
    "|salary (scale|increases?)|kenaikan gaji|annuity (factors|values)|faktor anuitas"
)
_names_premiums = any_of("premium rates?|tarif premi")
_names_factors = any_of("(selection|select|adjustment|reduction|out) factors?|faktor seleksi")
# The Human Mortality Database's "Death rates (period 1x1)" are central rates, m and not q.
_names_central_rates = any_of(
    "force of mortality|central (death|mortality) rates?"
    r"|(death rates|deaths|risk|size) (period |cohort )?\d x \d"
)
_names_statistic = any_of(
    "cv|se|sd|std|stdev|var|variance|deviation|lower|upper|ci|confidence|margin|moe|change|weight"
)
# What follows one of these words qualifies a title's subject, as in "Rates before withdrawal".
_QUALIFIER = re.compile(r"\b(?:with|without|before|after|pre|post|including|excluding|untuk)\b")
_FUNCTION_OF_RATE = re.compile(r"[a-z]\( ?q", re.IGNORECASE)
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


def other_subject(title: str, *, headed: bool = False) -> bool:
    """Whether a title is that of another kind of table. `headed` says that a column is qx or lx."""
    subject = _QUALIFIER.split(words(title))[0]
    if _names_factors(subject) or _names_central_rates(subject):
        return not (headed and _names_death(title))
    is_other = _names_other_rates(subject) or (_names_premiums(subject) and not headed)
    return is_other and not _names_death(title) and not re.search(r"\d ?%", title)


def is_about_rates(labels: Sequence[str]) -> bool:
    """Whether a header such as "cv(qx)" or "qx, upper bound" may be a statistic of the rates."""
    return any(_names_statistic(each) or _FUNCTION_OF_RATE.search(each) for each in labels[:1])


def measure(labels: Sequence[str], initials: Container[str] = ()) -> Measure | None:
    """What the nearest header to say so measures. `initials` are letters that stand for a sex."""
    if labels and is_year(labels[0]):
        # "Year" above 2020, 2021, ... heads the years, and not the figures below them.
        labels = [label for label in labels if words(label) not in ("year", "tahun")]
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
