"""The one door to a project. Outsiders get 404, and members without the role get 403."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django_htmx.middleware import HtmxDetails

from surveys.projects.models import Membership, Project, Role

View = Callable[..., HttpResponseBase]
LARGEST_ID = 2**63 - 1  # SQLite raises on a larger one, and Django guards only primary keys


class UserRequest(HttpRequest):
    """A request from someone who is signed in."""

    user: User
    htmx: HtmxDetails


def memberships_of(user: User) -> QuerySet[Membership]:
    return Membership.objects.filter(user=user).select_related("project").order_by("-project_id")


def project_for(user: User, project_id: int, role: Role, *, changing: bool = False) -> Project:
    membership = get_object_or_404(memberships_of(user), project=min(project_id, LARGEST_ID))
    project = membership.project
    project.role = Role(membership.role)
    if not project.role.covers(role):
        raise PermissionDenied(
            _("This needs the role of %(role)s in this project. One of its owners can give it to you.")
            % {"role": role.label.lower()}
        )
    if changing and project.archived_at:
        raise PermissionDenied(_("This project is archived. An owner can restore it in its settings."))
    return project


def project_for_request(
    request: Any, project_id: int, read: Role, write: Role, *, when_archived: bool = False
) -> Project:
    """Reading needs `read`. Any other method needs both roles and, as a rule, a project not archived."""
    writing = request.method not in ("GET", "HEAD", "OPTIONS")
    role = write if writing and write.covers(read) else read
    return project_for(request.user, project_id, role, changing=writing and not when_archived)


def project_view(
    read: Role = Role.VIEWER, write: Role = Role.ANALYST, *, when_archived: bool = False
) -> Callable[[View], View]:
    """Call the view with the project in place of `project_id`."""

    def decorate(view: View) -> View:
        @login_required
        @wraps(view)
        def guarded(request: Any, project_id: int, **arguments: Any) -> Any:
            project = project_for_request(request, project_id, read, write, when_archived=when_archived)
            return view(request, project, **arguments)

        return guarded

    return decorate
