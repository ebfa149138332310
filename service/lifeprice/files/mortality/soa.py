"""A file of the Society of Actuaries' collection: a description, then one or more tables.

XTbML and the collection's CSV or workbook hold the same things, so both are read into `Document`.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import takewhile
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from lifeprice.core.mortality.tables import Column
from lifeprice.files.mortality.measures import MAX_AGE
from lifeprice.files.sheets.grid import Cell, Grid
from lifeprice.files.sheets.numbers import Number, as_fraction, read_number, whole_number
from lifeprice.files.sheets.options import FigureOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.values import Value, quoted
from lifeprice.files.sheets.vocabulary import SEXES, any_of, meanings, stated, words

MAX_PARTS = 200
MAX_TEXT = 300

_names_age = any_of("age|usia")
_names_year = any_of("years?|tahun")
_is_blend = any_of(r"blend|blended|\d+ % (fe)?males?")


@dataclass(frozen=True)
class Part:
    """One table of a document. `figures` are by age, then by the other axis or under 0."""

    description: str
    axes: tuple[str, ...]
    scaling: str
    last_age: int | None
    figures: dict[int, dict[int, Value]]
    two_way: bool

    @property
    def by_age(self) -> bool:
        return not self.axes or any(map(_names_age, self.axes))

    @property
    def columns(self) -> list[int]:
        return sorted({column for row in self.figures.values() for column in row})

    @property
    def by_year(self) -> bool:
        """Whether its second axis is the calendar year."""
        return any(map(_names_year, self.axes)) and min(self.columns, default=0) > 1000

    def ages(self, noun: str = "age") -> range:
        """Its ages, once they are known to go up in ones."""
        if not self.figures or max(self.figures) > MAX_AGE:
            raise unreadable(f"the table has no rates by {noun} between 0 and {MAX_AGE}")
        ages = range(min(self.figures), max(self.figures) + 1)
        for age in ages:
            if age not in self.figures:
                raise unreadable(f"{noun} {age} is missing; a table needs every {noun}")
        return ages

    def fraction(self, age: int, column: int, options: FigureOptions) -> float | None:
        """The figure as a decimal fraction, or None where there is none."""
        if self.scaling and whole_number(self.scaling) != 0 and options.unit is None:
            raise ambiguous(
                "unit", f"the table has a scaling factor of {self.scaling}; set unit to match"
            )
        value = self.figures[age].get(column, "")
        if value == "":
            return None
        number = _number(value, options)
        if number is None:
            raise unreadable(f"{self.place(age, column)}: {quoted(value)} is not a number")
        return float(as_fraction(number.amount, number.unit or options.unit or "fraction")) + 0.0

    def place(self, age: int, column: int) -> str:
        other = "year" if self.by_year else "duration"
        return f"age {age}, {other} {column}" if self.two_way else f"age {age}"


@dataclass(frozen=True)
class Document:
    """`content` is the collection's kind of table, such as "Annuitant Mortality"."""

    name: str
    description: str
    content: str
    parts: list[Part]

    def sex(self, part: Part | None = None) -> Column | None:
        """Whose rates the document holds, or one of its several tables."""
        # A blended table's description names the sexes that went into it.
        if _is_blend(self.name):
            return "unisex"
        title = self.name if meanings(self.name, SEXES) else self.description
        return stated([[part.description] if part else [], [title]], SEXES)

    def numbered(self, table: int) -> Part:
        if not 1 <= table <= len(self.parts):
            count = len(self.parts)
            remedy = f"set table to 1 to {count}" if count > 1 else "leave table out"
            raise ambiguous("table", f"the file has no table {table}; {remedy}")
        return self.parts[table - 1]

    def listed(self, numbers: Iterable[int]) -> str:
        parts = ((number, self.parts[number - 1]) for number in numbers)
        return " or ".join(
            f"{number} ({part.description[:120] or 'untitled'}, from age {min(part.figures)})"
            for number, part in parts
        )


def parse_xtbml(text: str) -> Document:
    root = _root(text)
    name, description, content = (
        _text(root, f"ContentClassification/{tag}")
        for tag in ("TableName", "TableDescription", "ContentType")
    )
    return _document(name, description, content, map(_xml_part, root.findall("{*}Table")))


def parse_sheet(grid: Grid) -> Document | None:
    """The document on a sheet, if the sheet is laid out as the collection saves it."""
    keys = [words(row[0].value) for row in grid]
    corners = [index for index, key in enumerate(keys) if key == "row column"]
    if not corners or not {"table name", "content type", "table"} & set(keys[: corners[0]]):
        return None
    first = next((index for index, key in enumerate(keys[: corners[0]]) if key == "table"), None)
    about = _details(grid[: corners[0] if first is None else first])
    starts = [first or 0, *corners]
    parts = (
        _sheet_part(grid, start, corner) for start, corner in zip(starts, corners, strict=False)
    )
    name, description, content = (
        about.get(key, [""])[0] for key in ("table name", "table description", "content type")
    )
    return _document(name, description, content, parts)


def _document(name: str, description: str, content: str, parts: Iterable[Part]) -> Document:
    held = []
    for part in parts:
        held.append(part)
        if len(held) > MAX_PARTS:
            raise unreadable(f"there are over {MAX_PARTS} tables; keep the one needed")
    if not held or not all(part.figures for part in held):
        raise unreadable(f"{name!r} has a table with no rates; download it again")
    return Document(name, description, content, held)


def _part(
    details: tuple[str, str, str],
    axes: Iterable[str],
    entries: Iterable[tuple[Value, Value | None, Value]],
) -> Part:
    """`entries` are a row's index, a column's if there are columns, and the figure there."""
    description, scaling, last_age = details
    names = tuple(axes)
    entries = list(entries)
    age_is_second = len(names) == 2 and _names_age(names[1]) and not _names_age(names[0])
    # Some files name the axes in one order and give the figures in the other.
    turned = age_is_second and all(_index(column or "0") <= MAX_AGE for _, column, _ in entries)
    figures: dict[int, dict[int, Value]] = {}
    two_way = False
    for row, column, figure in entries:
        two_way = two_way or column is not None
        age, other = _index(row), 0 if column is None else _index(column)
        age, other = (other, age) if turned else (age, other)
        if figures.setdefault(age, {}).setdefault(other, figure) != figure:
            raise unreadable(f"age {age} has two figures; keep one")
    last = None if age_is_second else whole_number(last_age)
    return Part(
        description, names[::-1] if age_is_second else names, scaling, last, figures, two_way
    )


def _index(value: Value) -> int:
    index = whole_number(value)
    if index is None:
        raise unreadable(f"{quoted(value)} is not a whole age, duration or year; correct it")
    return index


def _number(value: Value, options: FigureOptions) -> Number | None:
    if options.decimal:
        return read_number(value, options.decimal)
    return read_number(value, "comma" if "," in str(value) else "point")


def _root(text: str) -> Element:
    try:
        root = fromstring(text)
    except DefusedXmlException as fault:
        raise unreadable("the XML declares entities, which are not read; remove them") from fault
    except (ParseError, ValueError) as fault:
        raise unreadable(
            f"this is a web page or damaged XML ({fault}); send XTbML, .xlsx or CSV"
        ) from fault
    if root.tag.rpartition("}")[2].lower() != "xtbml":
        raise unreadable("this is a web page, or XML other than XTbML; save it as .xlsx or CSV")
    return root


def _text(element: Element, path: str) -> str:
    found = element.findtext("/".join(f"{{*}}{tag}" for tag in path.split("/")), "")
    return " ".join(found.split())[:MAX_TEXT]


def _xml_part(table: Element) -> Part:
    def entries() -> Iterator[tuple[Value, Value | None, Value]]:
        for axis in table.findall("{*}Values/{*}Axis"):
            row = axis.get("t") if axis.find("{*}Axis") is not None else None
            for entry in axis.iterfind(".//{*}Y"):
                index, figure = entry.get("t", ""), (entry.text or "").strip()
                yield (index, None, figure) if row is None else (row, index, figure)

    description, scaling, last_age = (
        _text(table, f"MetaData/{path}")
        for path in ("TableDescription", "ScalingFactor", "AxisDef/MaxScaleValue")
    )
    axes = table.findall("{*}MetaData/{*}AxisDef")
    names = (_text(axis, "AxisName") or axis.get("id", "") for axis in axes)
    return _part((description, scaling, last_age), names, entries())


def _details(rows: Grid) -> dict[str, list[str]]:
    """Rows such as "Scaling Factor:, 0" and "Row, Column (if applicable)->AxisName:, Age"."""
    return {
        words(str(key.value).rpartition("->")[2]): said
        for key, *cells in rows
        if (said := [str(cell.value)[:MAX_TEXT] for cell in cells if not cell.blank])
    }


def _sheet_part(grid: Grid, start: int, corner: int) -> Part:
    def is_figures(row: list[Cell]) -> bool:
        return not words(row[0].value).startswith(("table", "row column"))

    about = _details(grid[start:corner])
    axes = about.get("axis name") or about.get("id", [])
    header = [(at, cell.value) for at, cell in enumerate(grid[corner]) if at and not cell.blank]
    entries = (
        (row[0].value, column if header[1:] else None, row[at].value)
        for row in takewhile(is_figures, grid[corner + 1 :])
        if any(cell.is_number for cell in row)
        for at, column in header
    )
    description, scaling, last_age = (
        about.get(key, [""])[0]
        for key in ("table description", "scaling factor", "max scale value")
    )
    return _part((description, scaling, last_age), axes, entries)
