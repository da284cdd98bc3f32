import re

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from surveys.rankings.models import Run
from surveys.rankings.runs.what_if import rerank
from tests.browser.checks import assert_accessible, assert_fits


@pytest.fixture
def run(bus_project, ranked):
    """Ask for it before `open_page`, whose worker would race `ranked` for the run."""
    return ranked(bus_project)


def codes_listed(page):
    return page.locator("#what-if-ranking tbody .code")


def test_one_click_leads_from_the_form_to_the_result(open_page, bus_project, analyst):
    page = open_page(analyst, width=360)
    page.goto(reverse("runs:latest", args=[bus_project.pk]))
    page.get_by_role("link", name="Rank the failure modes").click()
    page.get_by_text("More settings").click()
    assert_accessible(page)
    assert_fits(page)
    page.get_by_role("button", name="Rank now").dblclick()
    expect(page.get_by_text("Fix first")).to_be_visible()
    assert Run.objects.count() == 1


def test_the_status_page_moves_on_without_javascript(run, open_page, viewer):
    Run.objects.update(status="running", heartbeat_at="2100-01-01T00:00Z", progress=0.5)
    page = open_page(viewer, java_script_enabled=False)
    page.goto(reverse("runs:status", args=[run.project_id, run.pk]))
    expect(page.get_by_text("50%")).to_be_visible()
    Run.objects.update(status="done")
    expect(page).to_have_url(re.compile(f"{run.get_absolute_url()}$"))


def test_sliders_end_on_the_last_weights_even_after_a_late_reply(run, open_page, analyst):
    page, held = open_page(analyst), []
    page.goto(reverse("runs:what_if", args=[run.project_id, run.pk]))
    page.route("**/what-if/?*", lambda route: route.continue_() if held else held.append(route))
    with page.expect_request("**/what-if/?*"):
        page.get_by_role("slider", name="Severity").press("End")
    page.get_by_role("slider", name="Detection").press("End")
    page.wait_for_timeout(300)  # time for a second request to overtake, if one could
    held[0].continue_()
    expected = [move.code for move in rerank(run, {"S": 0, "O": 0, "D": 1, "E": 0})]
    expect(codes_listed(page)).to_have_text(expected)
    expect(page.locator(".share")).to_have_text(["0.0%", "0.0%", "100.0%", "0.0%"])
    expect(page.locator(".plot svg text").filter(has_text=re.compile(r"^FM\d")).first).to_contain_text(
        expected[0]
    )
    assert_accessible(page)

    page.get_by_text("Save as a run").click()
    page.get_by_label("Name (optional)").fill("Detection alone")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("navigation", name="This run").get_by_text("Ranking")).to_have_attribute(
        "aria-current", "page"
    )
    assert [row["code"] for row in Run.objects.get(label="Detection alone").result["ranking"]] == expected

    page.set_viewport_size({"width": 360, "height": 800})
    for name in ("runs:list", "runs:compare"):
        page.goto(reverse(name, args=[run.project_id]))
        assert_fits(page)
        assert_accessible(page)
