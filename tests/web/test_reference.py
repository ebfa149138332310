from playwright.sync_api import expect


def test_the_reference_renders_the_document_and_tries_a_quote(visit):
    bench = visit("docs")
    expect(bench.page.get_by_text("OAS 3.1")).to_be_visible()
    operation = bench.page.locator("#operations-Pricing-create_quote")
    operation.locator(".opblock-summary-control").click()
    bench.press("Try it out")
    bench.press("Execute")
    expect(operation.locator(".live-responses-table")).to_contain_text('"payable"')
