"""What all routes share: how a body is read, how a list is paged and how an error looks."""

import json
from collections.abc import Iterator, Mapping
from typing import IO, Any

from django.core.exceptions import NON_FIELD_ERRORS, SuspiciousOperation, ValidationError
from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions, negotiation, pagination, parsers, serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from surveys.common.packing import to_json

WHOLE_REQUEST = "non_field_errors"


class StrictJSONParser(parsers.JSONParser):
    """Also refuses what no database can hold, and a key given twice, of which JSON would keep one."""

    def parse(self, stream: IO[Any], media_type: Any = None, parser_context: Any = None) -> Any:
        try:
            document = json.loads(stream.read(), object_pairs_hook=_without_repeats)
            to_json(document)
        except (ValueError, RecursionError) as error:
            reason = str(error).encode(errors="backslashreplace").decode()
            raise exceptions.ParseError(_("The body is not valid JSON: %s") % reason) from error
        return document


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(_("the key “%s” is given twice") % key[:100])
        found[key] = value
    return found


class OneFormat(negotiation.DefaultContentNegotiation):
    """Each route has one kind of reply, so Accept is not read: a download is never refused for it."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Pages(pagination.PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 2000

    def get_page_size(self, request: Request) -> int | None:
        given = request.query_params.get("page_size")
        if given and not (given.isascii() and given.isdigit() and given.strip("0")):
            raise exceptions.ValidationError({"page_size": _("Must be a whole number above 0.")})
        return super().get_page_size(request)


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    """Every 400 has one shape: {place: [message]}."""
    if isinstance(error, ValidationError):
        error = exceptions.ValidationError(serializers.as_serializer_error(error))
    elif isinstance(error, exceptions.ParseError | SuspiciousOperation):
        error = exceptions.ValidationError(str(error))
    elif isinstance(error, Http404):  # whose own words name a database model
        error = exceptions.NotFound(_("There is no such thing in your projects."))
    elif isinstance(error, exceptions.UnsupportedMediaType):
        hint = _("Send Content-Type: application/json, or multipart/form-data to an import.")
        error = exceptions.UnsupportedMediaType("", f"{error.detail} {hint}")
    response = views.exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.ValidationError):
        response.data = {}
        for place, message in _by_place(error.detail, ""):
            response.data.setdefault(place or WHOLE_REQUEST, []).append(message)
    return response


def _by_place(detail: Any, place: str) -> Iterator[tuple[str, str]]:
    if isinstance(detail, str):
        yield place, detail
        return
    for key, inner in detail.items() if isinstance(detail, Mapping) else enumerate(detail):
        if key in (NON_FIELD_ERRORS, WHOLE_REQUEST) or (isinstance(detail, list) and isinstance(inner, str)):
            yield from _by_place(inner, place)
        else:
            yield from _by_place(
                inner, f"{place}[{key}]" if isinstance(key, int) else f"{place}.{key}".lstrip(".")
            )


@csrf_exempt
def no_such_route(request: HttpRequest) -> JsonResponse:
    """In place of Django's redirect to the address with a slash, which would turn a POST into a GET."""
    detail = _("There is no such route. All but files end in a slash, and /api/v1/docs/ lists them.")
    return JsonResponse({"detail": detail}, status=404)
