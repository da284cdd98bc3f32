import csv
import hashlib
import io
import json
from urllib.parse import unquote

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

import engine
from surveys.common.csv_text import unguard_csv
from surveys.exchange.exporting import files
from surveys.exchange.reading import read_file
from surveys.questionnaires.delphi.rounds import open_next_round
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Rating
from surveys.rankings.launching import launch
from surveys.taxonomies.catalogue import EXAMPLES
from tests import studies
from tests.exchange.exporting.awkward import EXPERT_NAME, NAMES, awkward_study


@pytest.mark.parametrize("name", [*EXAMPLES, "awkward"])
def test_export_import_and_export_gives_the_same_study_and_ranking(make_project, name):
    original = awkward_study() if name == "awkward" else studies.example(name)
    first = files.study_file(current_round(make_project(original)), names=True)
    imported = make_project(read_file(first.content, first.name).study)
    second = files.study_file(current_round(imported), names=True)
    assert second == first
    assert engine.rank(json.loads(second.content)).ranking == engine.rank(original).ranking


def test_only_an_owner_who_asks_gets_names(make_project, client_of, owner, analyst, viewer):
    address = reverse("exporting:study", args=[make_project(awkward_study()).pk])
    assert EXPERT_NAME in client_of(owner).get(address, {"names": 1}).text
    for user in (owner, viewer):
        assert json.loads(client_of(user).get(address).content)["experts"][0].keys().isdisjoint(["name"])
    for user in (analyst, viewer):
        assert client_of(user).get(address, {"names": 1}).status_code == 403


def test_any_round_can_be_exported(answered_project, client_of, owner):
    address, client = reverse("exporting:study", args=[answered_project.pk]), client_of(owner)
    before = client.get(address).content
    open_next_round(current_round(answered_project), owner).ratings.update(level=1)
    assert client.get(address, {"round": 1}).content == before != client.get(address).content
    assert client.get(address, {"round": 3}).status_code == 404


def test_a_runs_study_file_has_its_fingerprint_and_gives_its_result_again(awkward_run, client_of, viewer):
    Rating.objects.update(level=1)
    address = reverse("exporting:run_study", args=[awkward_run.project_id, awkward_run.pk])
    content = client_of(viewer).get(address).content
    assert hashlib.sha256(content).hexdigest() == awkward_run.fingerprint
    assert engine.rank(read_file(content, "run.json").study, analyse=True).to_dict() == awkward_run.result


def test_the_csv_keeps_accents_and_holds_no_formula(awkward_run):
    content = files.csv_file(awkward_run).content
    assert content.startswith(b"\xef\xbb\xbf")
    names = [row["Failure mode"] for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig")))]
    assert not any(name.startswith(tuple("=+-@")) for name in names)
    assert sorted(map(unguard_csv, names)) == sorted(NAMES)


def test_a_file_name_keeps_its_script_and_has_a_plain_twin(awkward_run, client_of, viewer):
    reply = client_of(viewer).get(reverse("exporting:csv", args=[awkward_run.project_id, awkward_run.pk]))
    plain, full = reply["Content-Disposition"].split("; filename*=utf-8''")
    assert plain == 'attachment; filename="etude-run-1-ranking.csv"'
    assert unquote(full) == "बस-巴士-étude-run-1-ranking.csv"


@pytest.mark.parametrize("kind", ["csv", "workbook", "report"])
def test_an_unfinished_run_has_no_download(answered_project, owner, client_of, kind):
    run = launch(current_round(answered_project), owner, {})
    with pytest.raises(ValidationError, match="no result"):
        getattr(files, f"{kind}_file")(run)
    address = reverse(f"exporting:{kind}", args=[run.project_id, run.pk])
    assert client_of(owner).get(address).url == run.get_absolute_url()
