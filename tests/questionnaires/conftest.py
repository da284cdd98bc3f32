import pytest

from surveys.questionnaires.answers import answering
from surveys.questionnaires.delphi.sealing import current_round


@pytest.fixture
def expert(project):
    """Has agreed to take part, and has answered nothing."""
    expert = project.experts.first()
    answering.consent(expert)
    return expert


@pytest.fixture
def round_(project):
    return current_round(project)
