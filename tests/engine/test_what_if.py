import pickle
from copy import deepcopy

import pytest

import engine
from tests.engine.studies import EXAMPLES, from_levels, ranks, scores, simulated
from tests.studies import example

MOVED = {"S": 1, "O": 5, "D": 2}


@pytest.mark.parametrize("name", EXAMPLES)
def test_untouched_sliders_reproduce_the_run(name):
    result = engine.rank(example(name))
    prepared = pickle.loads(pickle.dumps(engine.prepare(example(name), result.settings.to_dict())))
    rows = prepared.rerank({code: weight.crisp for code, weight in result.weights.items()})
    assert [(row.code, row.rank) for row in rows] == [(row.code, row.rank) for row in result.ranking]
    assert scores(rows) == pytest.approx(scores(result.ranking), rel=1e-12, abs=1e-12)


@pytest.mark.parametrize("method", engine.METHODS)
@pytest.mark.parametrize("weighting", ["z-bwm", "given"])
def test_a_saved_what_if_ranks_the_same(method, weighting):
    document, settings = simulated(), {"method": method, "weighting": weighting, "expert_weighting": "given"}
    document["groups"][0]["factor_weights"] = {"S": 5, "O": 1, "D": 2}
    before = deepcopy(document)
    what_if = engine.prepare(document, settings).rerank(MOVED)
    saved = engine.rank(engine.with_weights(document, settings, MOVED))
    assert (saved.weighting, ranks(saved.ranking)) == ("given", ranks(what_if))
    assert scores(saved.ranking) == pytest.approx(scores(what_if))
    assert saved.weights["O"].crisp == pytest.approx(5 / 8)
    assert document == before


def test_sliders_move_a_groups_own_weights_too():
    prepared = engine.prepare(example("rail"))
    assert ranks(prepared.rerank(MOVED)) != ranks(prepared.rerank(dict.fromkeys("SOD", 1)))


@pytest.mark.parametrize(
    "weights", [{"S": 1}, dict.fromkeys("SOD", 0), {**MOVED, "S": -1}, {**MOVED, "X": 1}, []]
)
def test_unusable_weights_are_refused(weights):
    with pytest.raises(engine.StudyError, match=r"^weights"):
        engine.prepare(simulated()).rerank(weights)


@pytest.mark.parametrize("method", engine.METHODS)
def test_an_estimate_equals_the_study_with_those_ratings(method):
    document, settings = simulated(missing=0.2), {"method": method}
    found = engine.estimate(document, settings, {"FM2": {"O": 1}})
    for expert in document["experts"]:
        expert["ratings"]["FM2"].get("O", {})["level"] = 1
    assert scores(found) == pytest.approx(scores(engine.rank(document, settings).ranking))


def test_an_estimate_keeps_the_runs_weights():
    document, settings = simulated(), {"weighting": "entropy", "expert_weighting": "entropy"}
    before = scores(engine.rank(document, settings).ranking)
    after = scores(engine.estimate(document, settings, {"FM1": {"S": 1, "O": 1}}))
    assert after.pop("FM1") < before.pop("FM1")
    assert after == pytest.approx(before)


def test_an_estimate_imputes_nothing_and_refuses_what_it_cannot_place():
    document = from_levels([[[5, 5], [5, 0]]])
    assert list(ranks(engine.estimate(document, None, {"FM2": {"O": 1}}))) == ["FM1"]
    with pytest.raises(engine.StudyError) as raised:
        engine.estimate(document, None, {"FM9": {"S": 1}, "FM1": {"S": 11}})
    assert [problem.place for problem in raised.value.problems] == ["expected.FM9", "expected.FM1.S"]
