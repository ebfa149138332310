"""lifeprice quote [REQUEST.json] [--plan PLAN] [--age 30] ..."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from lifeprice.cases.start_up import default_catalog
from lifeprice.cli.flags import add_flags, with_flags
from lifeprice.cli.printing import show
from lifeprice.core.errors import InputError
from lifeprice.files.sheets.text import decoded
from lifeprice.operations.quotes import quote
from lifeprice.schemas.parsing import parse, read_json
from lifeprice.schemas.quotes import QuoteRequest

_FIELDS = (
    *("plan", "product", "age", "birth_date", "start_date", "sex", "term", "term_months"),
    *("sum_insured", "annual_payment", "loan_rate", "premium_frequency", "premium_term"),
    *("premium_timing", "benefit_timing", "charged_premium", "solve_for", "mortality"),
    *("rate_model", "method", "include", "reference"),
)
"""The fields that have a flag of their own."""
_EXAMPLE = "--product term --age 30 --sex male --term 20 --sum-insured 100000000 --rate 0.05"


def add_to(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser(
        "quote",
        help="price one policy and print the answer as JSON",
        usage="%(prog)s [REQUEST.json] [--FIELD VALUE ...]",
        epilog=f"For example: lifeprice quote {_EXAMPLE}",
    )
    parser.add_argument(
        "request", metavar="REQUEST.json", nargs="?", help="a file, or - for standard input"
    )
    fields = parser.add_argument_group("the policy and its basis", "A flag overrides the file.")
    add_flags(fields, QuoteRequest, _FIELDS)
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    request = with_flags(_saved(options.request), options, _FIELDS)
    if options.request is None and not request:
        raise InputError("", f"give a REQUEST.json, or flags such as {_EXAMPLE}")
    show(quote(parse(QuoteRequest, request), default_catalog()))
    return 0


def _saved(name: str | None) -> object:
    """In any encoding: Notepad and PowerShell save UTF-16, where JSON's own rule is UTF-8."""
    if name is None:
        return {}
    content = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    return read_json(decoded(content).encode(errors="replace"))
