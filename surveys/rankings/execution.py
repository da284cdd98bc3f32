"""Compute a run exactly once, whatever happens to the worker.

A worker claims a run by raising `attempts`, and writes only while that number is still its own.
It shows that it lives with a heartbeat; a run whose heartbeat stops is free to be claimed again.
"""

import logging
import threading
from datetime import timedelta
from typing import Any

from django.db import Error, connection
from django.db.models import Q, QuerySet
from django.db.models.functions import Now
from django.utils.translation import gettext as _

import engine
from surveys.common.packing import pack
from surveys.rankings.models import Run

logger = logging.getLogger(__name__)
BEAT_EVERY_SECONDS = 0.5
SILENCE_ALLOWED = timedelta(seconds=15)
MOST_ATTEMPTS = 3


class NoLongerOurs(Exception):
    """The run was cancelled, deleted or taken over."""


def _claimable() -> QuerySet[Run]:
    abandoned = Q(status=Run.Status.RUNNING, heartbeat_at__lt=Now() - SILENCE_ALLOWED)
    return Run.objects.filter(Q(status=Run.Status.QUEUED) | abandoned)


def waiting_runs() -> list[int]:
    return list(_claimable().order_by("id").values_list("id", flat=True))


def execute(run_id: int) -> None:
    run = _claimable().filter(pk=run_id).first()
    if run is None:
        return
    unclaimed = _claimable().filter(pk=run_id, attempts=run.attempts)
    if run.attempts >= MOST_ATTEMPTS:
        reason = _("The worker stopped %(times)d times while computing this run. It may lack memory.")
        unclaimed.update(**_failure(reason % {"times": run.attempts}), finished_at=Now())
        return
    if not unclaimed.update(status=Run.Status.RUNNING, attempts=run.attempts + 1, heartbeat_at=Now()):
        return
    ours = Run.objects.filter(pk=run_id, status=Run.Status.RUNNING, attempts=run.attempts + 1)
    try:
        with Heartbeat(ours) as heartbeat:
            outcome = _compute(run, heartbeat)
    except NoLongerOurs:
        return
    if ours.update(**outcome, engine_version=engine.VERSION, finished_at=Now()):
        logger.info("run %d is %s", run_id, outcome["status"])


def _compute(run: Run, heartbeat: "Heartbeat") -> dict[str, Any]:
    try:
        result = engine.rank(run.study, analyse=True, progress=heartbeat.report)
        return {"status": Run.Status.DONE, "progress": 1, "packed_result": pack(result.to_dict())}
    except engine.StudyError as error:
        return _failure(str(error))
    except (NoLongerOurs, Error):
        raise  # a database that is away is no fault of the run, which will be claimed again
    except Exception as error:
        logger.exception("run %d failed", run.pk)
        reason = _("The calculation stopped on an unexpected %(kind)s. The server's log has the details.")
        return _failure(reason % {"kind": type(error).__name__})


def _failure(reason: str) -> dict[str, Any]:
    return {"status": Run.Status.FAILED, "error": reason}


class Heartbeat(threading.Thread):
    """Writes the progress from a thread of its own, so that one long step does not look like death."""

    def __init__(self, ours: QuerySet[Run]) -> None:
        super().__init__(daemon=True)
        self.ours = ours
        self.progress = 0.0
        self.lost = False
        self.finished = threading.Event()

    def __enter__(self) -> "Heartbeat":
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.finished.set()
        self.join()

    def report(self, progress: float) -> None:
        if self.lost:
            raise NoLongerOurs
        self.progress = progress

    def run(self) -> None:
        while not self.lost and not self.finished.wait(BEAT_EVERY_SECONDS):
            try:
                self.lost = not self.ours.update(progress=self.progress, heartbeat_at=Now())
            except Error:
                connection.close()
        connection.close()
