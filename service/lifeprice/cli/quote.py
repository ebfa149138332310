"""lifeprice quote REQUEST.json"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

import orjson

import lifeprice
from lifeprice.schemas.parsing import read_json


def add_to(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("quote", help="price one request and print the answer")
    parser.add_argument("request", metavar="REQUEST.json", help="a file, or - for standard input")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    piped = options.request == "-"
    content = sys.stdin.buffer.read() if piped else Path(options.request).read_bytes()
    answer = lifeprice.quote(read_json(content))
    sys.stdout.buffer.write(orjson.dumps(answer, option=orjson.OPT_INDENT_2) + b"\n")
    return 0
