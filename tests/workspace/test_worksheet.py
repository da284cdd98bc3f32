"""A team imports its worksheet, then asks its people. The worksheet is an expert whom nobody waits for."""

import pytest
from django.urls import reverse

from surveys.exchange.importing.storing import import_into, read_for
from surveys.questionnaires.answers import answering
from surveys.questionnaires.answers.bulk_answers import store_answers
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.consensus import figures_by_round
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.recruiting import leaving
from surveys.questionnaires.recruiting.experts import add_expert, edit_expert, revoke_link
from surveys.workspace.standing import ProjectStanding
from tests import studies
from tests.questionnaires.panels import rated

ANSWERS = {"ratings": {"FM1": {code: {"level": 5} for code in "SODE"}}}


@pytest.fixture
def project(make_project):
    return make_project(rated({"FM1": [3], "FM2": [8]}))


def step(project):
    return ProjectStanding(project).next_step.heading


def test_the_worksheet_is_never_waited_for(project, owner, ranked):
    assert step(project) == "Rank your worksheet"
    ranked(project)
    people = [add_expert(project, owner, f"Expert {letter}") for letter in "AB"]
    for _round in (1, 2):
        assert step(project) == "Invite your experts"
        store_answers(people[0], owner, ANSWERS, submit=True)
        assert ProjectStanding(project).cautions == []
        assert "1 of 2 experts" in ProjectStanding(project).next_step.text
        store_answers(people[1], owner, ANSWERS, submit=True)
        assert step(project) == "Rank again"
        rounds.open_next_round(current_round(project), owner)
    assert [figures.response_rate for figures in figures_by_round(project)] == [1, 1, 0]


def test_a_worksheet_added_to_a_project_is_not_waited_for_either(make_project, owner):
    project = make_project(studies.simulated(answered=False))
    reading = read_for(project, b"Failure mode,Severity,Occurrence\nFailure 1,3,4\n", "last-year.csv")
    import_into(project, owner, reading, experts={"E1": "new"})
    assert [expert.is_worksheet for expert in project.experts.all()] == [False, False, True]


def test_an_expert_without_a_link_is_not_waited_for(make_project, owner):
    project = make_project(studies.simulated(answered=False))
    first, second = project.experts.all()
    store_answers(first, owner, ANSWERS, submit=True)
    revoke_link(second, owner)
    assert step(project) == "Rank the failure modes"


def test_the_analyst_is_told_that_it_counts_and_gets_no_link_to_hand_out(project, owner, client_of):
    sheet, client = project.experts.get(), client_of(owner)
    person = add_expert(project, owner, "Expert A")
    for name in ("workspace:overview", "panel:panel"):
        page = client.get(reverse(name, args=[project.pk])).text
        assert "count as one more expert (E1)" in page
        assert "not asked how sure" in page
    for name in ("panel:panel", "panel:links"):
        page = client.get(reverse(name, args=[project.pk])).text
        assert (person.token in page, sheet.token in page) == (True, False)
    assert "nobody will revise them" in client.get(reverse("panel:rounds", args=[project.pk])).text
    edit_expert(sheet, owner, name="Expert B")
    assert (ProjectStanding(project).cautions, ProjectStanding(project).turnout.asked) == ([], 2)


@pytest.mark.parametrize("others_have_rated", [False, True])
def test_leaving_it_out_asks_how_sure_unless_that_would_mix_answers(project, owner, others_have_rated):
    sheet, person = project.experts.get(), add_expert(project, owner, "Expert A")
    if others_have_rated:
        store_answers(person, owner, ANSWERS)
    promised = "asked how sure" in leaving.removal_warning(sheet, current_round(project))
    leaving.remove_expert(sheet, owner, confirm=True)
    project.refresh_from_db()
    assert project.ask_confidence == promised == (not others_have_rated)


def test_a_newcomer_to_a_later_round_is_not_promised_their_last_answers(project, owner, client):
    old, new = (add_expert(project, owner, f"Expert {letter}") for letter in "AB")
    store_answers(old, owner, ANSWERS)
    answering.consent(old)
    rounds.open_next_round(current_round(project), owner)
    pages = [client.get(reverse("expert:start", args=[e.token]), {"step": "welcome"}) for e in (old, new)]
    assert ["your last answers" in page.text for page in pages] == [True, False]
