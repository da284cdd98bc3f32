"""Adding, rewording, removing and restoring risk factors."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from engine import limits
from surveys.common.errors import NeedsConfirmation
from surveys.common.text import tidied
from surveys.projects import history
from surveys.projects.models import Project
from surveys.taxonomies import editing, given_weights, ordering, scales
from surveys.taxonomies.layout import Document
from surveys.taxonomies.models import Factor, FailureMode

FIELDS = ("name", "description", "labels", "meanings")


def shown_wording(factor: Factor, levels: int) -> Document:
    """What experts see, which for an imported factor may be standard wording that is not stored."""
    scale = scales.levels_of(vars(factor), levels)
    return {
        "name": factor.name,
        "description": scales.question_of(vars(factor)),
        "labels": [level.label for level in scale],
        "meanings": [level.meaning for level in scale],
    }


def has_own_levels(factor: Factor, levels: int) -> bool:
    own, standard = shown_wording(factor, levels), shown_wording(Factor(name=factor.name), levels)
    return any(own[name] != standard[name] for name in ("labels", "meanings"))


@transaction.atomic
def add_factor(
    project: Project, user: User, *, code: str = "", confirm: bool = False, **fields: Any
) -> Factor:
    """Without a code it gets its initial, numbered if that is taken."""
    editing.begin(project)
    editing.only(fields, FIELDS)
    _check_room(project)
    taken = list(project.factors.values_list("code", flat=True))
    (code,) = editing.new_codes([tidied(code) or _free_code(fields.get("name"), taken)], taken, "F")
    entry = _checked(project, {"code": code, **fields})
    if not confirm:
        _confirm_one_more(project, rated=False)
    factor = project.factors.create(position=ordering.END, **entry)
    _put_to_use(project, factor)
    history.record(project, user, _("Added the risk factor %(factor)s.") % {"factor": factor})
    return factor


@transaction.atomic
def change_factor(factor: Factor, user: User, *, confirm: bool = False, **fields: Any) -> None:
    """Only the given fields change. `confirm` says that an answered factor still means the same."""
    project = editing.begin(factor.project, factor)
    editing.only(fields, FIELDS)
    editing.refuse_retired(factor)
    before = shown_wording(factor, project.levels)
    entry = _checked(project, {"code": factor.code, **before, **fields})
    after = shown_wording(Factor(**entry), project.levels)
    changed = [name for name in FIELDS if before[name] != after[name]]
    if not changed:
        return
    answered = _is_answered(factor)
    if answered and not confirm:
        raise NeedsConfirmation(
            _(
                "Experts have already answered about %(name)s. If it and each of its levels still mean the "
                "same, their answers can stay. If it is now a different thing, retire it and add a new one."
            )
            % {"name": factor.name}
        )
    text = _("Changed the risk factor %(factor)s: %(fields)s.") % {
        "factor": factor,
        "fields": editing.field_names(factor, changed),
    }
    editing.write(factor, editing.differences(factor, entry, FIELDS))
    history.record(project, user, f"{text} {_('Its answers were kept.')}" if answered else text)


@transaction.atomic
def replace_factor(factor: Factor, user: User, **fields: Any) -> Factor:
    """Retire it with its answers, and put an unanswered one with this wording in its place."""
    project = editing.begin(factor.project, factor)
    editing.refuse_retired(factor)
    place, wording = ordering.place_of(factor), shown_wording(factor, project.levels)
    _retire(factor, user)
    successor = add_factor(project, user, confirm=True, **wording | fields)
    ordering.move(successor, user, to=place)
    return successor


@transaction.atomic
def remove_factor(factor: Factor, user: User, *, confirm: bool = False) -> bool:
    """Retire it if anything refers to it, else delete it. Returns whether it was retired."""
    project = editing.begin(factor.project, factor)
    editing.refuse_retired(factor)
    if project.factors.active().count() <= limits.MIN_FACTORS:
        raise ValidationError(
            _("A project needs at least %(limit)d risk factors. Add another before removing this one.")
            % {"limit": limits.MIN_FACTORS}
        )
    answered = _is_answered(factor)
    if answered and not confirm:
        raise NeedsConfirmation(
            _(
                "%(name)s will be retired: no longer asked or ranked on, except in rounds that are already "
                "closed. Its answers are kept, and you can restore it. An expert who chose it as the most "
                "or least important factor must answer the weighting question again."
            )
            % {"name": factor.name}
        )
    if answered or _is_referred_to(factor):
        _retire(factor, user)
        return True
    if has_own_levels(factor, project.levels) and not confirm:
        raise NeedsConfirmation(
            _("Nobody has answered about %(name)s, so it will be deleted for good, with its levels' wording.")
            % {"name": factor.name}
        )
    history.record(project, user, _("Deleted the risk factor %(factor)s.") % {"factor": factor})
    factor.delete()
    return False


@transaction.atomic
def restore_factor(factor: Factor, user: User, *, confirm: bool = False) -> None:
    project = editing.begin(factor.project, factor)
    if not factor.retired:
        return
    _check_room(project)
    if not confirm:
        _confirm_one_more(project, rated=factor.ratings.exists())
    editing.write(factor, {"retired": False})
    _put_to_use(project, factor)
    history.record(project, user, _("Restored the risk factor %(factor)s.") % {"factor": factor})


def ask_weights_again(project: Project) -> None:
    """A later round may skip the weighting question, but not once the question has changed."""
    project.rounds.filter(sealed__isnull=True).update(ask_weights=True)


def _checked(project: Project, draft: Document) -> Document:
    # The engine reads no fewer than two factors, so the draft gets company.
    other = {"code": "B" if tidied(draft["code"]) == "A" else "A", "name": "Other"}
    return editing.checked(project, "factors", [draft, other])[0]


def _free_code(name: Any, taken: list[str]) -> str:
    initial = next((letter for letter in str(name).upper() if letter.isalpha()), "F")
    # S, O and D alone are read as severity, occurrence and detection, as in the action priority.
    misleading = initial in "SOD" and scales.standard_code({"name": str(name).strip()}) != initial
    if misleading or initial.casefold() in map(str.casefold, taken):
        return editing.new_codes([""], [*taken, f"{initial}1"], initial)[0]
    return initial


def _check_room(project: Project) -> None:
    if project.factors.active().count() >= limits.MAX_FACTORS:
        raise ValidationError(
            _("A project holds up to %(limit)d risk factors. Remove one first.")
            % {"limit": limits.MAX_FACTORS}
        )


def _confirm_one_more(project: Project, *, rated: bool) -> None:
    consequences = []
    if project.factors.filter(ratings__isnull=False).exists():
        consequences.append(
            _("Its earlier ratings count again. A failure mode that has none on it is unranked until it has.")
            if rated
            else _("Every failure mode will be unranked until someone has rated it on this factor.")
        )
    if project.rounds.filter(judgements__isnull=False).exists():
        consequences.append(
            _("An expert's answers about weights are incomplete, and not used, until they cover it too.")
        )
    if given_weights.in_use(project):
        consequences.append(_("Where you gave weights and it has none, it gets the mean of the others."))
    if consequences:
        raise NeedsConfirmation(" ".join(consequences))


def _put_to_use(project: Project, factor: Factor) -> None:
    given_weights.extend_to(factor)
    ask_weights_again(project)


def _retire(factor: Factor, user: User) -> None:
    project = factor.project
    editing.write(factor, {"retired": True})
    if project.rounds.filter(judgements__kind__in=["best", "worst"], judgements__value=factor.code).exists():
        ask_weights_again(project)
    history.record(project, user, _("Retired the risk factor %(factor)s.") % {"factor": factor})


def _is_answered(factor: Factor) -> bool:
    weighed = (
        Q(judgements__first=factor.code)
        | Q(judgements__second=factor.code)
        | Q(judgements__kind__in=["best", "worst"], judgements__value=factor.code)
    )
    return factor.ratings.exists() or factor.project.rounds.filter(weighed).exists()


def _is_referred_to(factor: Factor) -> bool:
    """By its code, which a later factor must not inherit along with these numbers."""
    project = factor.project
    maps = [
        *project.actions.values_list("expected"),
        *project.groups.values_list("factor_weights"),
        *FailureMode.objects.filter(project=project).values_list("evaluation_risk", "acceptable_risk"),
    ]
    named = any(factor.code in per_factor for row in maps for per_factor in row)
    return named or factor.pk in editing.ids_in_closed_rounds(project, "factors")
