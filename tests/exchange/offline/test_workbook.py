import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from hypothesis import HealthCheck, given, settings
from openpyxl import load_workbook

from surveys.exchange.importing.storing import import_into, read_for
from surveys.exchange.offline.returned import read_returned
from surveys.exchange.offline.workbook import questionnaire_workbook
from surveys.questionnaires.answers import asking
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.expert.sentences import strength_faces
from surveys.questionnaires.models import Judgement, Rating
from surveys.questionnaires.study_export import study_of
from tests import studies
from tests.exchange.files import SPLICES, cells, damaged, said, sample, saved, unzipped, zipped


@pytest.fixture
def expert(project):
    return project.experts.get(code="E1")


def download(expert):
    return load_workbook(io.BytesIO(questionnaire_workbook(current_round(expert.project), expert)))


def questions(book):
    return [row for row in book["Ratings"].iter_rows(min_row=2) if row[0].value]


def choices(book, cell):
    (source,) = [
        v.formula1 for v in cell.parent.data_validations.dataValidation if cell.coordinate in v.sqref
    ]
    return [row[0].value for row in book["fmeaweb lists"][source.partition("!")[2]]]


def test_an_expert_fills_it_in_from_the_lists_and_the_analyst_uploads_it(project, expert, owner, client_of):
    client = client_of(owner)
    book = load_workbook(
        io.BytesIO(client.get(reverse("importing:workbook", args=[project.pk, expert.pk])).content)
    )
    for row in questions(book):
        row[3].value = choices(book, row[3])[7]
    first, second = questions(book)[:2]
    first[4].value, first[5].value = choices(book, first[4])[-1], "Seen twice"
    second[3].value = choices(book, second[3])[-1]
    for row in book["Weights"].iter_rows(min_row=2):
        row[2].value = choices(book, row[2])[{"most": 0, "least": 3}.get(row[0].value, 1)]

    file = SimpleUploadedFile("back.xlsx", saved(book))
    address = client.post(reverse("importing:offline", args=[project.pk, expert.pk]), {"file": file}).url
    assert not Rating.objects.exists()
    client.post(address, {"seen": client.get(address).context["fingerprint"], "import": ""})

    stored = study_of(current_round(project))["experts"][0]
    assert stored["ratings"]["FM1"] == {
        "S": {"level": 8, "confidence": "VH", "comment": "Seen twice"},
        "D": {"level": 8, "confidence": "VH"},
        "E": {"level": 8, "confidence": "VH"},
    }
    assert (stored["best_worst"]["best"], stored["best_worst"]["worst"]) == ("S", "E")
    assert asking.panel_progress(current_round(project))[expert.pk].complete
    assert expert.participations.get().submitted_at


@pytest.mark.parametrize("part", ["best_worst", "pairwise", "importance"])
def test_answers_survive_the_trip(make_project, owner, part):
    study = studies.simulated(4, 1)
    answers = study["experts"][0]
    pairs = zip(["SO", "DS", "SE", "OD", "EO", "DE"], [3, 9, 2, 5, 7, 4], strict=True)
    answers[part] = {
        "best_worst": answers.pop("best_worst"),
        "pairwise": [{"more": more, "less": less, "times": times} for (more, less), times in pairs],
        "importance": {"S": 5, "O": 1, "D": 3, "E": 2},
    }[part]
    answers["ratings"]["FM1"]["S"]["comment"] = "=1+1\n制动"
    study["failure_modes"][0]["name"] = "=HYPERLINK(\x07)"
    project = make_project(study)
    expert, before = project.experts.get(), study_of(current_round(project))
    book = download(expert)
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    reading = read_returned(expert, questionnaire_workbook(current_round(project), expert))
    assert import_into(project, owner, reading).adds_nothing
    Rating.objects.all().delete()
    Judgement.objects.all().delete()
    import_into(project, owner, reading)
    assert study_of(current_round(project)) == before


def test_only_what_is_asked_and_nobody_elses_answers(answered_project):
    expert = answered_project.experts.get(code="E1")
    expert.groups.add(answered_project.groups.get(code="G2"))
    expert.ratings.all().delete()
    rows = questions(download(expert))
    assert {row[0].value for row in rows} == {"FM2", "FM4", "FM6"}
    assert {row[3].value for row in rows} == {None}


def test_typed_answers_and_bad_cells(expert):
    book = download(expert)
    rows = questions(book)
    for row, value in zip(rows, [8, "very rare", "I can’t judge this", 11, "3-4", None], strict=False):
        row[3].value = value
    rows[5][5].value = "A comment alone"
    book["Weights"]["C2"] = "Severity (S)"
    reading = read_returned(expert, saved(book))
    assert cells(reading.errors) == [*(row[3].coordinate for row in rows[3:6]), ""]
    assert "Missing: least" in said(reading.errors)
    (answers,) = read_returned(expert, saved(book), skip_bad_rows=True).study["experts"]
    assert answers == {
        "code": "E1",
        "ratings": {"FM1": {"S": {"level": 8}, "O": {"level": 2}, "D": {"level": None}}},
    }


def test_a_workbook_is_for_one_project_expert_round_and_scale(project, expert, owner, make_project):
    data = saved(download(expert))
    other = make_project(studies.simulated()).experts.get(code="E1")
    assert "holds no answers" in said(read_returned(expert, data).errors)
    assert "another project" in said(read_returned(other, data).errors)
    assert "of expert E1, not of E2" in said(read_returned(project.experts.get(code="E2"), data).errors)
    assert "not a questionnaire" in said(read_returned(expert, sample("amdec.xlsx")).errors)
    assert "one expert's questionnaire" in said(read_for(project, data, "a.xlsx").errors)
    expert.project.levels = 5
    assert "scale of 10 levels" in said(read_returned(expert, data).errors)
    rounds.close_round(current_round(project), owner)
    project.rounds.create(number=2)
    assert "for round 1" in said(read_returned(expert, data).errors)


def test_viewers_and_other_projects_experts_are_kept_out(
    project, expert, viewer, owner, client_of, make_project
):
    other = make_project(studies.simulated())
    for name in ("importing:offline", "importing:workbook"):
        assert client_of(viewer).get(reverse(name, args=[project.pk, expert.pk])).status_code == 403
        assert client_of(owner).get(reverse(name, args=[other.pk, expert.pk])).status_code == 404


def test_a_damaged_workbook_gives_answers_on_the_scale_or_errors(answered_project):
    expert = answered_project.experts.first()
    members = unzipped(questionnaire_workbook(current_round(answered_project), expert))

    @settings(
        max_examples=60, derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
    )
    @given(SPLICES)
    def check(splices):
        parts = {name: damaged(xml, splices) for name, xml in members.items() if "sheet5" in name}
        reading = read_returned(expert, zipped(members | parts))
        ratings = {} if reading.errors else reading.study["experts"][0]["ratings"]
        assert reading.errors or all(1 <= r["level"] <= 10 for row in ratings.values() for r in row.values())

    check()


def test_answers_do_not_pass_to_another_failure_mode_with_the_same_code(project, expert):
    book = download(expert)
    for row in questions(book)[::4]:
        row[3].value = 5
    project.failure_modes.get(code="FM3").delete()
    project.failure_modes.create(code="FM3", name="Something else")
    project.failure_modes.filter(code="FM1").update(name="Reworded")
    reading = read_returned(expert, saved(book), skip_bad_rows=True)
    assert set(reading.study["experts"][0]["ratings"]) == {"FM1", "FM2"}
    assert "no longer asks this" in said(reading.skipped)
    assert "FM1 was “Failure 1” in the workbook" in said(reading.warnings)


def test_the_comparisons_are_answered_in_the_words_of_the_page(expert):
    book = download(expert)
    assert choices(book, book["Weights"]["C4"]) == list(strength_faces().values())
