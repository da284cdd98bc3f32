"""Holding a run in the middle, and checking what it gave."""

import json

import pytest

import engine
from tests import studies
from tests.services.processes import wait_for

STUDY = studies.simulated(failure_modes=6, experts=5)
STUDY_JSON = json.dumps(STUDY)


def hold_runs(site):
    """Call it before starting anything. Runs stop halfway until `release_runs`."""
    site.env["DJANGO_SETTINGS_MODULE"] = "tests.services.faults.settings"
    (site.folder / "hold").touch()


def release_runs(site):
    (site.folder / "hold").unlink()


def wait_until_halfway(site, run_id):
    query = f"SELECT 1 FROM rankings_run WHERE id = {run_id} AND status = 'running' AND progress = 0.5"
    wait_for(lambda: site.sql(query), f"run {run_id} to be halfway")


def assert_ranked_as_by_the_engine(run, study=STUDY):
    assert run["status"] == "done", run["error"]
    expected, ranking = engine.rank(study).to_dict()["ranking"], run["result"]["ranking"]
    assert [(row["code"], row["rank"]) for row in ranking] == [(row["code"], row["rank"]) for row in expected]
    assert [row["score"] for row in ranking] == pytest.approx([row["score"] for row in expected], abs=1e-12)


def assert_finished_once(site, run_id, attempts):
    assert_ranked_as_by_the_engine(site.finished(run_id))
    assert site.run_state(run_id) == ("done", attempts)
    assert wait_for(lambda: site.output.count(f"run {run_id} is done"), "the run's line in the log") == 1
