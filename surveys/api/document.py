"""Serves the OpenAPI document. It takes seconds to make and needs no token, so it is made once."""

from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer, OpenApiYamlRenderer

METHODS = ("get", "post", "put", "patch", "delete")


@cache
def document() -> dict[str, Any]:
    made = SchemaGenerator().get_schema(public=True)
    for path, operations in made["paths"].items():  # whose order differs from one process to the next
        made["paths"][path] = {method: operations[method] for method in METHODS if method in operations}
    return made


@cache
def _rendered(renderer: Any) -> bytes:
    return renderer().render(document(), renderer_context={})


@csrf_exempt
@require_safe
@vary_on_headers("Accept")
def serve(request: HttpRequest) -> HttpResponse:
    wanted = request.GET.get("format") or request.headers.get("Accept", "")
    renderer = OpenApiJsonRenderer if "json" in wanted else OpenApiYamlRenderer
    return HttpResponse(_rendered(renderer), content_type=f"{renderer.media_type}; charset=utf-8")
