"""The web application."""

from fastapi import FastAPI
from fastapi.middleware.cors import CORSMiddleware

from lifeprice.api.allowance import HELD_BYTES, UNREAD_BYTES, Allowance
from lifeprice.api.errors import handle_errors
from lifeprice.api.keys import KEY_HEADER, RequireKey
from lifeprice.api.lifetime import lifetime
from lifeprice.api.logs import RequestLog
from lifeprice.api.metrics import Metrics
from lifeprice.api.openapi import DESCRIPTION, DocumentedApp
from lifeprice.api.routes import (
    imports,
    listings,
    mortality,
    portfolios,
    probes,
    profit,
    quotes,
    rates,
    workbench,
)
from lifeprice.api.routing import Shortcut
from lifeprice.api.scheduler import Scheduler
from lifeprice.api.settings import Settings
from lifeprice.api.tallies import Tallies
from lifeprice.api.tracking import ID_HEADER, Track
from lifeprice.cases.start_up import default_catalog
from lifeprice.catalog.loading import Catalog
from lifeprice.version import VERSION

_GROUPS = (quotes, profit, portfolios, rates, mortality, listings, imports, probes, workbench)


def create_app(
    settings: Settings | None = None, catalog: Catalog | None = None, tallies: Tallies | None = None
) -> FastAPI:
    settings = settings or Settings.from_environment()
    app = DocumentedApp(
        title="lifeprice",
        version=VERSION,
        description=DESCRIPTION,
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        lifespan=lifetime,
        # FastAPI's own telemetry would export paths and refused input, which are callers' text.
        telemetry={"tracing": False, "metrics": False, "logs": False},
        separate_input_output_schemas=False,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.catalog = catalog or default_catalog()
    app.state.metrics = Metrics(tallies)
    app.state.request_log = RequestLog() if settings.log_level == "info" else None
    app.state.scheduler = Scheduler(settings, app.state.metrics)
    app.state.allowance = Allowance(HELD_BYTES)
    app.state.unread = Allowance(UNREAD_BYTES)
    app.state.on_stopped = lambda: None
    app.state.stopping = False
    _add_middleware(app, settings)
    handle_errors(app)
    for group in _GROUPS:
        app.include_router(group.routes)
    return app


def _add_middleware(app: FastAPI, settings: Settings) -> None:
    """The last added is outermost: a browser's preflight has no key, and must see every error."""
    app.add_middleware(Shortcut, routes=[each for group in _GROUPS for each in group.routes.routes])
    if settings.api_keys:
        app.add_middleware(RequireKey, keys=settings.api_keys)
    app.add_middleware(Track, metrics=app.state.metrics, log=app.state.request_log)
    if settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["GET", "HEAD", "POST"],
            allow_headers=[KEY_HEADER, ID_HEADER],
            expose_headers=[
                ID_HEADER,
                "Content-Disposition",
                "Retry-After",
                "X-Summary",
                "X-Warnings",
            ],
        )
