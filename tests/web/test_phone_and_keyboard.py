import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.web.workbench import guide

OVERFLOW = "document.documentElement.scrollWidth - innerWidth"
UNFOLD = "all => all.forEach(each => each.open = true)"
# Those of a chart or a table that has no button of its own to save it.
UNSAVED = """[...document.querySelectorAll(".plot, .table")]
    .filter((each) => !each.parentElement.querySelector(":scope > .saving > button")).length"""
WITHOUT_UNIT = """[...document.querySelectorAll(".with-unit")]
    .filter((each) => !each.textContent).length"""
SHORT_TABLES = "start_age=105&years=1&offer.min_age=55&product=endowment&term=3"
GUIDES = {"portfolio": "lenders-file", "valuation": "valuation"}
BOOKS = {"portfolio": "credit-life", "valuation": "as in the file"}


def price_the_example(bench, view, folder, examine):
    file = folder / f"{'policies_' * 20}.csv"
    bench.page.locator("#field-plan").select_option(BOOKS[view])
    bench.settle()
    file.write_text(bench.results.locator("pre").inner_text())
    bench.drop(file)
    if view == "portfolio":
        bench.results.locator(".choices button").first.wait_for()
        examine(view)
        bench.results.locator(".choices button").first.click()
    bench.results.locator(".button.primary").click()
    expect(bench.results.locator(".headline")).to_contain_text(re.compile(r": 3 (of|dari) 3"))
    assert bench.lead.inner_text().replace(".", ",") in guide(GUIDES[view])


@pytest.mark.parametrize(("locale", "width"), [("en-US", 1280), ("id-ID", 360)])
def test_every_view_unfolded_fits_passes_axe_and_can_be_saved(visit, tmp_path, locale, width):
    bench = visit(f"#quote?{SHORT_TABLES}&valuation_date=2025-12-31", locale=locale, width=width)

    def examine(view):
        expect(bench.results.locator(".requests")).to_be_visible()
        expect(bench.results.get_by_role("alert")).to_have_count(0)
        bench.page.locator("details").evaluate_all(UNFOLD)
        found = [bench.page.evaluate(check) for check in (OVERFLOW, UNSAVED, WITHOUT_UNIT)]
        assert found == [0, 0, 0], view
        audit = Axe().run(bench.page)
        assert audit.violations_count == 0, audit.generate_report()

    bench.settle()
    views = bench.page.locator("nav a").evaluate_all("all => all.map(link => link.dataset.view)")
    assert len(views) == 8
    for view in views:
        bench.go_to(view)
        if view in BOOKS:
            price_the_example(bench, view, tmp_path, examine)
        examine(view)


def test_a_fault_is_found_and_corrected_by_keyboard_alone(visit):
    bench = visit("#rates")
    keyboard = bench.page.keyboard

    def tab_to(target):
        target.wait_for()
        for _ in range(60):
            keyboard.press("Tab")
            if target.evaluate("each => each === document.activeElement"):
                return
        pytest.fail(f"Tab never reaches {target}")

    tab_to(bench.page.get_by_role("link", name="Quote"))
    keyboard.press("Enter")
    tab_to(bench.field("Product"))
    keyboard.press("ArrowDown")
    expect(bench.field("Product")).to_be_focused()
    tab_to(bench.field("Age"))
    keyboard.type("4x")
    tab_to(bench.results.get_by_role("button", name="Age"))
    keyboard.press("Enter")
    expect(bench.field("Age")).to_be_focused()
    keyboard.press("ControlOrMeta+A")
    keyboard.type("45")
    expect(bench.results).to_contain_text("Whole life · Male, aged 45")
    tab_to(bench.results.get_by_text("Show as curl"))
    keyboard.press("Enter")
    expect(bench.results.locator("pre")).to_be_visible()

    bench.page.goto(bench.page.url.replace("#quote", "#portfolio"))
    with bench.page.expect_file_chooser():
        tab_to(bench.field("File of policies"))
        keyboard.press("Space")
