"""Experts' links in the forms in which they are handed out."""

from urllib.parse import urlsplit

import segno
from django.http import HttpRequest

from surveys.common.addresses import full_address


def links_are_local(request: HttpRequest) -> bool:
    return urlsplit(full_address("/", request)).hostname in ("localhost", "127.0.0.1", "::1")


def qr_image(link: str) -> str:
    """A data URI. It is dark on white in a dark theme too, since some cameras read nothing else."""
    return segno.make_qr(link, error="m").svg_data_uri(light="white", omitsize=True)
