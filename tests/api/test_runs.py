import hashlib

import pytest

import engine
from surveys.common import jobs
from tests import studies


def test_a_run_gives_the_engines_result_and_its_files(api, bus_project):
    settings = {"weighting": "given", "draws": 300}
    launched = api.post(f"projects/{bus_project.pk}/runs/", settings | {"label": "As published"})
    run = f"runs/{launched.json()['id']}/"
    assert (launched.status_code, launched.json()["status"]) == (202, "queued")
    assert api.get(run).json()["result"] is None
    assert list(api.get(f"{run}ranking.csv").json()) == ["status"]

    jobs.run_waiting()
    done = api.get(run).json()
    assert (done["status"], done["progress"], done["error"]) == ("done", 1, "")
    assert done["result"] == engine.rank(studies.example("bus"), settings, analyse=True).to_dict()
    assert hashlib.sha256(api.get(f"{run}study/").content).hexdigest() == done["fingerprint"]
    assert "FM12" in api.get(f"{run}ranking.csv", headers={"accept": "text/csv"}).text.splitlines()[1]
    assert list(api.get(f"{run}chart.svg?name=score").json()) == ["name"]
    assert api.get(f"{run}summary/").json()["first"]["failure_modes"][0]["code"] == "FM12"
    assert (
        api.get(f"projects/{bus_project.pk}/runs/?status=done").json()["results"][0]["label"]
        == "As published"
    )


@pytest.mark.parametrize(
    "body", [{"method": "magic"}, {"weighting": "ahp"}, {"lambda": 2}, {"drawz": 5}, {"label": ["a"]}]
)
def test_a_bad_setting_is_named(api, answered_project, body):
    refusal = api.post(f"projects/{answered_project.pk}/runs/", body)
    assert (refusal.status_code, list(refusal.json())) == (400, list(body))


def test_a_run_can_be_cancelled_once(api, answered_project):
    cancel = f"runs/{api.post(f'projects/{answered_project.pk}/runs/').json()['id']}/cancel/"
    assert api.post(cancel).json().items() >= {"status": "failed", "cancelled": True}.items()
    assert api.post(cancel).status_code == 400


def test_a_saved_what_if_ranks_as_it_was_shown(api, answered_project, ranked):
    run, weights = f"runs/{ranked(answered_project).pk}/", {"weights": {"S": 1, "O": 8, "D": 1, "E": 0}}
    moves = api.post(f"{run}what-if/", weights).json()["moves"]
    saved = api.post(f"{run}what-if/save/", weights).json()["id"]
    jobs.run_waiting()
    compared = api.get(f"{run}compare/?with={saved}").json()["moves"]
    assert compared == [pytest.approx(move) for move in moves]


def test_actions_are_kept_and_estimated(api, answered_project, ranked):
    run, actions = ranked(answered_project), f"projects/{answered_project.pk}/actions/"
    first = run.result["ranking"][0]["code"]
    fields = {"failure_mode": first, "description": "Redesign", "expected": dict.fromkeys("SODE", 1)}
    action = api.post(actions, fields | {"due": "2001-01-01"}).json()["id"]
    assert api.get(f"{actions}?overdue=true").json()["count"] == 1
    assert api.post(f"runs/{run.pk}/estimate/").json()["moves"][-1]["code"] == first
    assert api.post(f"runs/{run.pk}/estimate/", {"actions": []}).json()["moves"][0]["code"] == first
    assert api.patch(f"{actions}{action}/", {"status": "done"}).json()["overdue"] is False
    api.delete(f"{actions}{action}/")
    assert api.get(actions).json()["count"] == 0


def test_runs_and_actions_of_another_project_are_refused(api, answered_project, make_project, ranked):
    run, other = ranked(answered_project), make_project(studies.simulated())
    action = api.post(
        f"projects/{other.pk}/actions/", {"failure_mode": "FM1", "description": "Inspect"}
    ).json()
    assert list(api.post(f"runs/{run.pk}/estimate/", {"actions": [action["id"]]}).json()) == ["actions"]
    assert list(api.get(f"runs/{run.pk}/compare/?with={ranked(other).pk}").json()) == ["with"]


def test_the_methods_are_the_engines(api):
    assert [row["name"] for row in api.get("methods/?setting=method").json()["results"]] == list(
        engine.METHODS
    )
