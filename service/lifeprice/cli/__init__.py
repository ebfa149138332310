"""The `lifeprice` command. Each subcommand's module adds its arguments and runs it."""

import argparse
import sys
from collections.abc import Sequence

from lifeprice.catalog.loading import CatalogError
from lifeprice.cli import check, portfolio, quote, serve
from lifeprice.core.errors import InputError
from lifeprice.version import VERSION

REFUSED = 2
"""The exit status when nothing could be done."""


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="lifeprice", description="Price life insurance.")
    parser.add_argument("--version", action="version", version=f"lifeprice {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (serve, quote, portfolio, check):
        command.add_to(commands.add_parser)
    options = parser.parse_args(arguments)
    try:
        status: int = options.run(options)
    except (InputError, CatalogError) as fault:
        print(f"lifeprice: {fault}", file=sys.stderr)
    except OSError as fault:
        print(f"lifeprice: {fault.filename or 'error'}: {fault.strerror}", file=sys.stderr)
    except KeyboardInterrupt:
        print("lifeprice: stopped", file=sys.stderr)
    else:
        return status
    return REFUSED
