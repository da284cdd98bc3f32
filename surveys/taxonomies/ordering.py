"""The order of factors, groups and failure modes. Stored positions follow the outline after each edit."""

from collections import defaultdict
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils.translation import gettext as _

from surveys.projects import history
from surveys.projects.models import Project
from surveys.taxonomies import outline
from surveys.taxonomies.editing import AnyItem, begin, refuse_retired
from surveys.taxonomies.layout import Document
from surveys.taxonomies.models import Factor, FailureMode, Group

END = 1_000_000  # a position after every other, until the next `renumber`
FEW_SHIFTS = 20


def siblings(item: AnyItem) -> QuerySet[Any]:
    """The item and those that it is ordered among."""
    if isinstance(item, Group):
        return Group.objects.filter(project=item.project_id, parent=item.parent_id)
    if isinstance(item, Factor):
        return Factor.objects.active().filter(project=item.project_id)
    return FailureMode.objects.active().filter(project=item.project_id, group=item.group_id)


def place_of(item: AnyItem) -> int:
    """Among its siblings, counted from 1."""
    return list(siblings(item).values_list("id", flat=True)).index(item.pk) + 1


@transaction.atomic
def move(item: AnyItem, user: User, *, to: int | None = None, by: int = 0) -> None:
    """To a place among its siblings, counted from 1, or by some steps. It stops at either end."""
    project = begin(item.project, item)
    if not isinstance(item, Group):
        refuse_retired(item)
    ids = list(siblings(item).values_list("id", flat=True))
    here = ids.index(item.pk) + 1
    there = min(max(here + by if to is None else to, 1), len(ids))
    if there == here:
        return
    rows = {row["id"]: row for row in type(item).objects.filter(project=project).values("id", "position")}
    order = [pk for pk in rows if pk != item.pk]
    order.insert(order.index(ids[there - 1]) + (there > here), item.pk)
    _store(type(item), [rows[pk] for pk in order])
    renumber(project)
    history.record(
        project, user, _("Moved %(code)s to place %(place)d.") % {"code": item.code, "place": there}
    )


def skeleton(groups: QuerySet[Group], modes: QuerySet[FailureMode]) -> Document:
    """Just enough of a layout for `outline`, without the long texts."""
    return {
        "groups": [
            {**group, "parent": group["parent__code"]}
            for group in groups.values("id", "position", "code", "name", "parent__code")
        ],
        "failure_modes": [
            {"id": pk, "position": position, "group": group}
            for pk, position, group in modes.values_list("id", "position", "group__code")
        ],
    }


def renumber(project: Project) -> None:
    sections = outline.sections(skeleton(project.groups.all(), project.failure_modes.all()))
    _store(Group, [section.path[-1] for section in sections if section.path])
    _store(FailureMode, [mode for section in sections for mode in section.failure_modes])


def _store(model: Any, rows: list[Any]) -> None:
    """An edit mostly shifts long stretches by one amount each, which is one short query to a stretch."""
    shifts: dict[int, list[int]] = defaultdict(list)
    for position, row in enumerate(rows):
        if position != row["position"]:
            shifts[position - row["position"]].append(row["id"])
    if len(shifts) > FEW_SHIFTS:
        moved = [model(pk=row["id"], position=position) for position, row in enumerate(rows)]
        model.objects.bulk_update(moved, ["position"], batch_size=250)
        return
    for shift, ids in shifts.items():
        model.objects.filter(id__in=ids).update(position=F("position") + shift)
