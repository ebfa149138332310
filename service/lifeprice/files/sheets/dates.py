"""Dates, months and quarters as people write them, in English or Indonesian."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from lifeprice.files.sheets.numbers import whole_number
from lifeprice.files.sheets.options import DateOrder
from lifeprice.files.sheets.spelling import best_spellings
from lifeprice.files.sheets.values import Value, tidy

YEARS = range(1900, 2200)
LAST_SHORT_YEAR = 2049

_MONTH_NAMES = (
    "january januari jan",
    "february februari pebruari feb febr peb",
    "march maret mar mrt",
    "april apr",
    "may mei",
    "june juni jun",
    "july juli jul",
    "august agustus aug agu agt ags agus agst agust",
    "september sep sept",
    "october oktober oct okt",
    "november nopember nov nop",
    "december desember dec des",
)
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_MONTHS_IN_PERIOD = {
    **dict.fromkeys(("m", "month", "bulan"), 1),
    **dict.fromkeys(("q", "qtr", "quarter", "tw", "triwulan", "kuartal", "kw"), 3),
    **dict.fromkeys(("h", "s", "semester"), 6),
}
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4"}
_TIME = re.compile(r"(?<=\d)(?:t|,? (?:at |pukul )?)\d{1,2}[:.]\d\d.*")
_FILLER = re.compile(
    r"\b(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|of"
    r"|senin|selasa|rabu|kamis|jum'?at|sabtu|minggu)\b|(?<=\d)(?:st|nd|rd|th)\b"
)
_ISO_DAY = re.compile(r"([0-9]{4})-([0-9]{2})-([0-9]{2})")
_USUAL_DAY = re.compile(r"([0-9]{1,2})([-/. ])([0-9]{1,2}|[a-z]+)\2([0-9]{4})")
_TWO_NUMBERS = re.compile(r"\d{4}([-/ ]\d\d?|\.\d\d)|(\d\d?[-/ ]|\d\d\.)\d{4}|\d\d/\d\d")
_THREE_NUMBERS = re.compile(r"\d+ ?([-/. ]) ?\d+ ?\1 ?\d+\.?")
_EXCEL_EPOCH = date(1899, 12, 30)
_EXCEL_SERIALS = range(10_000, 100_000)


class When(NamedTuple):
    """A day, or with `day` 0 a whole month. A quarter or a year is its last month and `months`."""

    year: int
    month: int
    day: int = 0
    months: int = 1


def read_date(value: Value, order: DateOrder, last_year: int = LAST_SHORT_YEAR) -> When | None:
    """The date in a cell, if it holds one. A two-digit year is the latest up to `last_year`."""
    return read_in_orders(value, (order,), last_year)[0]


def read_in_orders(value: Value, orders: Sequence[DateOrder], last_year: int) -> list[When | None]:
    """What `read_date` gives under each order, for little more than the cost of one."""
    if isinstance(value, date):
        return [_checked(value.year, value.month, value.day)] * len(orders)
    text = tidy(value).lower()
    if iso := _ISO_DAY.fullmatch(text):
        return [_checked(*map(int, iso.groups()))] * len(orders)
    if (usual := _USUAL_DAY.fullmatch(text)) and (usual[3].isdigit() or usual[3] in _MONTHS):
        day, year, named = int(usual[1]), int(usual[4]), _MONTHS.get(usual[3])
        when = _checked(year, named or int(usual[3]), day)
        swapped = when if named else _checked(year, day, int(usual[3]))
        return [swapped if order == "month_first" else when for order in orders]
    if (number := whole_number(text)) is not None:
        return [_from_number(number) or _from_eight_digits(text, order) for order in orders]
    if len(text) > 50:
        return [None] * len(orders)
    text = _FILLER.sub("", _TIME.sub("", text)).strip(" ,")
    tokens = _tokens(text)
    numbers = [token for token in tokens if token.isascii() and token.isdigit()]
    names = [token for token in tokens if token not in numbers]
    if not numbers or len(names) > 1:
        return [None] * len(orders)
    months = _MONTHS_IN_PERIOD.get(names[0], 1) if names else 1
    readings = [_parts(text, numbers, names, order) for order in orders]
    found = {parts: _when(*parts, months, last_year) for parts in set(readings) if parts}
    return [found[parts] if parts else None for parts in readings]


def _when(digits: str, month: int, day: int | None, months: int, last_year: int) -> When | None:
    year = last_year - (last_year - int(digits)) % 100 if len(digits) == 2 else int(digits)
    when = _checked(year, month, day)
    return when._replace(months=months) if when and months > 1 else when


def date_orders(values: Iterable[Value]) -> list[DateOrder]:
    """A column's order; two, if all that it shows is the likes of 01/02/2024."""
    orders: tuple[DateOrder, ...] = ("day_first", "month_first")
    return best_spellings(values, orders, read_date)


def is_date(value: Value) -> bool:
    return value != "" and bool(read_date(value, "day_first") or read_date(value, "month_first"))


def is_year(value: Value) -> bool:
    return (whole_number(value) or 0) in YEARS


def month_of_year(value: Value) -> int | None:
    """The month that a name without a year stands for: 8 for "Agt", 6 for "Triwulan II"."""
    return _named_month(_tokens(tidy(value).lower()))


def _tokens(text: str) -> list[str]:
    return [_ROMAN.get(token, token) for token in re.findall(r"[^\W\d_]+|[0-9]+", text[:50])]


def _named_month(tokens: list[str]) -> int | None:
    match tokens:
        case [name]:
            return _MONTHS.get(name)
        case [period, count] | [count, period] if period in _MONTHS_IN_PERIOD and count.isdecimal():
            month = _MONTHS_IN_PERIOD[period] * int(count)
            return month if 1 <= month <= 12 else None
    return None


def _parts(
    text: str, numbers: list[str], names: list[str], order: DateOrder
) -> tuple[str, int, int | None] | None:
    """The year as written, the month and any day."""
    year_first = len(numbers[0]) == 4 or (order == "year_first" and len(numbers[-1]) != 4)
    year, rest = (numbers[0], numbers[1:]) if year_first else (numbers[-1], numbers[:-1])
    if names and names[0] in _MONTHS and len(rest) <= 1:
        return year, _MONTHS[names[0]], int(rest[0]) if rest else None
    if names:
        month = _named_month([*names, *rest])
        return (year, month, None) if month else None
    if _TWO_NUMBERS.fullmatch(text):
        return year, int(rest[0]), None
    if _THREE_NUMBERS.fullmatch(text) and len(rest) == 2:
        month, day = map(int, rest if year_first or order == "month_first" else rest[::-1])
        return year, month, day
    return None


def _from_number(number: int) -> When | None:
    """A year, a spreadsheet's count of days, 202512 or 20251217."""
    if number in YEARS:
        return When(number, 12, months=12)
    if number in _EXCEL_SERIALS:
        day = _EXCEL_EPOCH + timedelta(days=number)
        return When(day.year, day.month, day.day)
    if number < 1_000_000:
        return _checked(number // 100, number % 100, None)
    return _checked(number // 10_000, number // 100 % 100, number % 100)


def _from_eight_digits(digits: str, order: DateOrder) -> When | None:
    """17122025 or 12172025."""
    return read_date(f"{digits[:2]}/{digits[2:4]}/{digits[4:]}", order) if digits[7:] else None


def _checked(year: int, month: int, day: int | None) -> When | None:
    try:
        date(year, month, 1 if day is None else day)
    except (ValueError, OverflowError):
        return None
    return When(year, month, day or 0) if year in YEARS else None
