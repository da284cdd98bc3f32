"""From an empty server to a ranking, by nothing but what a person can click."""

import pytest
from playwright.sync_api import expect

import engine
from surveys.projects.accounts import first_account
from tests import studies
from tests.browser.answering import answer_questionnaire
from tests.browser.checks import assert_accessible, assert_fits


def test_two_experts_answer_and_the_analyst_reads_the_engines_ranking(open_page):
    study, page = studies.simulated(failure_modes=3, experts=2), open_page()
    page.goto(first_account.link())
    assert_accessible(page)
    page.get_by_label("Username").fill("analyst")
    for field in page.locator("[type=password]").all():
        field.fill("a long test password")
    page.get_by_role("button", name="Create the account").click()

    page.get_by_role("link", name="New project").click()
    page.get_by_label("Title").fill("Depot")
    page.get_by_label("Blank").check()
    page.get_by_label("Experts").fill("Expert A\nExpert B")
    page.get_by_role("button", name="Create the project").click()
    page.get_by_role("link", name="Add failure modes").click()
    page.get_by_role("link", name="Paste a list").click()
    page.locator("textarea").fill("\n".join(mode["name"] for mode in study["failure_modes"]))
    page.locator("form:has(textarea) button.primary").click()
    expect(page.get_by_role("link", name="Edit FM3")).to_be_visible()

    tabs = page.get_by_role("navigation", name="Project")
    tabs.get_by_role("link", name="Panel").click()
    expect(page.locator("[id^=link-]")).to_have_count(2)
    links = page.locator("[id^=link-]").all_text_contents()
    for link, expert, width in zip(links, study["experts"], [1280, 360], strict=True):
        device = open_page(width=width, has_touch=width < 400)
        answer_questionnaire(device, link, study, expert)
        assert_fits(device)

    tabs.get_by_role("link", name="Overview").click()
    page.get_by_role("link", name="Launch a ranking").click()
    page.get_by_role("button", name="Rank now").click()
    expected, rows = engine.rank(study), page.locator("table.ranking tbody tr")
    assert expected.weighting == "z-bwm"
    expect(rows.locator("th a")).to_contain_text([mode.name for mode in expected.ranking])
    shown = [float(score) for score in rows.locator(".score").all_inner_texts()]
    assert shown == pytest.approx([mode.score for mode in expected.ranking], abs=0.00005)
    expect(page.locator(".plot svg").first).to_be_visible()
