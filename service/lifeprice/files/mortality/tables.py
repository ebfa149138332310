"""Mortality tables from a file."""

from dataclasses import dataclass
from functools import partial

from lifeprice.core.errors import Notice
from lifeprice.core.mortality.tables import Column, Table
from lifeprice.files.mortality.death_rates import read_table
from lifeprice.files.mortality.select_layout import read_select
from lifeprice.files.mortality.soa import parse_sheet, parse_xtbml
from lifeprice.files.mortality.soa_tables import check_subject, read_document
from lifeprice.files.mortality.table_layout import find_figures
from lifeprice.files.mortality.years import OneYear, which_year
from lifeprice.files.sheets.formats import read_markup
from lifeprice.files.sheets.grid import Grid, read_grids, search_sheets, several_sheets
from lifeprice.files.sheets.options import MortalityOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable

__all__ = ["MortalityFile", "MortalityOptions", "read_mortality"]

# Tables by the sex that the file states, or under None if it states none.
Stated = dict[Column | None, Table]


@dataclass(frozen=True)
class MortalityFile:
    """One table for each sex that the file has, or one for both."""

    tables: dict[Column, Table]
    warnings: list[Notice]


def read_mortality(content: bytes, options: MortalityOptions) -> MortalityFile:
    """Read text, a workbook or XTbML. Any fault in the content is an `InputError`."""
    markup = read_markup(content, options)
    if markup is None:
        stated, warnings = _from_sheets(content, options)
    else:
        stated, warnings = read_document(parse_xtbml(markup), options)
    tables = _by_sex(stated, options.sex)
    if options.select_rows and not any(table.select for table in tables.values()):
        raise ambiguous("select_rows", "no select rates were read; leave select_rows out")
    if None in stated and options.sex is None:
        message = "the file does not say whose rates these are, so they serve both sexes; "
        warnings.append({"code": "sex_not_stated", "message": message + "set sex if they do not"})
    warnings += [_does_not_close(sex, table) for sex, table in tables.items() if not table.closes]
    return MortalityFile(tables, warnings)


def _from_sheets(content: bytes, options: MortalityOptions) -> tuple[Stated, list[Notice]]:
    """The tables of every sheet together, as long as no sheet contradicts another."""
    one_year = OneYear(options.year)
    grids = read_grids(content, options, one_year)
    one_year.check()
    other_years: set[int] = set()
    sheets = search_sheets(grids, partial(_read_sheet, options=options, other_years=other_years))
    if sheets and not any(tables for tables, _ in sheets.values()):
        raise which_year(other_years, options.year)
    if not sheets and options.age_column:
        raise ambiguous("age_column", f"no column {options.age_column!r} has ages beside rates")
    if not sheets:
        raise unreadable(
            'no mortality table was found; it needs a column headed "age" or "usia" with every '
            'whole age, beside rates headed such as "male", "female", "qx" or "lx"'
        )
    merged: Stated = {}
    warnings: list[Notice] = []
    for tables, notices in sheets.values():
        if any(merged.setdefault(sex, table) != table for sex, table in tables.items()):
            raise several_sheets(list(sheets))
        warnings += [notice for notice in notices if notice not in warnings]
    # A sheet of workings may repeat one sex's rates without saying whose they are.
    if None in merged and len(merged) > 1 and merged.pop(None) not in merged.values():
        raise several_sheets(list(sheets))
    if "unisex" in merged and len(merged) > 1:
        if len(merged) == 2:
            raise several_sheets(list(sheets))
        if options.sex != "unisex":
            del merged["unisex"]
    return merged, warnings


def _read_sheet(
    grid: Grid, sheet: str, *, guess: bool, options: MortalityOptions, other_years: set[int]
) -> tuple[Stated, list[Notice]] | None:
    if document := parse_sheet(grid):
        if not options.column:
            return read_document(document, options)
        check_subject(document)
    if (options.table or 1) != 1:
        raise ambiguous("table", "the file does not number its tables; use sheet or column instead")
    if select := read_select(grid, sheet, options):
        return select
    layout = find_figures(grid, sheet, options, guess)
    if layout is None:
        return None
    other_years |= layout.other_years
    tables: Stated = {}
    warnings = list(layout.warnings)
    for figures in layout.figures:
        tables[figures.sex], notices = read_table(figures, options)
        warnings += [notice for notice in notices if notice not in warnings]
    return tables, warnings


def _by_sex(stated: Stated, wanted: Column | None) -> dict[Column, Table]:
    """The `sex` option picks one of the file's tables, or says whose its only table is."""
    if wanted is None:
        return {sex or "unisex": stated[sex] for sex in sorted(stated, key=str, reverse=True)}
    if wanted in stated:
        return {wanted: stated[wanted]}
    (sex, table), *others = stated.items()
    if not others and (sex is None or "unisex" in (sex, wanted)):
        return {wanted: table}
    sexes = " and ".join(map(str, stated))
    raise ambiguous("sex", f"the file's rates are {sexes}; name one of them, or leave sex out")


def _does_not_close(sex: Column, table: Table) -> Notice:
    return {
        "code": "table_does_not_close",
        "message": f"the {sex} table ends at age {table.last_age} with a rate of {table.qx[-1]:g}, "
        "not 1; cover past that age is refused unless close is set",
    }
