import json

import pytest

import engine
from surveys.questionnaires.study_import import create_project
from surveys.taxonomies import outline, scales
from surveys.taxonomies.catalogue import EXAMPLES, TEMPLATES, example_study, template_study

SIZES = {"hfacs": 19, "bus": 20, "transit": 30, "rail": 17, "bogie": 73, "mine": 23, "blank": 0}


@pytest.mark.parametrize("key", TEMPLATES)
def test_a_template_is_wording_alone_and_becomes_a_project(key, owner, valid):
    study = template_study(key, "Ours")
    names = [mode["name"] for mode in study["failure_modes"]]

    assert len(set(names)) == len(names) == SIZES[key]
    assert key == "blank" or str(SIZES[key]) in str(TEMPLATES[key].summary)
    for word in ("weight", "factor_weights", "share", "incidents", "evaluation_risk", "settings"):
        assert f'"{word}":' not in json.dumps(study)
    assert "Unnamed" not in json.dumps(study)
    assert valid(create_project(owner, study))["failure_modes"] == study["failure_modes"]


@pytest.mark.parametrize("levels", range(3, 11))
def test_every_scale_has_its_own_words_for_each_level_and_keeps_both_ends(levels):
    factors = engine.normalise_study(template_study("blank", "Ours", levels))["factors"]

    assert [factor["code"] for factor in factors] == ["S", "O", "D", "E"]
    for factor in factors:
        anchors = scales.STANDARD[factor["code"]].anchors
        assert len(set(factor["labels"])) == len(set(factor["meanings"])) == levels
        assert (factor["labels"][0], factor["labels"][-1]) == (anchors[0][0], anchors[-1][0])


@pytest.mark.parametrize("key", EXAMPLES)
def test_an_example_can_be_ranked(key):
    assert engine.rank(example_study(key)).ranking


def test_the_bus_example_says_that_its_ratings_are_simulated():
    assert "individual ratings here are simulated" in example_study("bus")["description"]


def test_a_factor_without_wording_is_recognised_by_name_and_not_by_code():
    severity = scales.levels_of({"code": "X", "name": "severity"}, 3)
    exposure = scales.levels_of({"code": "E", "name": "Exposure"}, 3)

    assert [level.label for level in severity] == ["Negligible", "Moderate", "Catastrophic"]
    assert exposure == [(1, "Lowest risk", ""), (2, "Medium risk", ""), (3, "Highest risk", "")]
    assert scales.question_of({"code": "E", "name": "Exposure"}) == ""


def test_standard_meanings_are_not_put_under_a_studys_own_labels():
    levels = scales.levels_of({"code": "S", "name": "Severity", "labels": ["a", "b", "c"]}, 3)
    assert levels == [(1, "a", ""), (2, "b", ""), (3, "c", "")]


def test_failure_modes_are_asked_group_by_group_with_the_ungrouped_last():
    layout = {
        "groups": [{"code": "inner", "parent": "A"}, {"code": "A"}, {"code": "B"}],
        "failure_modes": [
            {"code": "loose"},
            {"code": "b", "group": "B"},
            {"code": "i", "group": "inner"},
            {"code": "a", "group": "A"},
        ],
    }
    assert [mode["code"] for mode in outline.in_order(layout)] == ["a", "i", "b", "loose"]
