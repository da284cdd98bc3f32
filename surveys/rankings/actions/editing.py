"""Record, change and remove actions."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Exists, OuterRef
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from engine import limits
from surveys.common.text import tidied
from surveys.projects import history
from surveys.projects.models import Project
from surveys.questionnaires.models import Rating
from surveys.rankings.models import Action
from surveys.taxonomies.editing import only

FIELDS = ("failure_mode", "description", "owner", "due", "status", "expected")


@transaction.atomic
def add_action(project: Project, user: User, **fields: Any) -> Action:
    """`failure_mode` and `description` are needed. `expected` maps factor codes to levels."""
    project.lock()
    action = Action(project=project, after_round=_last_answered_round(project))
    _write(action, {"failure_mode": None, **fields})
    _record(action, user, _("Added the action “%(action)s” for %(code)s."))
    return action


@transaction.atomic
def change_action(action: Action, user: User, **fields: Any) -> Action:
    """Only the given fields change."""
    _begin(action)
    before = {name: getattr(action, name) for name in FIELDS}
    _write(action, fields)
    changed = {name for name in FIELDS if getattr(action, name) != before[name]}
    if changed & {"expected", "failure_mode"}:
        # A round that was answered before the expectation was given is no check of it.
        action.after_round = _last_answered_round(action.project)
        action.save(update_fields=["after_round"])
    if changed == {"status"}:
        _record(action, user, _("Marked the action “%(action)s” for %(code)s as %(status)s."))
    elif changed:
        _record(action, user, _("Changed the action “%(action)s” for %(code)s."))
    return action


@transaction.atomic
def remove_action(action: Action, user: User) -> None:
    _begin(action)
    _record(action, user, _("Removed the action “%(action)s” for %(code)s."))
    action.delete()


def _begin(action: Action) -> None:
    project = action.project
    project.lock()
    try:
        action.refresh_from_db()
    except Action.DoesNotExist:
        raise ValidationError(_("This action has been removed.")) from None


def _write(action: Action, fields: dict[str, Any]) -> None:
    only(fields, FIELDS)
    errors: dict[str, list[Any]] = {}
    if "failure_mode" in fields and (problem := _failure_mode_problem(action, fields["failure_mode"])):
        raise ValidationError({"failure_mode": problem})
    if "expected" in fields and (problems := _expected_problems(action, fields["expected"])):
        errors["expected"] = problems
    for name, value in fields.items():
        setattr(action, name, tidied(value))
    try:
        action.clean_fields(exclude=["expected"])
    except ValidationError as refusal:
        refusal.update_error_dict(errors)
    if len(action.description or "") > limits.TEXT_LENGTH:
        errors["description"] = [_("Use at most %(most)d characters.") % {"most": limits.TEXT_LENGTH}]
    for name in ("description", "owner"):
        if "\0" in (getattr(action, name) or ""):
            errors[name] = [_("Null characters are not allowed.")]
    if errors:
        raise ValidationError(errors)
    action.owner = action.owner or ""
    action.save()


def _failure_mode_problem(action: Action, mode: Any) -> str:
    if mode is None:
        return _("Choose a failure mode.")
    if mode.pk == action.failure_mode_id or action.project.failure_modes.active().filter(pk=mode.pk).exists():
        return ""
    return _("%(code)s is retired, or is not in this project.") % {"code": mode.code}


def _expected_problems(action: Action, expected: Any) -> list[str]:
    if not isinstance(expected, dict):
        return [_('Give a level for each risk factor\'s code, such as {"O": 2}.')]
    project = action.project
    known = {*project.factors.active().values_list("code", flat=True), *action.expected}
    problems = []
    for code, level in expected.items():
        if code not in known:
            problems.append(_("%(code)s is not a risk factor of this project.") % {"code": code})
        elif type(level) is not int or not 1 <= level <= project.levels:
            message = _("%(code)s: the level must be a whole number from 1 to %(levels)d.")
            problems.append(message % {"code": code, "levels": project.levels})
    return problems


def _last_answered_round(project: Project) -> int:
    answered = project.rounds.filter(Exists(Rating.objects.filter(round=OuterRef("pk"), carried=False)))
    return answered.values_list("number", flat=True).last() or 1


def _record(action: Action, user: User, sentence: str) -> None:
    words = {
        "action": Truncator(" ".join(action.description.split())).chars(60),
        "code": action.failure_mode.code,
        "status": action.get_status_display().lower(),
    }
    history.record(action.project, user, sentence % words)
