"""Adding, changing and deleting groups."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, Q
from django.utils.translation import gettext as _

from engine.errors import listing
from surveys.common.errors import NeedsConfirmation
from surveys.projects import history
from surveys.projects.models import Project
from surveys.taxonomies import editing, ordering
from surveys.taxonomies.layout import Document
from surveys.taxonomies.models import FailureMode, Group

MEANING = ("name", "description", "parent")
FIELDS = (*MEANING, "factor_weights")


@transaction.atomic
def add_group(project: Project, user: User, *, code: str = "", **fields: Any) -> Group:
    editing.begin(project, fields.get("parent"))
    editing.only(fields, FIELDS)
    (code,) = editing.new_codes([code], project.groups.values_list("code", flat=True), "G")
    group = project.groups.create(position=ordering.END, **_checked(project, {"code": code, **fields}))
    ordering.renumber(project)
    history.record(project, user, _("Added the group %(group)s.") % {"group": group})
    return group


@transaction.atomic
def change_group(group: Group, user: User, *, confirm: bool = False, **fields: Any) -> None:
    """Only the given fields change."""
    project = editing.begin(group.project, group, fields.get("parent"))
    editing.only(fields, FIELDS)
    entry = _checked(project, {"code": group.code, "name": group.name, "parent": group.parent, **fields})
    changes = editing.differences(group, entry, fields)
    if not changes:
        return
    consequences = []
    if any(name in changes for name in MEANING) and _is_rated(group):
        consequences.append(
            _(
                "Experts have rated failure modes under this heading, and their answers will be kept. "
                "If it is now a different thing, add a new group instead."
            )
        )
    if "parent" in changes and (experts := _experts_affected(group, changes["parent"])):
        consequences.append(
            _("The move changes which failure modes are put to %(experts)s.") % {"experts": listing(experts)}
        )
    if consequences and not confirm:
        raise NeedsConfirmation(" ".join(consequences))
    text = _("Changed the group %(group)s: %(fields)s.")
    history.record(project, user, text % {"group": group, "fields": editing.field_names(group, changes)})
    editing.write(group, changes | ({"position": ordering.END} if "parent" in changes else {}))
    ordering.renumber(project)


@transaction.atomic
def remove_group(group: Group, user: User, *, confirm: bool = False) -> None:
    """Delete the heading alone: what it holds moves up one level."""
    project = editing.begin(group.project, group)
    assigned = list(group.experts.prefetch_related("groups"))
    # An expert with no groups is asked about everything.
    if stranded := [expert.code for expert in assigned if len(expert.groups.all()) == 1]:
        raise ValidationError(
            _(
                "This is the only group given to %(experts)s, who would then be asked about everything. "
                "Change that on the Panel page first."
            )
            % {"experts": listing(stranded)}
        )
    consequences = []
    if group.failure_modes.exists() or group.children.exists():
        moved = (
            _("What it holds moves to “%(parent)s”, with all its answers.") % {"parent": group.parent.name}
            if group.parent
            else _("What it holds stays in the project, with all its answers, outside this group.")
        )
        consequences.append(moved)
    if group.factor_weights or group.failure_modes.filter(share__isnull=False).exists():
        consequences.append(_("Any shares and factor weights of this group are cleared."))
    if assigned:
        consequences.append(
            _("It is taken from the groups given to %(experts)s.")
            % {"experts": listing([expert.code for expert in assigned])}
        )
    if consequences and not confirm:
        raise NeedsConfirmation(" ".join(consequences))
    group.failure_modes.update(group=group.parent, share=None, position=F("position") + ordering.END)
    group.children.update(parent=group.parent)
    history.record(project, user, _("Deleted the group %(group)s.") % {"group": group})
    group.delete()
    ordering.renumber(project)


def _checked(project: Project, draft: Document) -> Document:
    """Checked among all the groups, since a move can also push its subgroups too deep."""
    others = [
        {"code": code, "name": code, "parent": parent}
        for code, parent in project.groups.values_list("code", "parent__code")
        if code != draft["code"]
    ]
    parent = draft.get("parent")
    entries = [{**draft, "parent": parent and parent.code}, *others]
    try:
        return editing.checked(project, "groups", entries)[0] | {"parent": parent}
    except ValidationError as refusal:
        raise ValidationError({name: said[:1] for name, said in refusal.message_dict.items()}) from refusal


def _is_rated(group: Group) -> bool:
    within = Q(group=group) | Q(group__parent=group) | Q(group__parent__parent=group)
    return FailureMode.objects.filter(within, ratings__isnull=False).exists()


def _experts_affected(group: Group, new_parent: Group | None) -> list[str]:
    """Those who were given a group that this one leaves or enters."""
    before, after = _experts_asked(group.parent), _experts_asked(new_parent)
    return sorted((before ^ after) - set(group.experts.values_list("code", flat=True)))


def _experts_asked(group: Group | None) -> set[str]:
    if group is None:
        return set()
    return set(group.experts.values_list("code", flat=True)) | _experts_asked(group.parent)
