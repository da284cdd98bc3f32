"""A study of two rounds with five simulated experts, from the first answer to the second ranking."""

from copy import deepcopy

from django.urls import reverse
from playwright.sync_api import expect

import engine
from surveys.questionnaires.study_export import study_of
from tests import studies
from tests.browser.answering import Answering, answer_questionnaire

DISPUTED, AGREED = [1, 3, 5, 8, 10], [5, 5, 5, 6, 7]
REASON, SLIGHT = "It stopped the depot for a week", "Only a beginner would rate this low"


def first_round():
    """The panel agrees on everything but the severity of FM2."""
    study = studies.simulated(failure_modes=2, experts=5, answered=False)
    study["factors"] = [{**factor, "weight": 1} for factor in study["factors"][:2]]
    answers = [
        {
            "FM1": {"S": {"level": 4, "confidence": "H"}, "O": {"level": 6, "confidence": "H"}},
            "FM2": {"S": {"level": level, "confidence": "H"}, "O": {"level": 7, "confidence": "H"}},
        }
        for level in DISPUTED
    ]
    answers[3]["FM2"]["S"]["comment"], answers[4]["FM2"]["S"]["comment"] = REASON, SLIGHT
    return study, answers


def ratings_in(study):
    return [expert["ratings"] for expert in study["experts"]]


def test_two_rounds_with_five_experts(open_page, make_project, analyst):
    study, answers = first_round()
    project = make_project(study)
    links = [expert.link() for expert in project.experts.all()]
    phone, desk = open_page(width=390), open_page(analyst)
    for link, ratings in zip(links, answers, strict=True):
        answer_questionnaire(phone, link, study, {"ratings": ratings})

    desk.goto(reverse("panel:comments", args=[project.pk]))
    desk.get_by_role("listitem").filter(has_text=SLIGHT).get_by_role("button", name="Hide").click()
    expect(desk.get_by_role("button", name="Show again")).to_be_visible()
    del answers[4]["FM2"]["S"]["comment"]
    desk.get_by_role("link", name="Rounds").click()
    expect(desk.get_by_role("row", name="Round 1")).to_contain_text("3 of 4 questions")
    desk.get_by_role("button", name="Ask what lacks consensus (1)").dblclick()
    expect(desk.get_by_text("Round 2 is open, with no deadline.")).to_be_visible()

    expert = Answering(phone).start(links[0])
    expect(phone.get_by_role("heading", level=1)).to_have_text("Failure 2")
    expect(expert.question("Occurrence")).to_have_count(0)
    expect(expert.question("Severity")).to_contain_text(REASON)
    assert SLIGHT not in phone.content()
    revised = deepcopy(answers)
    for link, ratings, before, level in zip(links, revised, DISPUTED, AGREED, strict=True):
        ratings["FM2"]["S"]["level"] = level
        changes = {} if level == before else {"FM2": {"S": {"level": level}}}
        answer_questionnaire(phone, link, study, {"ratings": changes})

    desk.get_by_role("link", name="Rounds").click()
    for figure in ("5 of 5 answered, 5 submitted", "4 of 4 questions", "4 of 5 ratings given again"):
        expect(desk.get_by_role("row", name="Round 2")).to_contain_text(figure)
    expect(desk.get_by_text("another round is unlikely to help")).to_be_visible()
    assert [ratings_in(study_of(round_)) for round_ in project.rounds.all()] == [answers, revised]

    for number, given in ((1, answers), (2, revised)):
        desk.goto(reverse("panel:rounds", args=[project.pk]))
        desk.get_by_role("link", name=f"Rank round {number}").click()
        desk.locator("main button.primary").click()
        expect(desk.get_by_role("link", name="What if")).to_be_visible()
        run = project.runs.get(round__number=number)
        panel = [
            {**entry, "ratings": ratings} for entry, ratings in zip(study["experts"], given, strict=True)
        ]
        expected = engine.rank({**study, "experts": panel}).ranking
        assert [(row["code"], row["score"]) for row in run.result["ranking"]] == [
            (row.code, row.score) for row in expected
        ]
