"""API tokens: shown once, stored hashed."""

import secrets
from datetime import timedelta

from django.contrib.auth.models import User
from django.utils import timezone

from surveys.projects.digests import digest_of
from surveys.projects.models import ApiToken


def issue(user: User, name: str) -> tuple[ApiToken, str]:
    """The stored token, and its secret, which cannot be read again."""
    secret = f"fmea_{secrets.token_urlsafe(32)}"
    return ApiToken.objects.create(user=user, name=name, digest=digest_of(secret)), secret


def find(secret: str) -> ApiToken | None:
    token = (
        ApiToken.objects.select_related("user").filter(digest=digest_of(secret), user__is_active=True).first()
    )
    now = timezone.now()
    # Noted once a minute at most, so that reading through the API is not a write each time.
    if token and (token.last_used_at is None or now - token.last_used_at > timedelta(minutes=1)):
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
    return token
