"""Middleware of our own."""

import logging
import sqlite3
import time
from collections.abc import Callable
from contextlib import suppress
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.db import DatabaseError, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.utils.encoding import escape_uri_path
from django.utils.translation import gettext as _
from whitenoise.middleware import WhiteNoiseMiddleware

from fmeaweb import request_limits

Handler = Callable[[HttpRequest], HttpResponseBase]
logger = logging.getLogger("fmeaweb.requests")
RETRY_AFTER_SECONDS = 5
SQLITE_OUTAGES = ("SQLITE_BUSY", "SQLITE_LOCKED", "SQLITE_FULL", "SQLITE_IOERR", "SQLITE_CANTOPEN")


def find_client_address(get_response: Handler) -> Handler:
    """Each proxy appends the address that it saw. Whatever stands before those, the client wrote."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if settings.PROXIES:
            with suppress(IndexError, ValueError):
                seen = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")[-settings.PROXIES].strip()
                request.META["REMOTE_ADDR"] = str(ip_address(_without_port(seen).partition("%")[0]))
        return get_response(request)

    return middleware


def _without_port(address: str) -> str:
    if address.startswith("["):
        return address[1:].partition("]")[0]
    return address.partition(":")[0] if address.count(":") == 1 else address


def log_requests(get_response: Handler) -> Handler:
    """One line for each, without its query. The log's formatter takes the token out of a private link."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        started = time.perf_counter()
        response = get_response(request)
        if request.path != "/healthz" or response.status_code != 200:
            logger.info(
                "%s %s %s %d %.0f ms",
                request.META.get("REMOTE_ADDR"),
                request.method,
                escape_uri_path(request.path)[:500],
                response.status_code,
                1000 * (time.perf_counter() - started),
            )
        return response

    return middleware


def keep_out_of_caches(get_response: Handler) -> Handler:
    """Pages hold private links and answers, so nothing is cached unless its view says so."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        response.headers.setdefault("Cache-Control", "private, no-store")
        return response

    return middleware


def limit_bodies(get_response: Handler) -> Handler:
    """Refuses by the announced length, before any of the body is read."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        length, most = str(request.META.get("CONTENT_LENGTH", "")), request_limits.most_bytes(request.path)
        if not length and "HTTP_TRANSFER_ENCODING" in request.META:
            # Django would read such a body as empty, and the view would act on that.
            return _refusal(request, 411, _("The request has no length"), _("Send it with a Content-Length."))
        if length.isdecimal() and int(length) > most:
            advice = _("This address takes %(size)d MB at most. Nothing was stored.")
            size = min(most, request_limits.STUDY_BYTES) // request_limits.MB
            return _refusal(request, 413, _("That is too large"), advice % {"size": size})
        return get_response(request)

    return middleware


class DatabaseOutage(MiddlewareMixin):
    """503, which tells the expert's page and API clients to keep what they have and send it again."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not _is_outage(error):
            return None
        logger.error("the database does not answer: %s", " ".join(str(error).split()))
        advice = _("What was saved before is safe. Try again in a moment.")
        response = _refusal(request, 503, _("The database is not available"), advice)
        response["Retry-After"] = RETRY_AFTER_SECONDS
        return response


def _is_outage(error: Exception) -> bool:
    if isinstance(error.__cause__, sqlite3.Error):  # which reports faulty SQL as operational too
        return getattr(error.__cause__, "sqlite_errorname", "").startswith(SQLITE_OUTAGES)
    # psycopg2 gives a bare DatabaseError when the connection ends in the middle of a reply.
    cut_off = type(error) is DatabaseError and error.__cause__ is not None
    return cut_off or isinstance(error, OperationalError | InterfaceError)


def _refusal(request: HttpRequest, status: int, heading: str, advice: str) -> HttpResponse:
    if request.path.startswith("/api/") or request.content_type == "application/json":
        return JsonResponse({"detail": f"{heading}. {advice}"}, status=status)
    # Rendered without the request, whose user would be looked up in the database.
    return HttpResponse(
        render_to_string("refusal.html", {"heading": heading, "advice": advice}), status=status
    )


class StaticFiles(WhiteNoiseMiddleware):
    """WhiteNoise behind Django's gzip, which weakens the ETag and cannot compress part of a file."""

    @staticmethod
    def serve(static_file: Any, request: HttpRequest) -> HttpResponseBase:
        request.META.pop("HTTP_RANGE", None)
        if etag := request.META.get("HTTP_IF_NONE_MATCH"):
            request.META["HTTP_IF_NONE_MATCH"] = etag.removeprefix("W/")
        return WhiteNoiseMiddleware.serve(static_file, request)
