"""lifeprice serve [--host 127.0.0.1] [--port 8000] [--workers 1]"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable


def add_to(add_parser: Callable[..., ArgumentParser]) -> None:
    parser = add_parser("serve", help="run the service")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
    parser.add_argument("--port", type=int, default=8000)
    parser.add_argument("--workers", type=int, default=1, help="processes; one for each core")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    import uvicorn

    uvicorn.run(
        "lifeprice.api.app:create_app",
        factory=True,
        host=options.host,
        port=options.port,
        workers=options.workers,
        access_log=False,
    )
    return 0
