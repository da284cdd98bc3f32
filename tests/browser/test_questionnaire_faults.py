"""Whatever befalls the network, the server or the browser, no answer is lost and the page says so."""

from datetime import datetime, timedelta

import pytest
from django.db import OperationalError
from playwright.sync_api import expect

from surveys.questionnaires.answers import answering
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.recruiting import experts
from tests.browser.answering import Answering
from tests.browser.checks import assert_accessible, assert_fits
from tests.questionnaires.helpers import stored

SAVE = "**/save/"
KEPT = "Not sent yet: kept on this device"


@pytest.fixture
def person(site, project):
    project.rounds.update(ask_weights=False)
    person = project.experts.first()
    answering.consent(person)
    return person


@pytest.fixture
def device(open_page, person):
    """device() opens the first failure mode. Requests can be intercepted only without the service worker."""

    def open_(page=None, **options):
        page = page or open_page(**{"service_workers": "block"} | options)
        address = f"{person.link()}?step=rate-{person.project.failure_modes.first().pk}"
        with page.expect_response("**/ahead/*") as ahead:
            page.goto(address)
        ahead.value.finished()
        return Answering(page)

    return open_


def levels(person):
    return {f"{mode} {factor}": level for (mode, factor), (level, *_) in stored(person).items()}


def state(expert):
    return expect(expert.page.locator("#save-state"))


def test_with_the_network_cut_the_expert_carries_on_and_submits(device, person):
    expert = device(width=360)
    expert.rate("Severity", 7)
    expert.expect_saved()
    expert.page.context.set_offline(True)
    expert.rate("Severity", 9)
    state(expert).to_have_text(KEPT)
    for heading in ("Failure 1", "Failure 3", "Failure 2"):
        expect(expert.page.locator("h1")).to_have_text(heading)
        expert.page.locator("h1").focus()
        expert.page.keyboard.type("2344" if heading == "Failure 1" else "12344")
        expert.page.keyboard.press("Enter")
    expect(expert.page.get_by_text("This step needs a connection")).to_be_visible()
    assert_accessible(expert.page)
    assert_fits(expert.page)
    assert levels(person) == {"FM1 S": 7}

    expert.page.context.set_offline(False)
    expect(expert.page.get_by_text("You have answered everything")).to_be_visible()
    expert.expect_saved()
    assert [levels(person)[f"FM1 {code}"] for code in "SODE"] == [9, 2, 3, 4]
    assert len(levels(person)) == 12

    expert.page.context.set_offline(True)
    expert.page.get_by_role("button", name="Submit").click()
    expect(expert.page.get_by_text("This step needs a connection")).to_be_visible()
    expert.page.context.set_offline(False)
    expect(expert.page.locator("h1")).to_have_text("Thank you")


def test_comparisons_that_cannot_be_fetched_are_left_for_the_review(device, person):
    person.project.rounds.update(ask_weights=True)
    expert = device()
    expert.page.goto(f"{person.link()}?step=weights", wait_until="networkidle")
    expert.page.context.set_offline(True)
    expert.page.keyboard.type("14")
    expert.press("Next")
    expect(expert.page.locator("h1")).to_have_text("Failure 1")
    expect(expert.page.get_by_text("they are left for the review")).to_be_visible()
    expert.page.context.set_offline(False)
    expert.press("Review my answers")
    expert.page.get_by_role("link", name="Answer what is missing").click()
    expect(expert.page.locator("h1")).to_have_text("By how much?")


def test_a_failing_server_or_a_stranger_in_between_is_never_taken_for_saved(device, person, monkeypatch):
    def database_away(*_, **__):
        raise OperationalError

    expert = device()
    replies = [{"status": 200, "body": "{}"}, {"status": 200, "body": "<h1>Hotel wifi</h1>"}, {"status": 502}]
    for level, reply in enumerate(replies, start=1):
        expert.page.route(SAVE, lambda route, _request, reply=reply: route.fulfill(**reply))
        with expert.page.expect_response(SAVE):
            expert.rate("Severity", level)
        state(expert).to_have_text(KEPT)
    monkeypatch.setattr(answering, "save", database_away)
    expert.page.unroute(SAVE)
    expert.comment("Severity", "Typed while it was down.")
    expert.page.reload()
    expert.expect_level("Severity", 3)
    state(expert).to_have_text(KEPT)
    assert levels(person) == {}
    monkeypatch.undo()
    expert.expect_saved()
    assert stored(person) == {("FM1", "S"): (3, "", "Typed while it was down.")}


def test_a_reload_without_a_connection_waits_and_comes_back(device, person):
    expert = device(service_workers="allow")
    expert.page.evaluate("navigator.serviceWorker.ready.then(() => true)")
    expert.page.context.set_offline(True)
    expert.rate("Severity", 6)
    state(expert).to_have_text(KEPT)
    expert.page.context.route("**/e/**", lambda route: route.abort())
    expert.page.reload()
    expect(expert.page.locator("h1")).to_have_text("Waiting for a connection")
    expert.page.context.unroute("**/e/**")
    expert.page.context.set_offline(False)
    expert.expect_level("Severity", 6)
    expert.expect_saved()
    assert levels(person) == {"FM1 S": 6}


def test_answers_left_in_a_closed_tab_go_with_a_reissued_link(device, person, owner):
    expert = device()
    context = expert.page.context
    context.set_offline(True)
    expert.rate("Severity", 6)
    state(expert).to_have_text(KEPT)
    expert.page.close()
    experts.reissue_link(person, owner)
    person.refresh_from_db()
    context.set_offline(False)
    device(context.new_page()).expect_saved()
    assert levels(person) == {"FM1 S": 6}


def test_back_and_refresh_lose_nothing_and_another_device_resumes(device, person, open_page):
    expert = device()
    expert.page.keyboard.type("12344")
    expert.press("Next")
    expert.rate("Detection", 8)
    expert.page.go_back()
    expert.expect_level("Expected cost", 4)
    expert.page.go_forward()
    expert.expect_level("Detection", 8)
    expert.page.reload()
    expert.expect_level("Detection", 8)
    expert.expect_saved()
    assert len(levels(person)) == 5
    other = Answering(open_page(width=360)).start(person.link())
    expect(other.page.locator("h1")).to_have_text("Failure 3")


def test_two_tabs_show_each_others_answers(device, person):
    one = device()
    other = device(one.page.context.new_page())
    one.rate("Severity", 3)
    one.comment("Severity", "From the first tab.")
    expect(other.question("Severity").get_by_label("Your comment")).to_have_value("From the first tab.")
    other.rate("Severity", 8)
    one.expect_level("Severity", 8)
    one.expect_saved()
    assert stored(person) == {("FM1", "S"): (8, "", "From the first tab.")}


def test_a_stale_device_changes_only_what_is_changed_on_it(device, person):
    phone, laptop = device(), device()
    phone.page.keyboard.type("12344")
    phone.comment("Severity", "From the phone.")
    phone.expect_saved()
    laptop.rate("Severity", 9)
    laptop.expect_saved()
    assert stored(person)["FM1", "S"] == (9, "H", "From the phone.")
    assert stored(person)["FM1", "O"] == (2, "H", "")


def test_late_and_repeated_requests_never_undo_a_later_answer(device, person):
    expert, held = device(), []
    expert.page.route(SAVE, lambda route: (held.append(route.request), route.abort()), times=1)
    expert.rate("Severity", 2)
    state(expert).to_have_text(KEPT)
    expert.rate("Severity", 9)
    expert.expect_saved()
    for _ in range(2):
        assert expert.page.request.fetch(held[0]).ok
    assert levels(person) == {"FM1 S": 9}


@pytest.mark.parametrize("days", [-400, 400])
def test_a_wrong_clock_does_not_decide_which_answer_is_later(device, open_page, person, days):
    page = open_page(service_workers="block")
    page.clock.set_system_time(datetime.now() + timedelta(days=days))
    wrong, right = device(page), device()
    right.rate("Occurrence", 1)
    right.expect_saved()
    page.context.set_offline(True)
    wrong.rate("Occurrence", 2)
    wrong.rate("Severity", 2)
    state(wrong).to_have_text(KEPT)
    right.rate("Severity", 9)
    right.expect_saved()
    page.context.set_offline(False)
    expect(page.get_by_text("You gave a later answer in another window")).to_be_visible()
    wrong.expect_level("Severity", 9)
    assert levels(person) == {"FM1 S": 9, "FM1 O": 2}


def test_a_page_left_open_overnight_still_saves(device, person):
    """The browser's clock leaps while the server's does not, so this is also a clock that is put forward."""
    expert = device()
    expert.page.context.clear_cookies()
    expert.page.clock.set_system_time(datetime.now() + timedelta(hours=14))
    expert.rate("Severity", 5)
    expert.expect_saved()
    other = device()
    other.rate("Severity", 6)
    other.expect_saved()
    assert levels(person) == {"FM1 S": 6}


def test_a_double_click_answers_and_submits_once(device, person):
    expert = device()
    expert.page.keyboard.type("12344")
    expert.page.get_by_role("button", name="Next").dblclick(delay=60)
    expect(expert.page.locator("h1")).to_have_text("Failure 3")
    expect(expert.page.locator("input:checked, .gaps:visible")).to_have_count(0)
    expert.press("Review my answers")
    expert.page.get_by_role("button", name="Submit").dblclick(delay=60)
    expect(expert.page.locator("h1")).to_have_text("Thank you")
    assert person.participations.get().submitted_at
    assert len(levels(person)) == 4


def test_an_answer_after_closing_is_refused_and_goes_through_if_the_round_reopens(device, person, owner):
    expert = device(width=360)
    round_ = current_round(person.project)
    rounds.close_round(round_, owner)
    expert.rate("Severity", 5)
    expect(expert.page.locator("#refusal")).to_contain_text("Round 1 is closed")
    state(expert).to_have_text("Not saved")
    assert_accessible(expert.page)
    assert levels(person) == {}
    rounds.reopen_round(round_, owner)
    expert.page.reload()
    expert.expect_saved()
    assert levels(person) == {"FM1 S": 5}


def test_an_answer_for_an_earlier_round_never_lands_in_the_next(device, person, owner):
    expert = device()
    expert.rate("Severity", 5)
    expert.expect_saved()
    rounds.open_next_round(current_round(person.project), owner)
    expert.rate("Severity", 9)
    expect(expert.page.locator("#refusal")).to_contain_text("the study is now in round 2")
    expect(expert.page.get_by_text("Round 2", exact=True)).to_be_visible()
    assert stored(person, 1) == stored(person, 2) == {("FM1", "S"): (5, "", "")}
    expert.page.get_by_role("button", name="Dismiss").click()
    expect(expert.page.locator("#refusal")).to_be_hidden()


def test_a_question_withdrawn_meanwhile_does_not_hold_up_the_other_answers(device, person):
    expert = device()
    expert.page.context.set_offline(True)
    expert.page.keyboard.type("12")
    state(expert).to_have_text(KEPT)
    person.project.factors.filter(code="S").update(retired=True)
    expert.page.context.set_offline(False)
    state(expert).to_have_text("Not saved")
    expect(expert.question("Severity")).to_have_count(0)
    assert levels(person) == {"FM1 O": 2}


def test_without_storage_the_page_says_to_stay(device, open_page, person):
    page = open_page(service_workers="block")
    page.add_init_script(
        "Object.defineProperty(window, 'localStorage', {get() { throw new Error('denied') }})"
    )
    expert = device(page)
    page.context.set_offline(True)
    expert.rate("Severity", 4)
    state(expert).to_have_text("Not sent yet: keep this page open")
    page.context.set_offline(False)
    expert.expect_saved()
    assert levels(person) == {"FM1 S": 4}
