"""Start and cancel runs."""

import hashlib
import zlib
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

import engine
from surveys.common.errors import study_errors_as_refusals
from surveys.common.packing import pack
from surveys.projects import history
from surveys.questionnaires.models import Round
from surveys.questionnaires.study_export import study_of
from surveys.rankings.models import Run
from surveys.rankings.tasks import ranking_job


def launch(round_: Round, user: User | None, settings: Mapping[str, Any], label: str = "") -> Run:
    """Freeze the round as it is now, and queue its ranking."""
    frozen_at = timezone.now()
    return launch_study(round_, user, study_of(round_), settings, frozen_at, label)


def launch_study(
    round_: Round,
    user: User | None,
    study: dict[str, Any],
    settings: Mapping[str, Any],
    frozen_at: datetime,
    label: str = "",
) -> Run:
    with study_errors_as_refusals():
        resolved = engine.resolve_settings(engine.parse_study(study), settings).to_dict()
    packed = pack({**study, "settings": resolved})
    with transaction.atomic():
        run = Run.objects.create(
            project=round_.project,
            round=round_,
            label=label,
            settings=resolved,
            packed_study=packed,
            fingerprint=hashlib.sha256(zlib.decompress(packed)).hexdigest(),
            frozen_at=frozen_at,
            launched_by=user.get_username() if user else "",
        )
        history.record(
            run.project, user, _("Launched “%(run)s” on %(round)s.") % {"run": run, "round": round_}
        )
        ranking_job.enqueue(run.pk)
    return run


@transaction.atomic
def cancel(run: Run, user: User) -> None:
    unfinished = Run.objects.filter(pk=run.pk, status__in=[Run.Status.QUEUED, Run.Status.RUNNING])
    if not unfinished.update(
        status=Run.Status.FAILED, cancelled=True, error=_("It was cancelled."), finished_at=timezone.now()
    ):
        raise ValidationError(_("This run has already finished."))
    history.record(run.project, user, _("Cancelled “%(run)s”.") % {"run": run})
    run.refresh_from_db()
