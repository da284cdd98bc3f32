"""Who is on the panel, and their links."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine import limits
from surveys.projects import history
from surveys.projects.models import Project
from surveys.questionnaires.models import Expert, new_link_token
from surveys.questionnaires.recruiting.people import Person, checked_address, checked_name, on_line
from surveys.taxonomies.layout import layout_will_change
from surveys.taxonomies.models import Group


class Added(NamedTuple):
    experts: list[Expert]
    repeats: list[Person]


@transaction.atomic
def add_expert(
    project: Project,
    user: User | None,
    name: str,
    email: str = "",
    *,
    from_worksheet: bool = False,
    **details: Any,
) -> Expert:
    """`details` are `weight`, `expertise` and `groups`."""
    project.lock()
    expert = Expert(project=project, from_worksheet=from_worksheet)
    groups = _fill(expert, {"name": name, "email": email, **details})
    _store_new(project, user, [expert], field="name")
    expert.groups.set(groups or [])
    return expert


@transaction.atomic
def add_experts(project: Project, user: User | None, people: Sequence[Person]) -> Added:
    """All or nothing. Somebody who is on the panel already, or earlier in the list, is left out."""
    project.lock()
    known = {_identity(name, email): name for name, email in project.experts.values_list("name", "email")}
    added, problems = Added([], []), []
    for person in people:
        try:
            name, email = checked_name(person.name), checked_address(person.email)
            _need_name_or_address(name, email)
            if _identity(name, email) in known:
                _need_same_person(name, known[_identity(name, email)], email)
                added.repeats.append(person)
            else:
                known[_identity(name, email)] = name
                added.experts.append(Expert(project=project, name=name, email=email))
        except ValidationError as refusal:
            problems.append(on_line(person.line, refusal.messages[0]))
    if problems:
        raise ValidationError({"people": problems})
    if added.experts:
        _store_new(project, user, added.experts, field="people")
    return added


@transaction.atomic
def edit_expert(expert: Expert, user: User | None, **changes: Any) -> None:
    """Any of `name`, `email`, `weight`, `expertise` and `groups` (none means all). Answers stay."""
    _lock(expert)
    labels = {"name": _("name"), "email": _("address"), "weight": _("weight"), "expertise": _("expertise")}
    before = {field: getattr(expert, field) for field in labels}
    groups = _fill(expert, changes)
    changed = [label for field, label in labels.items() if getattr(expert, field) != before[field]]
    expert.from_worksheet &= (expert.name, expert.email) == (before["name"], before["email"])
    expert.save(update_fields=[*labels, "from_worksheet"])
    if expert.email != before["email"]:
        _forget_mail(expert)
    if groups is not None and set(groups) != set(expert.groups.all()):
        expert.groups.set(groups)
        changed.append(_("groups"))
    if changed:
        text = _("Changed expert %(code)s: %(what)s.") % {"code": expert.code, "what": ", ".join(changed)}
        history.record(expert.project, user, text)


@transaction.atomic
def revoke_link(expert: Expert, user: User | None) -> None:
    _lock(expert)
    if expert.token:
        _set_token(expert, None)
        history.record(expert.project, user, _("Revoked the link of expert %s.") % expert.code)


@transaction.atomic
def reissue_link(expert: Expert, user: User | None) -> None:
    """The old link stops working, and the new one leads to the same answers."""
    _lock(expert)
    if expert.erased_at:
        raise ValidationError(_("This expert's details were erased. Add them as a new expert instead."))
    _set_token(expert, new_link_token())
    history.record(expert.project, user, _("Made a new link for expert %s.") % expert.code)


def _lock(expert: Expert) -> None:
    expert.project.lock()
    expert.refresh_from_db()
    if expert.removed_at:
        raise ValidationError(_("This expert has been removed from the panel."))


def _set_token(expert: Expert, token: str | None) -> None:
    expert.token = token
    expert.save(update_fields=["token"])
    _forget_mail(expert)


def _forget_mail(expert: Expert) -> None:
    """Mail with an old link, or to an old address, must not count as an invitation."""
    expert.invitations.all().delete()


def _fill(expert: Expert, values: dict[str, Any]) -> list[Group] | None:
    """Check the values and set them, unsaved. Gives the groups, if they are among the values."""
    checks: dict[str, Callable[[Any], Any]] = {
        "name": checked_name,
        "email": checked_address,
        "weight": _weight,
        "expertise": _expertise,
    }
    groups = _groups(expert.project, values["groups"]) if "groups" in values else None
    was_known = expert.pk is None or expert.name or expert.email
    for field in values.keys() - {"groups"}:
        setattr(expert, field, checks[field](values[field]))
    if expert.erased_at and (expert.name or expert.email):
        raise ValidationError({"name": _("This expert's details were erased, and cannot be entered again.")})
    if was_known:
        _need_name_or_address(expert.name, expert.email)
    others = expert.project.experts.exclude(pk=expert.pk)
    if expert.email and (twin := others.filter(email__iexact=expert.email).first()):
        raise ValidationError({"email": _("Expert %s already has this address.") % twin.code})
    return groups


def _weight(weight: float | None) -> float | None:
    if weight is not None and not 0 <= weight <= limits.MAX_NUMBER:
        raise ValidationError({"weight": _("A weight is a number from 0 to %d.") % limits.MAX_NUMBER})
    return weight


def _expertise(expertise: int | None) -> int | None:
    if expertise not in (None, 1, 2, 3, 4, 5):
        raise ValidationError({"expertise": _("Expertise is a whole number from 1 to 5.")})
    return expertise


def _groups(project: Project, groups: Iterable[Group]) -> list[Group]:
    ids = {group.pk for group in groups}
    own = list(project.groups.filter(pk__in=ids))
    if len(own) != len(ids):
        raise ValidationError({"groups": _("One of these groups is not in this project.")})
    return own


def _need_name_or_address(name: str, email: str) -> None:
    if not (name or email):
        raise ValidationError({"name": _("Give a name or an email address.")})


def _identity(name: str, email: str) -> tuple[str, str]:
    return ("", email.casefold()) if email else (name.casefold(), "")


def _need_same_person(name: str, known_name: str, email: str) -> None:
    """Two names at one address are usually a slip, and leaving one out would lose an expert."""
    fewer, more = sorted((set(re.findall(r"\w+", text.casefold())) for text in (name, known_name)), key=len)
    if not fewer <= more:
        problem = _("%(email)s is already the address of “%(name)s”. Each expert needs their own.")
        raise ValidationError(problem % {"email": email, "name": known_name})


def _store_new(project: Project, user: User | None, experts: list[Expert], field: str) -> None:
    total = project.experts.count() + len(experts)
    if total > limits.MAX_EXPERTS:
        problem = _("A panel can have at most %(limit)d experts, and this would make %(total)d.")
        raise ValidationError({field: problem % {"limit": limits.MAX_EXPERTS, "total": total}})
    layout_will_change.send(Project, project=project)
    codes = list(Expert.everyone.filter(project=project).values_list("code", flat=True))
    numbers = [int(match[1]) for code in codes if (match := re.fullmatch(r"[Ee]([0-9]{1,30})", code))]
    for number, expert in enumerate(experts, max([len(codes), *numbers]) + 1):
        expert.code = f"E{number}"
    Expert.objects.bulk_create(experts)
    text = ngettext("Added expert %(first)s.", "Added experts %(first)s to %(last)s.", len(experts))
    history.record(project, user, text % {"first": experts[0].code, "last": experts[-1].code})
