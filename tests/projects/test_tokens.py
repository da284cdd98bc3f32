import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from surveys.projects import tokens
from surveys.projects.models import ApiToken


def test_a_token_is_shown_once_and_stored_hashed(client_of, owner):
    client = client_of(owner)
    secret = client.post(reverse("accounts:tokens"), {"name": "Nightly export"}).context["secret"]
    assert tokens.find(secret).user == owner
    assert secret not in str(list(ApiToken.objects.values()))
    page = client.get(reverse("accounts:tokens")).text
    assert "Nightly export" in page
    assert secret not in page


def test_only_its_owner_can_revoke_a_token(client_of, owner, outsider):
    token, secret = tokens.issue(owner, "Script")
    address = reverse("accounts:revoke_token", args=[token.pk])
    assert client_of(outsider).post(address).status_code == 404
    assert tokens.find(secret)
    client_of(owner).post(address)
    assert tokens.find(secret) is None


def test_a_deactivated_account_has_no_working_token(owner):
    secret = tokens.issue(owner, "Script")[1]
    owner.is_active = False
    owner.save()
    assert tokens.find(secret) is None


def test_the_command_prints_the_token_and_nothing_else(owner, capsys):
    call_command("token", "owner")
    assert tokens.find(capsys.readouterr().out.removesuffix("\n")).user == owner
    with pytest.raises(CommandError, match="nobody"):
        call_command("token", "nobody")
