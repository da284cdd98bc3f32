from math import log

import numpy as np
import pytest

import engine
from tests.engine import plain
from tests.engine.studies import from_levels, simulated, warnings


def test_given_weights_default_to_one_and_leave_out_who_answered_nothing():
    document = from_levels([[[2, 2]], [[6, 6]], [[0, 0]]])
    document["experts"][0]["weight"] = 3
    result = engine.rank(document, {"expert_weighting": "given"})
    assert [expert.weight for expert in result.experts] == pytest.approx([0.75, 0.25, 0])
    assert result.ranking[0].levels == {"S": 3, "O": 3}


def test_given_weights_without_any_are_equal_and_say_so():
    assert "no-expert-weights" in warnings(
        engine.rank(from_levels([[[2, 2]]]), {"expert_weighting": "given"})
    )


def test_experts_of_weight_zero_count_only_where_they_are_alone():
    document = from_levels([[[2, 0]], [[6, 6]], [[9, 8]]])
    for expert, weight in zip(document["experts"], [1, 0, 0], strict=True):
        expert["weight"] = weight
    result = engine.rank(document, {"expert_weighting": "given"})
    assert result.ranking[0].levels == {"S": 2, "O": 7}
    assert warnings(result)["unheard-experts"].experts == ["E002", "E003"]


def test_entropy_weights_follow_each_experts_own_answers():
    def divergence(expert, factor):
        answers = [
            plain.row(plain.IF, r[factor]["level"], 7) for r in expert["ratings"].values() if factor in r
        ]
        distances = [(v if v > 0 else v / -2.25) ** (1 / 0.88) for v in plain.prospect_values(answers)]
        return 1 + sum(d / sum(distances) * log(d / sum(distances)) for d in distances) / log(len(distances))

    document = simulated(levels=7, modes=15, missing=0.2)
    expected = np.array([[divergence(expert, factor) for factor in "SOD"] for expert in document["experts"]])
    expected /= expected.sum(0)
    experts = engine.rank(document, {"expert_weighting": "entropy"}).experts
    assert np.array([list(expert.weight_by_factor.values()) for expert in experts]) == pytest.approx(expected)
    assert [expert.weight for expert in experts] == pytest.approx(expected.mean(1))
