import csv
from datetime import timedelta

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from surveys.questionnaires.answers import answering
from surveys.questionnaires.answers.bulk_answers import store_answers
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from tests import studies
from tests.questionnaires.helpers import address, level

FORM = {"round": 1, "levels": 10}
STEPS = [
    "",
    "welcome",
    "weights",
    "comparisons",
    "check",
    "FM1",
    "review",
    "propose",
    "done",
    "rate-0",
    "%00",
]


def test_opening_a_link_changes_nothing_and_consent_comes_first(project):
    expert, client = project.experts.first(), Client(enforce_csrf_checks=True)
    with CaptureQueriesContext(connection) as made:
        pages = [client.get(address(expert, step)) for step in STEPS]
    assert all("Agree and start" in page.text and not page.cookies for page in pages)
    assert all(query["sql"].lstrip().startswith("SELECT") for query in made)
    assert client.post(address(expert, "review"), FORM).status_code == 409
    assert client.post(address(expert, "welcome"), FORM).url == address(expert, "weights")
    assert project.experts.first().consented_at


@pytest.mark.parametrize("question", ["best-worst", "pairwise", "importance", "none"])
@pytest.mark.parametrize("failure_modes", [True, False])
def test_every_step_leads_to_a_page(client, project, expert, question, failure_modes):
    type(project).objects.update(weighting_question=question)
    project.failure_modes.update(retired=not failure_modes)
    assert {client.get(address(expert, step), follow=True).status_code for step in STEPS} == {200}


def test_resumes_after_the_last_answer_and_not_at_what_was_skipped(client, project, expert):
    def resumes_at():
        return client.get(f"/e/{expert.token}/").url

    def finish(mode):
        store_answers(expert, None, {"ratings": {mode: {code: {"level": None} for code in "SODE"}}})

    answering.save(expert, 1, [level(project, None, 5, mode="FM3")])
    assert resumes_at() == address(expert, "FM3")
    finish("FM3")
    assert resumes_at() == address(expert, "FM2")
    expert.ratings.update(stamp=5)
    finish("FM2")
    assert resumes_at() == address(expert, "review")
    assert client.post(address(expert, "review"), FORM).url == resumes_at() == address(expert, "done")


def test_submit_waits_until_every_rating_says_how_sure(client, project, expert):
    answering.save(expert, 1, [level(project, 9)])
    page = client.post(address(expert, "review"), FORM)
    assert "please say how sure you are on 1 screen" in page.text
    assert expert.participations.get().submitted_at is None


def test_a_closed_round_and_a_dead_link_say_so(client, project, expert):
    link = address(expert, "FM1")
    project.rounds.update(deadline=timezone.now() - timedelta(days=1))
    assert "Its deadline was" in client.get(link).text
    assert "screen" not in client.get(f"/e/{expert.token}/ahead/").text
    type(project).objects.update(archived_at=timezone.now())
    assert "This study has ended" in client.get(link).text
    project.experts.update(token=None)
    page = client.get(link)
    assert page.status_code == 404
    assert "This link does not work" in page.text
    assert project.title not in page.text


@pytest.mark.parametrize(
    ("weights", "said"),
    [
        (
            {"pairwise": [("S", "O", 5), ("O", "D", 4), ("D", "S", 3), *[(code, "E", 1) for code in "SOD"]]},
            ["Occurrence matters clearly more than Detection.", "go round in a circle"],
        ),
        (
            {"best_to_others": {"O": "WI", "D": "EI", "E": "EI"}, "others_to_worst": {"O": "EI", "D": "EI"}},
            ["Severity matters a little more than Occurrence.", "no gap should be wider than theirs"],
        ),
    ],
)
def test_contradictions_are_told_in_words(client, make_project, weights, said):
    if "pairwise" in weights:
        entry = {
            "pairwise": [dict(zip(["more", "less", "times"], p, strict=True)) for p in weights["pairwise"]]
        }
    else:
        parts = {key: {code: {"importance": t} for code, t in part.items()} for key, part in weights.items()}
        entry = {"best_worst": {"best": "S", "worst": "E", **parts}}
    expert = make_project(studies.simulated() | {"experts": [{"code": "E1", **entry}]}).experts.get()
    answering.consent(expert)
    page = client.get(address(expert, "check"))
    assert [words for words in said if words in page.text] == said
    assert all(row.chosen for row in client.get(address(expert, "weights")).context["screen"].rows)


def test_a_proposal_goes_back_to_where_it_came_from(client, project, expert):
    where = f"{address(expert, 'propose')}&from=weights"
    assert client.post(where, FORM | {"name": " "}).status_code == 400
    group = project.groups.first()
    page = client.post(where, FORM | {"name": "<i>Brake fade</i>", "group": group.pk}, follow=True)
    assert "&lt;i&gt;Brake fade" in page.text
    assert page.context["back"] == "weights"
    assert expert.proposals.get().group == group


def test_the_download_holds_own_answers_in_each_rounds_wording(client, answered_project, owner):
    expert, other = answered_project.experts.all()[:2]
    store_answers(
        expert, None, {"ratings": {"FM1": {"S": {"level": 10, "confidence": "H", "comment": "=1+1"}}}}
    )
    other.ratings.update(comment="Not for them.")
    rounds.open_next_round(current_round(answered_project), owner)
    answered_project.failure_modes.filter(code="FM1").update(name="Reworded")
    text = client.get(f"/e/{expert.token}/my-answers.csv").content.decode("utf-8-sig")
    rows = list(csv.reader(text.splitlines()))
    assert ["1", "Failure 1", "Severity", "10", "Catastrophic", "Sure", "'=1+1"] in rows
    assert ["2", "Reworded", "Severity", "10", "Catastrophic", "Sure", "'=1+1"] in rows
    assert len(rows) == 1 + 2 * (7 + 24)
    assert "Not for them." not in text


def test_pages_stay_light_at_2000_failure_modes(client, make_project):
    def costs(size):
        expert = make_project(studies.simulated(size, experts=1)).experts.get()
        answering.consent(expert)
        for where in (address(expert, "FM9"), address(expert, "review"), f"/e/{expert.token}/ahead/"):
            with CaptureQueriesContext(connection) as made:
                page = client.get(where)
            yield len(made), len(page.content)

    for (few, small), (many, large) in zip(costs(60), costs(2000), strict=True):
        assert few == many
        assert large < 1.1 * small


def test_the_preview_is_for_members_and_takes_no_post(project, client_of, viewer, analyst, outsider):
    where = f"/projects/{project.pk}/preview/"
    assert "Nothing is saved" in client_of(viewer).get(where).text
    assert client_of(outsider).get(where).status_code == 404
    assert client_of(analyst).post(where).status_code == 405
