from celery import shared_task

from surveys.common import jobs
from surveys.questionnaires.recruiting import mailing


@shared_task(name="fmeaweb.send_invitation")
def send_invitation(invitation_id: int) -> None:
    mailing.deliver(invitation_id)


mail_job = jobs.register(send_invitation, mailing.waiting_invitations)
