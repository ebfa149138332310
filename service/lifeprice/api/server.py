"""Running the application under uvicorn."""

import gc
import ipaddress
import logging
import logging.config
import os
import sys
from contextlib import ExitStack
from tempfile import TemporaryDirectory

import uvicorn
from fastapi import FastAPI

from lifeprice.api.app import create_app
from lifeprice.api.logs import logging_config
from lifeprice.api.metrics import SHARED_FOLDER
from lifeprice.api.protocol import BoundedProtocol
from lifeprice.api.settings import Settings
from lifeprice.cases.start_up import default_catalog
from lifeprice.valuation.tuning import tune_process

KEEP_ALIVE_SECONDS = 75
"""Longer than the minute that proxies keep an idle connection, so that they close it first."""
SWITCH_SECONDS = 0.0005
"""How long a pool's thread may keep the event loop waiting for the interpreter. A request waits
several times, so Python's 5 ms would add tens of milliseconds to it."""


def serve(host: str, port: int, workers: int) -> None:
    """Settings and data are read here first, so that a fault is one message and not a crash."""
    settings = Settings.from_environment()
    default_catalog()
    log_config = logging_config(settings.log_level)
    logging.config.dictConfig(log_config)
    if not settings.api_keys and not is_loopback(host):
        logging.getLogger("lifeprice").warning(
            "serving on %s without keys: anyone who can reach it can use it; "
            "set LIFEPRICE_API_KEYS",
            host,
        )
    with ExitStack() as stack:
        if workers > 1:
            os.environ[SHARED_FOLDER] = stack.enter_context(TemporaryDirectory(prefix="lifeprice-"))
        uvicorn.run(
            f"{__name__}:{worker_app.__name__}",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            lifespan="on",
            http=BoundedProtocol,
            ws="none",
            log_config=log_config,
            access_log=False,
            proxy_headers=False,
            server_header=False,
            timeout_keep_alive=KEEP_ALIVE_SECONDS,
            timeout_lame_duck=settings.drain_seconds,
            timeout_graceful_shutdown=settings.shutdown_seconds,
        )


def worker_app() -> FastAPI:
    """The application, in a process that is tuned to run nothing else."""
    app = create_app()
    app.openapi()  # Built on demand, it would stall every request for most of a second.
    logging.captureWarnings(True)
    tune_process()
    sys.setswitchinterval(SWITCH_SECONDS)
    # What start-up made lives for good, and the collector would stall requests by walking it.
    gc.collect()
    gc.freeze()
    return app


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
