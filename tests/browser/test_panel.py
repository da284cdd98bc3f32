"""The Panel tab, as an analyst uses it."""

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.recruiting import experts
from tests.browser.checks import assert_accessible, assert_fits


@pytest.fixture(autouse=True)
def with_mail(settings):
    settings.MAIL_ENABLED = True


def test_from_a_pasted_list_to_live_progress(open_page, project, analyst, mailoutbox):
    page = open_page(analyst, permissions=["clipboard-read", "clipboard-write"])
    page.goto(reverse("panel:panel", args=[project.pk]))
    page.get_by_role("link", name="Add a list").click()
    page.get_by_label("Paste the list").fill("Expert A <a@example.org>; Expert B <b@example.org>")
    page.get_by_role("button", name="Add these experts").click()
    row = page.get_by_role("row", name="a@example.org")
    row.get_by_role("button", name="Copy link").click()
    expect(row).to_contain_text("Copied")
    expert = project.experts.get(name="Expert A")
    assert page.evaluate("navigator.clipboard.readText()") == expert.link()

    page.get_by_role("link", name="Invite by mail").click()
    page.get_by_role("button", name="Send 2 invitations").dblclick()
    expect(page.get_by_text("Invitation sent")).to_have_count(2)
    assert [mail.to for mail in mailoutbox] == [["a@example.org"], ["b@example.org"]]

    name = page.get_by_label("Name")
    name.press_sequentially("Expert")
    current_round(project).participations.create(expert=expert, submitted_at=timezone.now())
    expect(row).to_contain_text("Submitted")
    page.keyboard.type(" C")
    expect(name).to_have_value("Expert C")
    expect(page.locator("#panel-changed")).to_be_hidden()

    page.context.clear_cookies()
    expect(page.get_by_text("The progress shown may be out of date")).to_be_visible()


def test_every_page_is_accessible_and_fits_a_phone(open_page, answered_project, owner):
    project, long = answered_project, "Unbroken" * 30
    expert, first = project.experts.first(), current_round(project)
    experts.edit_expert(expert, owner, name=long, email=f"{long[:60]}@example.org", weight=2)
    expert.ratings.filter(factor__code="S").update(comment=long)
    proposal = first.proposals.create(expert=expert, name=long, description=long)
    second = rounds.open_next_round(first, owner, only_without_consensus=True)
    second.participations.create(expert=expert)
    second.invitations.create(expert=expert, status="failed", error=long)

    pages = ["panel", "add_list", "links", "qr_codes", "invite", "rounds", "comments", "proposals"]
    addresses = [(name,) for name in pages] + [("agreement", 1), ("accept", proposal.pk)]
    addresses += [(name, expert.pk) for name in ("expert", "answers", "remove", "erase")]
    page = open_page(owner, width=360)
    for name, *arguments in addresses:
        assert page.goto(reverse(f"panel:{name}", args=[project.pk, *arguments])).ok
        page.locator("details").evaluate_all("all => all.forEach(details => details.open = true)")
        assert_fits(page)
        assert_accessible(page)
