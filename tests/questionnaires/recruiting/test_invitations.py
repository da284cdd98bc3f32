"""Mail, through Django's SMTP back end to a real server on loopback."""

import logging
import socket
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller
from django.core.exceptions import ValidationError
from django.utils import timezone

from surveys.common import jobs
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Invitation
from surveys.questionnaires.recruiting import experts, invitations, mailing
from surveys.questionnaires.recruiting.people import read_people


class MailServer:
    def __init__(self):
        self.received, self.unknown = [], set()
        self.after_data = lambda server, mail: "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.unknown:
            return f"550 No mailbox for {address}"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        mail = message_from_bytes(envelope.content, policy=policy.default)
        self.received.append((envelope.rcpt_tos, mail))
        return self.after_data(server, mail)

    @property
    def recipients(self):
        return [addresses for addresses, _mail in self.received]


@pytest.fixture
def unserved_port(settings):
    """Mail goes to a port that this test holds, and on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        settings.MAIL_ENABLED = True
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = held.getsockname()
        yield held


@pytest.fixture
def server(unserved_port, settings):
    unserved_port.close()
    controller = Controller(MailServer(), hostname="127.0.0.1", port=settings.EMAIL_PORT)
    controller.start()
    yield controller.handler
    controller.stop()


@pytest.fixture
def panel(project, owner):
    """Beside the project's two experts, who have no address."""
    people = read_people("Expert Ä <a@example.org>; Expert B <b@example.org>")
    return experts.add_experts(project, owner, people).experts


def outcomes():
    jobs.run_waiting()
    return list(Invitation.objects.values_list("status", "error"))


def test_each_expert_gets_one_mail_with_their_own_link(server, project, panel, owner, caplog):
    caplog.set_level(logging.INFO)
    invitations.invite(project, owner)
    assert server.received == [], "the request itself sends nothing"
    assert outcomes() == [("sent", "")] * 2
    assert server.recipients == [["a@example.org"], ["b@example.org"]]
    for (_addresses, mail), expert, other in zip(server.received, panel, panel[::-1], strict=True):
        assert f"Dear {expert.name}," in mail.get_content()
        assert expert.link() in mail.get_content().splitlines()
        assert mail["Reply-To"] == "owner@example.org"
        assert other.email not in str(mail)
        assert other.token not in str(mail)
        assert expert.token not in caplog.text


def test_users_text_stays_text(server, project, panel, owner):
    project.title = "Brakes & <b>\r\nBcc: spy@example.org"
    project.save()
    message = "{{ link }} {% now 'Y' %} %(name)s <i>&\n.\nBcc: spy@example.org"
    invitations.set_message(project, owner, message)
    invitations.invite(project, owner, panel[:1])
    jobs.run_waiting()
    [(addresses, mail)] = server.received
    assert (addresses, mail["Bcc"], mail.get_content_type()) == (["a@example.org"], None, "text/plain")
    assert mail["Subject"] == "Invitation: Brakes & <b> Bcc: spy@example.org"
    assert message in mail.get_content().replace("\r\n", "\n")


@pytest.mark.parametrize("send", [invitations.invite, invitations.remind])
def test_a_double_click_or_a_second_delivery_sends_once(server, project, panel, owner, send):
    first, _second = send(project, owner)
    assert send(project, owner) == []
    jobs.run_waiting()
    assert send(project, owner) == []
    mailing.deliver(first.pk)
    assert len(server.received) == 2


def test_only_those_who_have_not_submitted_are_reminded(server, project, panel, owner):
    invitations.invite(project, owner)
    jobs.run_waiting()
    current_round(project).participations.create(expert=panel[0], submitted_at=timezone.now())
    current_round(project).participations.create(expert=panel[1])
    invitations.remind(project, owner)
    jobs.run_waiting()
    [(addresses, mail)] = server.received[2:]
    assert (addresses, mail["Subject"]) == (["b@example.org"], "Reminder: Simulated study")


def test_a_refused_address_fails_alone_and_can_be_tried_again(server, project, panel, owner):
    server.unknown = {"a@example.org"}
    invitations.invite(project, owner)
    refusal = "The mail server refused it: 550 No mailbox for a@example.org"
    assert outcomes() == [("failed", refusal), ("sent", "")]
    server.unknown = set()
    invitations.invite(project, owner)
    jobs.run_waiting()
    assert server.recipients == [["b@example.org"], ["a@example.org"]]


def test_a_refusal_that_quotes_the_link_is_kept_without_it(server, project, panel, owner, caplog):
    server.after_data = lambda _server, _mail: f"554 Spam: {panel[0].link()}"
    invitations.invite(project, owner, panel[:1])
    [(status, error)] = outcomes()
    assert (status, "554 Spam" in error) == ("failed", True)
    assert panel[0].token not in error + caplog.text


def test_a_server_that_is_not_there(unserved_port, project, panel, owner):
    invitations.invite(project, owner)
    assert [(status, "could not be used" in error) for status, error in outcomes()] == [("failed", True)] * 2


def test_a_server_that_hangs_up_after_the_mail_leaves_it_unconfirmed(server, project, panel, owner):
    server.after_data = lambda smtp, _mail: smtp.transport.abort() or "250 OK"
    invitations.invite(project, owner, panel[:1])
    assert [status for status, _error in outcomes()] == ["unconfirmed"]


def test_a_job_killed_in_mid_send_is_not_called_sent_or_sent_again(
    server, project, panel, owner, monkeypatch
):
    def killed(_invitation):
        raise SystemExit

    [invitation] = invitations.invite(project, owner, panel[:1])
    with monkeypatch.context() as patch:
        patch.setattr(mailing, "mail_for", killed)
        with pytest.raises(SystemExit):
            mailing.deliver(invitation.pk)
    assert outcomes() == [("sending", "")]
    Invitation.objects.update(changed_at=timezone.now() - mailing.ABANDONED_AFTER)
    [(status, error)] = outcomes()
    assert (status, "may or may not" in error, server.received) == ("unconfirmed", True, [])


def test_a_new_link_or_address_needs_a_new_invitation(server, project, panel, owner):
    invitations.invite(project, owner)
    jobs.run_waiting()
    experts.reissue_link(panel[0], owner)
    experts.edit_expert(panel[1], owner, email="c@example.org")
    invitations.invite(project, owner)
    jobs.run_waiting()
    assert server.recipients[2:] == [["a@example.org"], ["c@example.org"]]


def test_nothing_goes_to_a_revoked_link_or_for_a_closed_round(server, project, panel, owner):
    invitations.invite(project, owner)
    experts.revoke_link(panel[0], owner)
    with pytest.raises(ValidationError, match="E3 has no address, or no link"):
        invitations.invite(project, owner, panel)
    rounds.close_round(current_round(project), owner)
    assert ([status for status, _error in outcomes()], server.received) == (["failed"], [])
    with pytest.raises(ValidationError, match="is closed"):
        invitations.remind(project, owner)


def test_without_a_mail_server_nothing_is_queued(project, panel, owner):
    with pytest.raises(ValidationError, match="sends no mail"):
        invitations.invite(project, owner)
