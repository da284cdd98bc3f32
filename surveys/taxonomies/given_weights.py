"""Factor weights that the analyst gives. Every factor has one or none has, since a missing one reads as 1."""

from collections.abc import Mapping
from statistics import fmean
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from engine.errors import listing
from surveys.projects import history
from surveys.projects.models import Project
from surveys.taxonomies import editing
from surveys.taxonomies.models import Factor, Group


@transaction.atomic
def set_weights(project: Project, user: User, weights: Mapping[str, Any]) -> None:
    """By factor code: a number, [l, m, u] or None. Factors that are not named keep theirs."""
    editing.begin(project)
    factors = list(project.factors.active())
    if unknown := sorted(set(weights) - {factor.code for factor in factors}):
        message = _("No risk factor has the code %(codes)s.") % {"codes": listing(unknown)}
        raise ValidationError({"weight": message})
    drafts = [{"code": f.code, "name": f.name, "weight": weights.get(f.code, f.weight)} for f in factors]
    wanted = [entry.get("weight") for entry in editing.checked(project, "factors", drafts)]
    if wanted == [factor.weight for factor in factors]:
        return
    missing = [factor.name for factor, weight in zip(factors, wanted, strict=True) if weight is None]
    if missing and len(missing) < len(factors):
        message = _("Give every factor a weight, or none. %(names)s would be left without.")
        raise ValidationError({"weight": message % {"names": listing(missing)}})
    if not missing and not any(triangle(weight)[1] for weight in wanted):
        raise ValidationError({"weight": _("At least one weight must be above 0.")})
    for factor, weight in zip(factors, wanted, strict=True):
        editing.write(factor, {"weight": weight})
    text = _("Cleared the given factor weights.") if missing else _("Changed the given factor weights.")
    history.record(project, user, text)


def triangle(weight: Any) -> list[float]:
    return weight if isinstance(weight, list) else [weight] * 3


def in_use(project: Project) -> bool:
    return any(factor.weight is not None for factor in project.factors.active()) or any(
        project.groups.values_list("factor_weights", flat=True)
    )


def extend_to(factor: Factor) -> None:
    """Give a new or restored factor the mean of the others' weights, wherever it has none and they do."""
    others = list(factor.project.factors.active().exclude(pk=factor.pk))
    if all(other.weight is None for other in others):
        editing.write(factor, {"weight": None})
    elif factor.weight is None:
        triangles = [triangle(1 if other.weight is None else other.weight) for other in others]
        low, middle, high = (_mean(corner) for corner in zip(*triangles, strict=True))
        editing.write(factor, {"weight": middle if low == high else [low, middle, high]})

    groups = []
    for group in factor.project.groups.all():
        known = [group.factor_weights[other.code] for other in others if other.code in group.factor_weights]
        if known and factor.code not in group.factor_weights:
            group.factor_weights[factor.code] = _mean(known)
            groups.append(group)
    Group.objects.bulk_update(groups, ["factor_weights"])


def _mean(numbers: Any) -> float:
    return float(f"{fmean(numbers):.4g}")
