import pytest

from surveys.questionnaires.answers import answering
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.feedback import Feedback, Remark, feedback_on
from surveys.questionnaires.delphi.sealing import current_round
from tests import studies
from tests.questionnaires.helpers import address, cell


@pytest.fixture
def panel(make_project, owner):
    """Round 2. Four rated severity, each with a comment; two of them could not judge occurrence."""
    study = studies.simulated(failure_modes=1, experts=4)
    for number, (entry, level) in enumerate(zip(study["experts"], [5, 9, 2, 5], strict=True), start=1):
        entry |= {"code": f"CODE{number}", "name": f"Expert {'ABCD'[number - 1]}"}
        entry["ratings"]["FM1"]["S"] = {"level": level, "comment": f"<b>Remark {number}"}
        entry["ratings"]["FM1"]["O"]["comment"] = f"Too few {number}"
    project = make_project(study)
    ratings = current_round(project).ratings
    ratings.filter(factor__code="O", expert__code__in=["CODE3", "CODE4"]).update(level=None)
    ratings.filter(comment__endswith="Remark 4").update(comment_hidden=True)
    rounds.open_next_round(current_round(project), owner)
    return project


def test_feedback_is_the_last_round_without_own_and_hidden_comments(panel):
    current_round(panel).ratings.update(level=1, comment="Said in this round.")
    feedback = feedback_on(current_round(panel), panel.experts.first(), [cell(panel)[0]])
    remarks = [Remark(2, "<b>Remark 3"), Remark(9, "<b>Remark 2")]
    assert feedback[cell(panel)] == Feedback([2, 5, 5, 9], remarks, 0)
    assert cell(panel, factor="O") not in feedback


def test_no_page_tells_who_else_is_on_the_panel(client, panel):
    expert = panel.experts.first()
    answering.consent(expert)
    steps = ["welcome", "weights", "comparisons", "FM1", "review", "propose"]
    places = [*(address(expert, step) for step in steps), f"/e/{expert.token}/ahead/"]
    seen = " ".join(client.get(place).text for place in places)
    assert "&lt;b&gt;Remark 2" in seen
    assert "fewer than 3" in seen
    secrets = ["Remark 4", "Too few 2", "<b>Remark"]
    secrets += [text for other in panel.experts.all()[1:] for text in (other.name, other.code, other.token)]
    assert [secret for secret in secrets if secret in seen] == []


def test_answers_on_another_scale_are_no_feedback(panel):
    panel.levels = 5
    panel.save()
    assert feedback_on(current_round(panel), None, [cell(panel)[0]]) == {}


def test_of_many_comments_an_even_pick_is_shown(make_project, owner):
    study = studies.simulated(failure_modes=1, experts=30)
    for number, entry in enumerate(study["experts"]):
        entry["ratings"]["FM1"]["S"] = {"level": number % 10 + 1, "comment": f"Remark {number}"}
    project = make_project(study)
    round_ = rounds.open_next_round(current_round(project), owner)
    feedback = feedback_on(round_, None, [cell(project)[0]])[cell(project)]
    assert (len(feedback.comments), feedback.comments_left_out) == (20, 10)
    assert {remark.level for remark in feedback.comments} == set(range(1, 11))
