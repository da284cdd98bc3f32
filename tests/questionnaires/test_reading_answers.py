"""Wherever answers are shown, it is clear what they are about and what was said."""

import re

import pytest
from django.urls import reverse

from surveys.questionnaires.answers import answering
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from tests import studies
from tests.questionnaires.panels import rated


@pytest.fixture
def project(make_project):
    study = rated({"FM1": [2, 9], "FM2": [2, 9]})
    study["groups"][1]["parent"] = "G1"
    study["experts"][0]["ratings"]["FM2"]["S"]["comment"] = "Seen once."
    return make_project(study)


def expert_page(client, expert, step):
    answering.consent(expert)
    return client.get(reverse("expert:start", args=[expert.token]), {"step": step}).text


def test_a_failure_mode_is_shown_with_its_groups(project, owner, client_of, client):
    expert, analyst = project.experts.first(), client_of(owner)
    pages = [
        expert_page(client, expert, f"rate-{project.failure_modes.get(code='FM2').pk}"),
        expert_page(client, expert, "review"),
        analyst.get(reverse("panel:answers", args=[project.pk, expert.pk])).text,
        analyst.get(reverse("panel:agreement", args=[project.pk, 1])).text,
    ]
    assert ["Vehicle › Depot" in page for page in pages] == [True] * 4
    assert "Depot" in analyst.get(reverse("panel:comments", args=[project.pk])).text


def test_the_review_shows_the_answers_that_stand_from_the_last_round(project, owner, client):
    rounds.open_next_round(current_round(project), owner, ask_weights=False)
    page = expert_page(client, project.experts.last(), "review")
    assert len(re.findall(r"<b>9</b>[^<]*<span[^>]*>From last round", page)) == 8
    assert "Not answered" not in page


def test_the_analyst_reads_comparisons_in_the_experts_words(make_project, owner, client_of):
    project = make_project(studies.simulated())
    page = client_of(owner).get(reverse("panel:answers", args=[project.pk, project.experts.first().pk]))
    assert "Severity matters a little more than Detection." in page.text
