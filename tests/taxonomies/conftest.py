import pytest
from django.utils import timezone

import engine
from surveys.questionnaires.study_export import study_of


@pytest.fixture
def valid():
    """valid(project) has the engine read every round, and gives the latest one's study file."""

    def read(project):
        project.refresh_from_db()
        studies = [study_of(round_) for round_ in project.rounds.all()]
        for study in studies:
            engine.parse_study(study)
        return studies[-1]

    return read


@pytest.fixture
def next_round():
    """next_round(project) lets the open round's deadline pass, and starts an empty one."""

    def start(project, **fields):
        project.rounds.update(deadline=timezone.now())
        return project.rounds.create(number=project.rounds.count() + 1, **fields)

    return start
