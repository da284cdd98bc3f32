"""Start and cancel runs."""

import hashlib
import zlib
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

import engine
from surveys.common.errors import study_errors_as_refusals
from surveys.common.packing import pack
from surveys.projects import history
from surveys.questionnaires.models import Round
from surveys.questionnaires.study_export import study_of
from surveys.rankings.models import Run
from surveys.rankings.staleness import outline_of
from surveys.rankings.tasks import ranking_job

REPEAT_WITHIN = timedelta(seconds=10)


def launch(
    round_: Round, user: User | None, settings: Mapping[str, Any], label: str = "", *, once: bool = False
) -> Run:
    """Freeze the round as it is now, and queue its ranking.

    With `once`, the same launch repeated within moments (a double click) returns the first run.
    """
    run = Run(project=round_.project, round=round_, label=label, frozen_at=timezone.now())
    run.outline = outline_of(round_)
    document = study_of(round_)
    with study_errors_as_refusals():
        resolved = _resolved(engine.parse_study(document), engine.check_settings(settings))
    return queue(run, {**document, "settings": resolved.to_dict()}, user, once=once)


def _resolved(study: engine.Study, asked: dict[str, Any]) -> engine.Settings:
    blocked = engine.obstacles(study)
    method = asked.get("method") or study.settings.get("method") or engine.Settings.method
    if method in blocked["method"]:
        raise ValidationError(blocked["method"][method])
    if not engine.METHODS[method].uses_weights and study.settings.get("weighting") in blocked["weighting"]:
        # The project's stored weighting has no answers, but this method would not read them anyway.
        asked = {"weighting": "equal", **asked}
    return engine.resolve_settings(study, asked)


def queue(run: Run, document: dict[str, Any], user: User | None, *, once: bool = False) -> Run:
    """Store a new run of a checked study that holds all of its settings, and wake a worker."""
    run.label = _checked_label(run.label)
    run.settings = document["settings"]
    run.packed_study = pack(document)
    run.fingerprint = hashlib.sha256(zlib.decompress(run.packed_study)).hexdigest()
    run.launched_by = user.get_username() if user else ""
    with transaction.atomic():
        run.project.lock()
        if once and (twin := _recent_twin(run)):
            return twin
        run.number = run.project.runs.aggregate(last=Max("number", default=0))["last"] + 1
        run.save()
        text = _("Launched “%(run)s” on round %(number)d.") % {"run": run, "number": run.round.number}
        history.record(run.project, user, text)
        ranking_job.enqueue(run.pk)
    return run


def _checked_label(label: str) -> str:
    label = " ".join(label.replace("\0", " ").split())
    if len(label) > engine.limits.NAME_LENGTH:
        message = _("A name can have at most %(most)d characters.") % {"most": engine.limits.NAME_LENGTH}
        raise ValidationError({"label": message})
    return label


def _recent_twin(run: Run) -> Run | None:
    same = {name: getattr(run, name) for name in ("round", "fingerprint", "label", "launched_by")}
    recent = run.project.runs.filter(created_at__gt=timezone.now() - REPEAT_WITHIN, **same)
    return recent.exclude(status=Run.Status.FAILED).first()


@transaction.atomic
def cancel(run: Run, user: User) -> None:
    unfinished = Run.objects.filter(pk=run.pk, status__in=[Run.Status.QUEUED, Run.Status.RUNNING])
    if not unfinished.update(
        status=Run.Status.FAILED, cancelled=True, error=_("It was cancelled."), finished_at=timezone.now()
    ):
        raise ValidationError(_("This run has already finished."))
    history.record(run.project, user, _("Cancelled “%(run)s”.") % {"run": run})
    run.refresh_from_db()
