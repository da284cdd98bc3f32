"""Experts' comments on their ratings, which the analyst can hide."""

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from surveys.projects import history
from surveys.projects.models import Project
from surveys.questionnaires.models import Rating

SAME_COMMENT = ("expert_id", "failure_mode_id", "factor_id", "comment")


def comments_in(project: Project) -> QuerySet[Rating]:
    """Each comment once, from the round in which it was written. Viewers do not get the hidden ones."""
    earlier = Rating.objects.filter(
        round__number__lt=OuterRef("round__number"),
        round__project=project,
        **{field: OuterRef(field) for field in SAME_COMMENT},
    )
    comments = Rating.objects.filter(round__project=project).exclude(comment="").exclude(Exists(earlier))
    return (
        (comments if project.sees_names else comments.filter(comment_hidden=False))
        .select_related("round", "expert", "failure_mode__group", "factor")
        .defer("round__sealed")
        .order_by("-round__number", "failure_mode__position", "failure_mode", "factor__position", "expert")
    )


@transaction.atomic
def set_hidden(rating: Rating, user: User | None, hidden: bool) -> None:
    """In every round that holds this comment, closed or not: feedback comes from a closed round."""
    project = rating.round.project
    project.lock()
    if not rating.comment:
        raise ValidationError(_("This rating has no comment."))
    copies = Rating.objects.filter(**{field: getattr(rating, field) for field in SAME_COMMENT})
    if copies.exclude(comment_hidden=hidden).update(comment_hidden=hidden):
        if hidden:
            text = _("Hid the comment of expert %(expert)s on %(mode)s, %(factor)s.")
        else:
            text = _("Showed the comment of expert %(expert)s on %(mode)s, %(factor)s, again.")
        codes = {"expert": rating.expert.code, "mode": rating.failure_mode.code, "factor": rating.factor.code}
        history.record(project, user, text % codes)
    rating.comment_hidden = hidden
