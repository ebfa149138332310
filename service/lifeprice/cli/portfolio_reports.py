"""A portfolio's summary and its preview, as text for a terminal."""

import shlex
from collections.abc import Iterator

from lifeprice.schemas.portfolios import CellRead, ColumnRead, PortfolioPreview, PortfolioSummary

_ERRORS_SHOWN = 10
_CELLS_SHOWN = 3


def summary_report(summary: PortfolioSummary) -> str:
    return "\n".join(_summary(summary)) + "\n"


def preview_report(preview: PortfolioPreview) -> str:
    return "\n".join(_preview(preview)) + "\n"


def _preview(preview: PortfolioPreview) -> Iterator[str]:
    if preview["columns"]:
        sheet = f", sheet {preview['sheet']!r}" if preview["sheet"] else ""
        yield (
            "{policies:,} policies under row {header_row} ({format}".format_map(preview)
            + f"{sheet})"
        )
    for column in preview["columns"]:
        yield _column(column)
        if column["field"]:
            yield f"       {column['why']} {column['why_read_as'] or ''}".rstrip()
            yield "       " + "; ".join(map(_cell, column["cells"][:_CELLS_SHOWN]))
    for warning in preview["warnings"]:
        yield f"Warning: {_printable(warning['message'])}"
    for question in preview["questions"]:
        yield f"Question: {_printable(question['message'])}"
        for choice in question["choices"]:
            flags = (
                f"--{n.replace('_', '-')} {shlex.quote(v)}" for n, v in choice["options"].items()
            )
            yield f"  {_printable(' '.join(flags)):<40} {_printable(choice['label'])}"


def _cell(cell: CellRead) -> str:
    written, read = _printable(cell["written"])[:40], cell["read"]
    if cell["error"] or read is None:
        return f"{written!r}" + " cannot be read" * bool(cell["error"])
    return f"{written!r} is {f'{read:,.15g}' if isinstance(read, float) else _printable(str(read))}"


def _column(column: ColumnRead) -> str:
    notes = [column["read_as"], f"{column['blanks']:,} blank" if column["blanks"] else None]
    meaning = ", ".join(filter(None, [column["field"] or "carried over", *notes]))
    return f"  {column['column']:<3}{_printable(column['header']):<28} {meaning}"


def _printable(text: str) -> str:
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def _summary(summary: PortfolioSummary) -> Iterator[str]:
    yield "Columns"
    yield from map(_column, summary["columns"])
    yield "Policies {policies:,}: {priced:,} priced, {failed:,} failed".format_map(summary)
    yield "Totals"
    for name, total in summary["totals"].items():
        if total:
            yield f"  {name:<16}{total:>28,.2f}"
    liability = summary["liability"]
    yield f"Liability ({liability['basis']}) {liability['value']:,.2f}"
    if interval := liability["interval"]:
        chance = f"{100 * (liability['confidence'] or 0):g}%"
        yield f"  {chance} interval {interval['lower']:,.2f} to {interval['upper']:,.2f}"
    if "projection" in summary:
        yield "The projection by year is in --json, and in a .json or .xlsx output."
    for warning in summary["warnings"]:
        yield f"Warning: {warning['message']}"
    for error in summary["errors"][:_ERRORS_SHOWN]:
        named = f" ({error['id']!r})" if error["id"] else ""
        yield f"Row {error['row']}{named}: {error['message']}"
    if summary["failed"] > _ERRORS_SHOWN:
        yield f"The output's error column has the other {summary['failed'] - _ERRORS_SHOWN:,}."
