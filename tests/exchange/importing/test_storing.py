import json

import pytest
from django.core.exceptions import ValidationError

from surveys.exchange.importing.storing import KEEP, REPLACE, import_as_project, import_into, read_for
from surveys.exchange.reading import Choices
from surveys.projects.models import Project
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Rating
from surveys.questionnaires.study_export import study_of
from tests import studies
from tests.exchange.files import read, said, sample

LONG = "Expert,Failure mode,Factor,Rating,Confidence\n"


@pytest.fixture
def bring(owner):
    def bring_in(project, content, choices=None, **decisions):
        data = content if isinstance(content, bytes) else content.encode()
        return import_into(project, owner, read_for(project, data, "Line 2.csv", choices), **decisions)

    return bring_in


def study(project):
    return study_of(current_round(project), names=True)


def test_a_new_project_holds_what_was_read(owner):
    reading = read(sample("company-form.xlsx"), "Pump_housing.xlsx")
    stored = study(import_as_project(owner, reading))
    assert stored["title"] == "Pump housing"
    assert {key: stored[key] for key in reading.study} == reading.study


def test_a_file_with_errors_is_refused_by_place(owner):
    with pytest.raises(ValidationError) as refusal:
        import_as_project(owner, read(sample("bad-cells.xlsx")))
    assert list(refusal.value.message_dict) == ["sheet “FMEA”, B3", "sheet “FMEA”, B5"]
    assert not Project.objects.exists()


def test_more_failure_modes_join_their_groups(project, bring):
    plan = bring(
        project, "Code,Group,Failure mode\nFM1,vehicle,failure 1\nFM2,Vehicle,Flat tyre\nX9,Road,Ice"
    )
    modes = {mode.code: (mode.name, mode.group.name) for mode in project.failure_modes.all()}
    assert modes == {
        "FM1": ("Failure 1", "Vehicle"),
        "FM2": ("Failure 2", "Depot"),
        "FM3": ("Failure 3", "Vehicle"),
        "FM4": ("Flat tyre", "Vehicle"),
        "X9": ("Ice", "Road"),
    }
    assert "“Flat tyre” differs from the project's FM2" in said(plan.warnings)


def test_a_worksheet_is_a_new_expert_unless_told_whose_it_is(project, bring):
    text = "Failure mode,S,O\nFailure 2,8,3"
    bring(project, text)
    bring(project, text, experts={"E1": "E2"})
    first, second, third = study(project)["experts"]
    assert "ratings" not in first
    assert second["ratings"] == third["ratings"] == {"FM2": {"S": {"level": 8}, "O": {"level": 3}}}
    assert project.experts.get(code=third["code"]).name == "Line 2"
    assert [expert.is_worksheet for expert in project.experts.all()] == [False, False, True]


def test_experts_are_matched_by_code_or_name_and_failure_modes_by_code_alone(project, bring):
    project.experts.filter(code="E2").update(name="Expert of the depot")
    bring(project, "Expert,Code,S\ne1,FM3,4\nExpert of the Depot,FM3,5\nA visitor,FM3,6")
    experts = study(project)["experts"]
    assert [(e["code"], e["ratings"]["FM3"]["S"]["level"]) for e in experts] == [
        ("E1", 4),
        ("E2", 5),
        ("E3", 6),
    ]
    assert project.failure_modes.count() == 3


def test_importing_the_same_file_again_adds_nothing(owner, bring):
    data = sample("company-form.xlsx")
    project = import_as_project(owner, read(data))
    before = study(project)
    assert bring(project, data, experts={"E1": "E1"}).adds_nothing
    assert study(project) == before


@pytest.mark.parametrize(
    ("decision", "kept"), [(KEEP, {"level": 8, "confidence": "H"}), (REPLACE, {"level": 2})]
)
def test_a_stored_answer_changes_only_when_asked(project, bring, decision, kept):
    bring(project, LONG + "E1,Failure 1,S,8,High")
    text = LONG + "E1,Failure 1,S,2,\nE1,Failure 1,O,5,\nE1,Ice,O,5,"
    before = study(project)
    with pytest.raises(ValidationError, match="keep or replace"):
        bring(project, text)
    assert study(project) == before
    bring(project, text, conflicts=decision)
    assert study(project)["experts"][0]["ratings"]["FM1"] == {"S": kept, "O": {"level": 5}}


@pytest.mark.parametrize(("decision", "count"), [(KEEP, 1), (REPLACE, 7)])
def test_incident_counts_are_merged(project, bring, decision, count):
    bring(project, "Failure mode,2022,2023\nFailure 1,0,1")
    bring(project, "Failure mode,2023,2024\nFailure 1,7,2", conflicts=decision)
    assert project.failure_modes.get(code="FM1").incidents == {"2022": 0, "2023": count, "2024": 2}


def test_a_refusal_part_way_stores_nothing(project, bring):
    project.experts.filter(code="E2").update(token=None)
    before = study(project)
    with pytest.raises(ValidationError, match="withdrawn"):
        bring(project, LONG + "E1,Ice,S,2,\nE2,Ice,S,3,")
    assert study(project) == before


def test_an_ambiguous_name_is_refused_until_the_file_tells_them_apart(project, bring):
    project.failure_modes.update(name="Leak")
    with pytest.raises(ValidationError, match="“Leak” could be FM1"):
        bring(project, "Failure mode,S\nLeak,8")
    assert bring(project, "Group,Failure mode,S\nDepot,Leak,8").matched["FM1"].code == "FM2"


def test_a_closed_round_takes_no_answers(project, owner, bring):
    rounds.close_round(current_round(project), owner)
    with pytest.raises(ValidationError, match="Round 1 is closed"):
        bring(project, "Failure mode,S\nFailure 1,8")


def test_what_an_expert_is_not_asked_is_left_out_and_named(project, bring):
    project.experts.get(code="E1").groups.add(project.groups.get(code="G1"))
    plan = bring(project, LONG + "E1,Failure 1,S,2,H\nE1,Failure 2,S,3,H")
    assert "does not ask E1 about FM2 S" in said(plan.warnings)
    assert Rating.objects.get().level == 2


def test_a_study_file_brings_its_weights_answers(project, bring):
    bring(project, json.dumps(studies.simulated()))
    assert study(project)["experts"] == studies.simulated()["experts"]
    with pytest.raises(ValidationError, match="has 5 levels"):
        bring(project, json.dumps(studies.simulated(levels=5)))


def test_a_shorter_scale_is_spread_over_the_projects(project, bring):
    bring(project, "Failure mode,S\nFailure 1,5", Choices(ranges={"S": (1, 5)}))
    assert Rating.objects.get().level == 10
