from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from surveys.common import jobs
from surveys.exchange.importing import uploads
from surveys.exchange.models import Upload
from surveys.projects.models import Project
from surveys.questionnaires.models import Rating
from tests.exchange.files import WORKSHEETS, sample, workbook

TEXT = "Failure mode\tS\tO\nLeak\t8\t3"


@pytest.fixture
def client(client_of, owner):
    return client_of(owner)


def upload(client, content, address="/import/"):
    fields = (
        {"cells": content} if isinstance(content, str) else {"file": SimpleUploadedFile("a.xlsx", content)}
    )
    return client.post(address, fields).url


def confirm(client, address, **fields):
    seen = client.post(address, fields).context["fingerprint"]
    return client.post(address, {**fields, "seen": seen, "import": ""})


@pytest.mark.parametrize("name", sorted(path.name for path in WORKSHEETS.iterdir()))
def test_each_sample_is_previewed_and_then_imported(client, name):
    address = upload(client, sample(name))
    assert client.get(address).status_code == 200
    assert not Project.objects.exists()
    response = confirm(client, address, skip_bad_rows="on", title="Ours")
    assert response.url == Project.objects.get(title="Ours").get_absolute_url()
    assert Rating.objects.exists()
    assert not Upload.objects.exists()


def test_errors_stop_the_import(client):
    response = confirm(client, upload(client, sample("bad-cells.xlsx")))
    assert "2 problems stop the import" in response.text
    assert not Project.objects.exists()


def test_corrections_are_what_is_stored(client):
    address = upload(client, "a,b,c\nLeak,Often,20")
    columns = {"column-A": "name", "column-B": "rating:O", "column-C": "rating:D"}
    scale = {"levels": "5", "word-O:Often": "4", "range-D": "0 – 100", "direction-D": "low"}
    confirm(client, address, header_row="1", **columns, **scale)
    assert dict(Rating.objects.values_list("factor__code", "level")) == {"O": 4, "D": 4}


def test_corrections_lapse_with_the_sheet_that_they_were_made_for(client):
    data = workbook(
        {
            "A": [["Failure mode", "S", "O"], ["Leak", 8, 3]],
            "B": [[], ["Failure mode", "O", "S"], ["Jam", 2, 9]],
        }
    )
    fields = {"basis": "1:A", "sheet": "B", "header_row": "1", "column-B": "rating:S"}
    confirm(client, upload(client, data), **fields)
    assert dict(Rating.objects.values_list("factor__code", "level")) == {"S": 9, "O": 2}


@pytest.mark.parametrize(
    "fields",
    [
        {"levels": "x"},
        {"range-S": "9-1", "range-O": "?"},
        {"column-B": "x"},
        {"sheet": "", "header_row": "-1"},
    ],
)
def test_a_mistyped_correction_is_shown_and_stops_the_import(client, fields):
    assert confirm(client, upload(client, TEXT), **fields).context["errors"]
    assert not Project.objects.exists()


def test_only_what_was_shown_is_imported_and_only_once(client):
    address = upload(client, TEXT)
    fields = {"seen": client.get(address).context["fingerprint"], "import": ""}
    assert "has changed" in client.post(address, fields | {"direction-S": "low"}).text
    assert [client.post(address, fields).status_code for _ in range(2)] == [302, 404]
    assert Project.objects.count() == 1


def test_a_refused_import_keeps_the_upload(client, answered_project):
    into = reverse("importing:into", args=[answered_project.pk])
    address = upload(client, "Expert,Code,S,Confidence\nE1,FM1,1,VL", into)
    assert "Choose whether to keep or replace" in confirm(client, address).text
    assert confirm(client, address, conflicts="replace").status_code == 302
    assert Rating.objects.get(confidence="VL").level == 1


@pytest.mark.parametrize("fields", [{}, {"cells": TEXT, "file": SimpleUploadedFile("a.csv", b"x")}])
def test_one_source_is_needed(client, fields):
    assert "one of the two" in client.post("/import/", fields).text


def test_the_files_text_stays_text(client):
    response = client.get(upload(client, "Failure mode,S,O,<i>x\n<b>Leak,<u>,3,<s>\nJam,2,2,1"))
    assert "&lt;u&gt;" in response.text
    assert not any(tag in response.text for tag in ("<b>", "<i>", "<u>", "<s>"))


def test_an_upload_is_its_owners_alone(client, client_of, project, analyst, viewer, outsider):
    into = reverse("importing:into", args=[project.pk])
    address, own = upload(client, TEXT, into), upload(client, TEXT)
    assert [client_of(user).get(address).status_code for user in (analyst, viewer, outsider)] == [
        404,
        403,
        404,
    ]
    assert client_of(analyst).get(own).status_code == 404
    assert client.get(address.removeprefix(f"/projects/{project.pk}")).status_code == 404


def test_uploads_do_not_pile_up(client, analyst):
    uploads.hold(analyst, b"x", "old.csv")
    Upload.objects.update(created_at=timezone.now() - uploads.KEPT_FOR - timedelta(seconds=1))
    addresses = [upload(client, TEXT) for _ in range(uploads.KEPT_PER_USER + 1)]
    jobs.run_waiting()
    assert Upload.objects.count() == uploads.KEPT_PER_USER
    client.post(addresses[-1], {"cancel": ""})
    assert client.get(addresses[-1]).status_code == client.get(addresses[0]).status_code == 404


def test_a_factor_found_by_the_rpn_survives_the_previews_own_form(client):
    address = upload(client, "Finding\tS\tO\tEscape\tRPN\nLeak\t8\t3\t4\t96\nJam\t5\t2\t2\t20")
    shown = {f"column-{column.letter}": column.choice for column, _ in client.get(address).context["columns"]}
    confirm(client, address, title="Ours", **shown)
    assert [factor.name for factor in Project.objects.get().factors.all()][2:] == ["Escape"]
    assert Rating.objects.count() == 6
