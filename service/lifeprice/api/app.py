"""The web application."""

from fastapi import FastAPI

from lifeprice.api.errors import handle_errors
from lifeprice.api.openapi import DESCRIPTION, DocumentedApp
from lifeprice.api.routes import data, pricing, probes, rates
from lifeprice.api.scheduler import Scheduler
from lifeprice.api.settings import Settings
from lifeprice.catalog.loading import Catalog
from lifeprice.operations.start_up import default_catalog
from lifeprice.version import VERSION


def create_app(settings: Settings | None = None, catalog: Catalog | None = None) -> FastAPI:
    settings = settings or Settings.from_environment()
    app = DocumentedApp(
        title="lifeprice",
        version=VERSION,
        description=DESCRIPTION,
        docs_url=None,
        redoc_url=None,
        separate_input_output_schemas=False,
        generate_unique_id_function=lambda route: route.name,
    )
    app.state.catalog = catalog or default_catalog()
    app.state.scheduler = Scheduler(settings)
    handle_errors(app)
    for group in (pricing, rates, data, probes):
        app.include_router(group.routes)
    return app
