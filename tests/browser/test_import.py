import pytest
from django.urls import reverse
from playwright.sync_api import expect

from surveys.questionnaires.models import Rating
from tests.browser.checks import assert_accessible, assert_fits
from tests.exchange.files import WORKSHEETS


def read_it(page):
    page.get_by_role("button", name="Read it").click()
    expect(page.get_by_role("heading", name="Check what was read")).to_be_visible()


@pytest.mark.parametrize("width", [390, 1280])
def test_a_worksheet_is_corrected_in_the_preview_and_imported(open_page, owner, width):
    page = open_page(owner, width)
    page.goto(reverse("importing:new"))
    assert_accessible(page)
    page.get_by_label("Choose a file").set_input_files(WORKSHEETS / "bad-cells.xlsx")
    read_it(page)
    expect(page.get_by_role("alert")).to_contain_text("B5")
    expect(page.get_by_role("button", name="Import", exact=True)).to_have_count(0)
    assert_accessible(page)
    assert_fits(page)

    page.get_by_label("Leave out the rows").check()
    expect(page.get_by_role("heading", name="These rows are left out")).to_be_visible()
    page.get_by_role("group", name="Detection").get_by_label("Direction").select_option("low")
    expect(page.get_by_role("row", name="Seal wears").get_by_role("cell")).to_have_text(["6", "4", "8"])
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("The file was imported.")).to_be_visible()
    assert Rating.objects.get(failure_mode__name="Seal wears", factor__code="D").level == 8
    assert Rating.objects.count() == 8


def test_pasted_answers_replace_stored_ones_only_when_asked(open_page, owner, answered_project):
    page = open_page(owner, 390)
    page.goto(reverse("importing:into", args=[answered_project.pk]))
    page.get_by_label("Or paste cells").fill("Failure mode\tSeverity\tHow sure\nFailure 1\t1\tGuessing")
    read_it(page)
    page.get_by_label("Store as").select_option("E2")
    page.get_by_label("Replace it").check()
    assert_accessible(page)
    assert_fits(page)
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("The file was imported.")).to_be_visible()
    assert Rating.objects.get(level=1, confidence="VL").expert.code == "E2"
