import pytest
from django.apps import apps
from django.core import serializers
from django.core.exceptions import ValidationError

from surveys.common.errors import NeedsConfirmation
from surveys.questionnaires.delphi import rounds
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.recruiting import experts, leaving
from surveys.questionnaires.study_export import study_of
from surveys.rankings.models import Run


def everything_stored():
    return "".join(serializers.serialize("json", model._base_manager.all()) for model in apps.get_models())


def codes(round_):
    return [expert["code"] for expert in study_of(round_)["experts"]]


def test_removing_an_expert_asks_before_it_deletes_answers(answered_project, owner):
    expert = answered_project.experts.get(code="E5")
    with pytest.raises(NeedsConfirmation, match="deletes the 31 answers of expert E5"):
        leaving.remove_expert(expert, owner)
    assert expert.ratings.count() == 24
    leaving.remove_expert(expert, owner, confirm=True)
    assert (expert.ratings.count(), expert.judgements.count(), expert.token) == (0, 0, None)
    assert codes(current_round(answered_project)) == ["E1", "E2", "E3", "E4"]
    assert experts.add_expert(answered_project, owner, "Expert F").code == "E6"


def test_an_expert_who_leaves_no_answers_leaves_no_name(project, owner):
    leaving.remove_expert(experts.add_expert(project, owner, "Expert C", "c@example.net"), owner)
    assert "Expert C" not in everything_stored()
    experts.add_expert(project, owner, "Expert C", "c@example.net")


def test_a_closed_round_keeps_a_removed_expert_and_the_next_does_not(answered_project, owner):
    first = current_round(answered_project)
    rounds.close_round(first, owner)
    before = study_of(first)
    leaving.remove_expert(answered_project.experts.get(code="E1"), owner)
    second = rounds.open_next_round(first, owner)
    assert study_of(first) == before
    assert (codes(second), second.ratings.count()) == (["E2", "E3", "E4", "E5"], 96)


def test_erasing_leaves_the_person_nowhere_and_the_answers_whole(answered_project, owner, ranked):
    expert = answered_project.experts.first()
    experts.edit_expert(expert, owner, name="Expert Zed", email="zed@example.net")
    secrets = ["Expert Zed", "zed@example.net", expert.token]
    round_ = current_round(answered_project)
    round_.invitations.create(expert=expert, message="Dear Expert Zed", error="550 zed@example.net")
    expert.uploads.create(user=owner, project=answered_project, filename="Expert Zed.xlsx", data=b"")
    run, before = ranked(answered_project), study_of(round_)
    rounds.open_next_round(round_, owner)
    assert all(secret in everything_stored() for secret in secrets)

    leaving.erase_details(expert, owner)
    run = Run.objects.get(pk=run.pk)
    stored = everything_stored() + str(run.study) + str(run.result)
    assert [secret for secret in secrets if secret in stored] == []
    assert study_of(round_, names=True) == before
    with pytest.raises(ValidationError, match="erased"):
        experts.reissue_link(expert, owner)
    with pytest.raises(ValidationError, match="erased"):
        experts.edit_expert(expert, owner, name="Expert Zed")
