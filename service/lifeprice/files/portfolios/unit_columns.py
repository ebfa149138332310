"""A column whose cells, such as "Bulan" and "Tahun", give each row's unit of another column."""

from collections.abc import Mapping, Sequence

from lifeprice.files.portfolios import lexicon
from lifeprice.files.portfolios.column_types import Column
from lifeprice.files.portfolios.headings import Heading
from lifeprice.files.portfolios.lexicon import key, plain_words
from lifeprice.files.portfolios.magnitudes import FRACTIONS, INITIALS, SCALES, TIME, UNCLEAR
from lifeprice.files.sheets.numbers import is_number
from lifeprice.files.sheets.values import Value

# "Unit" alone is as often a branch.
_ONLY_OF_MEASURE = ("satuan", "uom", "unitofmeasure")


def owner_of_units(
    column: Column, cells: Sequence[Value], headings: Mapping[Column, Heading], *, named: bool
) -> Column | None:
    """The column whose unit these cells give, if any. The caller may have `named` them so."""
    said = [plain_words(cell) for cell in cells if isinstance(cell, str) and not is_number(cell)]
    if 2 * len(said) < len(cells):
        return None
    called = named or lexicon.names_unit(column.header) or _heads_initials(column, said)
    measured = {each: heading for each, heading in headings.items() if heading.field.kind in SCALES}
    owners = [each for each, heading in measured.items() if _suit(said, heading, called)]
    if not owners and (named or key(column.header) in _ONLY_OF_MEASURE):
        # Words that are not understood must fail their rows, rather than pass unread.
        owners = [each for each in measured if each.position == column.position - 1]

    def distance(owner: Column) -> tuple[bool, bool, bool, int]:
        path, steps = headings[owner].field.path, column.position - owner.position
        in_header = path in lexicon.SUBJECTS and lexicon.SUBJECTS[path](column.header)
        likely = steps == 1 or path.startswith("term")
        return not in_header, path == "age", not likely, abs(steps)

    return min(owners, key=distance, default=None)


def _heads_initials(column: Column, said: Sequence[list[str]]) -> bool:
    """Whether the cells are the likes of B and T, under "Bln/Thn" or "Term code"."""
    of_time = TIME.stated_by(plain_words(column.header)) or lexicon.SUBJECTS["term"](column.header)
    return bool(of_time) and {"".join(words) for words in said} <= INITIALS.keys()


def _suit(said: Sequence[list[str]], heading: Heading, called: bool) -> bool:
    """Whether cells with these words could be that field's units."""
    scale, short = SCALES[heading.field.kind], [words for words in said if len(words) < 4]
    if scale is FRACTIONS:
        # "Bulanan" is a mode of payment more often than the basis of a rate.
        bases = (
            w for w in short if "flat" in w or (called and not scale.words.keys().isdisjoint(w))
        )
        return "rate" in heading.field.path and any(bases)
    units = [words for words in short if scale.stated_by(words) and len("".join(words)) > 1]
    if called:
        initials = scale is TIME and {"".join(words) for words in said} <= INITIALS.keys()
        return bool(units or (said and initials))
    return 2 * sum(scale.stated_by(words, only=True) != UNCLEAR for words in units) > len(said)
