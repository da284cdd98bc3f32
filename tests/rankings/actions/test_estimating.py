import pytest

import engine
from surveys.questionnaires.delphi.rounds import open_next_round
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Rating
from surveys.rankings.actions.estimating import counts_by_default, estimate, expected_levels
from tests import studies


def test_the_estimate_is_the_ranking_if_everyone_gave_the_expected_levels(answered_project, ranked, act):
    run = ranked(answered_project)
    leader = run.result["ranking"][0]["code"]
    moves = estimate(run, [act(leader, S=1, O=2)])
    study = studies.simulated(failure_modes=6, experts=5)
    for expert in study["experts"]:
        expert["ratings"][leader]["S"]["level"], expert["ratings"][leader]["O"]["level"] = 1, 2
    expected = engine.rank(study).ranking
    assert [move.code for move in moves] == [row.code for row in expected]
    assert [move.score for move in moves] == pytest.approx([row.score for row in expected])
    assert moves[0].code != leader


def test_of_several_actions_on_one_rating_the_lowest_level_counts(answered_project, ranked, act):
    actions = [act("FM1", O=4, D=3), act("FM1", O=2), act("FM1", O=5)]
    assert expected_levels(ranked(answered_project), actions) == {"FM1": {"O": 2, "D": 3}}


def test_what_the_run_does_not_rank_is_left_out(answered_project, ranked, act):
    actions = [act("FM1", O=1), act("FM2", E=1)]
    Rating.objects.filter(failure_mode__code="FM1").delete()
    answered_project.factors.filter(code="E").update(retired=True)
    moves = estimate(ranked(answered_project), actions)
    assert len(moves) == 5
    assert all(move.score == move.score_before for move in moves)


def test_dropped_actions_and_those_a_later_round_shows_do_not_count(answered_project, ranked, act, owner):
    actions = [act("FM1", status, O=1) for status in ("planned", "done", "dropped")]
    first = ranked(answered_project)
    open_next_round(current_round(answered_project), owner)
    second = ranked(answered_project)
    assert [counts_by_default(action, first) for action in actions] == [True, True, False]
    assert [counts_by_default(action, second) for action in actions] == [True, False, False]
