import httpx
import pytest
from playwright.sync_api import expect, sync_playwright

from tests.serving import serving
from tests.web.workbench import Workbench, program

KEY = "a-key-for-the-workbench"
NO_GRAPHICS_CARD = ["--disable-gpu", "--disable-software-rasterizer"]
NO_CHARTS = "window.Plotly = { react() {}, purge() {} };"

PLAN = """
format_version = 1
name = "Loans <i>2020</i>"
description = "Defaults that differ from the page's own."

[[versions]]
effective_from = 2020-01-01

[versions.fixed]
product = "credit_life"

[versions.defaults]
mortality = "tmi-2011"
loan_rate = 0.07
rate_model = { type = "constant", rate = 0.03 }
expenses = { premium_share = 0.1 }
"""

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def service():
    with serving() as server:
        yield server.url


@pytest.fixture(scope="session")
def company_service(tmp_path_factory):
    """The address of a service that has a plan of its own and wants a key, and that key."""
    folder = tmp_path_factory.mktemp("data")
    (folder / "plans").mkdir()
    (folder / "plans" / "loans.toml").write_text(PLAN)
    with serving(LIFEPRICE_API_KEYS=KEY, LIFEPRICE_DATA_DIR=str(folder)) as server:
        yield server.url, KEY


@pytest.fixture(scope="session")
def api(service):
    """Ask the service directly, for the figures that the page should show."""
    with httpx.Client(base_url=service, trust_env=False, timeout=60) as client:
        yield lambda path, **request: client.post(path, **request).raise_for_status().json()


# Not the session: while Playwright runs, no other test can start an event loop.
@pytest.fixture(scope="package")
def browser():
    chromium = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=NO_GRAPHICS_CARD)


@pytest.fixture
def visit(browser, service):
    """Open a page. Any console error or outside request then fails the test.

    Starting the chart library takes longer than most tests do, so they ask for it with `charts`.
    """
    opened = []
    stand_in = {"body": NO_CHARTS, "content_type": "text/javascript"}

    def visit(path="", *, url=service, locale="en-US", width=1280, charts=False):
        context = browser.new_context(locale=locale, viewport={"width": width, "height": 800})
        if not charts:
            context.route("**/plotly.min.js", lambda route: route.fulfill(**stand_in))
        opened.append(Workbench(context.new_page(), url))
        opened[-1].page.goto(f"{url}/{path}")
        return opened[-1]

    yield visit
    for workbench in opened:
        workbench.page.context.close()
    assert [fault for workbench in opened for fault in workbench.faults()] == []
