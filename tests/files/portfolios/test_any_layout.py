"""A known book, written in any layout, gives its own premiums or a question that settles it."""

import random
from datetime import date

import pytest

from tests.asking import FIVE_PER_CENT
from tests.files.portfolios.sending import answered, premiums, previewed, quoted
from tests.files.saving import text
from tests.files.sheets.exporting import Shown, html, ods, parquet, xls, xlsx

BASIS = {"product": "credit_life", "rate_model": FIVE_PER_CENT, "intervals": False}
MONTH_NAMES = "Jan Feb Mar Apr Mei Jun Jul Agt Sep Okt Nov Des".split()  # noqa: SIM905
WORDS = {
    "months": ["bulan", "bln", "months"],
    "years": ["tahun", "thn", "years"],
    "thousands": ["ribu", "thousands"],
    "millions": ["juta", "jt", "millions"],
    "percent": ["%"],
}


def loans(chance):
    """The last runs for three years or more, as some loan in a book does."""
    book = []
    for last in [False] * chance.randint(1, 5) + [True]:
        start = date(2025, chance.randint(1, 12), chance.randint(1, 28))
        loan = {
            "birth_date": date(
                chance.randint(1975, 2000), chance.randint(1, 12), 25 if last else 3
            ),
            "start_date": start,
            "sex": chance.choice(["male", "female"]),
            "term_months": 12 * (chance.choice([3, 4, 5]) if last else chance.randint(1, 5)),
            "loan_rate": chance.randint(24, 96) / 400,
            "sum_insured": chance.randint(10, 900) * 1_000_000,
        }
        book.append(loan)
    return book


class Layout:
    """Writes a book in one way, and keeps the true answer to any question about it."""

    def __init__(self, chance):
        self.chance = chance
        self.save = chance.choice([text, text, text, xlsx, xlsx, xls, ods, html, parquet])
        self.typed = self.save not in (text, html)
        self.mark = chance.choice(".,")
        self.order = chance.choice(["day_first", "month_first"])
        self.columns, self.notes = [], []
        self.truths = {
            "decimal": "point" if self.mark == "." else "comma",
            "date_order": self.order,
        }

    def figure(self, number, grouped=False):
        number = round(number, 6)
        if self.typed:
            return number
        spelled = f"{number:,.10g}" if grouped else f"{number:.10g}"
        return spelled if self.mark == "." else spelled.translate(str.maketrans(".,", ",."))

    def measured(self, name, numbers, unit, may_be_unstated=True):
        """A column whose unit is stated in one of the places that people use."""
        chance, word = self.chance, self.chance.choice(WORDS[unit])
        places = ["header", "cells"] + ["nowhere"] * may_be_unstated
        places += ["note"] * (self.save is not parquet) + ["column"] * (unit != "percent")
        places += ["format"] * (self.save in (xlsx, xls, ods))
        place, cells = chance.choice(places), [self.figure(number) for number in numbers]
        if place == "note":
            self.notes.append(f"{name} dalam {word}")
        elif place == "cells":
            cells = [f"{cell:g} {word}" if self.typed else f"{cell} {word}" for cell in cells]
        elif place == "format":
            cells = [Shown(cell, word) for cell in cells]
        group = [(f"{name} ({word})" if place == "header" else name, cells)]
        self.columns.append(group + [("Satuan", [word] * len(cells))] * (place == "column"))

    def dates(self, name, days):
        numeric = "{0:%d}/{0:%m}/{0:%Y}" if self.order == "day_first" else "{0:%m}/{0:%d}/{0:%Y}"
        spellings = [str, numeric.format, lambda d: f"{d.day} {MONTH_NAMES[d.month - 1]} {d.year}"]
        spell = self.chance.choice(spellings + [lambda day: day] * 3 * self.typed)
        self.columns.append([(name, list(map(spell, days)))])

    def write(self, book):
        pick = self.chance.choice
        of = {name: [loan[name] for loan in book] for name in book[0]}
        self.dates(pick(["Tgl Lahir", "DOB"]), of["birth_date"])
        self.dates(pick(["Tgl Realisasi", "start_date", "Disbursement date"]), of["start_date"])
        letters = pick([("L", "P"), ("M", "F"), ("Pria", "Wanita")])
        self.columns.append([("JK", [letters[sex == "female"] for sex in of["sex"]])])
        self.terms(of["start_date"], of["term_months"])
        name = pick(["Suku Bunga", "Bunga Kredit", "loan_rate"])
        if pick([True, False]):
            self.measured(name, [100 * rate for rate in of["loan_rate"]], "percent")
        else:
            self.columns.append([(name, list(map(self.figure, of["loan_rate"])))])
        name, unit = pick(["Plafon", "UP", "Loan amount"]), pick(["ones", "thousands", "millions"])
        if unit == "ones":
            sign = "" if self.typed else pick(["", "Rp ", "IDR "])
            cells = [self.figure(each, pick([True, False])) for each in of["sum_insured"]]
            self.columns.append([(name, [f"{sign}{cell}" if sign else cell for cell in cells])])
        else:
            # A whole column in millions that says nothing of it is a book of small sums.
            scale = 1e3 if unit == "thousands" else 1e6
            self.measured(name, [each / scale for each in of["sum_insured"]], unit, False)
        self.columns.append([("Nama", [f"Debitur {n}" for n in range(len(book))])])
        self.chance.shuffle(self.columns)
        return self.saved(len(book))

    def terms(self, starts, months):
        name, way = self.chance.choice(["Tenor", "Masa Asuransi"]), self.chance.randrange(4)
        if way == 0:
            ends = [d.replace(year=d.year + n // 12) for d, n in zip(starts, months, strict=True)]
            self.dates("Tgl Jatuh Tempo", ends)
        elif way == 1:
            self.measured(name, [each // 12 for each in months], "years")
        else:
            self.measured(name, months, "months")

    def saved(self, count):
        pick = self.chance.choice
        columns = [("No", [f"00{n}" for n in range(count)])]
        columns += [column for group in self.columns for column in group]
        rows = [list(row) for row in zip(*([name, *cells] for name, cells in columns), strict=True)]
        if self.save is not parquet:
            notes = [[note] for note in self.notes]
            total = [["Jumlah", *[""] * (len(columns) - 2), "1"]] * pick([0, 1])
            above, below = pick([(notes, []), ([], notes)])
            rows = [*[["Daftar Debitur 2025"], []] * pick([0, 1]), *above, *rows, *total, *below]
        if self.save is text:
            return text(rows, pick(",;\t|"), pick(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
        return self.save(rows)


@pytest.mark.parametrize("seed", range(120))
def test_a_book_in_any_layout_gives_its_premiums_once_any_question_is_answered(seed):
    chance = random.Random(seed)
    book, layout = loans(chance), Layout(chance)
    source = layout.write(book)
    truths = [*layout.truths.values(), "term_months", "loan_rate", "percent", "L/P"]
    options = answered(source, BASIS, *truths)
    dated = ({**loan, **{n: str(loan[n]) for n in ("birth_date", "start_date")}} for loan in book)
    assert premiums(source, BASIS, **options) == quoted(*dated, basis=BASIS)
    assert previewed(source, BASIS, **options)["policies"] == len(book)
