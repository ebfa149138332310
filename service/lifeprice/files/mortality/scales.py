"""A mortality improvement scale from a file: yearly falls in death rates, by age and year."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from statistics import median

from lifeprice.core.errors import Notice, notice
from lifeprice.core.mortality.tables import Column
from lifeprice.files.mortality.scale_layout import Figures, find_scales
from lifeprice.files.mortality.soa import Document, parse_sheet, parse_xtbml
from lifeprice.files.sheets.formats import read_markup
from lifeprice.files.sheets.grid import Cell, Grid, read_grids, search_sheets, several_sheets
from lifeprice.files.sheets.numbers import as_fraction
from lifeprice.files.sheets.options import ScaleOptions, Unit
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.selection import read_numbers, shown_unit
from lifeprice.files.sheets.statements import agreed, assumed, offered
from lifeprice.files.sheets.vocabulary import any_of

__all__ = ["ScaleFile", "ScaleOptions", "read_scale"]

# Published scales stay below a tenth a year. Figures from here up are no such fractions.
MAX_EVIDENT_FRACTION = Decimal("0.15")
# Figures mostly above this are factors that multiply a rate, or changes over many years.
LARGEST_USUAL_RATE = 0.15
MOST_YEARS = 200

_names_improvement = any_of("scale|improvements?|perbaikan")


@dataclass(frozen=True)
class ScaleFile:
    """`rates` has a row for each age and a column for each year. With one, `start_year` is None."""

    start_age: int
    start_year: int | None
    rates: list[list[float]]
    warnings: list[Notice]


Scales = dict[Column | None, ScaleFile]


def read_scale(content: bytes, options: ScaleOptions) -> ScaleFile:
    """The file's only scale, or that of `options.sex`. Any fault is an `InputError`."""
    markup = read_markup(content, options)
    scales = (
        _from_sheets(content, options)
        if markup is None
        else _from_document(parse_xtbml(markup), options)
    )
    if options.sex in scales:
        return scales[options.sex]
    (sex, scale), *others = scales.items()
    if not others and (options.sex is None or sex in (None, "unisex") or options.sex == "unisex"):
        return scale
    sexes = " or ".join(sex for sex in scales if sex)
    raise ambiguous("sex", f"a scale is read for one sex at a time; set sex to {sexes}")


def _from_sheets(content: bytes, options: ScaleOptions) -> Scales:
    sheets = search_sheets(read_grids(content, options), partial(_read_sheet, options=options))
    if not sheets and options.age_column:
        raise ambiguous("age_column", f"no column {options.age_column!r} has ages beside rates")
    if not sheets:
        raise unreadable(
            'no improvement scale was found; it needs a column headed "age" with every whole age, '
            "beside one column of rates or a column for each year"
        )
    merged: Scales = {}
    for scales in sheets.values():
        if any(merged.setdefault(sex, each).rates != each.rates for sex, each in scales.items()):
            raise several_sheets(list(sheets))
    if None in merged and len(merged) > 1 and options.sex not in merged.keys() - {None}:
        raise several_sheets(list(sheets))
    return merged


def _read_sheet(grid: Grid, sheet: str, *, guess: bool, options: ScaleOptions) -> Scales | None:
    if document := parse_sheet(grid):
        return _from_document(document, options)
    found = find_scales(grid, sheet, options, guess)
    if found and (options.table or 1) != 1:
        raise ambiguous("table", "the file does not number its tables; use sheet or column instead")
    wanted = {options.sex: found[options.sex]} if options.sex and options.sex in found else found
    return {sex: _from_figures(figures, options) for sex, figures in wanted.items()} or None


def _from_document(document: Document, options: ScaleOptions) -> Scales:
    if not _names_improvement(document.content or document.name):
        raise unreadable(
            f"{document.name!r} holds {document.content or 'other figures'!r}, "
            "and is not an improvement scale"
        )
    parts = document.parts if options.table is None else [document.numbered(options.table)]
    sexes = [document.sex(part if document.parts[1:] else None) for part in parts]
    if parts[1:] and (None in sexes or len(set(sexes)) < len(sexes)):
        offer = document.listed(range(1, len(parts) + 1))
        raise ambiguous("table", f"the file has {len(parts)} tables; set table to {offer}")
    scales: Scales = {}
    for sex, part in zip(sexes, parts, strict=True):
        if not part.by_age or (part.columns[1:] and not part.by_year):
            raise unreadable(
                f"the table runs by {' and '.join(part.axes)}, from {part.columns[0]}; "
                "a scale runs by age, or by age and calendar year"
            )
        places = ((age, year) for age in part.ages() for year in part.figures[age])
        rates = {place: part.fraction(*place, options) for place in places}
        scales[sex] = _scale({place: rate for place, rate in rates.items() if rate is not None}, [])
    return scales


def _from_figures(figures: Figures, options: ScaleOptions) -> ScaleFile:
    places = sorted(figures.cells, key=lambda place: place[::-1])
    cells = [figures.cells[place] for place in places]
    numbers = read_numbers(cells, options.decimal)
    _check_not_death_rates(
        [
            each.amount
            for (_, year), each in zip(places, numbers, strict=True)
            if year == places[-1][1]
        ]
    )
    unit, warnings = shown_unit(cells, numbers, options.unit), list(figures.warnings)
    if unit is None:
        unit, notices = _unit([abs(number.amount) for number in numbers], cells, figures)
        warnings += notices
    fractions = (float(as_fraction(each.amount, each.unit or unit)) + 0.0 for each in numbers)
    return _scale(dict(zip(places, fractions, strict=True)), warnings)


def _check_not_death_rates(by_age: Sequence[Decimal]) -> None:
    """Improvement fades with age, where death rates climb to many times what they were."""
    younger = by_age[len(by_age) // 4]
    if len(by_age) > 20 and min(by_age) > 0 and by_age[-1] == max(by_age) > 5 * younger:
        raise unreadable("the figures climb with age as death rates do; this is not a scale")


def _unit(
    sizes: list[Decimal], cells: Sequence[Cell], figures: Figures
) -> tuple[Unit, list[Notice]]:
    largest = max(sizes)

    def fits(unit: Unit) -> bool:
        return unit == "fraction" or largest >= MAX_EVIDENT_FRACTION

    stated = agreed(figures.statements, fits)
    if stated and stated.unit and fits(stated.unit):
        return stated.unit, []
    if not stated and largest < MAX_EVIDENT_FRACTION:
        return assumed("fraction", figures.statements) if figures.statements else ("fraction", [])
    if not stated and Decimal("1.2") <= largest < 100 * MAX_EVIDENT_FRACTION:
        return assumed("percent", figures.statements)
    raise ambiguous(
        "unit",
        f"the largest figure ({cells[sizes.index(largest)]}) leaves the unit in doubt; "
        f"{offered(largest, ('fraction', 'percent', 'basis_points'))}, or if these are factors "
        "such as 0.99, give 1 less each instead",
    )


def _scale(rates: Mapping[tuple[int, int], float], warnings: list[Notice]) -> ScaleFile:
    """The scale with these rates by age and year, which must leave no gap."""
    if not rates:
        raise unreadable("the scale holds no rates; fill them in")
    ages, years = (range(min(axis), max(axis) + 1) for axis in zip(*rates, strict=True))
    if len(years) > MOST_YEARS:
        raise unreadable(f"the scale has over {MOST_YEARS} years; keep those after the base year")
    for age, year in ((age, year) for age in ages for year in years):
        place = f"age {age} in {year}" if years[1:] else f"age {age}"
        if (age, year) not in rates:
            raise unreadable(f"{place} has no rate; a scale needs one for every age and year")
        if abs(rates[age, year]) >= 1:
            raise unreadable(f"{place} has a rate of 100% a year or more; correct it or the unit")
    usual = median(rates.values())
    if abs(usual) > LARGEST_USUAL_RATE:
        raise unreadable(
            f"the figures are about {usual:.3g}, too large for the yearly fall in a death rate; "
            "a scale holds 0.01 for a fall of 1% a year"
        )
    last = [rates[age, years[-1]] for age in ages]
    if median(last) < 0:
        message = "most rates of the last year are negative, which makes mortality rise; "
        warnings = [*warnings, notice("mortality_rises", message + "if it falls, turn their signs")]
    rows = [[rates[age, year] for year in years] for age in ages]
    return ScaleFile(ages[0], years[0] if years[1:] else None, rows, warnings)
