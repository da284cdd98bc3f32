from surveys.common import jobs
from tests import studies


def test_a_link_is_given_revoked_and_reissued(api, project, client):
    experts = f"projects/{project.pk}/experts/"
    made = api.post(experts, {"name": "Expert A", "email": "a@example.org", "groups": ["G2"]})
    expert, link = f"{experts}{made.json()['id']}/", made.json()["link"]
    assert (made.status_code, made.json()["code"], made.json()["groups"]) == (201, "E3", ["G2"])
    assert client.get(link, follow=True).status_code == 200
    assert api.post(f"{expert}revoke/").json()["link"] is None
    assert api.post(f"{expert}reissue/").json()["link"] not in (None, link)
    assert client.get(link).status_code == 404
    assert [api.post(f"{expert}erase/").json()[key] for key in ("name", "email", "link")] == ["", "", None]
    api.delete(expert)
    assert api.codes(experts) == ["E1", "E2"]


def test_answers_in_bulk_are_stored_whole_or_not_at_all(api, project):
    experts = f"projects/{project.pk}/experts/"
    address = f"{experts}{project.experts.first().pk}/answers/"
    answers = {key: value for key, value in studies.simulated()["experts"][0].items() if key != "code"}
    answers["ratings"]["FM3"]["E"] = {"level": 11}
    assert list(api.patch(address, answers).json()) == ["ratings.FM3.E.level"]
    assert api.get(address).json() == {"ratings": {}}

    answers["ratings"]["FM3"]["E"] = {"level": None}
    assert api.patch(f"{address}?submit=true", answers).json() == {"stored": 19}
    assert api.get(address).json() == answers
    (done,) = api.get(f"{experts}?submitted=true").json()["results"]
    assert (done["code"], done["answered"], done["asked"]) == ("E1", 19, 19)


def test_experts_are_added_in_bulk_and_mailed(api, project, settings, mailoutbox):
    settings.MAIL_ENABLED, at = True, f"projects/{project.pk}/"
    people = [{"email": "a@example.org"}, {"name": "Expert B"}, {"email": "A@example.org"}]
    added = api.post(f"{at}experts/bulk/", {"experts": people}).json()
    assert (len(added["experts"]), len(added["repeats"])) == (2, 1)
    assert api.post(f"{at}invitations/").status_code == 202
    jobs.run_waiting()
    api.post(f"{at}invitations/remind/")
    jobs.run_waiting()
    assert [mail.to for mail in mailoutbox] == [["a@example.org"]] * 2
    assert api.get(f"{at}invitations/?status=sent&expert=E3").json()["count"] == 2


def test_rounds_close_reopen_and_follow_each_other(api, answered_project):
    at = f"projects/{answered_project.pk}/"
    answers = f"{at}experts/{answered_project.experts.first().pk}/answers/"
    change = {"ratings": {"FM1": {"S": {"level": 1}}}}
    first = api.get(f"{at}export/").json()
    assert list(api.patch(f"{at}rounds/1/", {"deadline": "2001-01-01T00:00Z"}).json()) == ["deadline"]
    assert api.post(f"{at}rounds/1/close/").json()["is_open"] is False
    assert "closed" in api.patch(answers, change).text
    assert api.post(f"{at}rounds/1/reopen/").json()["is_open"] is True
    assert api.post(f"{at}rounds/1/next/").json()["number"] == 2

    assert api.patch(f"{answers}?round=1", change).status_code == 400
    assert api.patch(f"{answers}?round=2", change).status_code == 200
    assert api.get(f"{at}export/?round=1").json() == first
    figures = api.get(f"{at}rounds/figures/").json()["results"]
    assert [(one["response_rate"], one["changed"]) for one in figures] == [(1, 0), (0.2, 1)]
    assert (
        api.get(f"{at}rounds/2/disputes/").json()["count"] == figures[1]["cells"] - figures[1]["cells_agreed"]
    )
    assert "ahp" in api.get(f"{at}rounds/2/readiness/").json()["obstacles"]["weighting"]


def test_comments_are_hidden_and_proposals_decided(api, api_of, viewer, project):
    at = f"projects/{project.pk}/"
    said = {"ratings": {"FM1": {"S": {"level": 3, "comment": "Seen on route 9"}}}}
    api.patch(f"{at}experts/{project.experts.first().pk}/answers/", said)
    (comment,) = api.get(f"{at}comments/").json()["results"]
    assert api.patch(f"{at}comments/{comment['id']}/", {"hidden": True}).json()["hidden"] is True
    assert api_of(viewer).get(f"{at}comments/").json()["count"] == 0

    one, two = (api.post(f"{at}proposals/", {"expert": "E1", "name": name}).json()["id"] for name in "AB")
    assert api.post(f"{at}proposals/{one}/accept/", {"name": "Ice", "group": "G1"}).json()["code"] == "FM4"
    assert api.post(f"{at}proposals/{two}/decline/").json()["status"] == "declined"
