import threading
from datetime import timedelta
from itertools import permutations

import pytest
from django.core.exceptions import ValidationError
from django.db import connection, transaction
from django.utils import timezone

import engine
from surveys.questionnaires.answers import answering
from surveys.questionnaires.answers.admission import NotTakingAnswers
from surveys.questionnaires.answers.changes import Change, now_stamp
from surveys.questionnaires.answers.judgements import BEST, WORST, Question
from surveys.questionnaires.models import Round
from surveys.questionnaires.study_export import study_of
from tests import studies
from tests.questionnaires.helpers import cell, level, stored


def test_the_latest_of_each_part_wins_in_whatever_order_they_arrive(project, expert):
    about = cell(project)
    saves = [
        [level(project, 3, 100), Change("c", about, "confidence", "L", 100)],
        [level(project, 4, 150), Change("c", about, "comment", "Seen twice.", 400)],
        [level(project, 8, 300), Change("c", about, "comment", "An older remark.", 200)],
    ]
    for order in permutations(saves):
        expert.ratings.all().delete()
        for changes in [*order, *order]:
            answering.save(expert.token, 1, changes)
        assert stored(expert) == {("FM1", "S"): (8, "L", "Seen twice.")}


def test_says_which_changes_were_overtaken_and_leaves_the_row_untouched(project, expert):
    answering.save(expert, 1, [level(project, 8, 300)])
    saved_at = expert.ratings.get().saved_at
    late = level(project, 2, 200)
    assert answering.save(expert, 1, [late]) == [late]
    assert answering.save(expert, 1, [level(project, 8, 300)]) == []
    assert expert.ratings.get().saved_at == saved_at


def test_an_answer_without_a_stamp_is_always_the_latest(project, expert):
    answering.save(expert, 1, [level(project, 2, now_stamp() + 1500)])
    answering.save(expert, None, [level(project, None)])
    assert stored(expert) == {("FM1", "S"): (None, "", "")}


def test_a_stamp_from_the_future_is_refused(project, expert):
    with pytest.raises(answering.AheadOfTheClock):
        answering.save(expert, 1, [level(project, 2, now_stamp() + 3_600_000)])


def test_only_a_level_gives_a_carried_answer_again(project, expert):
    answering.save(expert, 1, [level(project, 2, 10)])
    expert.ratings.update(carried=True)
    answering.save(expert, 1, [Change("c", cell(project), "comment", "A remark.")])
    assert expert.ratings.get().carried
    answering.save(expert, 1, [level(project, 2)])
    assert not expert.ratings.get().carried


@pytest.mark.parametrize(
    ("part", "value"),
    [
        *[("value", value) for value in (0, 11, 2.5, "3", True, [])],
        *[("confidence", value) for value in ("sure", None, {})],
        *[("comment", value) for value in ("x" * 5001, 7)],
    ],
    ids=lambda value: str(value)[:10],
)
def test_one_bad_change_is_named_and_nothing_is_stored(project, expert, part, value):
    changes = [level(project, 5), Change("here", cell(project), part, value)]
    with pytest.raises(ValidationError) as refusal:
        answering.save(expert, 1, changes)
    assert list(refusal.value.message_dict) == ["here"]
    assert stored(expert) == {}


def test_a_comment_alone_does_not_turn_into_cannot_judge(project, expert):
    with pytest.raises(ValidationError, match="Answer the question first"):
        answering.save(expert, 1, [Change("c", cell(project), "comment", "Hm.")])


def test_pasted_text_is_stored_so_that_the_study_still_reads(project, expert, round_):
    comment = Change("c", cell(project), "comment", " one\r\ntwo\x00\ud800 ")
    answering.save(expert, 1, [level(project, 5), comment])
    assert stored(expert)["FM1", "S"][2] == "one\ntwo"
    engine.parse_study(study_of(round_))


def test_refuses_what_is_not_asked(project, expert, round_, make_project):
    other = make_project(studies.simulated())
    expert.groups.add(project.groups.get(code="G1"))
    project.factors.filter(code="E").update(retired=True)
    mode, factor = cell(project, "FM3", "O")
    round_.settled_cells.create(failure_mode_id=mode, factor_id=factor)
    not_asked = {
        "another project": cell(other),
        "its factor": (cell(project)[0], cell(other)[1]),
        "another group": cell(project, "FM2"),
        "retired": cell(project, "FM1", "E"),
        "settled": (mode, factor),
        "no such factor": Question("comparison", "S", "E"),
        "another weighting question": Question("importance", "S"),
    }
    with pytest.raises(ValidationError) as refusal:
        answering.save(expert, 1, [Change(place, about, "value", 3) for place, about in not_asked.items()])
    assert set(refusal.value.message_dict) == set(not_asked)


def test_stores_weights_answers(project, expert):
    comparison = Question("comparison", "S", "E")
    given = [(BEST, "value", "S"), (WORST, "value", "E"), (comparison, "value", "VI")]
    answering.save(expert, 1, [Change("w", *change) for change in given])
    answering.save(expert, 1, [Change("w", comparison, "confidence", "H")])
    answering.save(expert, 1, [Change("w", comparison, "value", "EI", 5)])
    assert expert.judgements.values_list("value", "confidence").get(kind="comparison") == ("VI", "H")


REFUSALS = {
    "closed": lambda project: project.rounds.update(closed_at=timezone.now()),
    "deadline": lambda project: project.rounds.update(deadline=timezone.now() - timedelta(seconds=1)),
    "now in round 2": lambda project: project.rounds.create(number=2),
    "ended": lambda project: type(project).objects.update(archived_at=timezone.now()),
    "withdrawn": lambda project: project.experts.update(token=None),
}


@pytest.mark.parametrize("words", REFUSALS)
def test_says_why_it_takes_nothing(project, expert, words):
    REFUSALS[words](project)
    for who in (expert, expert.token):
        for attempt, arguments in [
            (answering.save, [[level(project, 5)]]),
            (answering.consent, []),
            (answering.submit, []),
            (answering.propose, ["Brake fade"]),
        ]:
            with pytest.raises(NotTakingAnswers, match=words):
                attempt(who, 1, *arguments)
    assert stored(expert) == {}


def test_takes_answers_before_the_deadline(project, expert):
    project.rounds.update(deadline=timezone.now() + timedelta(minutes=1))
    answering.save(expert, 1, [level(project, 5)])
    assert len(stored(expert)) == 1


def test_refuses_an_answer_given_on_another_scale(project, expert):
    with pytest.raises(NotTakingAnswers, match="scale has changed"):
        answering.save(expert, 1, [level(project, 4)], levels=5)


def test_a_link_takes_answers_only_after_consent(project):
    expert = project.experts.first()
    with pytest.raises(NotTakingAnswers, match="agree to take part"):
        answering.save(expert.token, 1, [level(project, 4)])
    answering.save(expert, 1, [level(project, 4)])
    assert expert.participations.get().submitted_at is None


def test_consent_and_submit_keep_their_first_time(expert):
    answering.submit(expert)
    times = expert.participations.values_list("expert__consented_at", "started_at", "submitted_at")
    first = times.get()
    answering.consent(expert)
    answering.submit(expert)
    assert all(first)
    assert times.get() == first


def test_a_proposal_sent_twice_is_one(project, expert, make_project):
    answering.propose(expert, 1, "Brake  fade ")
    answering.propose(expert, 1, "Brake fade", "On long descents.")
    assert [*expert.proposals.values_list("name", "description")] == [("Brake fade", "On long descents.")]
    foreign = make_project(studies.simulated()).groups.first().pk
    for field, arguments in {
        "name": [" "],
        "description": ["A", "x" * 5001],
        "group": ["A", "", foreign],
    }.items():
        with pytest.raises(ValidationError) as refusal:
            answering.propose(expert, 1, *arguments)
        assert list(refusal.value.message_dict) == [field]


def test_a_save_that_meets_a_closing_round_waits_and_is_refused(transactional_db, project, expert):
    change, outcome = level(project, 5), []

    def save():
        try:
            outcome.append(answering.save(expert.token, 1, [change]))
        except NotTakingAnswers as refusal:
            outcome.append(refusal.code)
        finally:
            connection.close()

    saver = threading.Thread(target=save)
    with transaction.atomic():
        Round.objects.update(closed_at=timezone.now())
        saver.start()
        saver.join(0.5)
    saver.join()
    assert (outcome, stored(expert)) == (["closed"], {})


def test_closing_waits_for_a_save_under_way(transactional_db, project, expert):
    seen_on_closing = []

    def close():
        Round.objects.update(closed_at=timezone.now())
        seen_on_closing.append(stored(expert))
        connection.close()

    closer = threading.Thread(target=close)
    with transaction.atomic():
        answering.save(expert.token, 1, [level(project, 5)])
        closer.start()
        closer.join(0.5)
    closer.join()
    assert seen_on_closing == [{("FM1", "S"): (5, "", "")}]
