"""Stores what this version writes, for later ones to open: python -m tests.releases.make

The project has two rounds, runs, an action, a team and a token. Its answers are simulated.
"""

import gzip
import json
import os
import sqlite3
from contextlib import closing
from pathlib import Path

import django

from tests.services.site import PASSWORD

HERE = Path(__file__).parent


def fill():
    from django.contrib.auth.models import User

    from surveys.common import jobs
    from surveys.projects import tokens
    from surveys.questionnaires.answers import answering, comments
    from surveys.questionnaires.answers.bulk_answers import store_answers
    from surveys.questionnaires.delphi import rounds
    from surveys.questionnaires.delphi.sealing import current_round
    from surveys.questionnaires.recruiting import experts
    from surveys.questionnaires.study_import import create_project
    from surveys.rankings.actions.editing import add_action
    from surveys.rankings.launching import launch
    from surveys.taxonomies import failure_modes

    owner = User.objects.create_user("owner", "a@example.org", PASSWORD)
    project = create_project(owner, full_study())
    project.memberships.create(user=User.objects.create_user("viewer"), role="viewer")
    expert, modes = project.experts.first(), list(project.failure_modes.all())
    experts.edit_expert(expert, owner, email="b@example.org", groups=project.groups.filter(code="G1"))
    answering.consent(expert)
    answering.propose(expert, None, "Ice on the ramp")
    comments.set_hidden(project.experts.last().ratings.exclude(comment="").get(), owner, True)
    launch(current_round(project), owner, {})
    add_action(project, owner, failure_mode=modes[0], description="Fit retarders", expected={"O": 1})
    rounds.open_next_round(current_round(project), owner)
    failure_modes.remove_failure_modes(project, owner, modes[-1:])
    store_answers(expert, owner, {"ratings": {"FM1": {"O": {"level": 2}, "E": {"level": None}}}}, submit=True)
    launch(current_round(project), owner, {"method": "cpt-vikor", "weighting": "ahp"}, "Second round")
    jobs.run_waiting()
    return project, tokens.issue(owner, "Fixture")[1]


def full_study():
    """Uses every key of the study file."""
    from tests import studies

    study, each = studies.simulated(failure_modes=5, experts=5), dict.fromkeys("SODE", 0.25)
    study |= {
        "description": "Simulated. Écrou desserré, 制动失效.",
        "settings": {"draws": 200, "consensus_iqr": 2},
    }
    study["groups"].append({"code": "G3", "name": "Brakes", "parent": "G1", "factor_weights": each})
    for factor in study["factors"]:
        labels = [f"Level {level}" for level in range(1, 11)]
        factor.update(description="How much?", labels=labels, meanings=labels, weight=[1, 2, 3])
    study["failure_modes"][0].update(
        dict.fromkeys(["description", "effect", "cause", "controls"], "=Some text"),
        group="G3", share=1, evaluation_risk=each, acceptable_risk=each, incidents={"2020": 3, "2021": 0},
    )  # fmt: skip
    for number, expert in enumerate(study["experts"], start=1):
        pairs = [{"more": a, "less": b, "times": 2} for a, b in ["SO", "SD", "SE", "OD", "OE", "DE"]]
        expert.update(name=f"Expert {number}", weight=number, expertise=number, pairwise=pairs)
        expert["importance"] = dict.fromkeys("SODE", number)
        expert["ratings"]["FM1"]["S"]["comment"] = f"Comment {number}"
    return study


def main():
    os.environ.update(DJANGO_SETTINGS_MODULE="tests.settings", DATABASE_URL="")
    django.setup()
    from django.conf import global_settings, settings
    from django.core.management import call_command
    from django.test import Client, override_settings

    import engine

    folder = HERE / engine.VERSION
    folder.mkdir()
    call_command("migrate", verbosity=0)
    with override_settings(PASSWORD_HASHERS=global_settings.PASSWORD_HASHERS):
        project, token = fill()
    api = Client(headers={"authorization": f"Bearer {token}", "host": "localhost"})
    at = f"projects/{project.pk}/"
    kinds = ["experts", "failure-modes", "groups", "factors", "rounds", "actions", "members", "history"]
    paths = [
        at,
        *(f"{at}{kind}/" for kind in [*kinds, "comments", "proposals"]),
        *(f"{at}export/?round={number}&names=true" for number in (1, 2)),
        f"{at}failure-modes/?retired=true",
        f"{at}experts/{project.experts.first().pk}/answers/",
        *(f"runs/{run.pk}/{part}" for run in project.runs.all() for part in ("", "study/")),
    ]
    replies = {path: api.get(f"/api/v1/{path}").json() for path in paths}
    (folder / "replies.json.gz").write_bytes(
        gzip.compress(json.dumps({"token": token, "replies": replies}).encode())
    )
    (folder / "round-1.study.json").write_bytes(api.get(f"/api/v1/{at}export/?round=1&names=true").content)
    with closing(sqlite3.connect(settings.DATABASES["default"]["NAME"])) as database:
        (folder / "database.sql.gz").write_bytes(gzip.compress("\n".join(database.iterdump()).encode()))


if __name__ == "__main__":
    main()
