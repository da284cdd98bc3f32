"""Holds a file for its owner while they look at its preview."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.exchange.models import Upload
from surveys.exchange.reading.grid import clean, one_line
from surveys.projects.models import Project
from surveys.questionnaires.models import Expert

KEPT_FOR = timedelta(days=1)
KEPT_PER_USER = 5


def hold(
    user: User, data: bytes, filename: str, project: Project | None = None, expert: Expert | None = None
) -> Upload:
    older = list(Upload.objects.filter(user=user).order_by("-id").values_list("id", flat=True))
    Upload.objects.filter(id__in=older[KEPT_PER_USER - 1 :]).delete()
    name = one_line(clean(filename))[-255:]
    return Upload.objects.create(user=user, project=project, expert=expert, filename=name, data=data)


def held_for(user: User, project: Project | None) -> QuerySet[Upload]:
    return Upload.objects.filter(user=user, project=project, created_at__gte=timezone.now() - KEPT_FOR)


def expired() -> QuerySet[Upload]:
    return Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)


def use_up(upload: Upload) -> None:
    """Inside the import's transaction, so that of two clicks only one imports."""
    if not Upload.objects.filter(pk=upload.pk).delete()[0]:
        raise ValidationError(_("This file has been imported already."))
