from django.conf import settings
from django.http import HttpRequest


def full_address(path: str, request: HttpRequest | None = None) -> str:
    """A link that can be sent to someone: on FMEAWEB_URL if it is set, else on the address served on."""
    if request is not None and not settings.SITE_URL:
        return request.build_absolute_uri(path)
    return f"{settings.SITE_URL or settings.SERVED_URL}{path}"
