"""lifeprice portfolio POLICIES --plan PLAN --output OUT"""

import os
import signal
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from secrets import token_hex
from typing import IO, TYPE_CHECKING, Any, get_args

import orjson

from lifeprice.cases.start_up import default_catalog
from lifeprice.cli.portfolio_reports import preview_report, summary_report
from lifeprice.core.errors import InputError
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.portfolios import PortfolioFormat, PortfolioOptions
from lifeprice.valuation.portfolios.defaults import read_defaults
from lifeprice.valuation.tuning import tune_process

if TYPE_CHECKING:
    from lifeprice.operations.portfolios import Progress

BAD_ROWS = OPEN_QUESTIONS = 1
_FORMATS: dict[str, PortfolioFormat] = {f".{form}": form for form in get_args(PortfolioFormat)}
# The shared fields that have a flag of their own, with an example of each.
_SHARED = {
    "plan": "credit-life",
    "product": "term",
    "sex": "female",
    "term": "10",
    "term_months": "36",
    "sum_insured": "100000000",
    "loan_rate": "0.12",
    "premium_frequency": "monthly",
    "mortality": "tmi-2019",
    "rate_model": "vasicek",
    "start_date": "2026-07-01",
    "valuation_date": "2026-12-31",
}


def add_to(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser(
        "portfolio",
        help="price a file of policies",
        epilog="The exit status is 0 if every row was priced, 1 if some were not or a preview "
        "has questions, and 2 if nothing was written.",
    )
    parser.add_argument(
        "policies", metavar="POLICIES", type=Path, help="a CSV, xlsx, xls, ods or Parquet file"
    )
    parser.add_argument(
        "--output", metavar="OUT", type=Path, help="a .csv, .xlsx, .parquet or .json file"
    )
    parser.add_argument(
        "--preview", action="store_true", help="show how the file is read, and price nothing"
    )
    parser.add_argument("--json", action="store_true", help="print the summary or preview as JSON")
    shared = parser.add_argument_group("what the policies share", "A flag overrides the file.")
    shared.add_argument("--defaults", metavar="BASIS.json", type=Path, help="any fields, as JSON")
    for name, example in _SHARED.items():
        shared.add_argument(f"--{name.replace('_', '-')}", help=f"for example {example}")
    shared.add_argument("--rate", help="a constant rate to discount at, for example 0.05")
    shared.add_argument(
        "--set",
        metavar="FIELD=VALUE",
        action="append",
        default=[],
        help="any other field, for example expenses.per_policy=25000; may be repeated",
    )
    reading = parser.add_argument_group("how to read the file")
    for name, field in PortfolioOptions.model_fields.items():
        meaning = f"{field.description} For example: {(field.examples or [''])[0]}"
        reading.add_argument(f"--{name.replace('_', '-')}", help=meaning)
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    # Imported here so that the other commands do not load Arrow.
    from lifeprice.operations.portfolios import Job

    if options.policies.exists() and not options.policies.is_file():
        raise InputError("policies", "is not a plain file; name one")
    if not (options.preview or options.output):
        raise InputError("output", "is required; give --output, or --preview to price nothing")
    inputs = [options.policies, options.defaults]
    form = None if options.preview else _output_format(options.output, inputs)
    reading = parse(
        PortfolioOptions, {n: getattr(options, n) for n in PortfolioOptions.model_fields}
    )
    defaults, catalog = _defaults(options), default_catalog()
    tune_process()
    if options.preview:
        with options.policies.open("rb") as source, _bar() as bar:
            preview = Job(defaults, reading, progress=bar).preview(source, catalog)
        _show(preview if options.json else preview_report(preview))
        return OPEN_QUESTIONS if preview["questions"] else 0
    with options.policies.open("rb") as source, _replacing(options.output) as target, _bar() as bar:
        summary = Job(defaults, reading, form, progress=bar).run(source, target, catalog).summary
    _show(summary if options.json else summary_report(summary))
    return BAD_ROWS if summary["failed"] else 0


def _defaults(options: Namespace) -> Any:
    defaults = read_defaults(options.defaults.read_bytes()) if options.defaults else {}
    flags = [(name, getattr(options, name)) for name in _SHARED if getattr(options, name)]
    if options.rate:
        if options.rate_model:
            raise InputError("rate", "is a rate model itself; give --rate or --rate-model")
        flags += [("rate_model", '{"type": "constant"}'), ("rate_model.rate", options.rate)]
    for setting in options.set:
        path, equals, text = setting.partition("=")
        if not (path and equals):
            raise InputError("set", "must be a field, = and a value, as in rounding.unit=100")
        flags.append((path.strip(), text))
    for path, text in flags if isinstance(defaults, dict) else ():
        *parents, name = path.split(".")
        fields = defaults
        for parent in parents:
            if not isinstance(fields.setdefault(parent, {}), dict):
                raise InputError(f"defaults.{parent}", f"is not an object, so it has no {name}")
            fields = fields[parent]
        fields.pop({"term": "term_months", "term_months": "term"}.get(path), None)
        fields[name] = text if path == "plan" else _value(text)
    return defaults


def _value(text: str) -> Any:
    """A number, list or object is written as JSON. Anything else is a word."""
    with suppress(orjson.JSONDecodeError):
        return orjson.loads(text)
    return text


def _show(answer: object) -> None:
    if isinstance(answer, str):
        sys.stdout.buffer.write(answer.encode(sys.stdout.encoding, "replace"))
    else:
        sys.stdout.buffer.write(orjson.dumps(answer, option=orjson.OPT_INDENT_2) + b"\n")


def _output_format(output: Path, inputs: list[Path | None]) -> PortfolioFormat:
    if output.exists() and any(each and output.samefile(each) for each in inputs):
        raise InputError("output", "is one of the files to read; name another")
    if output.exists() and not output.is_file():
        raise InputError("output", "is not a plain file; name one")
    if not output.parent.is_dir():
        raise InputError("output", f"there is no folder {output.parent}")
    if output.suffix.lower() not in _FORMATS:
        raise InputError("output", "must end in .csv, .xlsx or .json, or in .parquet")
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
def _bar() -> Iterator["Progress"]:
    """A bar for each stage, if standard error is a terminal."""
    from tqdm import tqdm

    def begin(stage: str, rows: int | None) -> Callable[[int], object]:
        shown.close()
        bar = tqdm(desc=stage, total=rows, unit=" rows", unit_scale=True, leave=False, disable=None)
        return shown.enter_context(bar).update

    with ExitStack() as shown:
        yield begin
