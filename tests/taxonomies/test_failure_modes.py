import pytest
from django.core.exceptions import ValidationError

from engine import limits
from surveys.common.errors import NeedsConfirmation
from surveys.questionnaires.study_export import study_of
from surveys.taxonomies import failure_modes as edits
from surveys.taxonomies import ordering
from tests import studies


def codes(project):
    return " ".join(project.failure_modes.active().values_list("code", flat=True))


def mode(project, code):
    return project.failure_modes.get(code=code)


def test_new_ones_get_the_next_codes_and_go_to_the_end_of_their_group(project, owner):
    vehicle = project.groups.get(code="G1")
    edits.add_failure_modes(
        project, owner, [{"name": "Loose"}, {"name": "Hose", "group": vehicle}, {"name": "Own", "code": "X"}]
    )
    assert codes(project) == "FM1 FM3 FM5 FM2 FM4 X"


@pytest.mark.parametrize(
    ("fields", "place"),
    [
        ({"name": " "}, "name"),
        ({"name": "x" * 301}, "name"),
        ({"name": "a\0"}, "name"),
        ({"code": "fm1"}, "code"),
        ({"share": float("nan")}, "share"),
        ({"evaluation_risk": {"S": 1.5}}, "evaluation_risk"),
        ({"acceptable_risk": {"Z": 0.5}}, "acceptable_risk"),
        ({"incidents": {"last year": 1}}, "incidents"),
        ({"retired": True}, "retired"),
    ],
)
def test_bad_input_names_its_field_and_stores_nothing(project, owner, fields, place):
    with pytest.raises(ValidationError) as adding:
        edits.add_failure_modes(project, owner, [{"name": "Good"}, {"name": "Bad", **fields}])
    with pytest.raises(ValidationError) as changing:
        edits.change_failure_mode(mode(project, "FM2"), owner, **fields)

    assert list(adding.value.message_dict) == list(changing.value.message_dict) == [place]
    assert codes(project) == "FM1 FM2 FM3"


def test_another_projects_group_is_refused(project, answered_project, owner):
    foreign = answered_project.groups.first()
    with pytest.raises(ValidationError, match="not in this project"):
        edits.add_failure_mode(project, owner, name="Hose", group=foreign)
    with pytest.raises(ValidationError, match="not in this project"):
        edits.change_failure_mode(mode(project, "FM1"), owner, group=foreign)


def test_the_limit_holds_for_adding_and_for_restoring(answered_project, owner, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FAILURE_MODES", 6)
    edits.replace_failure_mode(mode(answered_project, "FM1"), owner, name="Other")
    with pytest.raises(ValidationError, match="room for 0 more"):
        edits.add_failure_mode(answered_project, owner, name="Hose")
    with pytest.raises(ValidationError, match="room for 0 more"):
        edits.restore_failure_mode(mode(answered_project, "FM1"), owner)


@pytest.mark.parametrize("fields", [{"name": "New"}, {"controls": "New"}, {"group": None}])
def test_rewording_what_was_rated_needs_a_choice(answered_project, owner, fields):
    rated = mode(answered_project, "FM1")
    with pytest.raises(NeedsConfirmation):
        edits.change_failure_mode(rated, owner, **fields)
    edits.change_failure_mode(rated, owner, confirm=True, **fields)

    assert answered_project.failure_modes.get(**fields).ratings.count() == 20
    assert "Its ratings were kept" in answered_project.events.first().text


def test_inputs_and_unchanged_wording_need_no_choice(answered_project, owner, valid):
    rated = mode(answered_project, "FM1")
    edits.change_failure_mode(rated, owner, name=" Failure 1 ", share=0, incidents={2024: 3})
    entry = valid(answered_project)["failure_modes"][0]
    assert (entry["name"], entry["share"], entry["incidents"]) == ("Failure 1", 0, {"2024": 3})


def test_a_different_thing_takes_the_old_ones_place_without_its_answers(answered_project, owner):
    new = edits.replace_failure_mode(mode(answered_project, "FM3"), owner, name="Other")

    assert codes(answered_project) == "FM1 FM7 FM5 FM2 FM4 FM6"
    assert (new.ratings.count(), mode(answered_project, "FM3").ratings.count()) == (0, 20)
    with pytest.raises(ValidationError, match="retired"):
        edits.replace_failure_mode(mode(answered_project, "FM3"), owner, name="Sent twice")


def test_removing_and_restoring_what_was_rated_loses_nothing(answered_project, owner, valid):
    before = valid(answered_project)
    edits.remove_failure_modes(answered_project, owner, [mode(answered_project, "FM2")])
    assert "FM2" not in valid(answered_project)["experts"][0]["ratings"]
    edits.restore_failure_mode(mode(answered_project, "FM2"), owner)
    assert valid(answered_project) == before


def test_only_what_nothing_refers_to_is_deleted(project, owner):
    project.actions.create(failure_mode=mode(project, "FM1"), description="Check weekly")
    with pytest.raises(NeedsConfirmation, match="FM2 and FM3"):
        edits.remove_failure_modes(project, owner, project.failure_modes.all())
    edits.remove_failure_modes(project, owner, project.failure_modes.all(), confirm=True)
    assert list(project.failure_modes.values_list("code", "retired")) == [("FM1", True)]


def test_a_closed_round_keeps_its_wording_and_its_codes(project, owner, next_round):
    next_round(project)
    before = study_of(project.rounds.first())
    edits.change_failure_mode(mode(project, "FM1"), owner, name="New")
    edits.remove_failure_modes(project, owner, [mode(project, "FM3")])

    assert edits.add_failure_mode(project, owner, name="Hose").code == "FM4"
    assert study_of(project.rounds.first()) == before


def test_an_edit_from_a_stale_copy_leaves_other_fields_alone(project, owner, analyst):
    mine, theirs = mode(project, "FM1"), mode(project, "FM1")
    edits.change_failure_mode(theirs, analyst, cause="Wear")
    edits.change_failure_mode(mine, owner, name="Hose")
    assert project.failure_modes.get(name="Hose").cause == "Wear"


def test_regrouping_asks_about_ratings_and_clears_shares_of_the_old_group(answered_project, owner):
    answered_project.failure_modes.update(share=0.5)
    moving = answered_project.failure_modes.filter(code__in=["FM1", "FM2", "FM3"])
    depot = answered_project.groups.get(code="G2")
    with pytest.raises(NeedsConfirmation, match="FM1 and FM3"):
        edits.regroup(answered_project, owner, moving, depot)
    edits.regroup(answered_project, owner, moving, depot, confirm=True)

    assert codes(answered_project) == "FM5 FM2 FM4 FM6 FM1 FM3"
    assert [m.code for m in answered_project.failure_modes.filter(share=None)] == ["FM1", "FM3"]


def test_moves_stay_in_the_group_and_skip_the_retired(answered_project, owner):
    edits.remove_failure_modes(answered_project, owner, [mode(answered_project, "FM3")])
    ordering.move(mode(answered_project, "FM5"), owner, by=-1)
    assert codes(answered_project) == "FM5 FM1 FM2 FM4 FM6"
    ordering.move(mode(answered_project, "FM5"), owner, to=99)
    ordering.move(mode(answered_project, "FM2"), owner, by=-1)
    assert codes(answered_project) == "FM1 FM5 FM2 FM4 FM6"


def test_an_import_with_mixed_groups_is_put_in_order_by_the_first_edit(make_project, owner):
    project = make_project(studies.simulated(60, answered=False))
    ordering.move(project.groups.get(code="G2"), owner, to=1)
    assert codes(project).split() == [f"FM{n}" for n in [*range(2, 61, 2), *range(1, 60, 2)]]
