"""lifeprice check [FOLDER]"""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from pathlib import Path

from lifeprice.cli.printing import show
from lifeprice.core.errors import InputError
from lifeprice.operations.data_checks import DataCheck, check_data

FAULTS_FOUND = 1


def add_to(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser(
        "check",
        help="check a data folder and try its plans, without serving",
        epilog="The exit status is 0 if there is no fault, and 1 if there is any.",
    )
    parser.add_argument(
        "folder",
        metavar="FOLDER",
        nargs="?",
        type=Path,
        help="by default LIFEPRICE_DATA_DIR, or else only the bundled data",
    )
    parser.add_argument("--json", action="store_true", help="print the findings as JSON")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    if options.folder and options.folder.is_file():
        raise InputError(
            "folder", "is a file; give the data folder, which holds plans/ and the other folders"
        )
    setting = os.environ.get("LIFEPRICE_DATA_DIR")
    found = check_data(options.folder or (Path(setting) if setting else None))
    show(found if options.json else "\n".join(_report(found)) + "\n")
    return FAULTS_FOUND if found["faults"] else 0


def _report(found: DataCheck) -> Iterator[str]:
    for folder, names in found["loaded"].items():
        yield f"{folder + ':':<11}{', '.join(names) or 'none'}"
    for sample in found["samples"]:
        fields = dict(sample["request"])
        yield f"Plan {fields.pop('plan')}, from {fields.pop('start_date')}:"
        policy = ", ".join(f"{name} {_written(value)}" for name, value in fields.items())
        yield f"  {policy} pays {sample['payable']:,.2f}"
    yield from (f"Warning: {warning}" for warning in found["warnings"])
    yield from (f"Fault: {fault}" for fault in found["faults"])
    if found["faults"]:
        yield f"{_counted(found['faults'], 'fault')}."
    elif found["warnings"]:
        yield f"No faults, but {_counted(found['warnings'], 'warning')}."
    else:
        yield "No faults."


def _counted(findings: list[str], noun: str) -> str:
    return f"1 {noun}" if len(findings) == 1 else f"{len(findings)} {noun}s"


def _written(value: object) -> str:
    return f"{value:,.15g}" if isinstance(value, float) else str(value)
