"""Redis, PostgreSQL and the web server go away under experts who are answering, and under runs."""

import signal
from contextlib import closing

import pytest

from tests import studies
from tests.services import runs
from tests.services.panel import Panel
from tests.services.processes import wait_for

UNANSWERED = studies.simulated(failure_modes=200, experts=12, answered=False)


def test_without_redis_experts_answer_and_a_run_waits_until_it_is_back_empty(postgres_site, redis):
    site = postgres_site
    worker = site.gunicorn_and_worker()
    project_id = site.add_project(runs.STUDY)
    redis.process.kill()

    with closing(Panel(site, site.add_project(UNANSWERED))) as panel:
        panel.wait_for_more(50)
    assert not panel.failures
    assert panel.lost() == []
    run_id = site.launch(project_id)
    worker.wait_to_say("waits for Redis")
    assert site.run_state(run_id) == ("queued", 0)

    redis.start()
    runs.assert_finished_once(site, run_id, attempts=1)


def test_a_run_is_launched_past_a_redis_that_hangs(postgres_site, redis):
    site = postgres_site
    site.gunicorn()
    redis.process.child.send_signal(signal.SIGSTOP)
    run_id = site.launch(site.add_project(runs.STUDY))
    site.worker(ready=False)
    assert site.run_state(run_id) == ("queued", 0)

    redis.process.child.send_signal(signal.SIGCONT)
    runs.assert_finished_once(site, run_id, attempts=1)


def test_messages_that_redis_lost_are_sent_again_without_flooding_it(postgres_site, redis):
    site = postgres_site
    runs.hold_runs(site)
    site.env["HURRY"] = "1"
    site.gunicorn_and_worker()
    project_id = site.add_project(runs.STUDY)
    busy = site.launch(project_id)
    runs.wait_until_halfway(site, busy)
    waiting = [site.launch(project_id) for _ in range(3)]
    redis.process.kill()
    redis.start()

    wait_for(redis.queue_length, "the messages to be sent again")
    heartbeats = set()  # half a second apart, so the watcher looks many times meanwhile
    while len(heartbeats) < 8:
        heartbeats.update(site.sql(f"SELECT heartbeat_at FROM rankings_run WHERE id = {busy}"))
        assert redis.queue_length() <= len([busy, *waiting])  # never more than a message for each run
    runs.release_runs(site)
    for run_id in [busy, *waiting]:
        runs.assert_ranked_as_by_the_engine(site.finished(run_id))


@pytest.fixture
def restartable(postgres):
    """Leaves the cluster running for the other tests, however this one ends."""
    yield postgres
    if not postgres.process.alive:
        postgres.start()


def test_a_database_crash_costs_no_answer_and_no_run(postgres_site, restartable):
    site = postgres_site
    runs.hold_runs(site)
    worker = site.gunicorn_and_worker()
    project_id = site.add_project(runs.STUDY)
    running, queued = site.launch(project_id), site.launch(project_id)
    runs.wait_until_halfway(site, running)

    with closing(Panel(site, site.add_project(UNANSWERED))) as panel:
        panel.wait_for_more(100)
        restartable.crash()
        runs.release_runs(site)
        wait_for(lambda: panel.failures, "an expert to be turned away")
        worker.wait_to_say("waits for the database")
        assert site.request("GET", "/healthz").status == 503
        restartable.start()
        panel.wait_for_more(100)

    assert set(panel.failures) == {503}
    assert panel.lost() == []
    for run_id in (running, queued):
        runs.assert_ranked_as_by_the_engine(site.finished(run_id))
        assert wait_for(lambda n=run_id: worker.output.count(f"run {n} is done"), "its line in the log") == 1


def test_every_acknowledged_answer_outlives_a_web_server_killed_under_load(site):
    server = site.start_web()
    with closing(Panel(site, site.add_project(UNANSWERED))) as panel:
        for _ in range(2):
            panel.wait_for_more(150)
            server.kill()
            assert panel.lost() == []
            server = site.start_web()
        panel.wait_for_more(50)
    assert set(panel.failures) == {"no reply"}
    assert panel.lost() == []
