import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.checks import assert_accessible, assert_fits


@pytest.fixture
def run(bus_project, ranked):
    """Ask for it before `open_page`, whose worker would race `ranked` for the run."""
    return ranked(bus_project)


def test_an_action_is_planned_estimated_and_finished_on_a_phone(run, open_page, analyst):
    page = open_page(analyst, width=360)
    page.goto(reverse("actions:list", args=[run.project_id]))
    page.get_by_role("link", name="Plan an action").first.click()
    page.get_by_label("What will be done").fill("Fit fatigue monitors")
    page.get_by_label("Due date").fill("2020-01-31")
    page.get_by_label("Occurrence").select_option("1")
    assert_accessible(page)
    assert_fits(page)
    page.get_by_role("button", name="Add the action").click()

    estimate = page.locator("#estimate")
    expect(estimate.get_by_role("row").filter(has_text="FM12")).to_contain_text("↓")
    expect(estimate.locator(".plot svg")).to_be_visible()
    expect(page.get_by_text("1 action is overdue")).to_be_visible()
    assert_accessible(page)
    assert_fits(page)

    for kind, start in (("SVG", b"<svg"), ("PNG", b"\x89PNG")):
        with page.expect_download() as saved:
            estimate.get_by_role("button", name=kind).click()
        assert saved.value.path().read_bytes().startswith(start)

    page.get_by_role("checkbox").uncheck()
    expect(estimate).to_contain_text("Tick an action")
    page.get_by_role("button", name="Mark done").click()
    expect(page.locator("#actions .badge")).to_have_text(["Done"])
