from engine import limits
from surveys.questionnaires.delphi.cautions import cautions_about
from surveys.questionnaires.delphi.roster import roster_of
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.recruiting.experts import add_expert
from surveys.taxonomies.failure_modes import add_failure_mode
from tests import studies


def said(project):
    round_ = current_round(project)
    return " ".join(caution.text for caution in cautions_about(round_, roster_of(round_)))


def test_a_panel_that_could_pass_the_limit_is_told_before_it_answers(project, owner, monkeypatch):
    monkeypatch.setattr(limits, "MAX_RATINGS", 40)
    assert said(project) == ""
    add_expert(project, owner, "Expert C")
    assert "asked 57 questions in all, and a round with more than 40 ratings" in said(project)


def test_experts_are_not_asked_for_weights_that_the_files_default_would_ignore(make_project):
    for weighting, question in {"equal": "none", "ahp": "pairwise", "z-bwm": "best-worst"}.items():
        project = make_project(studies.simulated(answered=False) | {"settings": {"weighting": weighting}})
        assert (project.weighting_question, said(project)) == (question, "")


def test_a_default_that_ignores_the_answers_to_come_is_pointed_out(make_project, owner):
    project = make_project(studies.simulated() | {"settings": {"weighting": "equal"}})
    add_expert(project, owner, "Expert C")
    assert "To use their answers" in said(project)


def test_a_failure_mode_added_after_everyone_submitted_is_pointed_out(answered_project, owner):
    assert said(answered_project) == ""
    add_failure_mode(answered_project, owner, name="Late thought")
    assert "nobody has rated FM7" in said(answered_project)


def test_a_questionnaire_of_hours_is_pointed_out(make_project):
    assert "about 2 hours" in said(make_project(studies.simulated(failure_modes=180, answered=False)))
