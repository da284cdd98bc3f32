import random

import pytest

from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.consensus import figures_by_round
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.recruiting import experts
from tests.questionnaires.panels import answer_again, rated


@pytest.fixture
def second(make_project, owner):
    """Round 2 of a panel of three that agrees on FM1, but not on FM2 or FM3."""
    project = make_project(rated({"FM1": [5, 5, 6], "FM2": [1, 5, 9], "FM3": [1, 9, None]}))
    return rounds.open_next_round(current_round(project), owner, only_without_consensus=True)


def latest(round_):
    return figures_by_round(round_.project)[-1]


def test_figures_from_round_to_round(second, owner):
    answer_again(second, "E1", "FM2", 5)
    answer_again(second, "E2", "FM2", 5)
    newcomer = experts.add_expert(second.project, owner, "Expert D")
    mode, factor = second.project.failure_modes.get(code="FM3"), second.project.factors.first()
    second.ratings.create(expert=newcomer, failure_mode=mode, factor=factor, level=5)
    one, two = figures_by_round(second.project)
    assert (one.experts, one.response_rate, one.cells_agreed, one.changed_share) == (3, 1, 4, None)
    assert (two.experts, two.responded, two.submitted, two.response_rate) == (4, 3, 0, 0.75)
    assert (two.cells, two.cells_asked, two.cells_agreed) == (12, 8, 8)
    assert (two.compared, two.changed, two.changed_share) == (8, 4, 0.5)


def test_answers_carried_over_are_neither_a_response_nor_stability(second):
    figures = latest(second)
    assert (figures.responded, figures.changed_share, figures.advice) == (0, None, "")


def test_the_change_is_among_answers_given_in_both_rounds(answered_project, owner):
    first = current_round(answered_project)
    first.ratings.filter(expert__code="E1", factor__code="S").update(level=None)
    second = rounds.open_next_round(first, owner)
    chance = random.Random(1)
    for rating in chance.sample(list(second.ratings.order_by("pk")), 70):
        rating.level, rating.carried = chance.choice([rating.level, None, chance.randint(1, 10)]), False
        rating.save()

    def given(round_):
        rows = round_.ratings.filter(carried=False, level__isnull=False)
        return {row[:3]: row[3] for row in rows.values_list("expert", "failure_mode", "factor", "level")}

    before, after = given(first), given(second)
    changed = [before[key] != after[key] for key in before.keys() & after.keys()]
    assert 0 < latest(second).changed_share == sum(changed) / len(changed) < 1


def test_the_projects_own_rule_decides(second):
    second.project.consensus_iqr = 4
    assert latest(second).consensus_share == 1


@pytest.mark.parametrize(
    ("again", "advice"),
    [
        ({("E1", "FM2"): 1, ("E2", "FM2"): 5}, "Only 0 of the 8 ratings"),
        ({("E1", "FM2"): 2, ("E3", "FM2"): 10}, "consensus did not grow"),
        ({("E1", "FM2"): 5, ("E1", "FM3"): 8, ("E2", "FM2"): 5}, "Every question has consensus"),
        ({("E1", "FM2"): 5, ("E2", "FM2"): 5}, None),
        ({("E1", "FM2"): 1}, None),
    ],
)
def test_when_another_round_is_unlikely_to_help(second, owner, again, advice):
    for (expert, mode), level in again.items():
        answer_again(second, expert, mode, level)
    assert latest(second).advice == "", "nobody has submitted yet"
    rounds.close_round(second, owner)
    assert advice in latest(second).advice if advice else latest(second).advice == ""


def test_a_few_ratings_given_again_do_not_show_that_the_panel_is_stable(second, owner):
    for expert, level in [("E1", 1), ("E2", 5)]:
        answer_again(second, expert, "FM2", level)
    second.ratings.exclude(factor__code="S").update(carried=True)
    rounds.close_round(second, owner)
    assert (latest(second).changed_share, latest(second).advice) == (0, "")
