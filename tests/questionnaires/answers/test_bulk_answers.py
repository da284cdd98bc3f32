import pytest
from django.core.exceptions import ValidationError

from surveys.questionnaires.answers.bulk_answers import store_answers
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.study_export import study_of
from tests import studies
from tests.questionnaires.helpers import stored


def test_a_whole_sheet_comes_back_as_it_was_given(make_project, owner):
    entry = studies.simulated(failure_modes=300)["experts"][0]
    project = make_project(studies.simulated(failure_modes=300, answered=False))
    expert = project.experts.first()
    answers = {key: entry[key] for key in ("best_worst", "ratings")}
    assert store_answers(expert, owner, answers, submit=True) == 1207
    assert study_of(current_round(project))["experts"][0] == entry
    assert expert.participations.get().submitted_at
    assert project.events.first().text == "Entered 1207 answers for expert E1."


def test_what_is_left_out_stays_and_a_null_level_is_cannot_judge(expert, owner):
    first = {"level": 3, "confidence": "H", "comment": "Rare."}
    store_answers(expert, owner, {"ratings": {"FM1": {"S": first, "O": first}}})
    store_answers(expert, owner, {"ratings": {"FM1": {"S": {"level": 4}, "O": dict.fromkeys(first)}}})
    assert stored(expert) == {("FM1", "S"): (4, "H", "Rare."), ("FM1", "O"): (None, "", "")}


@pytest.mark.parametrize(
    ("bad", "place"),
    [
        ({"ratings": {"FM9": {"S": {"level": 3}}}}, "ratings.FM9"),
        ({"ratings": {"FM2": {"X": {"level": 3}}}}, "ratings.FM2.X"),
        ({"ratings": {"FM2": {"S": 3}}}, "ratings.FM2.S"),
        ({"ratings": {"FM2": {"S": {"level": 11}}}}, "ratings.FM2.S.level"),
        ({"ratings": {"FM2": {"S": {"levle": 1}}}}, "ratings.FM2.S.levle"),
        ({"best_worst": {"best": "S", "worst": "S"}}, "best_worst.worst"),
        ({"importance": dict.fromkeys("SODE", 3)}, "importance"),
        ({"rating": {}}, "rating"),
    ],
)
def test_a_fault_is_named_and_nothing_is_stored(expert, owner, bad, place):
    ratings = {"FM1": {"S": {"level": 3}}} | bad.get("ratings", {})
    with pytest.raises(ValidationError) as refusal:
        store_answers(expert, owner, bad | {"ratings": ratings})
    assert list(refusal.value.message_dict) == [place]
    assert stored(expert) == {}
