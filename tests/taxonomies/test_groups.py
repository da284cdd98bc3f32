import pytest
from django.core.exceptions import ValidationError

from surveys.common.errors import NeedsConfirmation
from surveys.taxonomies import groups


def test_groups_nest_three_deep_and_never_in_themselves(project, owner, valid):
    vehicle, depot = project.groups.all()
    brakes = groups.add_group(project, owner, name="Brakes", parent=vehicle)
    hoses = groups.add_group(project, owner, name="Hoses", parent=brakes)

    with pytest.raises(ValidationError, match="only 3 deep"):
        groups.add_group(project, owner, name="Clips", parent=hoses)
    with pytest.raises(ValidationError, match="only 3 deep"):
        groups.change_group(vehicle, owner, parent=depot)
    with pytest.raises(ValidationError, match="inside itself"):
        groups.change_group(vehicle, owner, parent=hoses)
    assert [group["code"] for group in valid(project)["groups"]] == ["G1", "G3", "G4", "G2"]


def test_renaming_a_heading_over_ratings_needs_confirming(answered_project, owner):
    vehicle = answered_project.groups.get(code="G1")
    with pytest.raises(NeedsConfirmation):
        groups.change_group(vehicle, owner, name="Bus")
    groups.change_group(vehicle, owner, name="Bus", confirm=True)
    assert answered_project.groups.get(code="G1").name == "Bus"


def test_a_move_that_widens_an_assignment_names_the_expert(project, owner):
    vehicle, depot = project.groups.all()
    project.experts.get(code="E2").groups.add(vehicle)
    with pytest.raises(NeedsConfirmation, match="put to E2"):
        groups.change_group(depot, owner, parent=vehicle)


def test_an_experts_only_group_cannot_be_deleted(project, owner):
    vehicle, depot = project.groups.all()
    expert = project.experts.get(code="E1")
    expert.groups.add(vehicle)
    with pytest.raises(ValidationError, match="only group given to E1"):
        groups.remove_group(vehicle, owner, confirm=True)

    expert.groups.add(depot)
    with pytest.raises(NeedsConfirmation, match="given to E1"):
        groups.remove_group(vehicle, owner)
    groups.remove_group(vehicle, owner, confirm=True)
    assert list(expert.groups.all()) == [depot]


def test_deleting_a_group_moves_its_contents_up_with_their_answers(answered_project, owner, valid):
    vehicle, depot = answered_project.groups.all()
    groups.change_group(depot, owner, parent=vehicle, confirm=True)
    tools = groups.add_group(answered_project, owner, name="Tools", parent=depot)
    before = valid(answered_project)["experts"]
    groups.remove_group(depot, owner, confirm=True)

    assert (vehicle.failure_modes.count(), list(vehicle.children.all())) == (6, [tools])
    assert valid(answered_project)["experts"] == before


def test_a_groups_weights_cover_every_factor_or_none(project, owner, valid):
    vehicle = project.groups.get(code="G1")
    with pytest.raises(ValidationError, match="nothing is given for O, D and E"):
        groups.change_group(vehicle, owner, factor_weights={"S": 1})
    groups.change_group(vehicle, owner, factor_weights=dict.fromkeys("SODE", 2))
    assert valid(project)["groups"][0]["factor_weights"] == dict.fromkeys("SODE", 2)
    groups.change_group(vehicle, owner, factor_weights={})
    assert "factor_weights" not in valid(project)["groups"][0]
