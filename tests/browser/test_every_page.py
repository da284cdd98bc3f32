"""Each page that the routes lead to is accessible and fits a phone, so a new one is checked unasked."""

import pytest
from playwright.sync_api import expect

from tests.browser.checks import assert_accessible, assert_fits
from tests.routes import World, all_routes

# Files and fragments, and the result pages, which test_results.py checks with their charts drawn.
NOT_PAGES = ("api", "exporting", "results", "healthz")
NAMES = {"api:docs"} | {route.name for route in all_routes() if route.name.partition(":")[0] not in NOT_PAGES}


@pytest.mark.parametrize("section", sorted({name.partition(":")[0] for name in NAMES}))
def test_pages_are_accessible_and_fit_a_phone(open_page, owner, settings, section):
    settings.MAIL_ENABLED = settings.OPEN_SIGN_UP = True
    world, page, checked = World(owner, "Depot"), open_page(owner, width=360), []
    for route in all_routes():
        if route.name in NAMES and route.name.startswith(f"{section}:"):
            reply = page.request.get(world.address(route), max_redirects=0)
            if reply.status in (200, 404) and b"<!doctype html>" in reply.body()[:100].lower():
                page.goto(world.address(route))
                if section == "api":
                    expect(page.get_by_text("Launch a ranking")).to_be_visible()
                assert_fits(page)
                assert_accessible(page)
                checked.append(route.name)
    assert checked
