from playwright.sync_api import expect

from surveys.questionnaires.delphi.sealing import current_round
from surveys.rankings.launching import launch
from tests.browser.checks import assert_accessible, assert_fits
from tests.rankings.cases import ODD_TEXT, oddly_worded

TABS = ["Weights", "Sensitivity", "Agreement", "Compare methods", "Working", "Ranking"]


def open_results(open_page, project, owner, **options):
    run = launch(current_round(project), owner, {"draws": 200})
    page = open_page(owner, **options)
    page.goto(run.get_absolute_url())
    expect(page.get_by_role("heading", name="Fix first")).to_be_visible()
    return page


def wait_for_charts(page):
    page.wait_for_load_state()
    expect(page.locator(".plot:not(:has(svg[aria-hidden]))")).to_have_count(0)


def test_every_page_on_a_phone_with_awkward_text(open_page, make_project, owner):
    page = open_results(open_page, make_project(oddly_worded()), owner, width=360)
    for tab in TABS:
        page.get_by_role("navigation", name="This run").get_by_role("link", name=tab).click()
        wait_for_charts(page)
        assert_fits(page)
        assert_accessible(page)
    page.locator(".ranking a", has_text="a/b?c").click()
    expect(page.locator("h2.leader")).to_have_text(f"a/b?c=%20&d#e {ODD_TEXT}")
    wait_for_charts(page)
    assert_fits(page)
    assert_accessible(page)
    page.locator(".plot .mark-rect path").first.hover()
    expect(page.locator("#vg-tooltip-element")).to_contain_text(ODD_TEXT)


def test_a_chart_answers_the_pointer_the_theme_and_the_window(open_page, bus_project, owner):
    page = open_results(open_page, bus_project, owner)
    wait_for_charts(page)
    chart = page.get_by_role("figure").filter(has=page.get_by_role("heading", name="Scores"))
    bars, name = chart.locator(".mark-rect path"), chart.locator("svg").get_by_text("FM12 Personal readiness")

    bars.first.hover()
    expect(page.locator("#vg-tooltip-element")).to_contain_text("Personal readiness")
    expect(bars.nth(1)).to_have_attribute("opacity", "0.3")

    page.emulate_media(color_scheme="dark")
    expect(name).to_have_css("fill", page.evaluate("getComputedStyle(document.body).color"))

    page.set_viewport_size({"width": 800, "height": 800})
    expect(chart.locator("svg")).to_have_attribute(
        "width", str(chart.locator(".plot").evaluate("e => e.clientWidth"))
    )

    chart.get_by_text("Show as a table").click()
    expect(chart.get_by_role("row")).to_have_count(21)
