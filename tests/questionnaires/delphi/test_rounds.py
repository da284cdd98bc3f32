import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from scipy.stats import iqr

from surveys.common.errors import NeedsConfirmation
from surveys.questionnaires.answers.admission import NotTakingAnswers
from surveys.questionnaires.answers.bulk_answers import store_answers
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Round
from surveys.questionnaires.recruiting import experts, leaving
from surveys.questionnaires.study_export import study_of
from surveys.taxonomies.failure_modes import change_failure_mode
from tests import studies
from tests.questionnaires.panels import rated

TOMORROW = timezone.now() + timedelta(days=1)


def settled_in(round_):
    return set(round_.settled_cells.values_list("failure_mode__code", "factor__code"))


def reword(project, code):
    change_failure_mode(project.failure_modes.get(code=code), None, confirm=True, name="Something else")


def lapse(round_):
    Round.objects.filter(pk=round_.pk).update(deadline=timezone.now() - timedelta(seconds=1))
    round_.refresh_from_db()


def test_the_next_round_starts_with_every_answer(answered_project, owner):
    first = current_round(answered_project)
    first.ratings.filter(expert__code="E1").update(comment="Seen twice", stamp=99)
    first.ratings.filter(expert__code="E2", factor__code="S").update(comment="Rude", comment_hidden=True)
    before = study_of(first)
    second = rounds.open_next_round(first, owner, deadline=TOMORROW)
    assert (second.number, second.is_open, second.deadline, second.ask_weights) == (2, True, TOMORROW, True)
    assert not first.is_open
    assert study_of(second) == study_of(first) == before
    assert set(second.ratings.values_list("carried", "stamp")) == {(True, 0)}
    assert set(second.judgements.values_list("carried", flat=True)) == {True}
    assert not first.ratings.filter(carried=True).exists()
    assert settled_in(second) == set()


def test_copying_costs_the_same_queries_at_any_size(make_project, owner):
    def queries(failure_modes):
        round_ = current_round(make_project(studies.simulated(failure_modes, 3)))
        with CaptureQueriesContext(connection) as captured:
            rounds.open_next_round(round_, owner)
        return len(captured)

    assert queries(2) == queries(300)


def test_only_what_lacks_consensus_is_asked_again(answered_project, owner):
    first = current_round(answered_project)
    panel = study_of(first)["experts"]
    agreed = {
        (mode, factor)
        for mode, cells in panel[0]["ratings"].items()
        for factor in cells
        if iqr([e["ratings"][mode][factor]["level"] for e in panel]) <= 2
    }
    second = rounds.open_next_round(first, owner, only_without_consensus=True)
    assert 0 < len(agreed) < 24
    assert settled_in(second) == agreed
    assert not second.ask_weights


def test_a_lone_answer_or_a_reworded_question_is_not_settled(make_project, owner):
    project = make_project(rated({"FM1": [5, 5, 5], "FM2": [5, None, None], "FM3": [5, 5, 5]}))
    first = current_round(project)
    rounds.close_round(first, owner)
    reword(project, "FM3")
    second = rounds.open_next_round(first, owner, only_without_consensus=True)
    assert {mode for mode, _factor in settled_in(second)} == {"FM1"}


def test_with_nothing_to_ask_the_round_stays_open(make_project, owner):
    project = make_project(rated({"FM1": [5, 5, 6]}))
    with pytest.raises(ValidationError, match="nothing to ask"):
        rounds.open_next_round(current_round(project), owner, only_without_consensus=True, ask_weights=False)
    assert [round_.is_open for round_ in project.rounds.all()] == [True]


def test_a_round_without_answers_has_no_next(project, owner):
    with pytest.raises(ValidationError, match="no answers"):
        rounds.open_next_round(current_round(project), owner)


def test_only_the_latest_round_can_change(answered_project, owner):
    first, stale = current_round(answered_project), current_round(answered_project)
    rounds.open_next_round(first, owner)
    for change in (rounds.open_next_round, rounds.reopen_round, rounds.close_round):
        with pytest.raises(ValidationError, match="can no longer change"):
            change(stale, owner)
    assert answered_project.rounds.count() == 2


def test_a_closed_round_keeps_its_answers_wording_and_panel(answered_project, owner):
    first = current_round(answered_project)
    before = study_of(first)
    second = rounds.open_next_round(first, owner)
    second.ratings.update(level=1, carried=False)
    reword(answered_project, "FM1")
    experts.add_expert(answered_project, owner, "Expert F")
    leaving.remove_expert(answered_project.experts.get(code="E1"), owner, confirm=True)
    assert study_of(Round.objects.get(pk=first.pk)) == before


def test_a_deadline_closes_the_round_and_reopening_drops_it(answered_project, owner):
    round_ = current_round(answered_project)
    rounds.set_deadline(round_, owner, TOMORROW)
    lapse(round_)
    with pytest.raises(ValidationError, match="Reopen it first"):
        rounds.set_deadline(round_, owner, TOMORROW)
    experts.add_expert(answered_project, owner, "Expert F")
    assert len(study_of(current_round(answered_project))["experts"]) == 5
    rounds.reopen_round(round_, owner)
    assert (round_.is_open, round_.deadline) == (True, None)
    assert len(study_of(current_round(answered_project))["experts"]) == 6


def test_a_deadline_in_the_past_is_refused(project, owner):
    with pytest.raises(ValidationError, match="already passed"):
        rounds.set_deadline(current_round(project), owner, timezone.now())


def test_reopening_asks_before_it_deletes_or_rewords(answered_project, owner):
    round_ = current_round(answered_project)
    rounds.close_round(round_, owner)
    leaving.remove_expert(answered_project.experts.get(code="E1"), owner)
    reword(answered_project, "FM1")
    with pytest.raises(NeedsConfirmation, match=r"new wording.*removed \(31\)"):
        rounds.reopen_round(round_, owner)
    assert round_.ratings.count() == 120
    rounds.reopen_round(round_, owner, confirm=True)
    assert round_.ratings.count() == 96


@pytest.mark.django_db(transaction=True)
def test_two_clicks_and_late_answers_at_once_open_one_round_and_lose_nothing(make_project, owner):
    project = make_project(studies.simulated(failure_modes=40, experts=1, answered=False))
    under_way, stored = threading.Event(), set()

    def answer():
        expert = project.experts.get()
        for number in range(1, 41):
            store_answers(expert, owner, {"ratings": {f"FM{number}": {"S": {"level": 3}}}}, round_number=1)
            stored.add(f"FM{number}")
            under_way.set()

    def click():
        assert under_way.wait(30)
        return rounds.open_next_round(Round.objects.get(project=project, number=1), owner)

    def in_thread(work):
        try:
            return work()
        except ValidationError as refusal:
            return refusal
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        answering, *clicks = pool.map(in_thread, [answer, click, click])
    assert answering is None or isinstance(answering, NotTakingAnswers)
    assert {type(outcome) for outcome in clicks} == {Round, ValidationError}
    kept = [set(r.ratings.values_list("failure_mode__code", flat=True)) for r in project.rounds.all()]
    assert kept == [stored, stored]
