import pytest
from rest_framework.throttling import SimpleRateThrottle

from surveys.projects import tokens
from tests import studies
from tests.api.conftest import Api


def test_a_revoked_token_is_401(owner):
    token, secret = tokens.issue(owner, "Script")
    api = Api(headers={"authorization": f"Bearer {secret}"})
    assert api.get("projects/").status_code == 200
    api.delete(f"account/tokens/{token.pk}/")
    assert api.get("projects/").status_code == 401


@pytest.mark.parametrize(
    "body",
    ["{", "[]", '{"title": "a", "title": "b"}', '{"title": "\\ud800"}', '{"levels": NaN}', "[" * 100_000],
    ids=["cut off", "a list", "a repeated key", "half a character", "not a number", "too deep"],
)
def test_a_body_that_cannot_be_read_is_400(api, body):
    response = api.post("projects/", body, content_type="application/json")
    assert (response.status_code, list(response.json())) == (400, ["non_field_errors"])


def test_errors_name_their_place(api, project):
    assert list(api.post("projects/", {"titel": "Depot"}).json()) == ["titel"]
    assert list(api.post("projects/", {"title": "Depot", "levels": 11}).json()) == ["levels"]
    modes = {"failure_modes": [{"name": "Fine"}, {"name": ""}]}
    refusal = api.post(f"projects/{project.pk}/failure-modes/bulk/", modes)
    assert list(refusal.json()) == ["failure_modes[1].name"]
    assert project.failure_modes.count() == 3


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("export/?rond=1", "rond"),
        ("factors/?retired=maybe", "retired"),
        ("factors/?page_size=0", "page_size"),
        ("rounds/?search=x", "search"),
    ],
)
def test_a_slip_in_the_query_is_refused_by_name(api, project, query, place):
    refusal = api.get(f"projects/{project.pk}/{query}")
    assert (refusal.status_code, list(refusal.json())) == (400, [place])


def test_a_bad_entry_among_many_experts_is_named(api, project):
    refusal = api.post(f"projects/{project.pk}/experts/bulk/", {"experts": [{"name": "A"}, {"email": "b"}]})
    assert list(refusal.json()) == ["experts[1].email"]


def test_a_form_is_told_to_be_json(api):
    refusal = api.post("projects/", "title=Depot", content_type="application/x-www-form-urlencoded")
    assert (refusal.status_code, "application/json" in refusal.json()["detail"]) == (415, True)


def test_a_missing_slash_is_explained_and_not_redirected(api):
    response = api.post("projects", {"title": "Depot"})
    assert (response.status_code, "slash" in response.json()["detail"]) == (404, True)


def test_lists_are_paged_and_filtered(api, make_project):
    modes = f"projects/{make_project(studies.simulated(failure_modes=7)).pk}/failure-modes/"
    page = api.get(f"{modes}?page_size=3&page=2").json()
    assert (page["count"], len(page["results"])) == (7, 3)
    assert ("page=3" in page["next"], bool(page["previous"])) == (True, True)
    assert api.codes(f"{modes}?group=G2") == ["FM2", "FM4", "FM6"]
    assert api.codes(f"{modes}?search=fm7") == ["FM7"]


@pytest.mark.parametrize("kind", ["failure-modes", "groups", "factors", "experts", "comments", "history"])
def test_a_long_list_costs_no_more_queries(api, make_project, kind, django_assert_max_num_queries):
    project = make_project(studies.simulated(failure_modes=40, experts=30))
    project.rounds.get().ratings.update(comment="Seen twice this year")
    with django_assert_max_num_queries(20):
        assert api.get(f"projects/{project.pk}/{kind}/").json()["results"]


def test_rate_limits_are_per_account_and_lower_for_costly_routes(api, api_of, outsider, monkeypatch):
    monkeypatch.setattr(SimpleRateThrottle, "THROTTLE_RATES", {"user": "4/minute", "costly": "1/minute"})
    assert [api.post("projects/", {"title": "Depot"}).status_code for _ in range(2)] == [201, 429]
    replies = [api.get("projects/") for _ in range(3)]
    assert [reply.status_code for reply in replies] == [200, 200, 429]
    assert int(replies[-1]["Retry-After"]) > 0
    assert api_of(outsider).get("projects/").status_code == 200
