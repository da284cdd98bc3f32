from datetime import UTC, datetime

from django.utils import timezone

from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.recruiting import leaving
from surveys.questionnaires.study_export import study_of
from tests.questionnaires.panels import rated


def test_a_deadline_is_in_the_servers_time_zone(visit, project, settings):
    settings.TIME_ZONE = "Asia/Tokyo"
    year = timezone.now().year + 1
    page = visit(project, "deadline", 1, post={"deadline": f"{year}-03-01T09:00"})
    assert current_round(project).deadline == datetime(year, 3, 1, tzinfo=UTC)
    assert f"open until 1 March {year}, 09:00 JST" in page.text
    assert "Time zone: Asia/Tokyo" in page.text
    assert "already passed" in visit(project, "deadline", 1, post={"deadline": "0001-01-01T00:00"}).text
    assert "Check the year" in visit(project, "deadline", 1, post={"deadline": "9999-12-31T23:59"}).text
    visit(project, "deadline", 1, post={"deadline": ""})
    assert current_round(project).deadline is None


def test_a_double_click_opens_one_round(visit, answered_project):
    assert "Round 2 is open" in visit(answered_project, "next_round", 1, post={"ask": "disputed"}).text
    page = visit(answered_project, "next_round", 1, post={"ask": "disputed"})
    assert "Round 2 has already been opened" in page.text
    assert answered_project.rounds.count() == 2
    assert "?round=1" in page.text


def test_reopening_asks_when_it_would_delete_answers(visit, answered_project, owner):
    visit(answered_project, "close", 1, post={})
    leaving.remove_expert(answered_project.experts.first(), owner)
    assert "Reopen all the same" in visit(answered_project, "reopen", 1, post={}).text
    assert not current_round(answered_project).is_open
    visit(answered_project, "reopen", 1, post={"confirm": ""})
    assert current_round(answered_project).is_open


def test_what_lacks_consensus_widest_first(visit, make_project):
    project = make_project(
        rated({"FM1": [5, 5, 6], "FM2": [2, 5, 8], "FM3": [1, 2, 10], "FM4": [4, None, None]})
    )
    cells = list(visit(project, "agreement", 1).context["page"])[::4]
    assert [(cell.failure_mode["code"], *cell[2:6]) for cell in cells] == [
        ("FM3", 3, 2, 1.5, 6),
        ("FM2", 3, 5, 3.5, 6.5),
        ("FM4", 1, 4, 4, 4),
    ]


def test_a_project_without_failure_modes_or_experts_has_its_pages(visit, project, owner):
    for expert in project.experts.all():
        leaving.remove_expert(expert, owner)
    project.failure_modes.all().delete()
    assert "No experts yet" in visit(project, "panel").text
    assert "Once experts have answered" in visit(project, "rounds").text
    assert "Nothing in this round" in visit(project, "agreement", 1).text


def test_a_comment_is_listed_once_and_hidden_in_every_round(visit, answered_project, owner, viewer):
    first = current_round(answered_project)
    rating = first.ratings.first()
    first.ratings.filter(pk=rating.pk).update(comment="Ask the night shift")
    second = rounds.open_next_round(first, owner)

    def shown_in():
        texts = [
            str(study_of(first)),
            str(study_of(second)),
            visit(answered_project, "comments", user=viewer).text,
        ]
        return [text.count("night shift") for text in texts]

    assert shown_in() == [1, 1, 1]
    assert "night shift" in visit(answered_project, "hide_comment", rating.pk, post={"hide": ""}).text
    assert shown_in() == [0, 0, 0]
    visit(answered_project, "hide_comment", rating.pk, post={"show": ""})
    assert shown_in() == [1, 1, 1]


def test_a_proposal_is_accepted_once_in_the_analysts_words(visit, answered_project):
    proposal = current_round(answered_project).proposals.create(
        expert=answered_project.experts.first(), name="tyres"
    )
    group = answered_project.groups.last()
    assert "Declined the proposal" in visit(answered_project, "decline", proposal.pk, post={}).text
    wording = {"name": "Worn tyres", "description": "Tread below the limit", "group": group.pk}
    visit(answered_project, "accept", proposal.pk, post=wording)
    assert "already been accepted" in visit(answered_project, "accept", proposal.pk, post=wording).text
    assert "already been accepted" in visit(answered_project, "decline", proposal.pk, post={}).text
    mode = answered_project.failure_modes.get(name="Worn tyres")
    assert (mode.description, mode.group) == ("Tread below the limit", group)
    assert "31 of 35" in visit(answered_project, "panel").text
