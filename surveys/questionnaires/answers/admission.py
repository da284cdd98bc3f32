"""Whether an expert's answers are taken now, and the lock that keeps it so until they are stored."""

from datetime import UTC, datetime
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.projects.models import WeightingQuestion
from surveys.questionnaires.models import Expert

# Plain SQL: every save runs it, and the ORM has no shared row lock.
_SEAT = """
    SELECT project.id, round.id, expert.id, project.levels, project.weighting_question, round.ask_weights,
           round.number, round.closed_at, round.deadline, project.archived_at, expert.consented_at,
           expert.token, EXISTS (SELECT 1 FROM questionnaires_participation
                                 WHERE round_id = round.id AND expert_id = expert.id)
    FROM questionnaires_expert expert
    JOIN projects_project project ON project.id = expert.project_id
    JOIN questionnaires_round round ON round.project_id = project.id
    WHERE round.number = (SELECT MAX(number) FROM questionnaires_round WHERE project_id = project.id)
      AND expert.{key} = %s
"""
_LOCK = " FOR SHARE OF project, round FOR KEY SHARE OF expert"


class NotTakingAnswers(ValidationError):
    """Nothing is wrong with the answers, but they cannot be taken now. `code` says why."""


class Seat(NamedTuple):
    """An expert's place in an open round."""

    project_id: int
    round_id: int
    expert_id: int
    levels: int
    weighting: str
    consented: bool
    started: bool


def admit(who: Expert | str, round_number: int | None) -> Seat:
    """Inside a transaction: the seat of an expert, or of a link's token, in that round (None: the current).

    Until the transaction ends, closing the round, editing the project and revoking the link wait, while
    other saves go ahead. On SQLite the transaction itself does that.
    """
    key, value = ("token", who) if isinstance(who, str) else ("id", who.pk)
    lock = _LOCK if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        cursor.execute(_SEAT.format(key=key) + lock, [value])
        row = cursor.fetchone()
    if row is None or row[11] is None:
        raise NotTakingAnswers(_("This link has been withdrawn, so it takes no answers."), code="revoked")
    project_id, round_id, expert_id, levels, weighting, ask_weights, number = row[:7]
    closed_at, deadline, archived_at, consented_at, _token, started = row[7:]
    if archived_at:
        raise NotTakingAnswers(_("This study has ended and takes no more answers."), code="archived")
    if round_number not in (None, number):
        message = _("These answers are for round %(old)s, but the study is now in round %(new)s.")
        raise NotTakingAnswers(message % {"old": round_number, "new": number}, code="not_current")
    if closed_at:
        message = _("Round %(number)d is closed and takes no more answers.")
        raise NotTakingAnswers(message % {"number": number}, code="closed")
    if deadline and _aware(deadline) <= timezone.now():
        message = _("The deadline of round %(number)d has passed, so it takes no more answers.")
        raise NotTakingAnswers(message % {"number": number}, code="closed")
    weighting = weighting if ask_weights else WeightingQuestion.NONE
    return Seat(project_id, round_id, expert_id, levels, weighting, bool(consented_at), bool(started))


def _aware(moment: datetime) -> datetime:
    """SQLite hands back UTC without saying so."""
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
