"""lifeprice portfolio POLICIES --defaults BASIS.json --output OUT"""

import os
import signal
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from secrets import token_hex
from typing import IO, get_args

import orjson

from lifeprice.cases.start_up import default_catalog
from lifeprice.core.errors import InputError, within
from lifeprice.operations.portfolios import Job, Progress
from lifeprice.schemas.files import Format
from lifeprice.schemas.parsing import parse, read_json
from lifeprice.schemas.portfolios import PortfolioOptions, PortfolioSummary
from lifeprice.valuation.portfolios.portfolio_sizes import LOCAL
from lifeprice.valuation.tuning import tune_process

BAD_ROWS = 1
_ERRORS_SHOWN = 10
_FORMATS: dict[str, Format] = {f".{form}": form for form in get_args(Format)}


def add_to(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser(
        "portfolio",
        help="price a CSV or xlsx file of policies",
        epilog="The exit status is 0 if every row was priced, 1 if some were not, "
        "and 2 if nothing was written.",
    )
    parser.add_argument("policies", metavar="POLICIES", type=Path, help="a CSV or xlsx file")
    parser.add_argument(
        "--defaults", metavar="BASIS.json", type=Path, help="the fields that the policies share"
    )
    parser.add_argument(
        "--output", metavar="OUT", type=Path, required=True, help="a .csv, .xlsx or .json file"
    )
    parser.add_argument("--json", action="store_true", help="print the summary as JSON")
    for name, field in PortfolioOptions.model_fields.items():
        meaning = f"{field.description} For example: {(field.examples or [''])[0]}"
        parser.add_argument(f"--{name.replace('_', '-')}", help=meaning)
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    if options.policies.exists() and not options.policies.is_file():
        raise InputError("policies", "is not a plain file; name one")
    form = _output_format(options.output, [options.policies, options.defaults])
    reading = parse(
        PortfolioOptions, {n: getattr(options, n) for n in PortfolioOptions.model_fields}
    )
    with within("defaults"):
        defaults = read_json(options.defaults.read_bytes()) if options.defaults else {}
    tune_process()
    with options.policies.open("rb") as source, _replacing(options.output) as target, _bar() as bar:
        _, summary = Job(defaults, reading, form, LOCAL, bar).run(source, target, default_catalog())
    if options.json:
        sys.stdout.buffer.write(orjson.dumps(summary, option=orjson.OPT_INDENT_2) + b"\n")
    else:
        report = "\n".join(_report(summary)) + "\n"
        sys.stdout.buffer.write(report.encode(sys.stdout.encoding, "replace"))
    return BAD_ROWS if summary["failed"] else 0


def _output_format(output: Path, inputs: list[Path | None]) -> Format:
    if output.exists() and any(each and output.samefile(each) for each in inputs):
        raise InputError("output", "is one of the files to read; name another")
    if output.exists() and not output.is_file():
        raise InputError("output", "is not a plain file; name one")
    if not output.parent.is_dir():
        raise InputError("output", f"there is no folder {output.parent}")
    if output.suffix.lower() not in _FORMATS:
        raise InputError("output", "must end in .csv, .xlsx or .json")
    return _FORMATS[output.suffix.lower()]


@contextmanager
def _replacing(path: Path) -> Iterator[IO[bytes]]:
    """A file that takes the path's place only once it is whole. A stop leaves nothing behind."""
    path = path.resolve()
    partial = path.with_name(f".lifeprice-{token_hex(4)}.part")
    usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with partial.open("xb") as file:
            if path.exists():
                partial.chmod(path.stat().st_mode)
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
        signal.signal(signal.SIGTERM, usual)


@contextmanager
def _bar() -> Iterator[Progress]:
    """A bar for each stage, if standard error is a terminal."""
    from tqdm import tqdm

    def begin(stage: str, rows: int | None) -> Callable[[int], object]:
        shown.close()
        bar = tqdm(desc=stage, total=rows, unit=" rows", unit_scale=True, leave=False, disable=None)
        return shown.enter_context(bar).update

    with ExitStack() as shown:
        yield begin


def _printable(text: str) -> str:
    return " ".join("".join(each if each.isprintable() else " " for each in text).split())


def _report(summary: PortfolioSummary) -> Iterator[str]:
    yield "Columns"
    for column in summary["columns"]:
        notes = [column["read_as"], f"{column['blanks']:,} blank" if column["blanks"] else None]
        meaning = ", ".join(filter(None, [column["field"] or "carried over", *notes]))
        yield f"  {column['column']:<3}{_printable(column['header']):<28} {meaning}"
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
    for warning in summary["warnings"]:
        yield f"Warning: {warning['message']}"
    for error in summary["errors"][:_ERRORS_SHOWN]:
        named = f" ({error['id']!r})" if error["id"] else ""
        yield f"Row {error['row']}{named}: {error['message']}"
    if summary["failed"] > _ERRORS_SHOWN:
        yield f"The output's error column has the other {summary['failed'] - _ERRORS_SHOWN:,}."
