"""Who is in a project, and in what role."""

import secrets
from datetime import timedelta

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.common.addresses import full_address
from surveys.projects import history
from surveys.projects.digests import digest_of
from surveys.projects.models import Membership, Project, Role, TeamInvitation

INVITATION_LASTS = timedelta(days=14)


@transaction.atomic
def invite(
    project: Project, user: User, role: str, email: str = "", request: HttpRequest | None = None
) -> tuple[TeamInvitation, str]:
    """The invitation, and its link, which works once and cannot be read again."""
    secret = secrets.token_urlsafe(24)
    invitation = project.team_invitations.create(
        email=email, role=role, digest=digest_of(secret), expires_at=timezone.now() + INVITATION_LASTS
    )
    history.record(project, user, _("Invited a colleague as %(role)s.") % {"role": _role_name(role)})
    return invitation, full_address(reverse("projects:join", args=[secret]), request)


def open_invitations() -> QuerySet[TeamInvitation]:
    return TeamInvitation.objects.filter(expires_at__gt=timezone.now())


def invitation_for(secret: str) -> TeamInvitation | None:
    return open_invitations().select_related("project").filter(digest=digest_of(secret)).first()


@transaction.atomic
def withdraw(invitation: TeamInvitation, user: User) -> None:
    invitation.delete()
    text = _("Withdrew an invitation to join as %(role)s.") % {"role": _role_name(invitation.role)}
    history.record(invitation.project, user, text)


@transaction.atomic
def join(invitation: TeamInvitation, user: User) -> None:
    project = invitation.project
    project.lock()
    if project.memberships.filter(user=user).exists():
        raise ValidationError(_("You are already in this project. The link still works for someone else."))
    used, _kinds = open_invitations().filter(pk=invitation.pk).delete()
    if not used:
        raise ValidationError(_("This invitation has been used, or has expired."))
    project.memberships.create(user=user, role=invitation.role)
    history.record(project, user, _("Joined as %(role)s.") % {"role": _role_name(invitation.role)})


@transaction.atomic
def change_role(membership: Membership, user: User, role: str) -> None:
    if role != Role.OWNER:
        _keep_an_owner(membership)
    membership.role = role
    membership.save(update_fields=["role"])
    text = _("Gave %(name)s the role of %(role)s.") % {"name": membership.user, "role": _role_name(role)}
    history.record(membership.project, user, text)


@transaction.atomic
def remove(membership: Membership, user: User) -> None:
    _keep_an_owner(membership)
    membership.delete()
    history.record(membership.project, user, _("Removed %(name)s from the team.") % {"name": membership.user})


def _keep_an_owner(leaving: Membership) -> None:
    leaving.project.lock()
    if not leaving.project.memberships.filter(role=Role.OWNER).exclude(pk=leaving.pk).exists():
        raise ValidationError(_("A project needs an owner. Make someone else an owner first."))


def _role_name(role: str) -> str:
    return str(Role(role).label).lower()
