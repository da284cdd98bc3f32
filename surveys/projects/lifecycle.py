"""Renaming, archiving and deleting a project."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.projects import history
from surveys.projects.models import Project


@transaction.atomic
def describe(project: Project, user: User, title: str | None = None, description: str | None = None) -> None:
    project.lock()
    if title is not None and title != project.title:
        history.record(
            project,
            user,
            _("Renamed the project from “%(old)s” to “%(new)s”.") % {"old": project.title, "new": title},
        )
        project.title = title
    if description is not None and description != project.description:
        history.record(project, user, _("Changed the project's description."))
        project.description = description
    project.save(update_fields=["title", "description"])


@transaction.atomic
def set_archived(project: Project, user: User, archived: bool) -> None:
    """An archived project can be read, but nothing in it changes and its experts cannot answer."""
    project.lock()
    if archived != bool(project.archived_at):
        project.archived_at = timezone.now() if archived else None
        project.save(update_fields=["archived_at"])
        history.record(project, user, _("Archived the project.") if archived else _("Restored the project."))


@transaction.atomic
def delete(project: Project) -> None:
    project.lock()
    project.delete()
