from datetime import date

import pytest

from surveys.rankings.actions.editing import add_action
from tests.exchange.exporting.awkward import awkward_study


@pytest.fixture
def awkward_run(make_project, ranked, owner):
    project = make_project(awkward_study())
    mode = project.failure_modes.get(code="FM1")
    add_action(
        project, owner, failure_mode=mode, description="=2+2 \x07 <b>", owner="@depot", expected={"O": 1}
    )
    add_action(project, owner, failure_mode=mode, description="+Second", due=date(2020, 1, 31))
    return ranked(project)
