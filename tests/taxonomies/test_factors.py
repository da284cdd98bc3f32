import pytest
from django.core.exceptions import ValidationError

from surveys.common.errors import NeedsConfirmation
from surveys.taxonomies import factors, failure_modes, groups
from surveys.taxonomies.given_weights import set_weights


def factor(project, code):
    return project.factors.get(code=code)


def test_a_project_keeps_two_to_nine_factors(project, owner):
    for name in ("Reach", "Rarity", "Duration", "42", "Speed"):
        factors.add_factor(project, owner, name=name)
    assert [each.code for each in project.factors.all()][4:] == ["R", "R2", "D2", "F", "S2"]
    with pytest.raises(ValidationError, match="up to 9"):
        factors.add_factor(project, owner, name="Tenth")

    assert not any(factors.remove_factor(each, owner) for each in list(project.factors.all())[2:])
    with pytest.raises(ValidationError, match="at least 2"):
        factors.remove_factor(factor(project, "S"), owner)


def test_only_detection_gets_the_code_that_the_action_priority_reads(project, owner):
    factors.remove_factor(factor(project, "D"), owner)
    assert factors.add_factor(project, owner, name="Duration").code == "D2"
    assert factors.add_factor(project, owner, name="Detection").code == "D"


def test_adding_a_factor_says_what_follows_and_asks_for_weights_again(answered_project, owner, valid):
    answered_project.rounds.update(ask_weights=False)
    with pytest.raises(NeedsConfirmation, match=r"unranked.*weights are incomplete"):
        factors.add_factor(answered_project, owner, name="Reach")
    factors.add_factor(answered_project, owner, name="Reach", confirm=True)

    assert answered_project.rounds.get().ask_weights
    assert "best_worst" not in valid(answered_project)["experts"][0]


def test_retiring_and_restoring_a_factor_loses_nothing(answered_project, owner, valid):
    before = valid(answered_project)
    with pytest.raises(NeedsConfirmation):
        factors.remove_factor(factor(answered_project, "O"), owner)
    assert factors.remove_factor(factor(answered_project, "O"), owner, confirm=True)
    assert list(valid(answered_project)["experts"][0]["ratings"]["FM1"]) == ["S", "D", "E"]

    with pytest.raises(NeedsConfirmation, match="count again"):
        factors.restore_factor(factor(answered_project, "O"), owner)
    factors.restore_factor(factor(answered_project, "O"), owner, confirm=True)
    assert valid(answered_project) == before


def test_answers_about_weights_alone_also_protect_a_factor(answered_project, owner):
    answered_project.rounds.get().ratings.all().delete()
    with pytest.raises(NeedsConfirmation):
        factors.change_factor(factor(answered_project, "O"), owner, name="Exposure")
    assert factors.remove_factor(factor(answered_project, "O"), owner, confirm=True)


def test_changing_a_level_needs_a_choice_but_saving_what_was_shown_does_not(answered_project, owner):
    severity = factor(answered_project, "S")
    shown = factors.shown_wording(severity, 10)
    factors.change_factor(severity, owner, **shown)
    with pytest.raises(NeedsConfirmation):
        factors.change_factor(severity, owner, labels=shown["labels"][::-1])
    with pytest.raises(ValidationError, match="Must have 10 entries"):
        factors.change_factor(severity, owner, labels=["Low", "High"], confirm=True)


def test_renaming_an_imported_factor_keeps_the_levels_that_experts_saw(answered_project, owner):
    factors.change_factor(factor(answered_project, "S"), owner, name="Harm", confirm=True)
    assert factors.shown_wording(factor(answered_project, "S"), 10)["labels"][-1] == "Catastrophic"


def test_a_replaced_factor_keeps_its_place_but_not_its_answers(answered_project, owner, valid):
    new = factors.replace_factor(factor(answered_project, "O"), owner, description="How often per trip?")
    assert [entry["code"] for entry in valid(answered_project)["factors"]] == ["S", "O2", "D", "E"]
    assert (new.ratings.count(), factor(answered_project, "O").ratings.count()) == (0, 30)


def test_a_new_factor_gets_the_mean_of_given_weights_and_not_the_engines_one(project, owner, valid):
    set_weights(project, owner, {"S": [0.3, 0.4, 0.7], "O": 0.3, "D": 0.2, "E": 0.1})
    groups.change_group(project.groups.first(), owner, factor_weights={"S": 1, "O": 2, "D": 3, "E": 6})
    with pytest.raises(NeedsConfirmation, match="mean of the others"):
        factors.add_factor(project, owner, name="Reach")
    factors.add_factor(project, owner, name="Reach", confirm=True)

    study = valid(project)
    assert study["factors"][-1]["weight"] == [0.225, 0.25, 0.325]
    assert study["groups"][0]["factor_weights"]["R"] == 3


def test_inputs_stay_valid_in_every_round_as_factors_come_and_go(project, owner, valid, next_round):
    mode = project.failure_modes.first()
    failure_modes.change_failure_mode(mode, owner, evaluation_risk={"S": 0.1, "E": 0.2})
    next_round(project)
    factors.remove_factor(factor(project, "E"), owner)
    groups.change_group(project.groups.first(), owner, factor_weights={"S": 1, "O": 2, "D": 3})
    failure_modes.change_failure_mode(mode, owner, evaluation_risk={"S": 0.3})
    assert valid(project)["failure_modes"][0]["evaluation_risk"] == {"S": 0.3}

    factors.restore_factor(factor(project, "E"), owner, confirm=True)
    study = valid(project)
    assert study["failure_modes"][0]["evaluation_risk"] == {"S": 0.3, "E": 0.2}
    assert study["groups"][0]["factor_weights"]["E"] == 2


@pytest.mark.parametrize(
    ("weights", "why"),
    [
        ({"S": 1}, "or none"),
        (dict.fromkeys("SODE", 0), "above 0"),
        (dict.fromkeys("SODE", -1), "from 0"),
        (dict.fromkeys("SODE", (3, 2, 1)), "rising order"),
        ({"Z": 1}, "code Z"),
    ],
)
def test_weights_that_would_mislead_are_refused(project, owner, weights, why):
    with pytest.raises(ValidationError, match=why):
        set_weights(project, owner, weights)
    assert [each.weight for each in project.factors.all()] == [None] * 4


def test_a_factor_with_its_own_wording_is_not_deleted_unasked(project, owner):
    reach = factors.add_factor(project, owner, name="Reach", labels=list("abcdefghij"))
    with pytest.raises(NeedsConfirmation, match="for good"):
        factors.remove_factor(reach, owner)
    factors.remove_factor(reach, owner, confirm=True)
    assert project.factors.count() == 4
