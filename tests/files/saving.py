"""Known figures, and the ways in which people save them."""

import csv
import io
from decimal import Decimal

import openpyxl
import pytest

from lifeprice.catalog.loading import bundled_data
from lifeprice.core.errors import InputError
from lifeprice.core.mortality.tables import Table
from lifeprice.files.mortality.scales import ScaleOptions, read_scale
from lifeprice.files.mortality.tables import MortalityOptions, read_mortality
from lifeprice.files.rates.curves import CurveOptions, read_curve
from lifeprice.files.rates.series import RateOptions, read_rates


def _columns(name):
    _, *rows = csv.reader((bundled_data() / name).read_text().splitlines())
    keys, *figures = zip(*rows, strict=True)
    return list(keys), *([Decimal(text) for text in column] for column in figures)


_, MALE, FEMALE = _columns("mortality/tmi-2019.csv")
AGES = range(len(MALE))
MEN, WOMEN = (Table(0, tuple(map(float, rates))) for rates in (MALE, FEMALE))
BOTH = {"male": MEN, "female": WOMEN}
MONTHS, RATES = _columns("rates/bi-7drr.csv")


def rows_of(*columns):
    return [list(row) for row in zip(*columns, strict=True)]


def times(factor, figures):
    return [figure * factor for figure in figures]


def survivors(rates, radix=100_000):
    """One figure more than there are rates: the last is 0 if the table closes."""
    lives = [float(radix)]
    for rate in rates:
        lives.append(lives[-1] * (1 - float(rate)))
    return lives


def text(rows, separator=",", encoding="utf-8", mark=".", **dialect):
    def spelled(cell):
        return str(cell).replace(".", mark) if isinstance(cell, Decimal | float) else cell

    file = io.StringIO()
    csv.writer(file, delimiter=separator, **dialect).writerows(map(spelled, row) for row in rows)
    return file.getvalue().encode(encoding)


def workbook(sheets, edit=None):
    """`sheets` are rows, or rows by sheet name. `edit` may change the workbook before saving."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    if edit:
        edit(book)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _content(source):
    return source if isinstance(source, bytes) else text(source)


def mortality(source, **options):
    return read_mortality(_content(source), MortalityOptions(**options))


def scale(source, **options):
    return read_scale(_content(source), ScaleOptions(**options))


def series(source, **options):
    return read_rates(_content(source), RateOptions(**options))


def curve(source, **options):
    return read_curve(_content(source), CurveOptions(**options))


def is_the_series(file):
    return (file.months, file.rates) == (MONTHS, list(map(float, RATES)))


def codes(file):
    return [warning["code"] for warning in file.warnings]


def refusal(read, source, field="file", **options):
    """The message of a refusal that must blame `field`."""
    with pytest.raises(InputError) as caught:
        read(source, **options)
    (error,) = caught.value.errors
    assert error["field"] == field, error
    assert caught.value.code == ("unreadable_file" if field == "file" else "ambiguous_file")
    return error["message"]
