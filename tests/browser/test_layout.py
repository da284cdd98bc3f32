from django.urls import reverse
from playwright.sync_api import expect

from tests import studies
from tests.browser.checks import assert_accessible, assert_fits


def codes(page):
    return page.locator(".entries .code")


def test_the_list_is_edited_in_place_from_the_keyboard(open_page, answered_project, analyst):
    page = open_page(analyst)
    page.goto(reverse("taxonomies:failure_modes", args=[answered_project.pk]))
    page.evaluate("window.neverReloaded = true")

    page.get_by_role("button", name="Move FM1 down").press("Enter")
    expect(codes(page)).to_have_text(["FM3", "FM1", "FM5", "FM2", "FM4", "FM6"])
    expect(page.get_by_role("button", name="Move FM1 down")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Name", exact=True)).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.get_by_role("link", name="Edit FM1")).to_be_focused()

    page.keyboard.press("Enter")
    expect(page.get_by_label("Name", exact=True)).to_be_focused()
    page.keyboard.press("Control+a")
    page.keyboard.type("Brake hose leaks\n")
    expect(page.get_by_role("group", name="Not saved yet")).to_be_focused()
    assert_accessible(page)
    for key in ("Tab", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("link", name="Edit FM7")).to_be_focused()
    expect(codes(page)).to_have_text(["FM3", "FM7", "FM5", "FM2", "FM4", "FM6"])

    page.get_by_label("Tick FM3").check()
    page.get_by_label("Tick FM5").click(modifiers=["Shift"])
    assert_accessible(page)
    page.get_by_label("Move the ticked to").select_option(label="Depot")
    page.get_by_role("button", name="Move", exact=True).click()
    page.get_by_role("button", name="Go ahead").click()
    expect(codes(page)).to_have_text(["FM2", "FM4", "FM6", "FM3", "FM7", "FM5"])
    assert page.evaluate("window.neverReloaded")

    page.context.clear_cookies()
    page.get_by_role("link", name="Edit FM2").click()
    expect(page.get_by_label("Password")).to_be_visible()


def test_moving_a_factor_keeps_what_is_typed_below(open_page, project, analyst):
    page = open_page(analyst)
    page.goto(reverse("taxonomies:questionnaire", args=[project.pk]))
    page.get_by_label("Welcome message").fill("Thank you.")
    page.get_by_role("button", name="Move Detection up").click()
    expect(codes(page)).to_have_text(["S", "D", "O", "E"])
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved the questionnaire.")).to_be_visible()
    project.refresh_from_db()
    assert project.welcome_message == "Thank you."


def test_the_list_works_without_scripts(open_page, project, analyst):
    page = open_page(analyst, java_script_enabled=False)
    page.goto(reverse("taxonomies:failure_modes", args=[project.pk]))
    page.get_by_role("link", name="Paste a list").click()
    page.get_by_label("Names").fill("Hose\nPad")
    page.get_by_role("button", name="Add", exact=True).click()
    page.get_by_role("button", name="Move FM5 up").click()
    page.get_by_role("link", name="Edit FM1").click()
    page.get_by_role("button", name="Remove").click()
    expect(codes(page)).to_have_text(["FM3", "FM2", "FM5", "FM4"])


def test_every_page_fits_a_phone_and_is_accessible(open_page, make_project, analyst):
    study = studies.simulated()
    for entry in (study["factors"][0], study["groups"][0], study["failure_modes"][0]):
        entry["name"] = "Unbreakable" * 27
    project = make_project(study)
    page = open_page(analyst, width=360)
    for name, *items in (
        ["edit_group", project.groups.first()],
        ["questionnaire"],
        ["edit_factor", project.factors.first()],
        ["inputs"],
        ["failure_mode_inputs_list"],
        ["failure_mode_inputs", project.failure_modes.first()],
    ):
        page.goto(reverse(f"taxonomies:{name}", args=[project.pk, *(item.pk for item in items)]))
        assert_fits(page)
        assert_accessible(page)
