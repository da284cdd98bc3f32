from surveys.questionnaires.answers.bulk_answers import store_answers
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.recruiting import experts
from surveys.rankings.staleness import changes_since
from surveys.taxonomies import failure_modes

CHANGED = ["The failure modes, risk factors or panel have changed since this run."]


def test_what_does_not_touch_the_input_leaves_a_run_current(answered_project, ranked, owner):
    run = ranked(answered_project)
    experts.add_expert(answered_project, owner, "Expert A")
    rounds.close_round(run.round, owner)
    assert changes_since(run) == []


def test_a_changed_answer(answered_project, ranked, owner):
    run = ranked(answered_project)
    rating = run.round.ratings.first()
    answer = {rating.failure_mode.code: {rating.factor.code: {"level": rating.level % 10 + 1}}}
    store_answers(rating.expert, owner, {"ratings": answer})
    assert changes_since(run) == ["1 answer has arrived or changed since this run."]


def test_a_new_failure_mode(answered_project, ranked, owner):
    run = ranked(answered_project)
    failure_modes.add_failure_mode(answered_project, owner, name="Another")
    assert changes_since(run) == CHANGED


def test_an_experts_weight(answered_project, ranked, owner):
    run = ranked(answered_project)
    experts.edit_expert(answered_project.experts.first(), owner, weight=3)
    assert changes_since(run) == CHANGED


def test_a_deleted_answer(answered_project, ranked):
    run = ranked(answered_project)
    run.round.ratings.first().delete()
    assert changes_since(run) == CHANGED


def test_a_later_round(answered_project, ranked, owner):
    run = ranked(answered_project)
    rounds.open_next_round(run.round, owner)
    assert changes_since(run) == ["This run is of an earlier round: the latest is round 2."]
