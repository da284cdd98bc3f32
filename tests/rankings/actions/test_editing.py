from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from surveys.rankings.actions.editing import add_action, change_action, remove_action
from surveys.rankings.actions.listing import actions_of
from surveys.rankings.models import Action


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("description", "  "),
        ("description", "x" * 5001),
        ("description", "a\0b"),
        ("owner", "x" * 301),
        ("due", "soon"),
        ("status", "finished"),
        ("expected", {"X": 1}),
        ("expected", {"S": 11}),
        ("expected", {"S": 0}),
        ("expected", {"S": True}),
        ("expected", {"S": 2.5}),
        ("expected", [1]),
        ("failure_mode", None),
        ("after_round", 0),
    ],
    ids=lambda value: str(value)[:12].replace("\0", ""),
)
def test_a_bad_field_is_refused_by_name(answered_project, owner, field, value):
    fields = {"failure_mode": answered_project.failure_modes.first(), "description": "Mend it", field: value}
    with pytest.raises(ValidationError) as refusal:
        add_action(answered_project, owner, **fields)
    assert list(refusal.value.message_dict) == [field]
    assert not Action.objects.exists()


def test_another_projects_failure_mode_is_refused(answered_project, project, owner):
    with pytest.raises(ValidationError, match="not in this project"):
        add_action(answered_project, owner, failure_mode=project.failure_modes.first(), description="Mend it")


def test_a_change_keeps_what_someone_else_changed_meanwhile(act, owner):
    action = act("FM1", O=2)
    change_action(Action.objects.get(), owner, owner="Depot")
    change_action(action, owner, status="done")
    assert Action.objects.values_list("owner", "status", "expected").get() == ("Depot", "done", {"O": 2})
    assert action.project.events.first().text == "Marked the action “Mend FM1” for FM1 as done."


def test_a_removed_action_is_not_brought_back_by_a_late_change(act, owner):
    action = act("FM1")
    remove_action(Action.objects.get(), owner)
    with pytest.raises(ValidationError, match="has been removed"):
        change_action(action, owner, status="done")


def test_only_an_open_action_past_its_day_is_overdue_and_it_comes_first(act, answered_project):
    today = timezone.localdate()
    yesterday = today - timedelta(days=1)
    done, undated = act("FM1", "done", yesterday), act("FM2")
    due_today, late = act("FM3", due=today), act("FM4", "under-way", yesterday)
    listed = actions_of(answered_project)
    assert listed == [late, due_today, undated, done]
    assert [action.is_overdue for action in listed] == [True, False, False, False]
