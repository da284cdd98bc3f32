"""Where the page's script sends answers as they are given.

    {"round": 1, "levels": 10, "changes": [[field name, value, stamp], …]}

Every reply has `now`, by which the script sets its clock. 200: all is stored, and `overtaken` names the
fields that held a later answer. Otherwise nothing is stored: 400 has `refused`, a reason by field name,
and 404 and 409 have a `code` and a `message`.
"""

import json
from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from surveys.questionnaires.answers import answering
from surveys.questionnaires.answers.admission import NotTakingAnswers
from surveys.questionnaires.answers.changes import Change, now_stamp
from surveys.questionnaires.expert.fields import change_of

MOST_CHANGES = 500


@csrf_exempt
@require_POST
def save(request: HttpRequest, token: str) -> JsonResponse:
    try:
        try:
            number, levels, changes = _read(request.body)
        except (ValueError, TypeError, KeyError, RecursionError):
            answering.save(token, None, [])  # a link that is not valid is told only that
            return _reply(400, code="unreadable", message=_("The request is not one that this page sends."))
        overtaken = answering.save(token, number, changes, levels=levels)
    except NotTakingAnswers as refusal:
        return _reply(404 if refusal.code == "revoked" else 409, code=refusal.code, message=refusal.message)
    except answering.AheadOfTheClock as refusal:
        return _reply(409, code="clock", message=refusal.message)
    except ValidationError as refusal:
        return _reply(400, refused={name: reasons[0] for name, reasons in refusal.message_dict.items()})
    return _reply(200, overtaken=[change.place for change in overtaken])


def _read(body: bytes) -> tuple[int, int, list[Change]]:
    sent = json.loads(body)
    number, levels, entries = sent["round"], sent["levels"], sent["changes"]
    if type(number) is not int or type(levels) is not int or len(entries) > MOST_CHANGES:
        raise ValueError
    if not all(isinstance(text, str) and type(stamp) is int and stamp > 0 for _name, text, stamp in entries):
        raise ValueError
    return number, levels, [change_of(*entry) for entry in entries]


def _reply(status: int, **content: Any) -> JsonResponse:
    return JsonResponse({"now": now_stamp(), **content}, status=status)
