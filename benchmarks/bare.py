"""The yardstick for load.py: Django with no middleware and one view, which upserts a rating unchecked.

This is both the settings and the URLs. The server and the database's settings are the product's.
"""

import json
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.urls import path

from fmeaweb.settings import *  # noqa: F403

MIDDLEWARE: list[str] = []
ROOT_URLCONF = __name__
SILENCED_SYSTEM_CHECKS = ["axes.W002"]


def upsert(request: HttpRequest, **whose: Any) -> JsonResponse:
    from surveys.questionnaires.models import Rating

    ((name, level, stamp),) = json.loads(request.body)["changes"]
    _, mode_id, factor_id, _ = name.split(".")
    Rating.objects.bulk_create(
        [Rating(**whose, failure_mode_id=mode_id, factor_id=factor_id, level=level, stamp=stamp)],
        update_conflicts=True,
        unique_fields=["round", "expert", "failure_mode", "factor"],
        update_fields=["level", "stamp"],
    )
    # Without a length, waitress would close the connection after each reply, and flatter us.
    return JsonResponse({}, headers={"Content-Length": "2"})


urlpatterns = [
    path("healthz", lambda _: JsonResponse({})),
    path("<int:round_id>/<int:expert_id>/", upsert),
]
