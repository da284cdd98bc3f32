"""Who is in a project, and in what role."""

import secrets
from datetime import timedelta
from typing import NamedTuple

from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.mail import send_mail
from django.db import transaction
from django.db.models import F, QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.common.addresses import full_address
from surveys.projects import history
from surveys.projects.access import project_for
from surveys.projects.digests import digest_of
from surveys.projects.models import Membership, Project, Role, TeamInvitation

INVITATION_LASTS = timedelta(days=14)


class Invited(NamedTuple):
    invitation: TeamInvitation
    link: str  # works once, and cannot be read again
    mailed: bool
    mail_error: str


def invite(
    project: Project, user: User, role: str, email: str = "", request: HttpRequest | None = None
) -> Invited:
    secret = secrets.token_urlsafe(24)
    with transaction.atomic():
        invitation = project.team_invitations.create(
            invited_by=user,
            email=email,
            role=role,
            digest=digest_of(secret),
            expires_at=timezone.now() + INVITATION_LASTS,
        )
        history.record(project, user, _("Invited a colleague as %(role)s.") % {"role": _role_name(role)})
    link = full_address(reverse("projects:join", args=[secret]), request)
    if not (email and settings.MAIL_ENABLED):
        return Invited(invitation, link, mailed=False, mail_error="")
    # Sent at once and not by a job, since the link is stored only as a hash.
    subject = _("Join “%(title)s” on fmeaweb") % {"title": " ".join(project.title.split())}
    body = render_to_string(
        "projects/invitation_mail.txt", {"invitation": invitation, "by": user, "link": link}
    )
    try:
        send_mail(subject, body, None, [email])
    except (OSError, ValueError) as error:
        return Invited(invitation, link, mailed=False, mail_error=str(error))
    return Invited(invitation, link, mailed=True, mail_error="")


def open_invitations() -> QuerySet[TeamInvitation]:
    """Those in date whose sender is still an owner: nobody keeps a way back in."""
    return TeamInvitation.objects.filter(
        expires_at__gt=timezone.now(),
        project__memberships__user=F("invited_by"),
        project__memberships__role=Role.OWNER,
    )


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
    """Anyone can leave; only an owner can remove someone else."""
    if membership.user != user:
        project_for(user, membership.project_id, Role.OWNER)
    _keep_an_owner(membership)
    membership.delete()
    history.record(membership.project, user, _("Removed %(name)s from the team.") % {"name": membership.user})


def _keep_an_owner(leaving: Membership) -> None:
    leaving.project.lock()
    if not leaving.project.memberships.filter(role=Role.OWNER).exclude(pk=leaving.pk).exists():
        raise ValidationError(_("A project needs an owner. Make someone else an owner first."))


def _role_name(role: str) -> str:
    return str(Role(role).label).lower()
