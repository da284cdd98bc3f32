"""Each printed table of the five studies, leaving out only the misprints that the case files list."""

from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.arrays import ranks_of
from engine.model import Model
from engine.panel import Panel
from engine.ranking import cpt_vikor, pofia
from engine.ranking.base import Options
from engine.report.groups import rank_groups
from engine.scales import INTUITIONISTIC
from tests.engine.studies import published, ranks, scores, warnings
from tests.studies import example

BUS, TRANSIT, RAIL, BOGIE, MINE = map(published, ["bus", "transit", "rail", "bogie", "mine"])
Z_TOLERANCES = {
    "z-waspas": 2e-4,
    "z-rpn": 0.5,
    "z-aras": 1e-3,
    "z-topsis": 1e-3,
    "z-vikor": 1e-3,
    "z-gra": 1e-3,
}


def column(table, key):
    return {code: row[key] for code, row in table.items()}


def as_array(table):
    """A printed table [failure mode][factor][component] in the engine's order of axes."""
    return np.array(list(table.values()), float).T


def sound(table, misprints):
    """Which cells (factor, failure mode) are not misprinted."""
    return np.array([[f"{code} {factor}" not in misprints for code in table] for factor in "SOD"])


def step(outcome, caption):
    return next(step.columns for step in outcome.steps if step.caption.startswith(caption))


@pytest.mark.parametrize(("method", "tolerance"), Z_TOLERANCES.items())
class TestBus:
    def test_from_the_study_file(self, method, tolerance):
        result = engine.rank(example("bus"), {"method": method, "weighting": "given"})
        assert ranks(result.ranking) == column(BUS[method], "rank")
        assert scores(result.ranking) == pytest.approx(column(BUS[method], "score"), abs=tolerance)

    def test_from_the_printed_mean_matrix(self, method, tolerance):
        prepared = engine.prepare(example("bus"), {"method": method, "weighting": "given"})
        rows = prepared.standings(prepared.outcome(panel=as_array(BUS["mean_matrix"])).score)
        assert ranks(rows) == column(BUS[method], "rank")
        assert scores(rows) == pytest.approx(column(BUS[method], "score"), abs=tolerance)


@pytest.mark.parametrize("part", ["sum", "product"])
def test_bus_waspas_parts_match_to_the_last_printed_digit(part):
    prepared = engine.prepare(example("bus"), {"weighting": "given"})
    columns = step(prepared.outcome(panel=as_array(BUS["mean_matrix"])), f"Weighted {part}")
    assert np.array([columns[c] for c in "lmu"]) == pytest.approx(
        as_array(column(BUS["z-waspas"], part)), abs=1e-3
    )


def test_bus_with_the_true_best_worst_optimum_swaps_two_close_pairs():
    found, printed = ranks(engine.rank(example("bus")).ranking), column(BUS["z-waspas"], "rank")
    assert {code for code in found if found[code] != printed[code]} == {"FM2", "FM17", "FM5", "FM9"}


def test_mine():
    prepared, table = engine.prepare(example("mine")), MINE["grey-topsis"]
    outcome = prepared.outcome()
    to_worst, to_best = outcome.steps[0].columns["R⁺"], outcome.steps[1].columns["R⁻"]
    assert to_worst == pytest.approx(as_array(column(table, "to_worst")), abs=3e-4)
    assert to_best == pytest.approx(as_array(column(table, "to_best")), abs=3e-4)
    assert ranks_of(to_worst).tolist() == list(column(table, "rank_by_to_worst").values())
    assert [row.code for row in engine.rank(example("mine")).ranking[:5]] == MINE["top_five"]


class TestTransit:
    def test_weights_and_joined_panel(self):
        result = engine.rank(example("transit"))
        assert [expert.weight for expert in result.experts] == pytest.approx(TRANSIT["expert_weights"])
        assert [weight.crisp for weight in result.weights.values()] == pytest.approx(
            TRANSIT["weights"], abs=5e-5
        )
        assert engine.prepare(example("transit")).panel == pytest.approx(
            as_array(TRANSIT["aggregated"]), abs=1e-3
        )

    @pytest.mark.parametrize("method", ["pf-codas", "pf-moora"])
    def test_as_published(self, method):
        result = engine.rank(example("transit"), {"method": method})
        assert ranks(result.ranking) == column(TRANSIT[method], "rank")
        assert scores(result.ranking) == pytest.approx(column(TRANSIT[method], "score"), abs=1e-3)
        assert {"as-published", "dominance"} <= warnings(result).keys()

    def test_codas_distances(self):
        found = step(engine.prepare(example("transit")).outcome(), "Euclidean")
        assert found["E"] == pytest.approx(as_array(column(TRANSIT["pf-codas"], "euclidean")), abs=1e-3)
        assert found["T"] == pytest.approx(as_array(column(TRANSIT["pf-codas"], "taxicab")), abs=1e-3)

    def test_only_the_published_codas_demotes_what_is_harder_to_detect(self):
        def rank_of_first(document, as_published):
            return ranks(engine.rank(document, {"as_published": as_published}).ranking)["FM1"]

        harder = example("transit")
        for expert in harder["experts"]:
            expert["ratings"]["FM1"]["D"]["level"] = 2
        assert (rank_of_first(example("transit"), True), rank_of_first(harder, True)) == (16, 26)
        assert rank_of_first(harder, False) <= rank_of_first(example("transit"), False)


class TestRail:
    def test_mean_matrix(self):
        cells = sound(RAIL["mean_matrix"], RAIL["mean_matrix_misprints"])
        found = engine.prepare(example("rail")).panel[:3]
        assert found[:, cells] == pytest.approx(as_array(RAIL["mean_matrix"])[:, cells], abs=2e-3)

    def test_spread_from_the_printed_mean(self):
        prepared = engine.prepare(example("rail"))
        panel = np.concatenate([as_array(RAIL["mean_matrix"]), prepared.panel[3:]])
        found = np.array(list(step(prepared.outcome(panel=panel), "Spread").values()))
        cells = sound(RAIL["pofia"], RAIL["pofia_spread_misprints"])
        assert found[:, cells] == pytest.approx(
            as_array(column(RAIL["pofia"], "spread"))[:, cells], abs=1.5e-3
        )

    @pytest.mark.parametrize("method", ["pofia", "pofia-arc"])
    def test_information_from_the_printed_spread(self, method):
        found = pofia.information(*as_array(column(RAIL[method], "spread")), pofia.SPREAD_RANGE)
        cells = sound(RAIL[method], RAIL.get(f"{method}_information_misprints", []))
        assert found[cells] == pytest.approx(as_array(column(RAIL[method], "information"))[cells], abs=3e-4)

    @pytest.mark.parametrize("method", ["pofia", "pofia-arc"])
    def test_group_scores_from_the_printed_scores(self, method):
        model = Model(engine.parse_study(example("rail")), {"method": method})
        groups, _ = rank_groups(model, as_array(column(RAIL[method], "score")))
        assert scores(groups) == pytest.approx(RAIL["group_scores"][method], rel=5e-3)

    def test_scores_use_each_groups_own_weights(self):
        prepared = engine.prepare(example("rail"))
        content = step(prepared.outcome(), "Information")["I"]
        assert prepared.outcome().score[0] == pytest.approx(content[:, 0] @ [0.4, 0.333, 0.267])
        assert prepared.outcome(options=replace(prepared.options, group_weights=None)).score == pytest.approx(
            content.mean(0)
        )

    def test_acceptable_risk_splits_the_evaluation_risk(self):
        outcome = engine.prepare(example("rail"), {"method": "pofia-arc"}).outcome()
        risks = step(outcome, "Evaluation risk")
        assert (risks["r↓"][0, 0], risks["r↑"][0, 0]) == pytest.approx((0.45 * 0.25, 0.45 * 0.75))


class TestBogie:
    @pytest.fixture
    def panel(self):
        weights = as_array(BOGIE["expert_weights"])
        return Panel(engine.parse_study(example("bogie")), weights, "discount").join(INTUITIONISTIC)

    def test_aggregated(self, panel):
        assert panel == pytest.approx(as_array(BOGIE["aggregated"]), abs=0.012)

    def test_values(self, panel):
        found = cpt_vikor.prospect_values(panel, as_array(BOGIE["reference"])[..., None])
        cells = sound(BOGIE["value"], BOGIE["value_sign_misprints"])
        assert found[cells] == pytest.approx(as_array(BOGIE["value"])[cells], abs=0.03)

    def test_decision_weights_from_the_printed_values(self):
        values = as_array(BOGIE["value"])
        modes = engine.parse_study(example("bogie")).ranked_modes
        shares = np.array([mode.share for mode in modes])
        groups = [slice(0, 2), slice(2, 7)]  # the axle and the wheel
        found = np.hstack(
            [cpt_vikor.decision_weights(values[:, g], shares[g] / shares[g].sum()) for g in groups]
        )
        cells = sound(BOGIE["decision_weight"], BOGIE["decision_weight_misprints"])
        assert found[cells] == pytest.approx(as_array(BOGIE["decision_weight"])[cells], abs=0.01)


def test_options_are_optional():
    prepared = engine.prepare(example("bus"), {"method": "pofia-arc"})
    assert prepared.outcome(options=Options()).score == pytest.approx(prepared.outcome().score)
