import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from surveys.projects import lifecycle
from surveys.projects.models import Project
from surveys.questionnaires.answers.bulk_answers import store_answers
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.recruiting.experts import add_expert, edit_expert
from surveys.questionnaires.study_export import study_of
from surveys.rankings.actions.editing import add_action
from surveys.taxonomies.catalogue import TEMPLATES
from surveys.taxonomies.failure_modes import add_failure_mode
from surveys.workspace.starting import from_template
from tests import studies

FORM = {"title": "Depot", "template": "hfacs", "levels": 5}


def test_one_form_leads_from_a_template_to_links(client_of, owner):
    form = FORM | {"people": "Expert A <a@example.org>\nExpert B"}
    page = client_of(owner).post(reverse("workspace:new"), form, follow=True)
    project = Project.objects.get()
    assert (project.levels, project.failure_modes.count(), project.experts.count()) == (5, 19, 2)
    assert all(expert.token in page.text for expert in project.experts.all())


@pytest.mark.parametrize("template", TEMPLATES)
def test_every_template_opens(client_of, owner, template):
    page = client_of(owner).post(reverse("workspace:new"), FORM | {"template": template}, follow=True)
    assert "Next step" in page.text


def test_a_bad_list_of_experts_names_its_line_and_creates_nothing(client_of, owner):
    form = FORM | {"people": "Expert A <a@example.org>\nExpert B <a@example.org>"}
    errors = client_of(owner).post(reverse("workspace:new"), form).context["form"].errors
    assert "Line 2" in errors["people"][0]
    assert not Project.objects.exists()


def test_the_list_shows_ones_own_current_projects_in_a_fixed_number_of_queries(
    project, make_project, client_of, owner, outsider
):
    client = client_of(owner)
    with CaptureQueriesContext(connection) as one:
        assert "3 failure modes" in client.get("/").text
    lifecycle.set_archived(make_project(studies.simulated() | {"title": "Old"}), owner, True)
    make_project(studies.simulated() | {"title": "Newer"})
    with CaptureQueriesContext(connection) as several:
        titles = [entry.project.title for entry in client.get("/").context["page"]]
    assert (titles, len(several)) == (["Newer", project.title], len(one))
    assert ">Old<" in client.get("/?archived").text
    assert "Start your first project" in client_of(outsider).get("/").text


def test_the_next_step_follows_the_study(client_of, owner, ranked):
    project, client = from_template(owner, "blank", "Depot"), client_of(owner)

    def step():
        return client.get(project.get_absolute_url()).context["standing"].next_step.heading

    assert step() == "Add failure modes"
    mode = add_failure_mode(project, owner, name="Brake fade")
    assert step() == "Choose your experts"
    expert = add_expert(project, owner, "Expert A")
    assert step() == "Invite your experts"
    store_answers(expert, owner, {"ratings": {mode.code: {code: {"level": 5} for code in "SODE"}}})
    assert step() == "Answers are coming in"
    store_answers(expert, owner, {}, submit=True)
    assert step() == "Rank the failure modes"
    ranked(project)
    assert step() == "Decide what to fix"
    add_action(project, owner, failure_mode=mode, description="Fit retarders")
    assert step() == "Follow up the actions"
    store_answers(expert, owner, {"ratings": {mode.code: {"S": {"level": 6}}}})
    assert step() == "Rank again"


@pytest.mark.parametrize("with_answers", [False, True])
def test_a_copy_has_the_study_but_no_team_names_or_links(answered_project, client_of, analyst, with_answers):
    source = answered_project
    edit_expert(source.experts.first(), analyst, name="Expert A", email="a@example.org")
    form = {"title": source.title} | ({"with_answers": "on"} if with_answers else {})
    client_of(analyst).post(reverse("workspace:copy", args=[source.pk]), form)

    made = Project.objects.exclude(pk=source.pk).get()
    expected = study_of(current_round(source)) | ({} if with_answers else {"experts": []})
    assert study_of(current_round(made), names=True) == expected
    assert list(made.memberships.values_list("user", "role")) == [(analyst.pk, "owner")]
    assert not made.experts.filter(token__in=source.experts.values("token")).exists()
    assert not made.experts.exclude(email="").exists()
