"""Running the application under uvicorn."""

import gc
import importlib
import ipaddress
import logging
import logging.config
import os
import sys
import tempfile
import threading
from contextlib import suppress
from functools import partial

import uvicorn
from fastapi import FastAPI
from uvicorn.supervisors import Multiprocess

from lifeprice.api.app import create_app
from lifeprice.api.logs import logging_config
from lifeprice.api.memory import watch_memory
from lifeprice.api.protocol import BoundedProtocol
from lifeprice.api.settings import Settings
from lifeprice.api.tallies import Tallies
from lifeprice.cases.start_up import default_catalog
from lifeprice.valuation.tuning import tune_process

KEEP_ALIVE_SECONDS = 75
"""Longer than the minute that proxies keep an idle connection, so that they close it first."""
SWITCH_SECONDS = 0.0005
"""How long a pool's thread may keep the event loop waiting for the interpreter. A request waits
several times, so Python's 5 ms would add tens of milliseconds to it."""

_WORKER_PING_SECONDS = 60
"""uvicorn replaces a worker that is silent for longer, and a worker is silent while it imports.
On a busy machine that can outlast uvicorn's own 5 seconds, so that no worker ever starts."""
_EXIT_SECONDS = 1
_logger = logging.getLogger("lifeprice")


def serve(host: str, port: int, workers: int) -> None:
    """Settings and data are read here first, so that a fault is one message and not a crash."""
    settings = Settings.from_environment()
    default_catalog()
    log_config = logging_config(settings.log_level)
    logging.config.dictConfig(log_config)
    if not settings.api_keys and not is_loopback(host):
        _logger.warning(
            "serving on %s without keys: anyone who can reach it can use it; "
            "set LIFEPRICE_API_KEYS",
            host,
        )
    config = uvicorn.Config(
        partial(worker_app, _tallies(workers)),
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
        timeout_worker_healthcheck=_WORKER_PING_SECONDS,
        timeout_lame_duck=settings.drain_seconds,
        timeout_graceful_shutdown=settings.shutdown_seconds,
    )
    _listen(config)


def _listen(config: uvicorn.Config) -> None:
    """`uvicorn.run` would give workers only the name of an application, and not the tallies."""
    with suppress(KeyboardInterrupt):
        if config.workers > 1:
            Multiprocess(config, sockets=[config.bind_socket()]).run()
        else:
            uvicorn.Server(config).run()


def _tallies(workers: int) -> Tallies | None:
    try:
        return Tallies(shared=True) if workers > 1 else None
    except OSError:
        _logger.warning("there is no shared memory, so /metrics counts each worker by itself")
        return None


def worker_app(tallies: Tallies | None = None) -> FastAPI:
    """The application, in a process that is tuned to run nothing else."""
    settings = Settings.from_environment()
    app = create_app(settings, tallies=tallies)
    app.state.on_stopped = _exit_soon
    # Chosen later, a TMPDIR that had since failed would be passed over for the working folder.
    with suppress(OSError):
        tempfile.gettempdir()
    app.openapi()  # Built on demand, it would stall every request for most of a second.
    importlib.import_module("scipy.special")  # Likewise, and nearly every quote needs it.
    logging.captureWarnings(True)
    tune_process()
    watch_memory(settings.heavy_workers)
    sys.setswitchinterval(SWITCH_SECONDS)
    # What start-up made lives for good, and the collector would stall requests by walking it.
    gc.collect()
    gc.freeze()
    return app


def _exit_soon() -> None:
    """Python waits for its threads before it exits, and one may be far from a checkpoint.

    uvicorn ends a process by raising SIGTERM again, but process 1 of a container is immune to it.
    """
    timer = threading.Timer(_EXIT_SECONDS, os._exit, [0])
    timer.daemon = True
    timer.start()


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
