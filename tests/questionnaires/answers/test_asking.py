import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from surveys.questionnaires.answers import answering, asking
from surveys.questionnaires.answers.asking import Progress
from surveys.questionnaires.delphi.sealing import current_round, seal_closed_rounds
from tests import studies
from tests.questionnaires.helpers import cell, level


@pytest.fixture
def nested(make_project):
    """FM1 is in A, FM2 in B within A, FM3 in C within B, FM4 in D, FM5 in no group. All is answered."""
    study = studies.simulated(failure_modes=5, experts=4)
    parents = {"A": None, "B": "A", "C": "B", "D": None}
    study["groups"] = [{"code": code, "name": code, "parent": parent} for code, parent in parents.items()]
    for mode, group in zip(study["failure_modes"], [*"ABCD", None], strict=True):
        mode["group"] = group
    project = make_project(study)
    for expert, groups in zip(project.experts.all(), ["", "A", "B", "CD"], strict=True):
        expert.groups.set(project.groups.filter(code__in=list(groups)))
    return project


def test_an_expert_is_asked_about_their_groups_and_all_below(nested):
    codes = dict(nested.failure_modes.values_list("id", "code"))
    asked = [
        " ".join(
            sorted({codes[c.failure_mode_id] for c in asking.asked_cells(current_round(nested), expert)})
        )
        for expert in nested.experts.all()
    ]
    assert asked == ["FM1 FM2 FM3 FM4 FM5", "FM1 FM2 FM3", "FM2 FM3", "FM3 FM4"]


def test_the_panels_progress_counts_the_cells_that_each_is_asked(nested):
    round_ = current_round(nested)
    round_.number, round_.ask_weights = 2, False
    round_.save()
    nested.factors.filter(code="E").update(retired=True)
    nested.failure_modes.filter(code="FM2").update(retired=True)
    mode, factor = cell(nested, "FM3", "S")
    round_.settled_cells.create(failure_mode_id=mode, factor_id=factor)
    round_.ratings.filter(failure_mode_id=mode).exclude(factor__code="D").update(carried=True)

    progress = asking.panel_progress(round_)
    assert list(progress.values()) == [Progress(10, 11), Progress(4, 5), Progress(1, 2), Progress(4, 5)]
    for expert in nested.experts.all():
        cells = asking.asked_cells(round_, expert)
        assert progress[expert.pk] == Progress(sum(c.answered for c in cells), len(cells))


@pytest.mark.parametrize(
    ("question", "count"), [("best-worst", 7), ("pairwise", 6), ("importance", 4), ("none", 0)]
)
def test_weights_questions_count_and_so_does_cannot_judge(project, expert, question, count):
    project.weighting_question = question
    project.save()
    answering.save(expert, 1, [level(project, None)])
    assert asking.panel_progress(current_round(project))[expert.pk] == Progress(1, 12 + count)


def test_a_closed_round_keeps_its_progress_when_the_layout_changes(nested):
    nested.rounds.update(closed_at=timezone.now())
    before = asking.panel_progress(current_round(nested))
    seal_closed_rounds(nested)
    nested.failure_modes.create(code="FM6", name="New")
    nested.failure_modes.filter(code="FM3").update(retired=True)
    assert asking.panel_progress(current_round(nested)) == before
    assert all(progress.complete for progress in before.values())


def test_the_panels_progress_takes_the_same_queries_at_any_size(make_project):
    def queries(failure_modes, experts):
        project = make_project(studies.simulated(failure_modes, experts))
        project.experts.first().groups.add(project.groups.first())
        round_ = current_round(project)
        with CaptureQueriesContext(connection) as made:
            asking.panel_progress(round_)
        return len(made)

    assert queries(10, 2) == queries(200, 8)
