"""Who gets mail, and when. `mailing` sends it."""

from collections.abc import Iterable
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine import limits
from surveys.common.addresses import full_address
from surveys.common.text import tidied
from surveys.projects import history
from surveys.projects.models import Project
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Expert, Invitation, Round
from surveys.questionnaires.tasks import mail_job

Status = Invitation.Status
# The same mail asked for again within this time is taken for a double click.
REPEAT_AFTER = timedelta(minutes=1)


def message_of(project: Project) -> str:
    return project.invitation_message or _(
        "We are working out which risks to tackle first, and would value your judgement. "
        "The questionnaire works on a phone and needs no account. "
        "Each answer is saved as you give it, so you can stop and carry on later."
    )


@transaction.atomic
def set_message(project: Project, user: User | None, message: str) -> None:
    """An empty message brings back the standard one."""
    message = tidied(message)
    if len(message) > limits.TEXT_LENGTH or "\0" in message:
        raise ValidationError(
            {"message": _("A message is text of at most %d characters.") % limits.TEXT_LENGTH}
        )
    project.lock()
    if message not in (project.invitation_message, message_of(project)):
        project.invitation_message = message
        project.save(update_fields=["invitation_message"])
        history.record(project, user, _("Changed the invitation's message."))


def reachable(round_: Round) -> QuerySet[Expert]:
    return round_.project.experts.filter(token__isnull=False).exclude(email="")


def unfinished(round_: Round) -> QuerySet[Expert]:
    submitted = round_.participations.filter(submitted_at__isnull=False)
    return reachable(round_).exclude(pk__in=submitted.values("expert"))


def uninvited(round_: Round) -> QuerySet[Expert]:
    """Those who have had no mail about this round, or none that is known to have gone."""
    mailed = round_.invitations.exclude(status__in=Invitation.WENT_WRONG)
    return unfinished(round_).exclude(pk__in=mailed.values("expert"))


@transaction.atomic
def invite(
    project: Project,
    user: User | None,
    experts: Iterable[Expert] | None = None,
    request: HttpRequest | None = None,
) -> list[Invitation]:
    """Queue an invitation to these experts, or to all who have not had one."""
    round_ = _round_to_mail(project)
    if experts is None:
        return _queue(round_, user, uninvited(round_), request, reminder=False)
    codes = {expert.pk: expert.code for expert in experts}
    recipients = reachable(round_).filter(pk__in=codes)
    if missing := sorted(codes.keys() - {expert.pk for expert in recipients}):
        raise ValidationError({"experts": _("Expert %s has no address, or no link.") % codes[missing[0]]})
    return _queue(round_, user, recipients, request, reminder=False)


@transaction.atomic
def remind(project: Project, user: User | None, request: HttpRequest | None = None) -> list[Invitation]:
    """Queue a reminder to all who have not submitted."""
    round_ = _round_to_mail(project)
    return _queue(round_, user, unfinished(round_), request, reminder=True)


def draft(
    round_: Round, user: User | None, expert: Expert, request: HttpRequest | None, reminder: bool = False
) -> Invitation:
    return Invitation(
        round=round_,
        expert=expert,
        reminder=reminder,
        message=message_of(round_.project),
        site=full_address("/", request).removesuffix("/"),
        reply_to=user.email if user else "",
    )


def _round_to_mail(project: Project) -> Round:
    if not settings.MAIL_ENABLED:
        raise ValidationError(_("This server sends no mail. Copy the links and send them yourself."))
    project.lock()
    round_ = current_round(project)
    if not round_.is_open:
        raise ValidationError(
            _("Round %d is closed. Reopen it, or open the next one, first.") % round_.number
        )
    return round_


def _queue(
    round_: Round, user: User | None, experts: QuerySet[Expert], request: HttpRequest | None, reminder: bool
) -> list[Invitation]:
    just_mailed = round_.invitations.filter(
        Q(status__in=[Status.QUEUED, Status.SENDING])
        | Q(status=Status.SENT, reminder=reminder, changed_at__gt=timezone.now() - REPEAT_AFTER)
    )
    invitations = Invitation.objects.bulk_create(
        draft(round_, user, expert, request, reminder)
        for expert in experts.exclude(pk__in=just_mailed.values("expert"))
    )
    if count := len(invitations):
        text = (
            ngettext("Asked for %d reminder to be sent.", "Asked for %d reminders to be sent.", count)
            if reminder
            else ngettext(
                "Asked for %d invitation to be sent.", "Asked for %d invitations to be sent.", count
            )
        )
        history.record(round_.project, user, text % count)
        # The watcher finds the others, so this request never waits for Redis hundreds of times.
        mail_job.enqueue(invitations[0].pk)
    return invitations
