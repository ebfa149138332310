"""A yield curve from a file. Whether its rates are par, spot or forward is the caller's to say."""

import datetime
import re
from calendar import monthrange
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from lifeprice.core.errors import Notice, notice
from lifeprice.files.rates.curve_layout import Quotes, find_quotes, names_figures
from lifeprice.files.rates.date_columns import read_dates
from lifeprice.files.rates.rate_units import gives_rate, interest_rates
from lifeprice.files.rates.tenors import in_years, noted_tenor_unit
from lifeprice.files.sheets.dates import When, read_date
from lifeprice.files.sheets.grid import Cell, Grid, read_grids, search_sheets, several_sheets
from lifeprice.files.sheets.options import CurveOptions, DateOrder
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.selection import (
    check_alignment,
    digits,
    listed,
    named_fields,
    no_such_column,
    rival_columns,
)
from lifeprice.files.sheets.statements import not_about, statements_in
from lifeprice.files.sheets.values import Value
from lifeprice.files.sheets.vocabulary import any_of, words

__all__ = ["CurveFile", "CurveOptions", "read_curve"]

_names_other = any_of(
    "prices?|harga|coupon|kupon|discount factors?|faktor diskonto|df|change|chg|perubahan|selisih"
    "|spread|volume|duration|durasi|previous|yesterday|kemarin|sebelumnya|qx|premium|premi"
)
_is_continuous = any_of("continuous(ly)?|kontinu")
_DAY_IN_TEXT = re.compile(r"\d{1,4}[-/. ]\w{1,9}[-/. ]\d{1,4}|[A-Za-z]{3,9} \d\d?,? \d{4}")


@dataclass(frozen=True)
class CurveFile:
    """Rising tenors in years, each with its rate as a decimal fraction."""

    tenors: list[float]
    rates: list[float]
    date: datetime.date | None
    warnings: list[Notice]


def read_curve(content: bytes, options: CurveOptions) -> CurveFile:
    """The curve of `options.date`, or else the latest. Any fault is an `InputError`."""
    found = search_sheets(read_grids(content, options), partial(_read_sheet, options=options))
    if not found and options.tenor_column:
        raise ambiguous(
            "tenor_column", f"no column {options.tenor_column!r} has tenors beside rates"
        )
    if not found:
        raise unreadable(
            "no yield curve was found; it needs two or more tenors, written such as 6M and 10 Yr "
            'or as numbers headed "tenor", with a rate beside or below each. Name any other '
            "column of tenors in tenor_column"
        )
    curves = list(found.values())
    days = sorted({curve.date for curve in curves if curve.date})
    if options.date and options.date not in days:
        raise ambiguous("date", f"the file has no curve for {options.date}; {_offer(curves)}")
    warnings: list[Notice] = []
    if len(days) > 1 and all(curve.date for curve in curves):
        curves = [curve for curve in curves if curve.date == (options.date or days[-1])]
        warnings = [] if options.date else [_latest(days)]
    first, *others = curves
    if any((other.tenors, other.rates) != (first.tenors, first.rates) for other in others):
        raise several_sheets(list(found))
    own = [each for each in first.warnings if not (warnings and each["code"] == "latest_date")]
    return replace(first, warnings=warnings + own)


def _offer(curves: Sequence[CurveFile]) -> str:
    days = sorted({str(curve.date) for curve in curves if curve.date})
    if not days:
        return "it gives no dates, so leave date out"
    return f"set date to one that it has, such as {' or '.join(days[-3:])}"


def _latest(days: Sequence[datetime.date]) -> Notice:
    message = f"of {len(days)} dates from {days[0]} on, the latest was read: {days[-1]}"
    return notice("latest_date", message + "; set date to read another")


def _read_sheet(grid: Grid, sheet: str, *, guess: bool, options: CurveOptions) -> CurveFile | None:
    layout = find_quotes(grid, options.tenor_column, guess)
    if layout is None or not (guess or not options.column or _named(layout.quotes, options.column)):
        return None
    quotes = _named(layout.quotes, options.column) if options.column else layout.quotes
    if not quotes:
        raise no_such_column(options.column, [each.field for each in layout.quotes])
    day, quotes, warnings = _of_one_date(quotes, options)
    if not options.column:
        quotes, notices = _likeliest(quotes)
        warnings += notices
    quotes = _one_curve(quotes)
    for each in quotes:
        if len({cell.column for cell in each.field.cells}) == 1 and each.field in each.among:
            check_alignment(each.among, each.field, options.column)
    if layout.guessed:
        message = "no header names the tenors, so the first column was taken for them"
        warnings.append(notice("tenor_column_assumed", message))
    others = [each.field for each in layout.quotes[:100] if each not in quotes]
    remarks = [*dict.fromkeys(str(cell.value) for cell in layout.remarks), sheet]
    tenors, rates, notices = _points(quotes, not_about(others, quotes[0].field, remarks), options)
    written = [*(cell.value for cell in layout.remarks), *quotes[0].field.labels, sheet]
    if own := quotes[0].date:
        written = [own.value]
    return CurveFile(tenors, rates, day or _only_day(written, options), warnings + notices)


def _listed(quotes: Sequence[Quotes]) -> str:
    return listed([each.field for each in quotes])


def _named(quotes: Sequence[Quotes], wanted: str) -> list[Quotes]:
    fields = set(map(id, named_fields([each.field for each in quotes], wanted)))
    return [each for each in quotes if id(each.field) in fields]


def _of_one_date(
    quotes: list[Quotes], options: CurveOptions
) -> tuple[datetime.date | None, list[Quotes], list[Notice]]:
    """The quotes of the date asked for, or of the last before it, or of the latest."""
    dated = [(each.date, each) for each in quotes if each.date]
    dated = [pair for pair in dated if any(cell.is_number for cell in pair[1].field.cells)]
    if len({cell.value for cell, _ in dated}) < 2:
        return None, quotes, []
    for each in quotes:
        if not each.date and not any(map(_names_other, each.field.labels)):
            raise unreadable(f"{each.field.name} has rates but no date; correct it, or delete it")
    whens, warnings = read_dates([cell for cell, _ in dated], options.date_order)
    days = [_day(when) for when in whens]
    known = sorted(set(days))
    day = max((each for each in known if each <= (options.date or each)), default=known[0])
    if options.date is None:
        warnings.append(_latest(known))
    return day, [each for (_, each), its in zip(dated, days, strict=True) if its == day], warnings


def _day(when: When) -> datetime.date:
    """A month stands for its last day."""
    return datetime.date(when.year, when.month, when.day or monthrange(when.year, when.month)[1])


def _only_day(values: Sequence[Value], options: CurveOptions) -> datetime.date | None:
    """The day that titles give, if they give just one, or one reading is the day asked for."""
    orders: list[DateOrder] = (
        [options.date_order] if options.date_order else ["day_first", "month_first"]
    )
    parts = [part for value in values for part in (value, *_DAY_IN_TEXT.findall(str(value)))]
    whens = (read_date(part, order) for part in parts for order in orders)
    days = {_day(when) for when in whens if when and when.day}
    return options.date if options.date in days else days.pop() if len(days) == 1 else None


def _likeliest(quotes: list[Quotes]) -> tuple[list[Quotes], list[Notice]]:
    """The lines headed as rates; else all that are not headed as other things."""
    possible = [each for each in quotes if not any(map(_names_other, each.field.labels[:1]))]
    if not possible:
        raise ambiguous(
            "column", f"{_listed(quotes)} is not headed as a yield; set column to it if it is one"
        )
    headed = [each for each in possible if any(map(names_figures, each.field.labels[:1]))]
    others = [each for each in possible if not any(map(names_figures, each.field.labels[:1]))]
    passed_over = others if headed else []
    if not passed_over:
        return possible, []
    message = f"{_listed(headed)} was read, not {_listed(passed_over)}; set column to change that"
    return headed, [notice("column_ignored", message)]


def _one_curve(quotes: Sequence[Quotes]) -> list[Quotes]:
    """The parts of one curve. Of a rate in per cent and the same as a fraction, the first does."""
    parts = [*{(each.tenors, digits(each.field.cells)): each for each in quotes[::-1]}.values()]
    parts.reverse()
    tenors = [value for each in parts for value in {cell.value for cell in each.tenors}]
    headers = {tuple(map(words, each.field.labels[:1])) for each in parts}
    if len(headers) > 1 or len(set(tenors)) < len(tenors):
        raise rival_columns([each.field for each in parts], "the curve")
    return parts


def _points(
    quotes: Sequence[Quotes], remarks: Sequence[str], options: CurveOptions
) -> tuple[list[float], list[float], list[Notice]]:
    """The tenors that have a rate, in rising order, and those rates."""
    for each in quotes:
        each.check_strays()
    noted = noted_tenor_unit(remarks)
    keys = [cell for each in quotes for cell in each.tenors]
    units = [unit or noted for each in quotes for unit in each.tenor_units]
    years, warnings = in_years(keys, units, options.tenor_unit)
    figures = [cell for each in quotes for cell in each.field.cells]
    by_tenor: dict[Fraction, Cell] = {}
    for tenor, key, cell in zip(years, keys, figures, strict=True):
        if tenor and gives_rate(cell) and by_tenor.setdefault(tenor, cell).value != cell.value:
            raise unreadable(f"{key} has two rates, at {by_tenor[tenor].place} and {cell.place}")
    if not by_tenor:
        raise unreadable(f"{quotes[0].field.name} has no rate for a tenor above 0; fill it in")
    if left := [key for tenor, key in zip(years, keys, strict=True) if tenor not in by_tenor]:
        more = f", as were {len(left) - 1} more" if left[1:] else ""
        message = f"{left[0]} has no rate or no length, and was left out{more}"
        warnings.append(notice("tenors_left_out", message))
    labels = quotes[0].field.labels
    if any(map(_is_continuous, (*labels, *remarks))):
        message = "the file speaks of continuous rates, and a spot or forward curve takes "
        warnings.append(notice("continuous_rates", message + "effective ones: exp(rate) - 1"))
    statements = (
        *statements_in(labels[:1], "header"),
        *quotes[0].statements,
        *statements_in((*labels[1:], *remarks), "footnote"),
        *statements_in((str(key.value) for key in keys[:1]), "header"),
    )
    tenors = sorted(by_tenor)
    rates, notices = interest_rates([by_tenor[tenor] for tenor in tenors], statements, options)
    return list(map(float, tenors)), list(map(float, rates)), warnings + notices
