import pytest

from surveys.questionnaires.answers.bulk_answers import store_answers
from surveys.questionnaires.delphi.rounds import open_next_round
from surveys.questionnaires.delphi.sealing import current_round
from surveys.rankings.actions.checking import Check, checks_of
from surveys.rankings.actions.editing import change_action


@pytest.fixture
def next_round(answered_project, owner):
    return lambda: open_next_round(current_round(answered_project), owner)


@pytest.fixture
def rate(answered_project, owner):
    def give(*levels):
        for expert, level in zip(answered_project.experts.all(), levels, strict=False):
            store_answers(expert, owner, {"ratings": {"FM1": {"O": {"level": level}}}})

    return give


def test_only_ratings_given_again_check_an_action(answered_project, act, next_round, rate):
    action = act("FM1", O=2, D=1)
    assert checks_of(answered_project, [action]) == []
    next_round()
    assert checks_of(answered_project, [action]) == []
    rate(2, 2, 3)
    assert checks_of(answered_project, [action]) == [
        Check(action.pk, "O", 2, 2, pytest.approx(7 / 3), 3, True)
    ]


def test_the_latest_round_that_rated_it_decides_and_a_half_rounds_up(answered_project, act, next_round, rate):
    action = act("FM1", O=2)
    next_round()
    rate(1, 1)
    next_round()
    rate(2, 3)
    next_round()
    assert checks_of(answered_project, [action]) == [Check(action.pk, "O", 2, 3, 2.5, 2, False)]


def test_a_round_checks_only_what_was_expected_before_its_answers(
    answered_project, act, next_round, rate, owner
):
    next_round()
    before = act("FM1", O=2)
    rate(5)
    after = act("FM1", O=5)
    assert [check.action_id for check in checks_of(answered_project, [before, after])] == [before.pk]
    assert checks_of(answered_project, [change_action(before, owner, expected={"O": 5})]) == []
