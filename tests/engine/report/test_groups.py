from math import log

import numpy as np
import pytest
from scipy.stats import spearmanr

import engine
from engine.ranking.cpt_vikor import decision_weights
from tests.engine import plain
from tests.engine.studies import from_levels, ranks, scores, simulated
from tests.studies import example


def grouped(*extras):
    document = from_levels([[[2, 5], [4, 5], [9, 0]]])
    document["groups"] = [{"code": "G", "name": "Group"}, {"code": "EMPTY", "name": "Empty group"}]
    for mode, extra in zip(document["failure_modes"], [*extras, {}], strict=True):
        mode.update(extra, group="G")
    return engine.rank(document, {"method": "rpn"})


def years(*counts):
    return {"incidents": {str(2000 + i): count for i, count in enumerate(counts)}}


@pytest.mark.parametrize(
    ("first", "second", "source", "share"),
    [
        ({"share": 3}, {"share": 1}, "share", 0.75),
        ({"share": 0}, {"share": 0}, "share", 0.5),
        ({"share": 3}, {}, "equal", 0.5),
        (years(1, 2), {}, "equal", 0.5),
        (years(4, 4), years(7), "equal", 0.5),
        ({"share": 3, **years(5, 5, 0)}, years(2, 1, 1), "incidents", 1 / (2 - log(2) / log(3))),
    ],
)
def test_shares_are_among_the_ranked_members(first, second, source, share):
    (group,) = grouped(first, second).groups
    assert (group.shares_from, group.shares) == (source, pytest.approx({"FM1": share, "FM2": 1 - share}))
    assert group.score == pytest.approx(10 * share + 20 * (1 - share))


def test_groups_are_ranked_at_each_depth():
    document = from_levels([[[1, 2], [3, 3], [2, 2], [10, 10]]])
    parents = {"A": None, "A1": "A", "A2": "A", "A21": "A2", "B": None}
    document["groups"] = [{"code": code, "name": code, "parent": parent} for code, parent in parents.items()]
    for mode, group in zip(document["failure_modes"], ["A1", "A21", "B", None], strict=True):
        mode["group"] = group
    result = engine.rank(document, {"method": "rpn"})
    found = [(group.depth, group.rank, group.code, group.score) for group in result.groups]
    assert found == [(1, 1, "A", 5.5), (1, 2, "B", 4), (2, 1, "A2", 9), (2, 2, "A1", 2), (3, 1, "A21", 9)]
    assert [row.top_group for row in result.ranking] == [None, "A", "B", "A"]


@pytest.mark.parametrize("method", engine.METHODS)
def test_the_riskier_group_is_first_under_every_method(method):
    document = from_levels([[[2, 3], [3, 2], [8, 9], [9, 7]]])
    document["groups"] = [{"code": code, "name": code} for code in ("mild", "bad")]
    for i, mode in enumerate(document["failure_modes"]):
        mode["group"] = "mild" if i < 2 else "bad"
    assert ranks(engine.rank(document, {"method": method}).groups) == {"bad": 1, "mild": 2}


def test_prospect_theory_ranks_groups_on_their_cumulative_values():
    def curve(c, gamma):
        return c**gamma / (c**gamma + (1 - c) ** gamma) ** (1 / gamma)

    def group_value(values):
        gains, losses = sorted(v for v in values if v >= 0)[::-1], sorted(v for v in values if v < 0)
        steps = [(v, i, gamma) for side, gamma in ((gains, 0.61), (losses, 0.69)) for i, v in enumerate(side)]
        return sum(v * (curve((i + 1) / len(values), g) - curve(i / len(values), g)) for v, i, g in steps)

    document = simulated(modes=21)
    matrix = plain.panel("cpt-vikor", document, [(1, expert) for expert in document["experts"]])
    values = [plain.prospect_values(column) for column in zip(*matrix, strict=True)]
    expected = plain.vikor([[group_value(own[g::3]) for g in range(3)] for own in values], [1 / 3] * 3)
    found = scores(engine.rank(document, {"method": "cpt-vikor", "weighting": "equal"}).groups)
    assert [found[f"G{g}"] for g in range(3)] == pytest.approx(expected)


def test_equal_prospect_values_keep_their_order():
    first, second = decision_weights(np.array([[0.4, 0.4]]), np.array([0.1, 0.9]))[0]
    assert (first, second) == pytest.approx((0.1863, 0.8137), abs=1e-4)


def test_a_subgroup_inherits_its_parents_factor_weights():
    document = example("rail")
    before = scores(engine.rank(document).ranking)
    document["groups"].append({"code": "H1", "name": "Staff", "parent": "H"})
    document["failure_modes"][0]["group"] = "H1"
    assert scores(engine.rank(document).ranking) == before
    assert engine.rank(document, {"weighting": "equal"}).group_weights == {}


def test_the_ranking_is_checked_against_incidents():
    result = engine.rank(example("rail"))
    expected = spearmanr([row.score for row in result.ranking], [row.incidents for row in result.ranking])
    assert (result.incident_check.spearman, result.incident_check.failure_modes) == (
        pytest.approx(expected.statistic),
        17,
    )
    assert engine.rank(example("bus")).incident_check is None
