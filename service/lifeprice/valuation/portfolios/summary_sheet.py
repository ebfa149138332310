"""The lines of a priced workbook's second sheet: the bill, the totals and the basis."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

import orjson

from lifeprice.catalog.loading import Catalog
from lifeprice.files.portfolios.priced_files import MONEY_FORMAT, SummarySheets
from lifeprice.files.sheets.number_formats import labelled
from lifeprice.files.sheets.values import Value
from lifeprice.schemas.books import BookBasis
from lifeprice.schemas.portfolios import PortfolioSummary
from lifeprice.version import VERSION

Line = tuple[str, Value]

_LONGEST_TEXT = 1_000
_TOTALS = {
    "sum_insured": "Total sum insured",
    "annual_payment": "Total of annuities' annual payments",
    "annual_net": "A year's net premiums",
    "annual_gross": "A year's gross premiums",
    "epv_benefits": "Value of the benefits at issue",
    "reserve": "Total reserve",
    "npv": "Total net present value of profits",
}


def summary_sheets(summary: PortfolioSummary, basis: BookBasis, catalog: Catalog) -> SummarySheets:
    """Labels end in a colon, so that the sheet is not taken for policies if it is priced again."""
    totals: Mapping[str, Any] = summary["totals"]
    lines: list[Line] = [("Total to bill", _money(totals["payable"]))]
    counts = {"Rows priced": summary["priced"], "Rows with an error": summary["failed"]}
    lines += [(label, labelled(Decimal(count), "", "#,##0")) for label, count in counts.items()]
    lines += [(label, _money(totals[name])) for name, label in _TOTALS.items() if totals.get(name)]
    liability = summary["liability"]
    if interval := liability["interval"]:
        chance = f"Liability, {100 * (liability['confidence'] or 0):g}% interval"
        lines += [(f"{chance} from", _money(interval["lower"])), ("to", _money(interval["upper"]))]
    lines += [("", ""), ("Basis", f"Priced by lifeprice {VERSION}")]
    in_rows = {column["field"] for column in summary["columns"]}
    for label, value in _basis(basis, catalog):
        lines.append((label + ", where a row has none" * (label.strip() in in_rows), value))
    lines.append(("", ""))
    for column in summary["columns"]:
        if column["field"]:
            meaning = ", ".join(filter(None, [column["field"], column["read_as"]]))
            lines.append((f"Column {column['column']}", f"{column['header']} is read as {meaning}"))
    lines += [("Warning", each["message"][:_LONGEST_TEXT]) for each in summary["warnings"]]
    lines = [(label and f"{label}:", value) for label, value in lines]
    return SummarySheets(lines, summary.get("projection", []))


def _basis(basis: BookBasis, catalog: Catalog) -> Iterator[Line]:
    stated = basis.model_dump(mode="json", by_alias=True, exclude_unset=True)
    plan = catalog.plans.get(basis.plan or "")
    if plan is None:
        yield from _fields({"mortality": basis.mortality} | stated, "")
        return
    yield from _fields(stated, "")
    yield "Plan", plan.name + " (an illustration, not a filed tariff)" * plan.illustration
    for version in plan.versions:
        yield "Its version from", version.effective_from.isoformat()
        yield from _fields({**version.defaults, **version.fixed}, "")


def _fields(fields: Mapping[str, Any], parent: str) -> Iterator[Line]:
    for name, value in fields.items():
        if isinstance(value, Mapping):
            yield from _fields(value, f"{parent}{name}.")
        else:
            text = value if isinstance(value, str) else orjson.dumps(value).decode()
            cut = "..." * (len(text) > _LONGEST_TEXT)
            yield f"  {parent}{name}", text[:_LONGEST_TEXT] + cut


def _money(amount: float) -> Value:
    return labelled(Decimal(f"{amount:.2f}"), "", MONEY_FORMAT)
