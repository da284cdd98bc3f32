"""Runs on real Celery workers, and on the thread inside `fmeaweb serve`, while those are killed."""

from tests import studies
from tests.services import runs
from tests.services.faults.apps import DEADLY_TITLE
from tests.services.processes import wait_for


def test_the_bus_study_goes_through_the_api_to_a_worker(postgres_site):
    site, bus = postgres_site, studies.example("bus")
    worker = site.gunicorn_and_worker()
    run_id = site.launch(site.add_project(bus))
    runs.assert_ranked_as_by_the_engine(site.finished(run_id), bus)
    worker.wait_to_say(f"run {run_id} is done")


def test_a_run_outlives_its_killed_worker(postgres_site):
    site = postgres_site
    runs.hold_runs(site)
    worker = site.gunicorn_and_worker()
    run_id = site.launch(site.add_project(runs.STUDY))
    runs.wait_until_halfway(site, run_id)
    worker.kill()

    runs.release_runs(site)
    site.worker()
    runs.assert_finished_once(site, run_id, attempts=2)


def test_runs_outlive_a_killed_serve(sqlite_site):
    site = sqlite_site
    runs.hold_runs(site)
    server = site.serve()
    project_id = site.add_project(runs.STUDY)
    running, queued = site.launch(project_id), site.launch(project_id)
    runs.wait_until_halfway(site, running)
    server.kill()

    runs.release_runs(site)
    site.serve()
    runs.assert_finished_once(site, queued, attempts=1)
    runs.assert_finished_once(site, running, attempts=2)


def test_a_run_that_keeps_killing_its_worker_fails_and_the_next_one_runs(postgres_site):
    site = postgres_site
    site.env |= {"DJANGO_SETTINGS_MODULE": "tests.services.faults.settings", "HURRY": "1"}
    site.gunicorn_and_worker()
    deadly = site.finished(site.launch(site.add_project({**runs.STUDY, "title": DEADLY_TITLE})))
    assert deadly["status"] == "failed"
    assert "stopped 3 times" in deadly["error"]
    runs.assert_ranked_as_by_the_engine(site.finished(site.launch(site.add_project(runs.STUDY))))


def test_two_workers_share_the_queue_and_deliveries_made_twice_do_nothing(postgres_site, redis):
    site = postgres_site
    runs.hold_runs(site)
    site.gunicorn()
    workers = [site.worker(), site.worker()]
    project_id = site.add_project(runs.STUDY)
    run_ids = [site.launch(project_id) for _ in range(6)]
    deliver_again = f"from surveys.rankings.tasks import rank; [rank.delay(n) for n in {run_ids * 2}]"
    site.python(deliver_again)
    for worker in workers:
        worker.wait_to_say("starts, attempt 1")

    runs.release_runs(site)
    for run_id in run_ids:
        site.finished(run_id)
    stored = site.sql("SELECT id, finished_at FROM rankings_run ORDER BY id")
    site.python(deliver_again)
    wait_for(lambda: redis.queue_length() == 0, "the queue to empty")
    assert [worker.stop() for worker in workers] == [0, 0]

    assert site.sql("SELECT id, finished_at FROM rankings_run ORDER BY id") == stored
    for run_id in run_ids:
        runs.assert_finished_once(site, run_id, attempts=1)
    assert all("is done" in worker.output for worker in workers)
