"""Mortality tables in XTbML, the format of the Society of Actuaries' table collection."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from lifeprice.core.mortality.tables import Column, Select, Table
from lifeprice.files.mortality.measures import MAX_AGE, names_scale
from lifeprice.files.sheets.numbers import as_fraction, read_number, whole_number
from lifeprice.files.sheets.options import MortalityOptions
from lifeprice.files.sheets.questions import ambiguous, unreadable
from lifeprice.files.sheets.values import quoted
from lifeprice.files.sheets.vocabulary import SEXES, any_of, meanings, stated

_is_mortality = any_of("mortality|cso|cet|life")
_is_duration = any_of("duration|durasi")


def read_xtbml(text: str, options: MortalityOptions) -> tuple[Column | None, Table]:
    """The sex that the file names, and its aggregate or select-and-ultimate table."""
    root = _parse(text)
    name, description, content = (
        _text(root, f"ContentClassification/{tag}")
        for tag in ("TableName", "TableDescription", "ContentType")
    )
    if names_scale(content) or (not content and names_scale(name)):
        raise unreadable(f"{name!r} is an improvement scale ({content}), not a mortality table")
    if content and not _is_mortality(content):
        raise unreadable(f"{name!r} holds {content!r}, and is not a mortality table")
    # A blended table's description names the sexes that went into it.
    sex = stated([[name] if meanings(name, SEXES) else [description]], SEXES)
    if any_of(r"blend|blended|\d+ % (fe)?males?")(name):
        sex = "unisex"
    tables = root.findall("{*}Table")
    for table in tables:
        _check_metadata(table, options)
    match [table.find("{*}Values/{*}Axis[@t]/{*}Axis") is not None for table in tables]:
        case [False]:
            return sex, _ultimate(tables[0], options)
        case [True, False]:
            return sex, _select_and_ultimate(tables[0], _ultimate(tables[1], options), options)
    raise unreadable(
        f"{name!r} is neither one table by age, nor a select table followed by its ultimate rates"
    )


def _parse(text: str) -> Element:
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
    return " ".join(found.split())[:300]


def _check_metadata(table: Element, options: MortalityOptions) -> None:
    scaling = _text(table, "MetaData/ScalingFactor")
    if scaling and whole_number(scaling) != 0 and options.unit is None:
        raise ambiguous("unit", f"the table has a scaling factor of {scaling}; set unit to match")
    axes = [
        _text(axis, "AxisName") or axis.get("id", "")
        for axis in table.findall("{*}MetaData/{*}AxisDef")
    ]
    if not all(map(any_of("age|usia"), axes[:1])) or not all(map(_is_duration, axes[1:])):
        raise unreadable(
            f"the table runs by {' and '.join(axes)}; only age, or age and duration, is read"
        )


def _ultimate(table: Element, options: MortalityOptions) -> Table:
    entries = table.findall("{*}Values//{*}Y")
    start_age = _first_index(entries, "age")
    last_age = whole_number(_text(table, "MetaData/AxisDef/MaxScaleValue"))
    if last_age is not None and last_age >= start_age + len(entries):
        raise unreadable(f"the rates stop before age {last_age}, which the file gives as its last")
    rates = _rates(entries, "age", options)
    if not rates:
        raise unreadable("the table holds no rates")
    return Table(start_age, rates)


def _select_and_ultimate(table: Element, ultimate: Table, options: MortalityOptions) -> Table:
    axes = table.findall("{*}Values/{*}Axis")
    start_age = _first_index(axes, "issue age")
    rows = [axis.findall("{*}Axis/{*}Y") for axis in axes]
    period = max(map(len, rows))
    first_duration = min(_first_index(row, "duration") for row in rows)
    if first_duration > 1:
        raise unreadable(f"the select rates start at duration {first_duration}, not the first year")
    select: list[tuple[float, ...]] = []
    for age, row in enumerate(rows, start_age):
        # Tables for smokers or preferred lives leave the first years of children blank.
        if whole_number(row[0].get("t", "")) != first_duration or _is_blank(row[0]):
            if select:
                raise unreadable(f"issue age {age} has no rate for its first year")
            start_age = age + 1
            continue
        rates = _rates(row, f"issue age {age}, duration", options)
        reached = age + len(rates)
        cut_short = len(rates) < period and reached <= ultimate.last_age
        if 1 not in rates and (cut_short or reached < ultimate.start_age):
            raise unreadable(f"issue age {age} has no rate for age {reached}")
        select.append(rates)
    if not select:
        raise unreadable("the select table holds no rates")
    return Table(ultimate.start_age, ultimate.qx, Select(start_age, tuple(select)))


def _first_index(entries: Sequence[Element], noun: str) -> int:
    """Where an axis starts, once it is known to go up in ones."""
    indices = [whole_number(entry.get("t", "")) for entry in entries]
    if not indices or indices[0] is None or indices[0] + len(indices) > MAX_AGE + 1:
        raise unreadable(f"the table has no rates by {noun} between 0 and {MAX_AGE}")
    for expected, index in enumerate(indices, indices[0]):
        if index != expected:
            raise unreadable(f"{noun} {expected} is missing; a table needs every {noun}")
    return indices[0]


def _is_blank(entry: Element) -> bool:
    return not (entry.text or "").strip()


def _rates(entries: Sequence[Element], noun: str, options: MortalityOptions) -> tuple[float, ...]:
    """The rates along an axis, which trailing blanks end."""
    filled = list(entries)
    while filled and _is_blank(filled[-1]):
        filled.pop()
    rates = []
    for entry in filled:
        number = read_number(entry.text or "", options.decimal or "point")
        rate = number and as_fraction(number.amount, number.unit or options.unit or "fraction")
        if rate is None or not 0 <= rate <= 1:
            raise unreadable(
                f"{noun} {entry.get('t')}: {quoted(entry.text or '')} is not a rate from 0 to 1"
            )
        rates.append(float(abs(rate)))
    end = rates.index(1) + 1 if 1 in rates else len(rates)
    if any(0 < rate < 1 for rate in rates[end:]):
        raise unreadable(
            f"{noun} {filled[end - 1].get('t')} has a rate of 1, yet more rates follow; correct it"
        )
    return tuple(rates[:end])
