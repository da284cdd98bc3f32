"""What buttons without a form of their own share."""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from surveys.common.errors import NeedsConfirmation

STEPS = {"up": -1, "down": 1}


def by_id(items: QuerySet[Any], sent: str) -> Any:
    if not (sent.isascii() and sent.isdigit() and len(sent) < 19):
        raise Http404
    return get_object_or_404(items, pk=sent)


def pressed_arrow(request: HttpRequest, **kinds: QuerySet[Any]) -> tuple[Any, str]:
    """The item and the direction of an arrow button, whose value reads "up:group-12"."""
    direction, _colon, key = request.POST.get("move", "").partition(":")
    kind, _dash, pk = key.partition("-")
    if direction not in STEPS or kind not in kinds:
        raise Http404
    return by_id(kinds[kind], pk), direction


def confirmed(request: HttpRequest) -> bool:
    return request.POST.get("confirm") == "yes"


def question(request: HttpRequest, refusal: NeedsConfirmation, title: str) -> dict[str, Any]:
    """The context of confirmation.html, which sends the same request again with a yes."""
    repeated = [
        (name, value)
        for name, values in request.POST.lists()
        for value in values
        if name not in ("csrfmiddlewaretoken", "confirm")
    ]
    return {"title": title, "question": " ".join(refusal.messages), "repeated": repeated}
