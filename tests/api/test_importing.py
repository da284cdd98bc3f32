import io
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import load_workbook

from surveys.projects.models import Project
from surveys.taxonomies.catalogue import EXAMPLES
from tests import studies

WORKSHEETS = Path(__file__).parents[1] / "exchange" / "worksheets"


def upload(api, address, name, content=None, **fields):
    file = SimpleUploadedFile(name, (WORKSHEETS / name).read_bytes() if content is None else content)
    return api.post(address, {"file": file, **fields}, format="multipart")


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_study_goes_in_as_json_and_comes_out_the_same(api, name):
    made = api.post("projects/import/", studies.example(name))
    assert made.status_code == 201
    assert api.get(f"projects/{made.json()['id']}/export/").json() == studies.example(name)


def test_a_bad_study_is_refused_by_place(api):
    refusal = api.post("projects/import/", studies.simulated() | {"levles": 5})
    assert (refusal.status_code, list(refusal.json())) == (400, ["levles"])


def test_bad_cells_are_named_and_stop_the_import_until_skipped(api):
    refusal = upload(api, "projects/import/", "bad-cells.xlsx")
    assert [place[-2:] for place in refusal.json()] == ["B3", "B5"]
    assert not Project.objects.exists()
    made = upload(api, "projects/import/", "bad-cells.xlsx", skip_bad_rows="true", title="Mended").json()
    assert (made["title"], len(made["reading"]["skipped"])) == ("Mended", 2)


def test_a_preview_stores_nothing_and_takes_corrections(api):
    seen = upload(api, "projects/import/preview/", "semicolons-cp1252.csv", **{"direction-D": "low"}).json()
    assert {scale["code"]: scale["reverse"] for scale in seen["layout"]["scales"]} == {
        "S": False,
        "O": False,
        "D": True,
    }
    assert seen["study"]["failure_modes"]
    assert not Project.objects.exists()
    assert list(upload(api, "projects/import/", "amdec.xlsx", shete="AMDEC").json()) == ["shete"]


def test_a_file_joins_a_project_without_overwriting_it_silently(api, project):
    address, counts = f"projects/{project.pk}/import/", "Failure mode,2020,2021\nFailure 1,{},4\n"
    added = upload(api, address, "counts.csv", counts.format(3).encode()).json()["adds"]
    assert added == {"failure_modes": 0, "ratings": 0, "incidents": 2}
    other = counts.format(9).encode()
    assert len(upload(api, f"{address}preview/", "counts.csv", other).json()["conflicts"]) == 1
    assert list(upload(api, address, "counts.csv", other).json()) == ["conflicts"]
    upload(api, address, "counts.csv", other, conflicts="replace")
    assert project.failure_modes.get(code="FM1").incidents == {"2020": 9, "2021": 4}


def test_an_offline_expert_gets_a_workbook_and_returns_it(api, project):
    expert = f"projects/{project.pk}/experts/{project.experts.first().pk}/"
    book, filled = load_workbook(io.BytesIO(api.get(f"{expert}workbook/").content)), io.BytesIO()
    severity = next(row for row in book["Ratings"] if row[2].value == "Severity (S)")
    severity[3].value, severity[4].value = 7, "Sure"
    book.save(filled)
    reply = upload(api, f"{expert}answers/import/", "back.xlsx", filled.getvalue())
    assert reply.status_code == 200, reply.text
    assert api.get(f"{expert}answers/").json()["ratings"] == {"FM1": {"S": {"level": 7, "confidence": "H"}}}
