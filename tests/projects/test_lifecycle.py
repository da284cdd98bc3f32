from django.apps import apps
from django.urls import reverse

from surveys.projects.models import Project
from surveys.questionnaires.delphi.rounds import open_next_round
from surveys.questionnaires.delphi.sealing import current_round
from surveys.rankings.actions.editing import add_action
from surveys.taxonomies.groups import add_group


def test_renaming_is_recorded(project, client_of, analyst):
    client_of(analyst).post(reverse("projects:settings", args=[project.pk]), {"title": "Trams"})
    project.refresh_from_db()
    event = project.events.first()
    assert (project.title, event.actor) == ("Trams", "analyst")
    assert "“Simulated study” to “Trams”" in event.text


def test_an_archived_project_is_read_only_until_restored(project, client_of, owner):
    client = client_of(owner)
    archive, page = (reverse(f"projects:{name}", args=[project.pk]) for name in ("archive", "settings"))
    client.post(archive)
    assert client.get(page).status_code == 200
    refusal = client.post(page, {"title": "Trams"})
    assert (refusal.status_code, "is archived" in refusal.text) == (403, True)
    client.post(archive, {"restore": ""})
    assert client.post(page, {"title": "Trams"}).status_code == 302


def test_deleting_needs_the_title_and_then_leaves_nothing(answered_project, client_of, owner, ranked):
    project, client = answered_project, client_of(owner)
    ranked(project)
    add_group(project, owner, name="Brakes", parent=project.groups.first())
    add_action(project, owner, failure_mode=project.failure_modes.first(), description="Inspect weekly")
    open_next_round(current_round(project), owner, only_without_consensus=True)
    address = reverse("projects:delete", args=[project.pk])

    assert "nothing was deleted" in client.post(address, {"title": "Something else"}).text
    assert Project.objects.exists()
    client.post(address, {"title": project.title})
    ours = [model for model in apps.get_models() if model.__module__.startswith("surveys.")]
    assert [model for model in ours if model._base_manager.exists()] == []
