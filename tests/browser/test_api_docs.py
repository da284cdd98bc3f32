"""The API's browser works under the content security policy, with nothing from another site."""

from playwright.sync_api import expect

from surveys.projects import tokens
from tests.browser.checks import assert_accessible, assert_fits


def test_a_request_can_be_authorized_and_tried_out(open_page, site, owner):
    page, asked = open_page(width=390), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/v1/docs/")
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.locator(".modal-ux input").fill(tokens.issue(owner, "Browser")[1])
    page.locator(".modal-ux .authorize").click()
    page.locator(".modal-ux .btn-done").click()

    operation = page.locator("#operations-Projects-projects_create")
    operation.get_by_text("Create a project").click()
    operation.get_by_role("button", name="Execute").click()
    expect(operation.locator(".live-responses-table")).to_contain_text('"role": "owner"')
    run = page.locator("#operations-Runs-runs_retrieve")
    run.get_by_text("Read a run").click()
    run.get_by_role("tab", name="Schema").first.click()
    expect(run).to_contain_text("true when a lower score is more urgent")
    assert_fits(page)
    assert_accessible(page)
    assert [address for address in asked if not address.startswith((site, "data:"))] == []
