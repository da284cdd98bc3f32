import threading
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.db.models import QuerySet
from django.utils import timezone

import engine
from surveys.questionnaires.delphi.sealing import current_round
from surveys.rankings import execution
from surveys.rankings.launching import cancel, launch
from surveys.rankings.models import Run


@pytest.fixture
def run(answered_project, owner):
    return launch(current_round(answered_project), owner, {"draws": 200})


@pytest.fixture
def before_ranking(monkeypatch):
    """before_ranking(act) has `act(progress)` happen in the middle of every run."""

    def arrange(act):
        rank = engine.rank

        def disturbed(study, **options):
            act(options["progress"])
            return rank(study, **options)

        monkeypatch.setattr(engine, "rank", disturbed)

    return arrange


def executed(run):
    execution.execute(run.pk)
    return Run.objects.get(pk=run.pk)


def mark_running(run, attempts, silent_for):
    last_beat = timezone.now() - timedelta(seconds=silent_for)
    Run.objects.filter(pk=run.pk).update(status="running", attempts=attempts, heartbeat_at=last_beat)


def test_a_run_stores_the_engines_result(run):
    done = executed(run)
    assert (done.status, done.progress, done.attempts, done.engine_version) == ("done", 1, 1, engine.VERSION)
    assert done.result["ranking"] == engine.rank(run.study, analyse=True).to_dict()["ranking"]


def test_a_second_delivery_changes_nothing(run):
    first, second = executed(run), executed(run)
    assert (second.attempts, second.finished_at) == (1, first.finished_at)


def test_a_run_that_someone_is_computing_is_left_alone(run):
    mark_running(run, attempts=1, silent_for=0)
    assert execution.waiting_runs() == []
    assert executed(run).status == "running"


def test_a_run_whose_worker_fell_silent_is_taken_over(run):
    mark_running(run, attempts=1, silent_for=60)
    assert execution.waiting_runs() == [run.pk]
    done = executed(run)
    assert (done.status, done.attempts) == ("done", 2)


def test_a_run_that_stopped_three_workers_fails_and_says_so(run):
    mark_running(run, attempts=3, silent_for=60)
    failed = executed(run)
    assert failed.status == "failed"
    assert "stopped 3 times" in failed.error
    assert execution.waiting_runs() == []


def test_a_worker_that_was_taken_over_stores_nothing(run, before_ranking):
    before_ranking(lambda _: mark_running(run, attempts=2, silent_for=0))
    after = executed(run)
    assert (after.status, after.packed_result) == ("running", None)


def test_a_run_deleted_meanwhile_is_no_error(run, before_ranking, caplog):
    before_ranking(lambda _: Run.objects.all().delete())
    execution.execute(run.pk)
    assert "cancelled, deleted or taken over" in caplog.text


def test_a_study_that_the_engine_refuses_fails_with_its_reason(run, before_ranking):
    before_ranking(lambda _: engine.parse_study({**run.study, "levels": 99}))
    failed = executed(run)
    assert failed.status == "failed"
    assert "levels" in failed.error


def test_an_unexpected_error_fails_the_run_and_logs_its_traceback(run, before_ranking, caplog):
    before_ranking(lambda _: 1 / 0)
    failed = executed(run)
    assert failed.status == "failed"
    assert "ZeroDivisionError" in failed.error
    assert "Traceback" in caplog.text


@pytest.mark.django_db(transaction=True)
def test_progress_is_stored_and_cancelling_stops_the_work(run, owner, before_ranking):
    steps = []

    def report_until_stopped(progress):
        for _ in range(6000):
            progress(0.25)
            if not steps and Run.objects.get(pk=run.pk).progress == 0.25:
                cancel(run, owner)
                steps.append("cancelled")
            threading.Event().wait(0.01)
        steps.append("went on")

    before_ranking(report_until_stopped)
    stopped = executed(run)
    assert steps == ["cancelled"]
    assert (stopped.cancelled, stopped.packed_result) == (True, None)


@pytest.mark.django_db(transaction=True)
def test_a_finished_result_waits_for_the_database(run, monkeypatch):
    update, outages = QuerySet.update, [OperationalError("away")]

    def away_once(rows, **values):
        if "packed_result" in values and outages:
            raise outages.pop()
        return update(rows, **values)

    monkeypatch.setattr(QuerySet, "update", away_once)
    done = executed(run)
    assert (done.status, done.attempts, outages) == ("done", 1, [])
