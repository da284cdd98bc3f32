"""The link that creates the first account. It stops working as soon as any account exists."""

from django.contrib.auth.models import User
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from surveys.common.addresses import full_address


def _token() -> str:
    return salted_hmac("fmeaweb.first-account", "", algorithm="sha256").hexdigest()[:32]


def link() -> str | None:
    return None if User.objects.exists() else full_address(reverse("accounts:first", args=[_token()]))


def opens(token: str) -> bool:
    return constant_time_compare(token, _token()) and not User.objects.exists()
