"""Compute a run exactly once, whatever happens to the worker.

A worker claims a run by raising `attempts`, and writes only while that number is still its own.
It shows that it lives with a heartbeat; a run whose heartbeat stops is free to be claimed again.
"""

import logging
import threading
import time
from datetime import timedelta
from typing import Any

from django.db import Error, connection
from django.db.models import Q, QuerySet
from django.db.models.functions import Now
from django.utils.translation import gettext as _

import engine
from surveys.common.packing import pack, unpack
from surveys.rankings.models import Run

logger = logging.getLogger(__name__)
BEAT_EVERY_SECONDS = 0.5
SILENCE_ALLOWED = timedelta(seconds=15)
MOST_ATTEMPTS = 3
STORING_TRIES = 60  # a second apart, which outlasts a restart of the database


class NoLongerOurs(Exception):
    """The run was cancelled, deleted or taken over."""


def _claimable() -> QuerySet[Run]:
    abandoned = Q(status=Run.Status.RUNNING, heartbeat_at__lt=Now() - SILENCE_ALLOWED)
    return Run.objects.filter(Q(status=Run.Status.QUEUED) | abandoned)


def waiting_runs() -> list[int]:
    return list(_claimable().order_by("id").values_list("id", flat=True))


def execute(run_id: int) -> None:
    ours = _claim(run_id)
    if ours is None:
        return
    started = time.perf_counter()
    try:
        with Heartbeat(ours) as heartbeat:
            outcome = _compute(run_id, ours, heartbeat)
            _store(ours, outcome)
    except NoLongerOurs:
        logger.info("run %d was cancelled, deleted or taken over", run_id)
    else:
        logger.info("run %d is %s after %.2f s", run_id, outcome["status"], time.perf_counter() - started)


def _claim(run_id: int) -> QuerySet[Run] | None:
    """A query that matches the run for as long as it is ours."""
    attempts = _claimable().filter(pk=run_id).values_list("attempts", flat=True).first()
    if attempts is None:
        return None
    unclaimed = _claimable().filter(pk=run_id, attempts=attempts)
    if attempts >= MOST_ATTEMPTS:
        reason = _("The worker stopped %(times)d times while computing this run. It may lack memory.")
        if unclaimed.update(**_failure(reason % {"times": attempts}), finished_at=Now()):
            logger.error("run %d is failed: its worker stopped %d times", run_id, attempts)
        return None
    if not unclaimed.update(status=Run.Status.RUNNING, attempts=attempts + 1, progress=0, heartbeat_at=Now()):
        return None
    logger.info("run %d starts, attempt %d", run_id, attempts + 1)
    return Run.objects.filter(pk=run_id, status=Run.Status.RUNNING, attempts=attempts + 1)


def _store(ours: QuerySet[Run], outcome: dict[str, Any]) -> None:
    for tries_left in reversed(range(STORING_TRIES)):
        try:
            if not ours.update(**outcome, engine_version=engine.VERSION, finished_at=Now()):
                raise NoLongerOurs
            return
        except Error:
            if not tries_left or connection.in_atomic_block:
                raise
            connection.close()
            time.sleep(1)


def _compute(run_id: int, ours: QuerySet[Run], heartbeat: "Heartbeat") -> dict[str, Any]:
    packed_study = ours.values_list("packed_study", flat=True).first()
    if packed_study is None:
        raise NoLongerOurs
    try:
        result = engine.rank(unpack(packed_study), analyse=True, progress=heartbeat.report)
        return {"status": Run.Status.DONE, "progress": 1, "packed_result": pack(result.to_dict())}
    except engine.StudyError as error:
        return _failure(str(error))
    except NoLongerOurs:
        raise
    except Exception as error:
        logger.exception("run %d failed", run_id)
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
        # Inside a caller's transaction no other connection can see the claim, and the thread's is another.
        if not connection.in_atomic_block:
            self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.finished.set()
        if self.is_alive():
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
