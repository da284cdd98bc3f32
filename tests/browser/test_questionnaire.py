"""The expert's whole way through: by touch, by keyboard, and without JavaScript."""

import pytest
from playwright.sync_api import expect

from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.study_export import study_of
from tests import studies
from tests.browser.answering import Answering, answer_questionnaire
from tests.browser.checks import assert_accessible, assert_fits
from tests.questionnaires.helpers import stored


def unanswered(study):
    return study | {"experts": [{"code": "E1"}]}


def test_the_bus_questionnaire_takes_at_most_150_taps_on_a_phone(open_page, make_project):
    study = studies.example("bus")
    entry = study["experts"][0] | {"code": "E1"}
    comparisons = [entry["best_worst"][part] for part in ("best_to_others", "others_to_worst")]
    for screen in [*entry["ratings"].values(), *comparisons]:
        for answer in screen.values():
            answer["confidence"] = "H"
    project = make_project(unanswered(study))
    project.weighting_question = "best-worst"
    project.save()

    page = open_page(width=360, has_touch=True, is_mobile=True)
    taps = answer_questionnaire(page, project.experts.get().link(), study, entry)
    assert taps <= 150
    assert study_of(current_round(project))["experts"] == [entry]


@pytest.mark.parametrize("scripted", [True, False])
def test_each_answer_is_stored_as_it_was_given(open_page, project, scripted):
    study = studies.simulated()
    entry = study["experts"][0]
    entry["ratings"]["FM2"]["O"]["comment"] = "<b>Twice</b> last winter."
    expert = project.experts.first()
    answer_questionnaire(open_page(java_script_enabled=scripted), expert.link(), study, entry)
    assert study_of(current_round(project))["experts"][0] == entry
    assert expert.participations.get().submitted_at


def test_it_can_all_be_done_from_the_keyboard(open_page, project):
    expert, page = project.experts.first(), open_page()
    page.goto(expert.link())
    expect(page.locator("html.scripted")).to_be_attached()
    screens = {
        "Simulated study": "",
        "What matters most?": "14",
        "By how much?": "225334",
        "Failure 1": "09x14",
        "Failure 3": "12345",
        "Failure 2": "56781",
        "Review your answers": "",
    }
    for heading, keys in screens.items():
        expect(page.locator("h1")).to_have_text(heading)
        page.keyboard.type(keys)
        page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Thank you")
    ratings = stored(expert)
    assert [ratings["FM1", code][:2] for code in "SODE"] == [(10, "H"), (9, "H"), (None, ""), (1, "H")]
    assert [ratings["FM2", code][:2] for code in "SODE"] == [(5, "VL"), (6, "VL"), (7, "VL"), (8, "VL")]
    weights = study_of(current_round(project))["experts"][0]["best_worst"]
    assert weights["best_to_others"]["E"] == {"importance": "AI", "confidence": "H"}


def check(page):
    assert_accessible(page)
    assert_fits(page)


def test_every_page_is_accessible_and_fits_a_phone(open_page, make_project, owner):
    study = studies.simulated(failure_modes=1, experts=4)
    study["failure_modes"][0] |= {"name": "W" * 300, "effect": "The bus cannot stop."}
    study["experts"][0] = {"code": "E1"}
    study["experts"][1]["ratings"]["FM1"]["S"]["comment"] = "Worse in winter."
    project = make_project(study)
    link, page = project.experts.first().link(), open_page(width=360)
    expert = Answering(page)
    page.goto(link)
    check(page)
    expert.press("Agree and start")
    page.keyboard.type("14")
    check(page)
    expert.press("Next")
    page.keyboard.type("552553")
    check(page)
    expert.press("Next")
    expect(page.get_by_text("Severity matters vastly more than Occurrence.")).to_be_visible()
    check(page)
    expert.press("Keep them")

    expect(page.locator("input:checked")).to_have_count(0)
    expert.rate("Severity", 10)
    expect(page.get_by_text("One or more people die")).to_be_visible()
    expert.comment("Severity", "It happened once.")
    page.get_by_role("button", name="Next").click()
    expect(page.locator(".gaps")).to_contain_text("Occurrence, Detection, Expected cost")
    expect(page.get_by_text("Please say how sure you are")).to_be_visible()
    check(page)
    expert.sure("M")
    expert.press("Propose a missing failure mode")
    page.get_by_label("What can go wrong?").fill("Brake fade")
    page.get_by_role("button", name="Propose it").click()
    expect(page.get_by_role("listitem")).to_contain_text("Brake fade")
    check(page)
    page.goto(f"{link}?step=review")
    check(page)
    expert.press("Submit")
    check(page)

    rounds.close_round(current_round(project), owner)
    for address, heading in [(link, "This round is closed"), ("/e/unknown/", "This link does not work")]:
        page.goto(address)
        expect(page.locator("h1")).to_have_text(heading)
        check(page)
    rounds.open_next_round(current_round(project), owner, only_without_consensus=False, ask_weights=False)
    expert.start(link)
    expect(page.get_by_text("Worse in winter.")).to_be_visible()
    check(page)


@pytest.mark.parametrize("question", ["pairwise", "importance"])
def test_the_other_weights_questions(open_page, make_project, question):
    study = studies.simulated(failure_modes=1, experts=1)
    pairs = [("S", "O", 3), ("S", "D", 5), ("S", "E", 9), ("O", "D", 3), ("O", "E", 5), ("D", "E", 3)]
    answers = {
        "pairwise": [dict(zip(["more", "less", "times"], pair, strict=True)) for pair in pairs],
        "importance": {"S": 5, "O": 3, "D": 2, "E": 1},
    }
    entry = {"code": "E1", question: answers[question], "ratings": study["experts"][0]["ratings"]}
    project = make_project(unanswered(study))
    project.weighting_question = question
    project.save()
    link, page = project.experts.get().link(), open_page(width=360)
    Answering(page).start(link)
    check(page)
    answer_questionnaire(page, link, study, entry)
    assert study_of(current_round(project))["experts"] == [entry]


@pytest.mark.parametrize("scripted", [True, False])
def test_a_later_round_is_kept_with_one_tap_or_changed(open_page, answered_project, owner, scripted):
    first = current_round(answered_project)
    rounds.open_next_round(first, owner, only_without_consensus=False, ask_weights=False)
    person = answered_project.experts.first()
    before = stored(person)
    expert = Answering(open_page(java_script_enabled=scripted)).start(person.link())
    expect(expert.question("Severity")).to_contain_text(f"Your last answer: {before['FM1', 'S'][0]}")
    expert.press("Keep my answers")
    changed = before["FM3", "O"][0] % 10 + 1
    expert.rate("Occurrence", changed)
    expert.press("Keep the rest")
    if scripted:
        expert.expect_saved()
    assert stored(person, 2) == before | {("FM3", "O"): (changed, *before["FM3", "O"][1:])}
    assert person.ratings.filter(round__number=2, carried=False).count() == 8
    assert stored(person, 1) == before


def test_the_preview_walks_through_and_stores_nothing(open_page, project, analyst):
    page = open_page(analyst)
    study = studies.simulated()
    answer_questionnaire(page, f"/projects/{project.pk}/preview/", study, study["experts"][0])
    check(page)
    round_ = current_round(project)
    assert [rows.count() for rows in (round_.ratings, round_.judgements, round_.participations)] == [0, 0, 0]
