"""What each release stored opens whole in today's code. Later versions may add fields, and nothing else."""

import gzip
import json
import sqlite3
import tomllib
from contextlib import closing
from pathlib import Path

import pytest

import engine
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.study_export import study_of
from surveys.questionnaires.study_import import create_project
from tests.releases.make import HERE
from tests.services.site import Site
from tests.services.visitor import Visitor

each_release = pytest.mark.parametrize("release", sorted(HERE.glob("[0-9]*")), ids=lambda folder: folder.name)


def recorded(release):
    return json.loads(gzip.decompress((release / "replies.json.gz").read_bytes()))


def as_far_as(now, then):
    """`now` without the keys that `then` did not have."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: as_far_as(value, then[key]) for key, value in now.items() if key in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(as_far_as, now, then))
    return now


@each_release
def test_its_database_opens_whole(release, tmp_path):
    with closing(Site(tmp_path)) as site:
        site.data.mkdir()
        with closing(sqlite3.connect(site.data / "fmeaweb.sqlite3")) as database:
            database.executescript(gzip.decompress((release / "database.sql.gz").read_bytes()).decode())
        site.serve()
        site.token, site.headers = recorded(release)["token"], {"Host": "localhost"}
        replies = recorded(release)["replies"]
        for path, then in replies.items():
            assert as_far_as(site.api("GET", path), then) == then, path

        link = replies["projects/1/experts/"]["results"][0]["link"].removeprefix("http://localhost")
        assert site.request("GET", f"{link}?step=review").status == 200
        site.headers = {}
        owner = Visitor(site).sign_in("owner")
        parts = [
            "",
            "weights/",
            "sensitivity/",
            "agreement/",
            "methods/",
            "working/",
            "workbook.xlsx",
            "report.docx",
        ]
        assert {owner.get(f"/projects/1/runs/1/{part}").status for part in parts} == {200}


@each_release
def test_its_study_file_opens_whole_and_ranks_the_same(release, owner):
    study = json.loads((release / "round-1.study.json").read_bytes())
    assert as_far_as(study_of(current_round(create_project(owner, study)), names=True), study) == study
    then = recorded(release)["replies"]["runs/1/"]["result"]["ranking"]
    assert [(mode.code, mode.score) for mode in engine.rank(study).ranking] == [
        (mode["code"], pytest.approx(mode["score"])) for mode in then
    ]


def test_the_package_and_the_engine_have_one_version():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    assert project["version"] == engine.VERSION
