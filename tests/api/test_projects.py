from surveys.projects.models import Project
from tests import studies


def test_a_project_is_created_changed_archived_copied_and_deleted(api):
    made = api.post(
        "projects/", {"title": "Depot", "template": "hfacs", "levels": 5, "ask_confidence": False}
    )
    address = f"projects/{made.json()['id']}/"
    assert (made.status_code, made.json()["role"], made.json()["ask_confidence"]) == (201, "owner", False)
    assert api.get(f"{address}failure-modes/").json()["count"] == 19

    changed = api.patch(
        address, api.get(address).json() | {"title": "Yard", "weighting_question": "pairwise"}
    )
    assert (changed.json()["title"], changed.json()["weighting_question"]) == ("Yard", "pairwise")
    assert api.get(f"{address}history/?search=Yard").json()["results"][0]["actor"] == "owner"

    api.post(f"{address}archive/")
    copy = api.post(f"{address}copy/", {"title": "Next year"}).json()
    assert [one["id"] for one in api.get("projects/?archived=false").json()["results"]] == [copy["id"]]
    assert api.post(f"{address}restore/").json()["archived_at"] is None
    assert (api.delete(address).status_code, api.get(address).status_code) == (204, 404)


def test_a_refused_change_changes_nothing(api, answered_project):
    refusal = api.patch(f"projects/{answered_project.pk}/", {"title": "Other", "levels": 5})
    assert list(refusal.json()) == ["levels"]
    assert Project.objects.get().title == "Simulated study"


def test_the_list_gives_each_members_own_role(project, api_of, viewer):
    assert [one["role"] for one in api_of(viewer).get("projects/").json()["results"]] == ["viewer"]


def test_only_an_owner_exports_names(make_project, api, api_of, analyst):
    study = studies.simulated(experts=1)
    study["experts"][0]["name"] = "Depot manager"
    export = f"projects/{make_project(study).pk}/export/"
    assert "Depot manager" not in api.get(export).text
    assert api.get(f"{export}?names=true").json() == study
    assert api_of(analyst).get(f"{export}?names=true").status_code == 403


def test_a_colleague_is_invited_joins_is_promoted_and_leaves(project, api, api_of, outsider):
    address, colleague = f"projects/{project.pk}/", api_of(outsider)
    link = api.post(f"{address}team-invitations/", {"role": "viewer"}).json()["link"]
    assert api.get(f"{address}team-invitations/").json()["count"] == 1
    assert colleague.post("join/", {"link": link}).json()["role"] == "viewer"
    member = f"{address}members/{project.memberships.get(user=outsider).pk}/"
    api.patch(member, {"role": "analyst"})
    assert colleague.get(address).json()["role"] == "analyst"
    colleague.delete(member)
    assert (colleague.get(address).status_code, colleague.post("join/", {"link": link}).status_code) == (
        404,
        404,
    )


def test_the_account_and_its_tokens(api):
    assert api.patch("account/", {"email": "b@example.org"}).json() == {
        "username": "owner",
        "email": "b@example.org",
    }
    secret = api.post("account/tokens/", {"name": "Nightly"}).json()["token"]
    listed = api.get("account/tokens/").text
    assert ("Nightly" in listed, secret in listed) == (True, False)
