"""Why a run is not moving, in words for whoever waits for it."""

from datetime import timedelta

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.rankings.execution import SILENCE_ALLOWED
from surveys.rankings.models import Run

PATIENCE = timedelta(seconds=10)


def hold_up(run: Run) -> str:
    """Why an unfinished run is not moving; empty while all is well."""
    now = timezone.now()
    if run.status == Run.Status.RUNNING and run.heartbeat_at and now - run.heartbeat_at > SILENCE_ALLOWED:
        return _("The worker has stopped answering. The run starts again as soon as a worker is free.")
    if run.status != Run.Status.QUEUED or now - run.created_at < PATIENCE:
        return ""
    if Run.objects.filter(heartbeat_at__gt=now - SILENCE_ALLOWED).exists():
        return _("The worker is busy with other runs. This one starts when its turn comes.")
    remedy = (
        _("Ask whoever looks after this server to check that Redis and the Celery worker are running.")
        if settings.REDIS_URL
        else _("Ask whoever looks after this server to check that it was started with “fmeaweb serve”.")
    )
    return _("No worker has taken this run. It is kept, and starts by itself when one does.") + " " + remedy
