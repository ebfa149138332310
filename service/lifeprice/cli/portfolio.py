"""lifeprice portfolio POLICIES --plan PLAN --output OUT"""

import os
import signal
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from secrets import token_hex
from typing import IO, TYPE_CHECKING, get_args

from lifeprice.cases.start_up import default_catalog
from lifeprice.cli.flags import add_flags, with_flags
from lifeprice.cli.portfolio_reports import preview_report, summary_report
from lifeprice.cli.printing import show
from lifeprice.core.errors import InputError
from lifeprice.schemas.books import BookBasis
from lifeprice.schemas.parsing import parse
from lifeprice.schemas.portfolios import PortfolioFormat, PortfolioOptions
from lifeprice.valuation.portfolios.defaults import read_defaults
from lifeprice.valuation.tuning import tune_process

if TYPE_CHECKING:
    from lifeprice.operations.portfolios import Progress

BAD_ROWS = OPEN_QUESTIONS = 1
_FORMATS: dict[str, PortfolioFormat] = {f".{form}": form for form in get_args(PortfolioFormat)}
_SHARED = (
    *("plan", "product", "sex", "term", "term_months", "sum_insured", "loan_rate"),
    *("premium_frequency", "mortality", "rate_model", "start_date", "valuation_date"),
)
"""The shared fields that have a flag of their own."""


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
    add_flags(shared, BookBasis, _SHARED)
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
    saved = read_defaults(options.defaults.read_bytes()) if options.defaults else {}
    defaults, catalog = with_flags(saved, options, _SHARED), default_catalog()
    tune_process()
    if options.preview:
        with options.policies.open("rb") as source, _bar() as bar:
            preview = Job(defaults, reading, progress=bar).preview(source, catalog)
        show(preview if options.json else preview_report(preview))
        return OPEN_QUESTIONS if preview["questions"] else 0
    with options.policies.open("rb") as source, _replacing(options.output) as target, _bar() as bar:
        summary = Job(defaults, reading, form, progress=bar).run(source, target, catalog).summary
    show(summary if options.json else summary_report(summary))
    return BAD_ROWS if summary["failed"] else 0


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
