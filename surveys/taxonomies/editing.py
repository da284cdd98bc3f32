"""What every edit of a layout does: wait its turn, have the engine check it, and write only what changed."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.utils.translation import gettext as _

import engine
from surveys.common.text import tidied
from surveys.projects.models import Project
from surveys.taxonomies.layout import PER_FACTOR, Document, layout_will_change
from surveys.taxonomies.models import Factor, FailureMode, Group

AnyItem = Factor | Group | FailureMode

PLACE = re.compile(r"\w+(?:\[(?P<index>\d+)\])?(?:\.(?P<field>\w+))?(?:\.(?P<key>.+))?")


def begin(project: Project, *items: AnyItem | None) -> Project:
    """Inside a transaction: take the project's lock, and read the items again as they now are."""
    project.lock()
    for item in (item for item in items if item):
        own: Any = type(item).objects.filter(project=project)
        try:
            item.refresh_from_db(from_queryset=own)
        except item.DoesNotExist:
            raise ValidationError(_("%(code)s is not in this project any more.") % vars(item)) from None
    layout_will_change.send(Project, project=project)
    return project


def refuse_retired(item: Factor | FailureMode) -> None:
    if item.retired:
        raise ValidationError(_("%(code)s is retired. Restore it first.") % vars(item))


def checked(project: Project, kind: str, entries: Sequence[Mapping[str, Any]]) -> list[Document]:
    """The entries as the engine reads them in a study of this project, or its refusal keyed by field."""
    study = {
        "format": engine.FORMAT,
        "version": engine.FORMAT_VERSION,
        "title": project.title,
        "levels": project.levels,
        "factors": list(project.factors.active().values("code", "name")),
        "failure_modes": [],
        "experts": [],
        kind: [{key: tidied(value) for key, value in entry.items()} for entry in entries],
    }
    try:
        return engine.normalise_study(study)[kind]
    except engine.StudyError as error:
        by_field: dict[str, list[str]] = {}
        for problem in error.problems:
            place = match.groupdict() if (match := PLACE.match(problem.place)) else {}
            several = kind == "failure_modes" and len(entries) > 1 and place.get("index")
            where = _("Number %(number)d") % {"number": int(place["index"]) + 1} if several else None
            message = ": ".join(filter(None, [where, place.get("key"), problem.message]))
            by_field.setdefault(place.get("field") or NON_FIELD_ERRORS, []).append(message)
        raise ValidationError(by_field) from error


def differences(item: AnyItem, entry: Mapping[str, Any], fields: Iterable[str]) -> Document:
    """Those of `fields` in which a checked entry differs from the item. Absent means empty."""
    wanted = {name: entry.get(name, getattr(type(item)(), name)) for name in fields}
    if any(name in wanted for name in PER_FACTOR):
        # Closed rounds and a later restore still need the numbers of retired factors.
        retired = set(item.project.factors.filter(retired=True).values_list("code", flat=True))
        for name in PER_FACTOR:
            if wanted.get(name):
                kept = {code: value for code, value in getattr(item, name).items() if code in retired}
                wanted[name] = kept | wanted[name]
    return {name: value for name, value in wanted.items() if value != getattr(item, name)}


def write(item: AnyItem | Project, changes: Mapping[str, Any]) -> None:
    for name, value in changes.items():
        setattr(item, name, value)
    item.save(update_fields=list(changes))


def field_names(item: AnyItem, fields: Iterable[str]) -> str:
    """For the history."""
    labels = {field.name: field.verbose_name for field in item._meta.fields}
    return ", ".join(str(labels[name]) for name in fields)


def only(fields: Mapping[str, Any], allowed: Collection[str]) -> None:
    """Refuse any other field. A code is fixed, since runs and answers refer to it."""
    if others := [name for name in fields if name not in allowed]:
        raise ValidationError(dict.fromkeys(others, _("This cannot be changed here.")))


def new_codes(wanted: Sequence[Any], taken: Iterable[str], prefix: str) -> list[Any]:
    """The wanted codes, with each blank replaced by the prefix and the next number."""
    used = {code.casefold() for code in taken}
    for code in filter(None, (str(code or "").strip() for code in wanted)):
        if code.casefold() in used:
            message = _("The code %(code)s is in use, perhaps by something retired that can be restored.")
            raise ValidationError({"code": message % {"code": code}})
        used.add(code.casefold())
    numbered = re.compile(re.escape(prefix.casefold()) + r"([0-9]{1,9})")
    last = max((int(match[1]) for code in used if (match := numbered.fullmatch(code))), default=0)
    numbers = iter(range(last + 1, last + 1 + len(wanted)))
    return [code if str(code or "").strip() else f"{prefix}{next(numbers)}" for code in wanted]


def ids_in_closed_rounds(project: Project, kind: str) -> set[int]:
    """What a closed round asked is never deleted, so that its code keeps one meaning in every round."""
    sealed = project.rounds.filter(sealed__isnull=False).values_list("sealed", flat=True)
    return {entry["id"] for contents in sealed if contents for entry in contents[kind]}
