"""Deadlines, and closing, reopening and opening rounds. Only the latest round can change."""

from datetime import datetime

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.db.models import Value
from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.common.errors import NeedsConfirmation
from surveys.common.moments import moment
from surveys.projects import history
from surveys.questionnaires.delphi import consensus
from surveys.questionnaires.delphi.sealing import (
    contents_of,
    locked_round,
    seal_closed_rounds,
    todays_contents,
)
from surveys.questionnaires.models import Judgement, Rating, Round, SettledCell
from surveys.questionnaires.recruiting import leaving
from surveys.taxonomies.layout import Document

# What a rating depends on. Moving a failure mode to another group does not change the question.
QUESTION = ("id", "name", "description", "effect", "cause", "controls", "labels", "meanings")


@transaction.atomic
def set_deadline(round_: Round, user: User | None, deadline: datetime | None) -> None:
    _lock_latest(round_)
    if not round_.is_open:
        raise ValidationError(_("Round %d is closed. Reopen it first.") % round_.number)
    if deadline == round_.deadline:
        return
    round_.deadline = _in_future(deadline)
    round_.save(update_fields=["deadline"])
    if deadline:
        text = _("Set the deadline of round %(number)d to %(when)s.")
    else:
        text = _("Removed the deadline of round %(number)d.")
    when = deadline and moment(deadline)
    history.record(round_.project, user, text % {"number": round_.number, "when": when})


@transaction.atomic
def close_round(round_: Round, user: User | None) -> None:
    _lock_latest(round_)
    _close(round_, user)


@transaction.atomic
def reopen_round(round_: Round, user: User | None, *, confirm: bool = False) -> None:
    """It takes today's wording and panel. A deadline that has passed is dropped."""
    _lock_latest(round_)
    if round_.is_open:
        return
    then, today = contents_of(round_), todays_contents(round_.project)
    removed = leaving.removed_experts(round_.project)
    warnings = []
    if any(_reworded(then, today, kind) for kind in ("failure_modes", "factors")) and round_.ratings.exists():
        warnings.append(
            _("Wording has changed since it closed, and its answers would stand under the new wording.")
        )
    if count := leaving.count_answers(round_, removed):
        warnings.append(
            _("Reopening deletes the answers of experts who have since been removed (%d).") % count
        )
    if warnings and not confirm:
        raise NeedsConfirmation(" ".join([*warnings, _("Opening the next round leaves this one as it is.")]))
    leaving.delete_answers(round_, removed)
    if round_.deadline and round_.deadline <= timezone.now():
        round_.deadline = None
    round_.closed_at = round_.sealed = None
    round_.save(update_fields=["closed_at", "sealed", "deadline"])
    history.record(round_.project, user, _("Reopened round %d.") % round_.number)


@transaction.atomic
def open_next_round(
    after: Round,
    user: User | None,
    *,
    only_without_consensus: bool = False,
    ask_weights: bool | None = None,
    deadline: datetime | None = None,
) -> Round:
    """Close `after`, and open a round that starts with a copy of its answers.

    Unless `ask_weights` says, the weights are asked again in a round that asks everything.
    """
    _lock_latest(after)
    project = after.project
    _in_future(deadline)
    if not after.has_answers():
        raise ValidationError(_("Round %d has no answers for a next round to build on.") % after.number)
    _close(after, user)
    then, today = contents_of(after), todays_contents(project)
    if ask_weights is None:
        same_factors = {f["id"] for f in then["factors"]} == {f["id"] for f in today["factors"]}
        ask_weights = not (only_without_consensus and same_factors and after.judgements.exists())
    round_ = project.rounds.create(number=after.number + 1, deadline=deadline, ask_weights=ask_weights)
    _carry_over(Judgement, after, round_)
    _carry_over(Rating, after, round_)
    if only_without_consensus:
        _settle(round_, then, today)
        text = _("Opened round %d for what lacks consensus.")
    else:
        text = _("Opened round %d for everything.")
    history.record(project, user, text % round_.number)
    return round_


def _lock_latest(round_: Round) -> None:
    project = round_.project
    latest = locked_round(project)
    if latest.pk != round_.pk:
        problem = _("Round %(latest)d has been opened, so round %(number)d can no longer change.")
        raise ValidationError(problem % {"latest": latest.number, "number": round_.number}, code="superseded")
    round_.refresh_from_db()
    round_.project = project


def _close(round_: Round, user: User | None) -> None:
    if round_.is_open:
        round_.closed_at = timezone.now()
        history.record(round_.project, user, _("Closed round %d.") % round_.number)
    round_.closed_at = round_.closed_at or round_.deadline
    round_.save(update_fields=["closed_at"])
    seal_closed_rounds(round_.project)
    round_.refresh_from_db(fields=["sealed"])


def _in_future(deadline: datetime | None) -> datetime | None:
    if deadline is not None and deadline <= timezone.now():
        raise ValidationError({"deadline": _("This time has already passed.")})
    if deadline is not None and deadline.year > timezone.now().year + 10:
        raise ValidationError({"deadline": _("This is more than ten years away. Check the year.")})
    return deadline


def _carry_over(model: type[Rating] | type[Judgement], source: Round, target: Round) -> None:
    """One INSERT … SELECT, which the ORM cannot write: a million rows never pass through Python."""
    new = {"round_id": Value(target.pk), "carried": Value(True)}
    new |= {stamp: Value(0) for stamp in ("stamp", "confidence_stamp", "comment_stamp")}
    columns = [field.attname for field in model._meta.concrete_fields if not field.primary_key]
    rows = model.objects.filter(round=source, expert__in=source.project.experts.values("pk"))
    select, parameters = rows.values_list(*(new.get(name, name) for name in columns)).query.sql_with_params()
    quoted = connection.ops.quote_name
    with connection.cursor() as cursor:
        cursor.execute(
            f"INSERT INTO {quoted(model._meta.db_table)} ({', '.join(map(quoted, columns))}) {select}",
            parameters,
        )


def _settle(round_: Round, then: Document, today: Document) -> None:
    """Leave out what has consensus among today's panel, unless it has been reworded since."""
    agreed = consensus.agreements_in(round_, today).consensus
    reworded_modes, reworded_factors = (_reworded(then, today, kind) for kind in ("failure_modes", "factors"))
    settled = SettledCell.objects.bulk_create(
        SettledCell(round=round_, failure_mode_id=mode["id"], factor_id=factor["id"])
        for mode, row in zip(today["failure_modes"], agreed, strict=True)
        for factor, has_consensus in zip(today["factors"], row, strict=True)
        if has_consensus and mode["id"] not in reworded_modes and factor["id"] not in reworded_factors
    )
    if len(settled) == agreed.size and not round_.ask_weights:
        raise ValidationError(_("Everything has consensus, so there is nothing to ask again."))


def _reworded(then: Document, today: Document, kind: str) -> set[int]:
    asked = {entry["id"]: entry for entry in then[kind]}
    return {
        entry["id"]
        for entry in today[kind]
        if entry["id"] in asked and any(entry.get(key) != asked[entry["id"]].get(key) for key in QUESTION)
    }
