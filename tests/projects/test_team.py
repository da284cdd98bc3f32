from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone

from surveys.projects import team
from surveys.projects.models import Role

SIGN_UP = {"username": "colleague", "password1": "a long new password", "password2": "a long new password"}


def roles(project):
    return dict(project.memberships.values_list("user__username", "role"))


def test_an_invited_colleague_creates_an_account_and_joins_once(project, client_of, owner, client):
    page = client_of(owner).post(reverse("projects:team", args=[project.pk]), {"role": "viewer"})
    link = page.context["invited"].link
    assert client.get(link).status_code == 200
    assert client.post(link, SIGN_UP, follow=True).context["project"] == project
    assert roles(project)["colleague"] == "viewer"

    client.logout()
    assert client.post(link, SIGN_UP | {"username": "second"}).status_code == 404
    assert not User.objects.filter(username="second").exists()


def test_opening_the_link_does_not_join(project, client_of, owner, outsider):
    link, client = team.invite(project, owner, Role.ANALYST).link, client_of(outsider)
    client.get(link)
    assert "outsider" not in roles(project)
    client.post(link)
    assert roles(project)["outsider"] == "analyst"


def test_a_member_neither_uses_up_a_link_nor_changes_role_by_it(project, client_of, owner):
    client_of(owner).post(team.invite(project, owner, Role.VIEWER).link)
    assert roles(project)["owner"] == "owner"
    assert project.team_invitations.count() == 1


def test_expired_and_withdrawn_invitations_do_not_work(project, client_of, owner, outsider):
    expired = team.invite(project, owner, Role.VIEWER)
    project.team_invitations.update(expires_at=timezone.now() - timedelta(seconds=1))
    withdrawn = team.invite(project, owner, Role.VIEWER)
    client_of(owner).post(reverse("projects:withdraw", args=[project.pk, withdrawn.invitation.pk]))
    assert [client_of(outsider).post(one.link).status_code for one in (expired, withdrawn)] == [404, 404]


def test_an_owner_who_leaves_cannot_come_back_by_their_own_link(project, client_of, owner, analyst):
    link = team.invite(project, owner, Role.OWNER).link
    team.change_role(project.memberships.get(user=analyst), owner, Role.OWNER)
    team.remove(project.memberships.get(user=owner), analyst)
    assert client_of(owner).post(link).status_code == 404


def test_the_invitation_is_mailed_with_the_title_as_one_line(project, owner, settings, mailoutbox):
    settings.MAIL_ENABLED, project.title = True, "Buses\nBcc: x@example.org & <trams>"
    invited = team.invite(project, owner, Role.VIEWER, "colleague@example.org")
    assert invited.mailed
    assert mailoutbox[0].recipients() == ["colleague@example.org"]
    assert invited.link in mailoutbox[0].body
    assert "& <trams>" in mailoutbox[0].body


def test_a_failed_mail_is_not_shown_as_sent(project, owner, settings, monkeypatch):
    def refuse(*_):
        raise ConnectionRefusedError("refused")

    settings.MAIL_ENABLED = True
    monkeypatch.setattr(team, "send_mail", refuse)
    invited = team.invite(project, owner, Role.VIEWER, "colleague@example.org")
    assert (invited.mailed, invited.mail_error) == (False, "refused")


def test_the_last_owner_stays(project, owner):
    membership = project.memberships.get(user=owner)
    with pytest.raises(ValidationError, match="needs an owner"):
        team.change_role(membership, owner, Role.VIEWER)
    with pytest.raises(ValidationError, match="needs an owner"):
        team.remove(membership, owner)
    assert roles(project)["owner"] == "owner"


def test_an_owner_changes_roles_and_the_history_says_so(project, client_of, owner, viewer):
    address = reverse("projects:change_role", args=[project.pk, project.memberships.get(user=viewer).pk])
    client_of(owner).post(address, {"role": "analyst"})
    assert roles(project)["viewer"] == "analyst"
    history = client_of(viewer).get(reverse("projects:history", args=[project.pk]))
    assert "Gave viewer the role of analyst." in history.text


def test_a_viewer_can_leave_but_cannot_remove_others(project, client_of, viewer, analyst):
    def remove(user):
        address = reverse("projects:remove_member", args=[project.pk, project.memberships.get(user=user).pk])
        return client_of(viewer).post(address).status_code

    assert [remove(analyst), remove(viewer)] == [403, 302]
    assert set(roles(project)) == {"owner", "analyst"}
