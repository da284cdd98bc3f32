import numpy as np
import pytest

import engine
from tests.engine.studies import from_levels, published, ranks, simulated
from tests.studies import example

BUS = published("bus")
GIVEN = {"weighting": "given", "draws": 20}


@pytest.fixture(scope="module")
def bus():
    return engine.rank(example("bus"), GIVEN, analyse=True)


def aligned(result, rows):
    found = ranks(rows)
    return [found[row.code] for row in result.ranking]


def test_bus_severity_sweep(bus):
    steps = bus.sweeps[0].steps
    weights = np.array([list(step.weights.values()) for step in steps])
    assert weights == pytest.approx(np.array(BUS["severity_sweep_weights"]), abs=2e-3)
    assert bus.ranking[0].code == "FM12"
    assert [step.ranks[0] for step in steps] == [1] * 9


def test_bus_without_expected_cost(bus):
    scenario = bus.analysis.without_factor[3]
    assert (scenario.code, bus.ranking[1].code, scenario.ranks[1]) == (
        "E",
        "FM3",
        BUS["rank_of_FM3_without_E"],
    )
    assert scenario.left_top == ["FM3"]


def test_bus_spearman_matrix(bus):
    comparison = bus.analysis.comparison
    chosen = [comparison.methods.index(name) for name in BUS["spearman"]["order"]]
    found = np.array(comparison.spearman)[np.ix_(chosen, chosen)]
    assert found == pytest.approx(np.array(BUS["spearman"]["matrix"]), abs=1e-3)


def test_the_comparison_holds_each_methods_own_run():
    document, settings = simulated(modes=15), {"weighting": "entropy", "draws": 20}
    result = engine.rank(document, settings, analyse=True)
    own = {
        m: aligned(result, engine.rank(document, {**settings, "method": m}).ranking) for m in engine.METHODS
    }
    comparison, table = result.analysis.comparison, np.array(list(own.values()))
    assert comparison.ranks == own
    assert comparison.mean_rank == pytest.approx(table.mean(0), abs=1e-4)
    assert comparison.top_in_all == [
        row.code for row, worst in zip(result.ranking, table.max(0), strict=True) if worst <= 5
    ]


def test_the_lambda_sweep_equals_runs_with_that_lambda(bus):
    assert [step.value for step in bus.analysis.lambda_sweep] == pytest.approx(np.linspace(0, 1, 11))
    for step in bus.analysis.lambda_sweep[::5]:
        assert step.ranks == aligned(
            bus, engine.rank(example("bus"), {**GIVEN, "lambda": step.value}).ranking
        )


@pytest.mark.parametrize("method", engine.METHODS)
def test_leaving_something_out_equals_a_study_without_it(method):
    document, settings = simulated(modes=15), {**GIVEN, "method": method}
    result = engine.rank(document, settings, analyse=True)
    fewer = engine.rank({**document, "experts": document["experts"][1:]}, settings)
    assert result.analysis.without_expert[0].ranks == aligned(result, fewer.ranking)
    del document["factors"][0]
    document["experts"] = [
        {"code": e["code"], "ratings": {m: {"O": row["O"], "D": row["D"]} for m, row in e["ratings"].items()}}
        for e in document["experts"]
    ]
    assert result.analysis.without_factor[0].ranks == aligned(result, engine.rank(document, settings).ranking)


def test_a_tipping_point_worked_by_hand():
    document = from_levels([[[9, 3], [4, 6]]])
    analysis = engine.rank(document, {"method": "z-aras", "draws": 20}, analyse=True).analysis
    # The two are level where 5·w = 3·(1 − w).
    assert abs(analysis.tipping_points[0].smallest.change) == pytest.approx(0.5 - 3 / 8, abs=1e-6)
    changes = {change.factor: change.new_weight for change in analysis.summary.first_lost_by_weight}
    assert changes == pytest.approx({"S": 3 / 8, "O": 5 / 8}, abs=1e-6)


def test_ties_and_dominated_neighbours_have_no_tipping_point():
    points = engine.rank(
        from_levels([[[9, 9], [4, 4], [4, 4]]]), {"draws": 20}, analyse=True
    ).analysis.tipping_points
    assert [(point.tied, point.smallest) for point in points] == [(False, None), (True, None)]


def test_each_tipping_point_swaps_its_pair_and_no_smaller_change_does(bus):
    prepared = engine.prepare(example("bus"), GIVEN)
    weights = {code: weight.crisp for code, weight in bus.weights.items()}

    def swapped(point, factor, change):
        new = min(max(weights[factor] + change, 0), 1)
        moved = {code: weight * (1 - new) / (1 - weights[factor]) for code, weight in weights.items()}
        found = ranks(prepared.rerank({**moved, factor: new}))
        return found[point.next] < found[point.code]

    assert len(bus.analysis.tipping_points) == 10
    for point in bus.analysis.tipping_points:
        assert swapped(point, point.smallest.factor, point.smallest.change * 1.0001)
        smaller = np.linspace(-0.99, 0.99, 8) * point.smallest.change
        assert not any(swapped(point, factor, change) for factor in weights for change in smaller)
