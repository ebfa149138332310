"""lifeprice serve [--host 127.0.0.1] [--port 8000] [--workers 1]"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable

from lifeprice.api.settings import whole_number


def add_to(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser(
        "serve", help="run the service", epilog="Other settings are LIFEPRICE_* variables."
    )
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (127.0.0.1)")
    parser.add_argument("--port", type=_between(0, 65535), default=8000, help="the port (8000)")
    parser.add_argument(
        "--workers", type=_between(1, 256), default=1, help="processes, one for each core (1)"
    )
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    # Imported here so that the other commands start without the web framework.
    from lifeprice.api.server import serve

    serve(options.host, options.port, options.workers)
    return 0


def _between(least: int, most: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        try:
            return whole_number(least, most)(text)
        except ValueError as fault:
            raise ArgumentTypeError(str(fault)) from None

    return read
