"""The one place where an expert's answers are checked and stored: from a page, the API or a workbook.

`who` is the Expert, or the token of their link. `round_number` is the round that the answers were given
for (None: the current one). All refuse with NotTakingAnswers when that round is not open to the expert.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from engine import limits
from surveys.common.text import storable
from surveys.questionnaires.answers import asking, upserts
from surveys.questionnaires.answers.admission import NotTakingAnswers, Seat, admit
from surveys.questionnaires.answers.changes import (
    Change,
    Part,
    fault_in_judgement,
    fault_in_rating,
    now_stamp,
)
from surveys.questionnaires.answers.judgements import Question
from surveys.questionnaires.models import Expert, Judgement, Participation, Proposal
from surveys.taxonomies.models import Factor, Group

CLOCK_SLACK = 2000  # ms by which a stamp may be ahead of the server's clock
MOST_PROPOSALS = 50  # for one expert in one round
Stamps = dict[Part, int | None]


class AheadOfTheClock(ValidationError):
    """A stamp from the future would beat every answer until then. Correct it, and send it again."""


@transaction.atomic
def save(
    who: Expert | str, round_number: int | None, changes: Sequence[Change], *, levels: int | None = None
) -> list[Change]:
    """Store all of the changes, or raise ValidationError keyed by their places and store none.

    Returns those that a later answer had already overtaken. Saving the same again does nothing.
    `levels` is the scale that the expert was looking at.
    """
    seat = admit(who, round_number)
    if isinstance(who, str) and not seat.consented:
        raise NotTakingAnswers(_("Please open your link and agree to take part first."), code="no_consent")
    if levels not in (None, seat.levels):
        message = _("The scale has changed since this page was opened. Please reload it and answer again.")
        raise NotTakingAnswers(message, code="scale_changed")
    now = now_stamp()
    if any(change.stamp is not None and change.stamp > now + CLOCK_SLACK for change in changes):
        raise AheadOfTheClock(_("An answer is dated in the future."))

    stored = _checked(seat, changes)
    ratings: dict[Any, upserts.Parts] = defaultdict(dict)
    weights: dict[Any, upserts.Parts] = defaultdict(dict)
    overtaken = []
    for change in changes:
        kept = stored[change.about].get(change.part) or 0
        stamp = max(now, kept + 1) if change.stamp is None else change.stamp
        if stamp < kept:
            overtaken.append(change)
        parts = (weights if isinstance(change.about, Question) else ratings)[change.about]
        if change.part not in parts or stamp >= parts[change.part][1]:
            parts[change.part] = (storable(change.value) if change.part == "comment" else change.value, stamp)
    upserts.RATINGS.run(seat, ratings)
    upserts.JUDGEMENTS.run(seat, weights)
    if changes:
        _mark_started(seat)
    return overtaken


def _checked(seat: Seat, changes: Sequence[Change]) -> dict[Any, Stamps]:
    """The stamps now stored for what the changes are about."""
    stored: dict[Any, Stamps] = defaultdict(dict)
    factors: list[str] = []
    if modes := {change.about[0] for change in changes if not isinstance(change.about, Question)}:
        for cell in asking.cells_by_id(seat.project_id, seat.round_id, seat.expert_id, modes):
            stored[cell.failure_mode_id, cell.factor_id] = {
                "value": cell.stamp,
                "confidence": cell.confidence_stamp,
                "comment": cell.comment_stamp,
            }
    if any(isinstance(change.about, Question) for change in changes):
        factors = [*Factor.objects.active().filter(project_id=seat.project_id).values_list("code", flat=True)]
        for row in Judgement.objects.filter(round_id=seat.round_id, expert_id=seat.expert_id):
            question = Question(row.kind, row.first, row.second)
            stored[question] = {"value": row.stamp, "confidence": row.confidence_stamp}

    valued = {change.about for change in changes if change.part == "value"}
    valued |= {about for about, stamps in stored.items() if stamps["value"] is not None}
    faults = {}
    for change in changes:
        if isinstance(change.about, Question):
            fault = fault_in_judgement(change, change.about, seat.weighting, factors)
        elif change.about in stored:
            fault = fault_in_rating(change, seat.levels)
        else:
            fault = _("This round does not ask this expert about this failure mode and risk factor.")
        if not fault and change.about not in valued:
            fault = _("Answer the question first: a comment or a confidence belongs to an answer.")
        if fault:
            faults[change.place] = fault
    if faults:
        raise ValidationError(faults)
    return stored


def _mark_started(seat: Seat) -> None:
    if not seat.started:
        started = Participation(round_id=seat.round_id, expert_id=seat.expert_id)
        Participation.objects.bulk_create([started], ignore_conflicts=True)


@transaction.atomic
def consent(who: Expert | str, round_number: int | None = None) -> None:
    """The expert has read who sees what, and starts the round. The first time is the one recorded."""
    seat = admit(who, round_number)
    Expert.objects.filter(pk=seat.expert_id, consented_at=None).update(consented_at=timezone.now())
    _mark_started(seat)


@transaction.atomic
def submit(who: Expert | str, round_number: int | None = None) -> None:
    """The expert has finished. Doing it twice changes nothing, and their answers can still be changed."""
    seat = admit(who, round_number)
    _mark_started(seat)
    waiting = Participation.objects.filter(
        round_id=seat.round_id, expert_id=seat.expert_id, submitted_at=None
    )
    waiting.update(submitted_at=timezone.now())


@transaction.atomic
def propose(
    who: Expert | str, round_number: int | None, name: str, description: str = "", group_id: int | None = None
) -> Proposal:
    """Suggest a missing failure mode. The same name again corrects that proposal while it is undecided."""
    seat = admit(who, round_number)
    if group_id is not None and not Group.objects.filter(project_id=seat.project_id, pk=group_id).exists():
        raise ValidationError({"group": _("The project has no such group.")})
    own = {"round_id": seat.round_id, "expert_id": seat.expert_id}
    name, description = " ".join(storable(name).split()), storable(description)
    details = {"description": description, "group_id": group_id}
    Proposal(name=name, **own, **details).clean_fields(exclude=["round", "expert", "group"])
    if len(description) > limits.TEXT_LENGTH:
        message = _("A description has at most %(most)d characters.")
        raise ValidationError({"description": message % {"most": limits.TEXT_LENGTH}})
    if Proposal.objects.filter(**own).exclude(name=name).count() >= MOST_PROPOSALS:
        message = _("One expert can propose at most %(most)d failure modes in a round.")
        raise ValidationError({"name": message % {"most": MOST_PROPOSALS}})
    proposal, created = Proposal.objects.get_or_create(name=name, **own, defaults=details)
    if not created and proposal.status == Proposal.Status.OPEN:
        proposal.description, proposal.group_id = description, group_id
        proposal.save(update_fields=["description", "group"])
    return proposal
