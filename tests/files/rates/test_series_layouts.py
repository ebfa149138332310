"""However a rate history is laid out, it gives the figures of the clean file."""

import calendar
import random
from datetime import date, datetime, timedelta
from operator import methodcaller

import pytest

from tests.files.saving import (
    MONTHS,
    RATES,
    codes,
    is_the_series,
    rows_of,
    series,
    text,
    times,
    workbook,
)

BULAN = "Januari Februari Maret April Mei Juni Juli Agustus September Oktober November Desember"
DAYS = [date.fromisoformat(f"{month}-{17 + index % 7}") for index, month in enumerate(MONTHS)]
PERCENTS = times(100, RATES)
HEADER = ["Tanggal", "BI-Rate"]
BODY = rows_of(DAYS, PERCENTS)
TITLES = [["Bank Indonesia"], ["Periode: April 2016 s.d. Desember 2025"], []]
NOTES = [[], ["Sumber: Bank Indonesia, diunduh 5 Januari 2026"], ["*) angka sementara"]]


def bulan(day):
    return BULAN.split()[day.month - 1]


def month_end(day):
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])


PATTERNS = """
    %Y-%m | %Y/%m | %Y.%m | %Y%m | %YM%m | %m/%Y | %m-%Y | %m.%Y | %m/%y | %b-%y | %b %y | %b'%y |
    %b%y | %B %Y | %B, %Y | %b. %Y | %Y %b | %Y-%b | %y-%b | %Y%m%d | %d%m%Y | %Y/%m/%d |
    %d/%m/%Y | %m/%d/%Y | %d.%m.%Y | %d-%m-%y | %m/%d/%y | %d-%b-%y | %d%b%Y | %d %B %Y |
    %B %d, %Y | %A, %B %d, %Y | %dth of %B %Y | %Y-%m-%d 00:00:00 | %Y-%m-%dT07:00:00+07:00 |
    %Y-%m-%dT00:00:00.000Z | %m/%d/%Y 12:00:00 AM | %d/%m/%Y 00.00 | %d/%m/%Y 14.30 WIB
"""
SPELLINGS = {
    **{each: methodcaller("strftime", each) for each in map(str.strip, PATTERNS.split("|"))},
    "Indonesian": lambda day: f"{day.day} {bulan(day)} {day.year}",
    "Indonesian in capitals": lambda day: f"KAMIS, {day.day} {bulan(day).upper()} {day.year}",
    "Indonesian in short": lambda day: f"{bulan(day)[:3]}-{day:%y}",
    "unpadded": lambda day: f"{day.month}/{day.day}/{day.year}",
    "the first, day first": lambda day: f"01/{day:%m/%Y}",
    "the first, month first": lambda day: f"{day.month}/1/{day.year}",
    "the last": lambda day: f"{month_end(day):%d/%m/%y}",
    "a spreadsheet's count of days": lambda day: (day - date(1899, 12, 30)).days,
}


def year_rows():
    rates = dict(rows_of(MONTHS, PERCENTS))
    return [[y, *(rates.get(f"{y}-{m:02}", "") for m in range(1, 13))] for y in range(2016, 2026)]


LAYOUTS = {
    "titles and notes": [*TITLES, HEADER, *BODY, *NOTES],
    "a date of export above": [["Diunduh", date(2026, 1, 5)], [], HEADER, *BODY],
    "a date of export at the edge": [[date(2026, 1, 5)], HEADER, *BODY],
    "a date of export below": [HEADER, *BODY, [], [date(2026, 1, 5)]],
    "a summary below": [HEADER, *BODY, ["Rata-rata", 4.93], ["Tertinggi", 6.25]],
    "a source with its year below": [HEADER, *BODY, ["Source: BI", 2026]],
    "a year as a subtitle": [HEADER, [2016], *BODY[:9], [2017], *BODY[9:]],
    "a calendar of releases": [
        ["Release Date", "Time", "Actual", "Forecast", "Previous"],
        *([day, "07:30", f"{rate}%", "5.00%", "4.00%"] for day, rate in BODY),
    ],
    "no header": BODY,
    "newest first": [HEADER, *BODY[::-1]],
    "in no order": [HEADER, *random.Random(0).sample(BODY, len(BODY))],
    "blank rows between": [row for each in [HEADER, *BODY] for row in (each, [])],
    "dates last": [row[::-1] for row in [HEADER, *BODY]],
    "dates across": rows_of(HEADER, *BODY),
    "a header on each page": [HEADER, *BODY[:50], [], HEADER, *BODY[50:]],
    "two halves side by side": [
        HEADER * 2,
        *(a + b for a, b in rows_of(BODY[:59], [*BODY[59:], []])),
    ],
    "the central bank's download": [
        [],
        ["BI-7Day-RR"],
        ["NO", "Tanggal", "BI-7Day-RR", "Pranala Siaran Pers"],
        *([n, day, f"{rate:.2f} %", "Lihat"] for n, (day, rate) in enumerate(BODY[::-1], 1)),
    ],
    "a series code for a header": [["observation_date", "IRSTCB01IDM156N"], *BODY],
    "a statistical agency's long form": [
        ["REF_AREA", "FREQ", "TIME_PERIOD", "OBS_VALUE", "UNIT_MULT", "DECIMALS"],
        *(["ID", "M", month, rate, 0, 2] for month, rate in rows_of(MONTHS, PERCENTS)),
    ],
    "other measures beside": [
        ["Periode", "Inflasi (%)", "Suku Bunga (%)", "Kurs", "Perubahan (bps)"],
        *([day, 3.1, rate, 14_000 + day.day, 0] for day, rate in BODY),
    ],
    "a year and a month beside": [
        ["date", "year", "month", "value"],
        *([day, day.year, day.month, rate] for day, rate in BODY),
    ],
    "an unnamed index": [["", "date", "value"], *([n, *row] for n, row in enumerate(BODY))],
    "per cent beside fractions": [
        ["date", "rate (%)", "rate (decimal)"],
        *rows_of(DAYS, PERCENTS, RATES),
    ],
    "years and month names apart": [
        ["Tahun", "Bulan", "BI Rate"],
        *([day.year, bulan(day), rate] for day, rate in BODY),
    ],
    "years and month numbers apart": [
        ["No", "year", "month", "rate"],
        *([n, day.year, day.month, rate] for n, (day, rate) in enumerate(BODY, 1)),
    ],
    "a year written once": [
        ["Tahun", "Bulan", "BI Rate"],
        *(
            [day.year if day in DAYS[:1] or day.month == 1 else "", bulan(day), r]
            for day, r in BODY
        ),
    ],
    "years above month names": [
        ["Periode", "BI Rate"],
        *(row for year, *rates in year_rows() for row in [[year], *rows_of(BULAN.split(), rates)]),
    ],
    "a row for each year": [["Tahun", *BULAN.split()], *year_rows()],
    "a column for each year": rows_of(["Bulan", *BULAN.split()], *year_rows()),
    "fractions": [HEADER, *rows_of(DAYS, RATES)],
    "per cent with binary residue": [HEADER, *rows_of(DAYS, [float(r) * 100 for r in RATES])],
    "per cent a year in words": [HEADER, *([day, f"{rate}% p.a."] for day, rate in BODY)],
    "basis points": [["date", "rate (bps)"], *rows_of(DAYS, times(10_000, RATES))],
    "an earlier decision in a month": [HEADER, *BODY, [DAYS[30].replace(day=2), 9.5]],
    "a row twice": [HEADER, *BODY[:30], *BODY[29:]],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_gives_the_clean_figures(name):
    rows = LAYOUTS[name]
    assert is_the_series(series(text(rows)))
    assert is_the_series(series(text(rows, ";", mark=",")))


@pytest.mark.parametrize("name", SPELLINGS)
def test_a_spelling_of_dates_gives_the_clean_months(name):
    assert is_the_series(series([HEADER, *rows_of(map(SPELLINGS[name], DAYS), PERCENTS)]))


def test_layouts_spellings_and_clutter_combine():
    chance = random.Random(0)
    spellings = [SPELLINGS[name] for name in ("Indonesian", "unpadded", "%d-%b-%y", "%d.%m.%Y")]
    for name, rows in LAYOUTS.items():
        rows = [*TITLES * chance.randrange(2), *rows, *NOTES * chance.randrange(2)]
        margin, spell = [""] * chance.randrange(3), chance.choice([lambda day: day, *spellings])
        rows = [margin + [spell(c) if isinstance(c, date) else c for c in row] for row in rows]
        if chance.random() < 0.3:
            content = workbook({"Info": [["Read me first"]], "Data": rows})
        else:
            encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
            content = text(rows, chance.choice(",;\t|"), encoding, chance.choice(".,"))
        assert is_the_series(series(content)), name


def test_a_workbook_s_dates_and_per_cent_format_are_read():
    def as_percent(book):
        for cell in book.active["B"]:
            cell.number_format = "0.00%"

    rows = rows_of([datetime(day.year, day.month, day.day, 14) for day in DAYS], RATES)
    assert is_the_series(series(workbook([["Tanggal", "Rate (%)"], *rows], as_percent)))


@pytest.mark.parametrize(
    "other",
    [
        [["Dibuat", date(2026, 1, 5)], ["Diubah", date(2026, 2, 9)], ["Versi", 2]],
        [["Bulan", "Inflasi"], *([day, 3.1] for day in DAYS)],
        [HEADER, *BODY],
    ],
    ids=["a cover", "inflation", "a copy"],
)
def test_other_sheets_do_not_get_in_the_way(other):
    assert is_the_series(series(workbook({"Lain": other, "Data": [HEADER, *BODY]})))


@pytest.mark.parametrize("direction", [1, -1])
def test_the_last_decision_of_a_month_counts_even_without_days(direction):
    rows = rows_of(MONTHS, PERCENTS)
    rows.insert(25, [MONTHS[25], 4.5])
    assert is_the_series(series([HEADER, *rows[::direction]]))


def test_daily_rates_give_each_month_s_last_and_skip_holidays():
    days = [date(2025, 1, 1) + timedelta(n) for n in range(90)]
    rows = [[day, "." if day.day == 31 else f"{day.month}.{day.day:02}"] for day in days]
    assert series([HEADER, *rows]).rates == [0.013, 0.0228, 0.033]


@pytest.mark.parametrize(
    ("dates", "months", "per_year"),
    [
        (["2024Q3", "2024-Q4", "Q1 2025"], ["2024-09", "2024-12", "2025-03"], 4),
        (["Triwulan III 2024", "TW IV 2024", "2025 Tw I"], ["2024-09", "2024-12", "2025-03"], 4),
        (["2024-07-01", "2024-10-01", "2025-01-01"], ["2024-07", "2024-10", "2025-01"], 4),
        (["2024-06", "2024-12", "2025-06"], ["2024-06", "2024-12", "2025-06"], 2),
        ([2023, 2024, 2025], ["2023-12", "2024-12", "2025-12"], 1),
    ],
)
def test_the_spacing_comes_from_the_dates(dates, months, per_year):
    file = series([HEADER, *rows_of(dates, [6, 5.75, 5.5])])
    assert (file.months, file.observations_per_year) == (months, per_year)


def test_zero_and_negative_rates_are_read():
    rows = rows_of(MONTHS[:3], ["0.25%", "0", "−0.10%"])
    assert series([HEADER, *rows]).rates == [0.0025, 0, -0.001]


def test_a_blank_last_month_shortens_the_series_with_a_warning():
    file = series([HEADER, *BODY, ["2026-01-21", ""]])
    assert is_the_series(file)
    assert codes(file) == ["months_without_rate"]
