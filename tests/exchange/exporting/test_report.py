import io

import docx
import pytest
from django.urls import reverse

from surveys.common import jobs
from surveys.exchange.exporting.report import report
from surveys.exchange.reading import read_file
from surveys.rankings.charts import files as chart_files
from surveys.rankings.models import Run
from surveys.rankings.runs.what_if import save_as_run
from tests import studies
from tests.exchange.exporting.awkward import EXPERT_NAME, NAMES

SECTIONS = [
    "Summary",
    "Warnings",
    "The ranking",
    "How sure the ranking is",
    "Actions",
    "The panel",
    "Method",
    "Record",
]


@pytest.fixture
def without_renderer(monkeypatch):
    """Drawing takes seconds, so most tests take the path on which it fails."""

    def fail(*_charts, **_options):
        raise chart_files.RenderError

    monkeypatch.setattr(chart_files, "render", fail)


def opened(content):
    return docx.Document(io.BytesIO(content))


def text_of(document):
    return "\n".join(document.element.xpath("//w:t/text()"))


def rows_under(document, *headings):
    tables = ([[cell.text for cell in row.cells] for row in table.rows] for table in document.tables)
    return [row for first, *rows in tables if first[: len(headings)] == list(headings) for row in rows]


def test_the_report_is_whole_whatever_the_text(awkward_run, client_of, viewer):
    address = reverse("exporting:report", args=[awkward_run.project_id, awkward_run.pk])
    document = opened(client_of(viewer).get(address).content)
    text = text_of(document)
    headings = [one.text for one in document.paragraphs if one.style.name == "Heading 1"]
    assert headings == [f"{number}. {title}" for number, title in enumerate(SECTIONS, 1)]
    for expected in [
        *NAMES,
        "=2+2   <b>",
        "Planned, overdue",
        "This is an estimate",
        awkward_run.fingerprint,
    ]:
        assert expected in text
    assert EXPERT_NAME not in text
    figures = [one for one in document.paragraphs if one.text.startswith("Figure")]
    assert len(document.element.xpath("//wp:docPr[@descr]")) == len(figures) > 4
    assert len(document.element.xpath("//w:tblHeader")) == len(document.tables)
    assert 'w:instr="PAGE"' in document.sections[0].footer._element.xml


def test_the_bus_report_gives_the_ranking_the_response_and_the_sources(bus_project, ranked, without_renderer):
    run = ranked(bus_project)
    document = opened(report(run))
    listed = [(row[0], row[1], row[6]) for row in rows_under(document, "Rank", "Failure mode", "S")]
    assert listed == [
        (str(row["rank"]), f"{row['code']} {row['name']}", f"{row['score']:.4f}")
        for row in run.result["ranking"]
    ]
    assert rows_under(document, "Round", "Opened")[0][3:6] == ["10", "10", "100%"]
    for expected in ("Liou", "are simulated", "could not be drawn", run.result["warnings"][0]["message"]):
        assert expected in text_of(document)


@pytest.mark.parametrize(
    ("study", "method"),
    [
        *((studies.example(name), None) for name in ("transit", "rail", "bogie", "mine")),
        (studies.simulated(failure_modes=1, experts=1), "rpn"),
        (studies.simulated(failure_modes=45, experts=2), "z-vikor"),
    ],
)
def test_every_failure_mode_is_listed_ranked_or_not(make_project, ranked, without_renderer, study, method):
    document = opened(report(ranked(make_project(study), method=method)))
    listed = [row[1] for row in rows_under(document, "Rank", "Failure mode", "S")]
    listed += [row[0] for row in rows_under(document, "Failure mode", "Group", "Why")]
    assert sorted(listed) == sorted(f"{mode['code']} {mode['name']}" for mode in study["failure_modes"])


def test_a_what_if_says_so_before_anything_else(answered_project, ranked, owner, without_renderer):
    saved = save_as_run(ranked(answered_project), owner, dict.fromkeys("SODE", 1))
    jobs.run_waiting()
    assert "set by hand" in opened(report(Run.objects.get(pk=saved.pk))).paragraphs[2].text


def test_many_factors_get_a_table_of_their_own(make_project, ranked, without_renderer):
    study = studies.simulated(failure_modes=1, experts=1)
    del study["experts"][0]["best_worst"]
    for code in "XY":
        study["factors"].append({"code": code, "name": f"Factor {code}"})
        study["experts"][0]["ratings"]["FM1"][code] = {"level": 3}
    document = opened(report(ranked(make_project(study))))
    assert rows_under(document, "Rank", "Failure mode", "Score")[0][:2] == ["1", "FM1 Failure 1"]
    assert rows_under(document, "Code", *"SODEXY")[0][-2:] == ["3.0", "3.0"]


def test_failure_modes_of_one_name_are_told_apart_by_group(make_project, ranked, without_renderer):
    document = opened(report(ranked(make_project(studies.example("bogie")))))
    cracks = [row for row in rows_under(document, "Rank", "Failure mode", "S") if row[1].endswith(" Crack")]
    assert [row[-1] for row in cracks] == ["Axle", "Wheel"]
    assert "FM4 Crack (Axle, rank 3)" in text_of(document)
    assert "screen" not in text_of(document)


def test_an_imported_worksheet_is_not_passed_off_as_a_person(make_project, ranked, without_renderer):
    sheet = b"Failure mode,Severity,Occurrence,Detection\nLeak,9,2,3\nCrack,4,5,10\n"
    run = ranked(make_project(read_file(sheet, "fmea.csv").study))
    assert "An imported worksheet counts as one expert" in text_of(opened(report(run)))
