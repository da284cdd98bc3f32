"""Adding, rewording, regrouping, removing and restoring failure modes."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils.translation import gettext as _

from engine import limits
from engine.errors import listing
from surveys.common.errors import NeedsConfirmation
from surveys.projects import history
from surveys.projects.models import Project
from surveys.taxonomies import editing, ordering
from surveys.taxonomies.layout import INPUTS, WORDING
from surveys.taxonomies.models import FailureMode, Group

TEXTS = tuple(name for name in WORDING["failure_modes"] if name != "code")
# The group is part of what was rated: a crack in the axle is not a crack in the wheel.
MEANING = (*TEXTS, "group")
FIELDS = (*MEANING, *INPUTS["failure_modes"])


def add_failure_mode(project: Project, user: User, **fields: Any) -> FailureMode:
    return add_failure_modes(project, user, [fields])[0]


@transaction.atomic
def add_failure_modes(
    project: Project, user: User, entries: Sequence[Mapping[str, Any]]
) -> list[FailureMode]:
    """Each goes to the end of its `group`, and gets the next free code unless it brings one."""
    editing.begin(project, *{entry.get("group") for entry in entries})
    _check_room(project, len(entries))
    codes = editing.new_codes(
        [entry.get("code") for entry in entries], project.failure_modes.values_list("code", flat=True), "FM"
    )
    drafts = [{**entry, "code": code, "group": None} for entry, code in zip(entries, codes, strict=True)]
    modes = FailureMode.objects.bulk_create(
        FailureMode(project=project, group=entries[n].get("group"), position=ordering.END + n, **values)
        for n, values in enumerate(editing.checked(project, "failure_modes", drafts))
    )
    if modes:
        ordering.renumber(project)
        history.record(project, user, _("Added %(modes)s.") % {"modes": named(modes)})
    return modes


@transaction.atomic
def add_missing(
    project: Project, user: User, entries: Sequence[Mapping[str, Any]], group: Group | None
) -> list[FailureMode]:
    """Add to the group those whose names it lacks, so that a list pasted twice is added once."""
    editing.begin(project, group)
    names = project.failure_modes.active().filter(group=group).values_list("name", flat=True)
    seen, missing = {name.casefold() for name in names}, []
    for entry in entries:
        if entry["name"].casefold() not in seen:
            seen.add(entry["name"].casefold())
            missing.append({**entry, "group": group})
    return add_failure_modes(project, user, missing)


@transaction.atomic
def change_failure_mode(mode: FailureMode, user: User, *, confirm: bool = False, **fields: Any) -> None:
    """Only the given fields change. `confirm` says that a rated failure mode still means the same."""
    project = editing.begin(mode.project, mode, fields.get("group"))
    editing.only(fields, FIELDS)
    editing.refuse_retired(mode)
    draft = {"code": mode.code, "name": mode.name, **fields, "group": None}
    entry = editing.checked(project, "failure_modes", [draft])[0] | {"group": fields.get("group")}
    changes = editing.differences(mode, entry, fields)
    if not changes:
        return
    rated = any(name in changes for name in MEANING) and mode.ratings.exists()
    if rated and not confirm:
        raise NeedsConfirmation(
            _(
                "Experts have already rated %(code)s. If it still means the same, their answers can stay. "
                "If it is now a different thing, retire it and add a new one."
            )
            % {"code": mode.code}
        )
    text = _("Changed %(mode)s: %(fields)s.") % {
        "mode": named([mode]),
        "fields": editing.field_names(mode, changes),
    }
    if "group" in changes:
        changes |= {"position": ordering.END, "share": entry.get("share")}
    editing.write(mode, changes)
    if "group" in changes:
        ordering.renumber(project)
    history.record(project, user, f"{text} {_('Its ratings were kept.')}" if rated else text)


@transaction.atomic
def replace_failure_mode(mode: FailureMode, user: User, **fields: Any) -> FailureMode:
    """Retire it with its answers, and put an unrated one with this wording in its place."""
    project = editing.begin(mode.project, mode)
    editing.refuse_retired(mode)
    place = ordering.place_of(mode)
    _retire(project, user, [mode])
    successor = add_failure_mode(project, user, **{name: getattr(mode, name) for name in MEANING} | fields)
    if successor.group == mode.group:
        ordering.move(successor, user, to=place)
    return successor


@transaction.atomic
def regroup(
    project: Project, user: User, modes: Iterable[FailureMode], group: Group | None, *, confirm: bool = False
) -> None:
    """Move them to the end of the group. Their shares, being shares of the old group, are cleared."""
    editing.begin(project, group)
    moving = [mode for mode in _current(project, modes) if mode.group_id != (group and group.pk)]
    if not moving:
        return
    if not confirm and (rated := _current(project, moving).filter(ratings__isnull=False).distinct()):
        raise NeedsConfirmation(
            _(
                "Experts rated %(modes)s under another heading. Go ahead only if the meaning stays the same "
                "in the new group: the answers are kept."
            )
            % {"modes": named(list(rated))}
        )
    _current(project, moving).update(group=group, share=None, position=F("position") + ordering.END)
    ordering.renumber(project)
    text = _("Moved %(modes)s to the group %(group)s.") if group else _("Ungrouped %(modes)s.")
    history.record(project, user, text % {"modes": named(moving), "group": group})


@transaction.atomic
def remove_failure_modes(
    project: Project, user: User, modes: Iterable[FailureMode], *, confirm: bool = False
) -> tuple[list[FailureMode], list[FailureMode]]:
    """Retire those that answers, actions or closed rounds refer to, and delete the rest. Returns both."""
    editing.begin(project)
    chosen = _current(project, modes)
    in_use = editing.ids_in_closed_rounds(project, "failure_modes")
    for relation in ("ratings", "actions"):
        in_use.update(chosen.filter(**{f"{relation}__isnull": False}).values_list("id", flat=True).distinct())
    retired = [mode for mode in chosen if mode.pk in in_use]
    deleted = [mode for mode in chosen if mode.pk not in in_use]
    if len(deleted) > 1 and not confirm:
        raise NeedsConfirmation(
            _("Nobody has rated %(modes)s, so they will be deleted for good.") % {"modes": named(deleted)}
        )
    if retired:
        _retire(project, user, retired)
    if deleted:
        _current(project, deleted).delete()
        history.record(project, user, _("Deleted %(modes)s.") % {"modes": named(deleted)})
    return retired, deleted


@transaction.atomic
def restore_failure_mode(mode: FailureMode, user: User) -> None:
    project = editing.begin(mode.project, mode)
    if mode.retired:
        _check_room(project, 1)
        editing.write(mode, {"retired": False})
        history.record(project, user, _("Restored %(modes)s.") % {"modes": named([mode])})


def named(modes: Sequence[FailureMode]) -> str:
    """One by code and name, several by their codes."""
    return f"{modes[0].code} “{modes[0].name}”" if len(modes) == 1 else listing([m.code for m in modes])


def _current(project: Project, modes: Iterable[FailureMode]) -> QuerySet[FailureMode]:
    return project.failure_modes.active().filter(id__in=[mode.pk for mode in modes])


def _retire(project: Project, user: User, modes: Sequence[FailureMode]) -> None:
    _current(project, modes).update(retired=True)
    history.record(project, user, _("Retired %(modes)s.") % {"modes": named(modes)})


def _check_room(project: Project, more: int) -> None:
    room = limits.MAX_FAILURE_MODES - project.failure_modes.active().count()
    if more > room:
        raise ValidationError(
            _("A project holds up to %(limit)d failure modes, so there is room for %(room)d more.")
            % {"limit": limits.MAX_FAILURE_MODES, "room": room}
        )
