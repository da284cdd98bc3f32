import pytest

from tests import studies


def test_the_analysts_inputs_reach_the_study_file(api, project):
    at = f"projects/{project.pk}/"
    weights, inputs = (
        {"S": 4, "O": 3, "D": 2, "E": 1},
        {
            "share": 0.5,
            "evaluation_risk": {"S": 0.2},
            "acceptable_risk": {"O": 0.4},
            "incidents": {"2020": 3},
        },
    )
    api.put(f"{at}factors/weights/", {"weights": weights | {"S": [3, 4, 5]}})
    api.post(f"{at}groups/", {"code": "BR", "name": "Brakes", "parent": "G1", "factor_weights": weights})
    api.post(f"{at}failure-modes/", {"name": "Fade", "group": "BR", **inputs})
    api.patch(f"{at}experts/{project.experts.first().pk}/", {"weight": 2, "expertise": 4})

    study = api.get(f"{at}export/").json()
    assert [factor["weight"] for factor in study["factors"]] == [[3, 4, 5], 3, 2, 1]
    assert {"code": "BR", "name": "Brakes", "parent": "G1", "factor_weights": weights} in study["groups"]
    assert {"code": "FM4", "name": "Fade", "group": "BR", **inputs} in study["failure_modes"]
    assert study["experts"][0] == {"code": "E1", "weight": 2, "expertise": 4}


@pytest.mark.parametrize("kind", ["factors", "groups", "failure-modes", "experts"])
def test_sending_back_what_was_read_changes_nothing(api, answered_project, kind):
    at = f"projects/{answered_project.pk}/"
    before, item = api.get(f"{at}export/").json(), api.get(f"{at}{kind}/").json()["results"][0]
    assert api.patch(f"{at}{kind}/{item['id']}/", item).json() == item
    assert api.get(f"{at}export/").json() == before


def test_rewording_what_is_rated_needs_confirming_and_removing_it_retires_it(api, answered_project):
    modes = f"projects/{answered_project.pk}/failure-modes/"
    mode = f"{modes}{answered_project.failure_modes.get(code='FM1').pk}/"
    assert list(api.patch(mode, {"name": "Fade"}).json()) == ["confirm"]
    assert api.patch(f"{mode}?confirm=true", {"name": "Fade"}).json()["name"] == "Fade"
    api.delete(mode)
    assert (api.codes(f"{modes}?retired=true"), "FM1" in api.codes(modes)) == (["FM1"], False)
    assert api.post(f"{mode}restore/").json()["retired"] is False
    api.post(f"{mode}move/", {"to": 2})
    assert api.codes(f"{modes}?group=G1") == ["FM3", "FM1", "FM5"]
    assert api.post(f"{mode}replace/", {"name": "Judder"}).json()["code"] == "FM7"


def test_factors_come_and_go(api, answered_project):
    factors = f"projects/{answered_project.pk}/factors/"
    assert list(api.post(factors, {"name": "Reputation"}).json()) == ["confirm"]
    added = api.post(f"{factors}?confirm=true", {"name": "Reputation"}).json()
    assert (added["code"], len(added["labels"])) == ("R", 10)
    cost = f"{factors}{answered_project.factors.get(code='E').pk}/"
    api.delete(f"{cost}?confirm=true")
    assert api.codes(factors) == ["S", "O", "D", "R"]
    assert api.post(f"{cost}restore/?confirm=true").json()["retired"] is False


@pytest.mark.parametrize(
    ("kind", "body", "field"),
    [
        ("failure-modes", {"name": "Fade", "group": "X1"}, "group"),
        ("groups", {"name": "Brakes", "parent": "X1"}, "parent"),
        ("experts", {"name": "Expert A", "groups": ["X1"]}, "groups"),
        ("actions", {"description": "Inspect", "failure_mode": "X2"}, "failure_mode"),
        ("invitations", {"experts": ["X3"]}, "experts"),
        ("proposals", {"name": "Fade", "expert": "X3"}, "expert"),
    ],
)
def test_a_body_cannot_name_the_things_of_another_project(api, project, make_project, kind, body, field):
    others = {
        "groups": [{"code": "X1", "name": "Theirs"}],
        "failure_modes": [{"code": "X2", "name": "Theirs"}],
        "experts": [{"code": "X3"}],
    }
    make_project(studies.simulated() | others)
    refusal = api.post(f"projects/{project.pk}/{kind}/", body)
    assert (refusal.status_code, list(refusal.json())) == (400, [field])
