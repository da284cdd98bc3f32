import pytest
from django.core.exceptions import ValidationError

import engine
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.recruiting import experts
from surveys.questionnaires.recruiting.people import Person, read_people
from surveys.questionnaires.study_export import study_of
from tests import studies


def test_a_new_expert_gets_the_next_code_and_a_link_of_their_own(project, owner):
    group = project.groups.first()
    expert = experts.add_expert(project, owner, " Expert\n C ", "c@example.org", weight=0, groups=[group])
    assert (expert.code, expert.name, list(expert.groups.all())) == ("E3", "Expert C", [group])
    assert len({other.token for other in project.experts.all()}) == 3
    assert project.events.first().text == "Added expert E3."
    engine.parse_study(study_of(current_round(project), names=True))


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("name", " "),
        ("name", "x" * 301),
        ("name", "Expert\0C"),
        ("email", "c@example"),
        ("email", "c@example.org\nBcc: d@example.org"),
        ("email", "A@EXAMPLE.ORG"),
        ("weight", -1),
        ("weight", float("nan")),
        ("weight", 1e10),
        ("expertise", 6),
    ],
)
def test_a_bad_detail_is_refused_by_name(project, owner, field, value):
    experts.add_expert(project, owner, "Expert A", "a@example.org")
    with pytest.raises(ValidationError) as refusal:
        experts.add_expert(project, owner, **{"name": "Expert C", field: value})
    assert list(refusal.value.message_dict) == [field]
    assert project.experts.count() == 3


def test_another_projects_group_is_refused(project, make_project, owner):
    foreign = make_project(studies.simulated()).groups.first()
    with pytest.raises(ValidationError, match="not in this project"):
        experts.edit_expert(project.experts.first(), owner, groups=[foreign])


def test_repeats_in_a_list_are_left_out(project, owner):
    experts.add_expert(project, owner, "Expert A", "a@example.org")
    text = "A, Expert <A@example.org>\nExpert B <b@example.org>\nb@example.org\nExpert C\nexpert c"
    added = experts.add_experts(project, owner, read_people(text))
    assert [(expert.code, expert.name) for expert in added.experts] == [
        ("E4", "Expert B"),
        ("E5", "Expert C"),
    ]
    assert [person.line for person in added.repeats] == [1, 3, 5]
    assert experts.add_experts(project, owner, read_people(text)).experts == []


def test_two_names_at_one_address_add_nobody(project, owner):
    people = read_people("Expert C\nExpert A <a@example.org>\nExpert B <a@example.org>")
    with pytest.raises(ValidationError, match=r"Line 3: a@example\.org is already the address of “Expert A”"):
        experts.add_experts(project, owner, people)
    assert project.experts.count() == 2


def test_a_panel_stops_at_500(project, owner):
    people = [Person(f"Expert {n}") for n in range(499)]
    with pytest.raises(ValidationError, match="would make 501"):
        experts.add_experts(project, owner, people)
    experts.add_experts(project, owner, people[1:])
    with pytest.raises(ValidationError, match="at most 500"):
        experts.add_expert(project, owner, "Expert A")
    assert project.experts.count() == 500


def test_a_link_is_revoked_and_reissued_and_the_answers_stay(answered_project, owner):
    expert, before = answered_project.experts.first(), study_of(current_round(answered_project))
    old = expert.token
    experts.revoke_link(expert, owner)
    assert answered_project.experts.first().token is None
    experts.reissue_link(expert, owner)
    assert answered_project.experts.first().token not in (None, old)
    assert study_of(current_round(answered_project)) == before


def test_the_history_says_what_changed_but_not_to_what(project, owner):
    expert = project.experts.first()
    experts.edit_expert(expert, owner, name="Expert A", expertise=4, groups=project.groups.all())
    experts.edit_expert(expert, owner, name="Expert A")
    assert [event.text for event in project.events.all()[:2]] == [
        "Changed expert E1: name, expertise, groups.",
        "Created the project.",
    ]
