"""Sending one invitation, and recording truthfully what became of it."""

import logging
import smtplib
from contextlib import suppress
from datetime import timedelta

from django.conf import settings
from django.core import mail
from django.db.models import Q, QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from surveys.questionnaires.models import Invitation

logger = logging.getLogger(__name__)
Status = Invitation.Status
# Longer than a slow server can take over all the steps of one mail.
ABANDONED_AFTER = timedelta(minutes=5)
MAX_REASON = 300


def waiting_invitations() -> list[int]:
    waiting = Invitation.objects.filter(Q(status=Status.QUEUED) | _abandoned())
    return list(waiting.values_list("pk", flat=True))


def deliver(invitation_id: int) -> None:
    row = Invitation.objects.filter(pk=invitation_id)
    if not _mark(row.filter(status=Status.QUEUED), Status.SENDING):
        # Sending it again by ourselves could mail the expert twice, so the analyst decides.
        reason = _("The program stopped while sending this. It may or may not have gone.")
        _mark(row.filter(_abandoned()), Status.UNCONFIRMED, reason)
    elif invitation := row.select_related("expert", "round__project").first():
        status, reason = _send(invitation)
        # A spam filter may quote the link that it objects to.
        reason = reason.replace(invitation.expert.token, "…") if invitation.expert.token else reason
        _mark(row, status, Truncator(reason).chars(MAX_REASON))
        logger.info("Invitation %d: %s", invitation_id, status.value)


def mail_for(invitation: Invitation) -> mail.EmailMessage:
    expert, round_ = invitation.expert, invitation.round
    if invitation.reminder:
        subject = _("Reminder: %(title)s")
    else:
        subject = _("Invitation: %(title)s") if round_.number == 1 else _("Round %(number)d: %(title)s")
    link = invitation.site + reverse("expert:start", args=[expert.token])
    title = " ".join(round_.project.title.split())
    context = {"invitation": invitation, "expert": expert, "round": round_, "title": title, "link": link}
    return mail.EmailMessage(
        subject=subject % {"title": title, "number": round_.number},
        body=render_to_string("questionnaires/panel/invitation.txt", context),
        to=[expert.email],
        reply_to=[invitation.reply_to] if invitation.reply_to else None,
        headers={"Auto-Submitted": "auto-generated"},
    )


def _send(invitation: Invitation) -> tuple[Status, str]:
    if obstacle := _obstacle(invitation):
        return Status.FAILED, obstacle
    try:
        connection = mail.get_connection()
        connection.open()
    except Exception as error:
        reason = _("The mail server could not be used: %s") % _in_words(error)
        if not isinstance(error, smtplib.SMTPResponseException):
            # Each of the others would wait for the same server, and fail in the same way.
            _mark(invitation.round.invitations.filter(status=Status.QUEUED), Status.FAILED, reason)
        return Status.FAILED, reason
    try:
        connection.send_messages([mail_for(invitation)])
    except (smtplib.SMTPResponseException, smtplib.SMTPRecipientsRefused) as error:
        return Status.FAILED, _("The mail server refused it: %s") % _in_words(error)
    except OSError as error:
        return Status.UNCONFIRMED, _("It may or may not have gone: %s") % _in_words(error)
    except Exception as error:
        return Status.FAILED, _("It could not be sent: %s") % _in_words(error)
    finally:
        # What happens to the mail does not depend on a polite goodbye.
        with suppress(OSError):
            connection.close()
    return Status.SENT, ""


def _obstacle(invitation: Invitation) -> str:
    if not settings.MAIL_ENABLED:
        return _("The background worker has no mail server: EMAIL_URL is not set for it.")
    if not (invitation.expert.token and invitation.expert.email):
        return _("The expert has no address, or no link.")
    if not invitation.round.is_open or invitation.round.project.archived_at:
        return _("The round stopped taking answers before this could be sent.")
    return ""


def _in_words(error: Exception) -> str:
    text = str(error) or type(error).__name__
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        error = smtplib.SMTPResponseException(*next(iter(error.recipients.values())))
    if isinstance(error, smtplib.SMTPResponseException):
        reply = error.smtp_error
        text = f"{error.smtp_code} {reply.decode(errors='replace') if isinstance(reply, bytes) else reply}"
    elif isinstance(error, OSError) and error.strerror:
        text = error.strerror
    return "".join(filter(str.isprintable, " ".join(text.split())))


def _abandoned() -> Q:
    return Q(status=Status.SENDING, changed_at__lt=timezone.now() - ABANDONED_AFTER)


def _mark(rows: QuerySet[Invitation], status: Status, error: str = "") -> int:
    return rows.update(status=status, error=error, changed_at=timezone.now())
