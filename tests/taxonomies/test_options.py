import pytest
from django.core.exceptions import ValidationError

from surveys.common.errors import NeedsConfirmation
from surveys.taxonomies import factors
from surveys.taxonomies.catalogue import template_study
from surveys.taxonomies.options import change_options


def test_standard_wording_follows_the_scale_without_a_question(make_project, owner, valid):
    project = make_project(template_study("hfacs", "Ours"))
    change_options(project, owner, levels=5)
    assert valid(project)["factors"] == template_study("hfacs", "Ours", 5)["factors"]


def test_own_wording_and_consensus_rule_are_not_dropped_unasked(project, owner, valid, next_round):
    factors.add_factor(project, owner, name="Reach", labels=list("abcdefghij"))
    change_options(project, owner, consensus_iqr=3)
    next_round(project)
    with pytest.raises(NeedsConfirmation, match=r"written for Reach.*consensus"):
        change_options(project, owner, levels=3)
    change_options(project, owner, levels=3, confirm=True)
    assert (valid(project)["levels"], project.consensus_iqr) == (3, None)


def test_the_scale_cannot_change_under_ratings_or_expected_levels(project, answered_project, owner):
    with pytest.raises(ValidationError, match="copy the project"):
        change_options(answered_project, owner, levels=5, confirm=True)
    project.actions.create(failure_mode=project.failure_modes.first(), description="Check", expected={"O": 8})
    with pytest.raises(ValidationError, match="actions"):
        change_options(project, owner, levels=5, confirm=True)


@pytest.mark.parametrize("fields", [{"weighting_question": "pairwise"}, {"ask_confidence": False}])
def test_asking_differently_after_answers_needs_confirming_and_keeps_them(bus_project, owner, valid, fields):
    before = valid(bus_project)["experts"]
    with pytest.raises(NeedsConfirmation):
        change_options(bus_project, owner, **fields)
    change_options(bus_project, owner, confirm=True, **fields)

    assert valid(bus_project)["experts"] == before
    assert ("weighting" in bus_project.settings) == ("ask_confidence" in fields)


@pytest.mark.parametrize(
    "fields",
    [
        {"levels": 11},
        {"levels": None},
        {"weighting_question": "vote"},
        {"ask_confidence": None},
        {"consensus_iqr": float("nan")},
        {"consensus_iqr": ""},
        {"consensus_iqr": 9.5},
        {"welcome_message": "x" * 5001},
        {"welcome_message": None},
        {"title": "Other"},
    ],
)
def test_bad_options_name_their_field(project, owner, fields):
    with pytest.raises(ValidationError) as refusal:
        change_options(project, owner, **fields)
    assert list(refusal.value.message_dict) == list(fields)
