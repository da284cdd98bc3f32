import queue
import threading

import pytest
from celery import shared_task
from django.db import OperationalError, transaction

from surveys.common import jobs

worked = queue.Queue()


@shared_task(name="tests.note")
def note(row_id):
    if row_id == 13:
        raise ValueError("a bad row")
    worked.put(row_id)


@pytest.fixture
def watch(monkeypatch):
    """watch(*looks) runs a watcher whose looks at the database give, or raise, these in turn."""
    monkeypatch.setattr(jobs, "LOOK_EVERY_SECONDS", 0)

    def watch(*looks):
        stop, left = threading.Event(), list(looks)

        def waiting():
            look = left.pop(0)
            if not left:
                stop.set()
            if isinstance(look, Exception):
                raise look
            return look

        watcher = threading.Thread(target=jobs.Job(note, waiting).watch, args=[stop])
        watcher.start()
        watcher.join()
        return [worked.get() for _ in range(worked.qsize())]

    return watch


def test_a_bad_row_does_not_hold_up_those_behind_it(watch, caplog):
    assert watch([1, 13, 2]) == [1, 2]
    assert "a bad row" in caplog.text


def test_the_watcher_outlives_a_database_that_is_away(watch):
    assert watch(OperationalError("away"), [1]) == [1]


def test_the_watcher_is_woken_only_once_the_row_is_committed(transactional_db):
    job = jobs.Job(note, list)
    with transaction.atomic():
        job.enqueue(1)
        assert not job.wake.is_set()
    assert job.wake.is_set()


def test_a_redis_that_is_away_is_tried_once_for_many_rows(transactional_db, settings, monkeypatch):
    tried = []

    def refuse(args, **_):
        tried.append(args)
        raise ConnectionRefusedError

    settings.REDIS_URL = "redis://127.0.0.1/0"
    monkeypatch.setattr(note, "apply_async", refuse)
    monkeypatch.setattr(jobs, "LOOK_EVERY_SECONDS", 3600)
    job = jobs.Job(note, list)
    for row_id in range(500):
        job.enqueue(row_id)
    assert tried == [[0]]
