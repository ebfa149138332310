from playwright.sync_api import expect

from tests.web.workbench import MARKUP, OPENING_POLICY, rupiah


def test_reload_back_and_a_shared_link_give_the_same_figures(visit, api):
    def net(**changes):
        return rupiah(api("/v1/quotes", json=OPENING_POLICY | changes)["premium"]["net"])

    bench = visit()
    bench.field("Age").clear()
    bench.field("Age").press_sequentially("45")
    bench.enter({"Sex": "Female"})
    bench.page.get_by_label("Currency").select_option("USD")
    in_dollars = net(age=45, sex="female").replace("Rp", "$")
    expect(bench.figure("Net premium")).to_have_text(in_dollars)
    expect(visit(bench.page.url.rpartition("/")[2]).figure("Net premium")).to_have_text(in_dollars)

    bench.go_to("reserves")
    bench.page.reload()
    expect(bench.field("Age")).to_have_value("45")
    for premium in (in_dollars, net(age=45, sex="female"), net(age=45), net()):
        bench.page.go_back()
        expect(bench.figure("Net premium")).to_have_text(premium)


def test_a_link_keeps_the_day_that_picked_a_plans_version(visit):
    bench = visit()
    bench.enter({"Plan": "term-basic"})
    assert f"start_date={bench.field('Start date').input_value()}" in bench.page.url


def test_a_link_to_what_the_service_lacks_prices_nothing_in_its_place(visit):
    bench = visit(f"#quote?mortality=company-2024&age={MARKUP}&currency=constructor")
    expect(bench.error_beside("Mortality table or law")).to_contain_text("Choose again")
    expect(bench.field("Age")).to_have_value(MARKUP)
    expect(bench.lead).to_have_count(0)
