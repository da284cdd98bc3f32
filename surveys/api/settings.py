"""Settings of the REST framework and of the OpenAPI document. Imported before Django is set up."""

from typing import Any

COSTLY_SHARE = 20

INTRODUCTION = """\
Everything that the pages do with a project.

- Send `Authorization: Bearer TOKEN`. Make a token under Account, or with `fmeaweb token USERNAME`.
- An address names a thing by its `id`. A body names factors, groups, failure modes and experts by `code`.
- Invalid input gets 400, with messages under the field or place at fault, and nothing is stored.
- A change that touches experts' answers gets 400 under `confirm`. Repeat it with `?confirm=true` to go ahead.
- An unknown key or query parameter is refused by name. Read-only keys are ignored.
- Another team's object is 404. Too low a role, or a change to an archived project, is 403.

A whole study: `POST projects/`, `POST projects/{id}/experts/`, let the experts answer through their `link`
(or `PATCH` their `answers/`), `POST projects/{id}/runs/`, then `GET runs/{id}/` until `status` is `done`.
That route's response schema explains each field of the `result`.
"""


def rest_framework(requests_a_minute: int) -> dict[str, Any]:
    rates = {"user": requests_a_minute, "costly": max(1, requests_a_minute // COSTLY_SHARE)}
    return {
        "DEFAULT_AUTHENTICATION_CLASSES": ["surveys.api.authentication.BearerToken"],
        "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
        "DEFAULT_PARSER_CLASSES": ["surveys.api.protocol.StrictJSONParser"],
        "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
        "DEFAULT_PAGINATION_CLASS": "surveys.api.protocol.Pages",
        "DEFAULT_SCHEMA_CLASS": "surveys.api.openapi.Schema",
        "DEFAULT_METADATA_CLASS": None,
        "DEFAULT_THROTTLE_CLASSES": [
            "rest_framework.throttling.UserRateThrottle",
            "rest_framework.throttling.ScopedRateThrottle",
        ],
        "DEFAULT_THROTTLE_RATES": {
            scope: f"{rate}/minute" if requests_a_minute else None for scope, rate in rates.items()
        },
        "EXCEPTION_HANDLER": "surveys.api.protocol.handle_exception",
        "NUM_PROXIES": 0,  # the middleware has already found the client's address
        "TEST_REQUEST_DEFAULT_FORMAT": "json",
    }


SPECTACULAR = {
    "TITLE": "fmeaweb API",
    "VERSION": "1",
    "DESCRIPTION": INTRODUCTION,
    "SCHEMA_PATH_PREFIX": "/api/v1(/projects/{project_id})?",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": [],  # choices stay beside their field, not in components of their own
    "SORT_OPERATIONS": False,
}
