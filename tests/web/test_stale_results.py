import pytest
from playwright.sync_api import expect

from tests.web.workbench import OPENING_POLICY, rupiah


@pytest.fixture
def net_premium(api):
    def at(age):
        return rupiah(api("/v1/quotes", json=OPENING_POLICY | {"age": age})["premium"]["net"])

    return at


def test_a_result_goes_when_the_form_changes_and_a_late_answer_is_dropped(visit, net_premium):
    bench = visit()
    expect(bench.lead).to_be_visible()
    held = []
    bench.page.route("**/v1/quotes", lambda route: held.append(route), times=1)
    with bench.page.expect_request("**/v1/quotes"):
        bench.field("Age").fill("40")
        assert bench.lead.count() == 0
    while not held:
        bench.page.evaluate("0")

    with bench.page.expect_event("requestfailed"):
        bench.field("Age").fill("50")
    expect(bench.figure("Net premium")).to_have_text(net_premium(50))
    held[0].continue_()
    expect(bench.figure("Net premium")).to_have_text(net_premium(50))


def test_a_failed_request_leaves_no_figure_and_can_be_retried(visit, net_premium):
    bench = visit()
    bench.tolerate(503)
    expect(bench.lead).to_be_visible()
    bench.page.route("**/v1/quotes", lambda route: route.fulfill(status=503, body="<h1>"), times=1)
    bench.field("Age").fill("40")
    expect(bench.results.get_by_role("alert")).to_contain_text("The service is busy.")
    assert bench.lead.count() == 0

    bench.press("Try again")
    expect(bench.figure("Net premium")).to_have_text(net_premium(40))


def test_a_change_made_in_another_view_is_priced_on_return(visit, net_premium):
    bench = visit()
    expect(bench.figure("Net premium")).to_have_text(net_premium(30))
    bench.go_to("reserves")
    bench.field("Age").fill("45")
    bench.go_to("quote")
    expect(bench.figure("Net premium")).to_have_text(net_premium(45))


def test_a_view_that_is_left_while_typing_asks_nothing_until_it_is_opened_again(visit):
    bench = visit()
    bench.lead.wait_for()
    asked = []
    bench.page.on("request", lambda request: asked.append(request.url))
    bench.field("Age").evaluate(
        """age => {
            age.value = "45";
            age.dispatchEvent(new Event("input"));
            document.getElementById("tab-portfolio").click();
            return new Promise((resolve) => setTimeout(resolve, 1000));
        }"""
    )
    assert [url for url in asked if "/v1/quotes" in url] == []
    bench.go_to("quote")
    expect(bench.results).to_contain_text("aged 45")
