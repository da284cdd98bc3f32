"""The workbook that we export reads back."""

import pytest

from surveys.exchange.exporting.workbook import workbook
from surveys.exchange.importing.storing import import_into, read_for
from surveys.exchange.reading import Choices
from tests import studies
from tests.exchange.files import read


@pytest.mark.parametrize("example", ["mine", "transit"])
def test_the_worksheet_and_the_answers(make_project, ranked, owner, example):
    study = studies.example(example)
    project = make_project(study)
    data = workbook(ranked(project))
    worksheet, answers = read(data), read(data, sheet="Answers")
    names = {mode["code"]: mode["name"] for mode in study["failure_modes"]}
    assert {mode["code"]: mode["name"] for mode in worksheet.study["failure_modes"]} == names
    assert worksheet.study["levels"] == answers.study["levels"] == study["levels"]
    assert answers.study["experts"] == [
        {"code": e["code"], "ratings": e["ratings"]} for e in study["experts"]
    ]
    assert import_into(
        project, owner, read_for(project, data, "a.xlsx", Choices(sheet="Answers"))
    ).adds_nothing
