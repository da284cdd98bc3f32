import pytest
from django.core.exceptions import ValidationError

import engine
from surveys.projects.models import Project
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.study_export import study_of
from surveys.questionnaires.study_import import create_project
from surveys.taxonomies.catalogue import EXAMPLES
from tests import studies


def stored(owner, study, **options):
    return study_of(current_round(Project.objects.get(pk=create_project(owner, study).pk)), **options)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_comes_back_whole(owner, name):
    assert stored(owner, studies.example(name)) == studies.example(name)


def test_pairwise_answers_keep_their_direction(owner):
    study = studies.simulated(experts=1)
    pairs = [("S", "O", 3), ("D", "S", 2), ("S", "E", 9), ("O", "D", 1), ("E", "O", 4), ("D", "E", 5)]
    study["experts"][0]["pairwise"] = [{"more": a, "less": b, "times": times} for a, b, times in pairs]
    assert stored(owner, study) == study


def test_names_leave_only_when_asked_for(owner):
    study = studies.simulated(experts=1)
    study["experts"][0]["name"] = "Depot manager"
    assert "name" not in stored(owner, study)["experts"][0]
    assert stored(owner, study, names=True) == study


def test_typing_variations_are_stored_mended(owner):
    clean, typed = studies.simulated(), studies.simulated()
    answer = typed["experts"][0]["ratings"]["FM1"]["S"]
    answer.update(level=float(answer["level"]), confidence=f" {answer['confidence'].lower()} ")
    assert engine.rank(stored(owner, typed)).to_dict() == engine.rank(clean).to_dict()


def test_a_bad_study_names_the_place_and_stores_nothing(owner):
    study = studies.simulated()
    study["experts"][1]["ratings"]["FM3"]["S"]["level"] = 11
    with pytest.raises(ValidationError) as refusal:
        create_project(owner, study)
    assert list(refusal.value.message_dict) == ["experts[1].ratings.FM3.S.level"]
    assert not Project.objects.exists()


@pytest.mark.parametrize(
    ("name", "question", "confidence"),
    [("bus", "best-worst", True), ("transit", "importance", False), ("mine", "none", False)],
)
def test_new_experts_are_asked_what_the_imported_ones_were(owner, name, question, confidence):
    project = create_project(owner, studies.example(name))
    assert (project.weighting_question, project.ask_confidence) == (question, confidence)
