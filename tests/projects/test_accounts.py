import re

import pytest
from django.contrib.auth import authenticate
from django.contrib.auth.models import User
from django.urls import reverse

from surveys.projects.accounts import first_account
from tests.conftest import PASSWORD

pytestmark = pytest.mark.django_db
NEW = "another long password"
SIGN_UP = {"username": "newcomer", "password1": NEW, "password2": NEW}


def sign_in(client, password, **extra):
    return client.post(reverse("accounts:sign_in"), {"username": "owner", "password": password}, **extra)


def test_the_first_link_creates_one_account_and_signs_it_in(client):
    link = first_account.link()
    assert client.get(link).status_code == 200
    assert not User.objects.exists()
    assert client.post(link, SIGN_UP, follow=True).context["user"].username == "newcomer"

    client.logout()
    client.post(link, SIGN_UP | {"username": "second"})
    assert User.objects.count() == 1
    assert first_account.link() is None


def test_a_guessed_first_link_creates_nothing(client):
    client.post(reverse("accounts:first", args=["0" * 32]), SIGN_UP)
    assert not User.objects.exists()


def test_sign_up_is_off_until_switched_on(client, settings):
    assert client.post(reverse("accounts:sign_up"), SIGN_UP).status_code == 404
    settings.OPEN_SIGN_UP = True
    assert client.post(reverse("accounts:sign_up"), SIGN_UP).status_code == 302
    assert User.objects.get().username == "newcomer"


def test_a_weak_password_is_refused(client):
    response = client.post(first_account.link(), SIGN_UP | {"password1": "password", "password2": "password"})
    assert "too common" in response.text
    assert not User.objects.exists()


def test_five_wrong_passwords_lock_out_that_address_only(client, owner):
    for _ in range(5):
        sign_in(client, "wrong")
    locked = sign_in(client, PASSWORD)
    assert (locked.status_code, "Too many attempts" in locked.text) == (429, True)
    assert sign_in(client, PASSWORD, REMOTE_ADDR="127.0.0.2").status_code == 302


def test_changing_a_password_needs_the_old_one(client_of, owner, rf):
    client, change = client_of(owner), {"new_password1": NEW, "new_password2": NEW}
    client.post(reverse("accounts:change_password"), change | {"old_password": "wrong"})
    assert authenticate(rf.get("/"), username="owner", password=NEW) is None
    client.post(reverse("accounts:change_password"), change | {"old_password": PASSWORD})
    assert authenticate(rf.get("/"), username="owner", password=NEW) == owner


def test_a_reset_link_works_once_and_ignores_the_host_header(client, owner, settings, mailoutbox):
    settings.MAIL_ENABLED, settings.ALLOWED_HOSTS = True, ["*"]
    client.post(reverse("accounts:reset"), {"email": owner.email}, headers={"host": "elsewhere.example"})
    link = re.search(r"http\S+", mailoutbox[0].body)[0]
    assert link.startswith(settings.SERVED_URL)

    client.post(client.get(link).url, {"new_password1": NEW, "new_password2": NEW})
    assert "has been used" in client.get(link, follow=True).text
    assert sign_in(client, NEW).status_code == 302


def test_without_mail_the_reset_page_says_what_to_do(client, owner, mailoutbox):
    assert "changepassword" in client.post(reverse("accounts:reset"), {"email": owner.email}).text
    assert mailoutbox == []


def test_the_address_can_be_changed(client_of, owner):
    client_of(owner).post(reverse("accounts:account"), {"email": "new@example.org"})
    assert User.objects.get(pk=owner.pk).email == "new@example.org"
