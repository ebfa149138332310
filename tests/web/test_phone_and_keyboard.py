import pytest
from playwright.sync_api import expect

OVERFLOW = "document.documentElement.scrollWidth - innerWidth"


@pytest.mark.parametrize("locale", ["en-US", "id-ID"])
def test_every_view_fits_a_phone_with_everything_unfolded(visit, tmp_path, locale):
    file = tmp_path / f"{'policies_' * 20}.csv"
    file.write_text("id,age,sex,term,sum_insured\nA,30,male,20,100000000000000000\nB,x,male,20,1\n")
    bench = visit(locale=locale, width=360, charts=True)
    for view in ("quote", "compare", "rates", "reserves", "portfolio"):
        bench.go_to(view)
        if view == "portfolio":
            bench.drop(file)
        expect(bench.results.locator(".requests")).to_be_visible()
        for plot in bench.results.locator(".plot").all():
            plot.locator(".trace").first.wait_for(state="attached")
        bench.page.locator("details").evaluate_all("all => all.forEach(each => each.open = true)")
        assert bench.page.evaluate(OVERFLOW) == 0, view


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
