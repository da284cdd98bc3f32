import numpy as np
import pytest

import engine
from engine import panel, prepared
from engine.analysis import simulation
from engine.model import Model
from tests.engine import plain
from tests.engine.studies import from_levels, ranks, simulated, warnings


def analysis(document, **settings):
    return engine.rank(document, {"draws": 200, **settings}, analyse=True).analysis


@pytest.mark.parametrize("sparse_below", [0, 2], ids=["dense", "sparse"])
@pytest.mark.parametrize("method", ["z-waspas", "pf-codas", "cpt-vikor"])
def test_the_bootstrap_agrees_with_a_plain_one(method, sparse_below, monkeypatch):
    monkeypatch.setattr(panel, "SPARSE_BELOW", sparse_below)
    document, draws = simulated(2, missing=0.4), 100
    result = engine.rank(document, {"method": method, "draws": draws, "seed": 7, "top": 3}, analyse=True)
    own = np.array([[weight.fuzzy for weight in expert.factor_weights.values()] for expert in result.experts])
    random, drawn_ranks = np.random.default_rng(7), []
    for _ in range(draws):
        drawn = random.integers(6, size=6)
        matrix = plain.panel(method, document, [(1, document["experts"][i]) for i in drawn])
        found = plain.scores(method, matrix, own[drawn].mean(0))
        drawn_ranks.append(plain.ranks([-score for score in found] if result.lower_is_urgent else found))
    by_code = {f"FM{i + 1}": column for i, column in enumerate(np.array(drawn_ranks).T)}
    bootstrap = result.analysis.bootstrap
    for position, row in enumerate(result.ranking):
        seen, interval = by_code[row.code], bootstrap.failure_modes[row.code]
        assert (interval.rank_low, interval.rank_median, interval.rank_high) == tuple(
            np.sort(seen)[[5, 49, 94]]
        )
        assert (interval.top_chance, interval.first_chance) == pytest.approx(
            [(seen <= top).mean() for top in (3, 1)], abs=1e-5
        )
        assert bootstrap.acceptability[position] == pytest.approx([(seen == r).mean() for r in range(1, 9)])
    columns = np.array([by_code[row.code] for row in result.ranking])
    assert bootstrap.ahead_of_next == pytest.approx((columns[:-1] < columns[1:]).mean(1))


@pytest.mark.parametrize("weighting", engine.WEIGHTINGS)
@pytest.mark.parametrize("expert_weighting", engine.EXPERT_WEIGHTINGS)
def test_a_redrawn_panel_ranks_like_a_study_of_those_experts(weighting, expert_weighting):
    document, counts = simulated(3, modes=25), [2, 0, 3, 0, 0, 1]
    copies = [
        {**expert, "code": f"{expert['code']}-{n}"}
        for expert, count in zip(document["experts"], counts, strict=True)
        for n in range(count)
    ]
    for method in ("z-waspas", "cpt-vikor"):
        settings = {
            "method": method,
            "weighting": weighting,
            "expert_weighting": expert_weighting,
            "confidence": "weight",
        }
        found = Model(engine.parse_study(document), settings).ranks_of_redrawn(np.array([counts], float))
        assert found[0].tolist() == engine.prepare({**document, "experts": copies}, settings).ranks.tolist()


def test_a_draw_with_nobody_who_weighed_the_factors_keeps_the_panels_weights():
    document = simulated(modes=25)
    for expert in document["experts"][2:]:
        del expert["best_worst"]
    model = Model(engine.parse_study(document))
    alone = engine.prepare({**document, "experts": document["experts"][5:]})
    found = model.ranks_of_redrawn(np.array([[0, 0, 0, 0, 0, 6.0]]))
    assert found[0].tolist() == alone.ranks_with(model.prepared.weights).tolist()


def test_draws_depend_on_the_seed_alone(monkeypatch):
    document = simulated()
    first = analysis(document)
    assert analysis(document, seed=1).bootstrap != first.bootstrap
    monkeypatch.setattr(prepared, "CHUNK_CELLS", 24 * 7)
    again = analysis({**document, "experts": document["experts"][::-1]})
    assert (again.bootstrap, again.any_weights) == (first.bootstrap, first.any_weights)


def test_a_small_panel_gets_no_false_certainty():
    document = simulated(experts=6)
    for expert in document["experts"][4:]:
        del expert["ratings"]
    result = engine.rank(document, {"draws": 50}, analyse=True)
    bootstrap, summary = result.analysis.bootstrap, result.analysis.summary
    assert (bootstrap.panel_too_small, bootstrap.draws, bootstrap.failure_modes) == (True, 0, {})
    assert (summary.firmly_top, summary.too_close, summary.first_chance) == ([], [], None)
    assert "panel-too-small" in warnings(result)


def test_what_one_expert_alone_rated_is_never_firm():
    sheets = [[[10, 10], [7, 7], [2, 2]]] + [[[0, 0], [7, 7], [2, 2]]] * 5
    result = engine.rank(from_levels(sheets), {"top": 2, "draws": 50}, analyse=True)
    assert (result.analysis.summary.firmly_top, result.analysis.summary.contenders) == (["FM2"], ["FM1"])
    assert warnings(result)["few-raters"].failure_modes == ["FM1"]


def test_neighbours_that_cannot_be_told_apart_are_named():
    sheets = [[[10, 10], [5, 5], [6, 6], [1, 1]], [[10, 10], [6, 6], [5, 5], [1, 1]]] * 3
    summary = analysis(from_levels(sheets), top=3).summary
    assert [(pair.code, pair.next) for pair in summary.too_close] == [("FM2", "FM3")]
    assert (summary.first, summary.first_chance) == (["FM1"], 1)


def test_any_weights_are_uniform_on_the_simplex():
    document = from_levels([[[9, 2, 2], [2, 5, 5]]])
    # FM1 leads when 7·w > 3·(1 − w), and on a uniform simplex P(w > 0.3) = 0.7².
    found = analysis(document, method="z-aras", draws=20_000).any_weights
    assert found.failure_modes["FM1"].first_chance == pytest.approx(0.49, abs=0.012)  # 3.4 standard errors


def test_a_method_without_weights_has_nothing_to_vary():
    found = analysis(simulated(), method="rpn")
    assert (found.any_weights.draws, found.tipping_points, found.summary.first_lost_by_weight) == (0, [], [])


def test_a_costly_run_makes_fewer_draws_and_says_so(monkeypatch):
    monkeypatch.setattr(simulation, "WORK_BUDGET", 1)
    result = engine.rank(simulated(), analyse=True)
    assert (result.analysis.bootstrap.draws, result.analysis.bootstrap.draws_asked) == (1_000, 10_000)
    assert "1,000 draws" in warnings(result)["fewer-draws"].message


def test_the_heat_map_and_the_runs_without_an_expert_stay_small():
    result = engine.rank(simulated(modes=80), {"draws": 50}, analyse=True)
    assert np.shape(result.analysis.bootstrap.acceptability) == (30, 30)
    assert len(result.analysis.without_expert[0].ranks) == 50
    assert result.analysis.bootstrap.failure_modes.keys() == ranks(result.ranking).keys()


def test_a_shared_first_place_is_no_win():
    found = analysis(
        from_levels([[[6, 5], [5, 5], [1, 1]]] + [[[5, 5], [5, 5], [1, 1]]] * 4), top=1, draws=4000
    )
    alone = found.summary.first_chance
    assert alone == pytest.approx(1 - 0.8**5, abs=0.025)  # the first expert is drawn; 3.4 standard errors
    assert found.bootstrap.failure_modes["FM1"].first_chance == 1
    assert found.summary.firmly_top == []


def test_a_tie_across_the_edge_of_the_top_shares_its_rank_but_is_not_firm():
    found = analysis(from_levels([[[9, 9], *[[5, 5]] * 12, [1, 1]]] * 5), top=12)
    chances = [interval.top_chance for interval in found.bootstrap.failure_modes.values()]
    assert chances == [1] * 13 + [0]
    assert found.summary.firmly_top == found.comparison.top_in_all == ["FM1"]
    assert len(found.summary.contenders) == 12


def test_a_tie_inside_the_top_is_firmly_there():
    assert analysis(from_levels([[[9, 9], [9, 9], [1, 1]]] * 5), top=2).summary.firmly_top == ["FM1", "FM2"]


def test_every_member_of_a_tie_is_named():
    found = analysis(from_levels([[*[[9, 9]] * 12, [1, 1]]] * 5))
    lists = (found.summary.first, found.comparison.first["rpn"], found.without_expert[0].first)
    assert [len(codes) for codes in lists] == [12, 12, 12]
    assert found.summary.too_close[-1].next == "FM12"


def weighted(sheets, weights):
    document = from_levels(sheets) | {"settings": {"expert_weighting": "given"}}
    for expert, weight in zip(document["experts"], weights, strict=True):
        expert["weight"] = weight
    return document


def test_experts_of_weight_zero_do_not_make_up_a_panel():
    result = engine.rank(weighted([[[9, 9], [3, 3]]] * 5, [1, 0, 0, 0, 0]), analyse=True)
    assert (result.analysis.bootstrap.draws, result.analysis.bootstrap.counted) == (0, 1)
    assert "from 1 with a weight above zero" in warnings(result)["panel-too-small"].message


def test_experts_of_weight_zero_change_no_draw_and_firm_up_no_cell():
    sheets = [[[9, 9], [3 + e, 3], [4, 4]] for e in range(2)] + [
        [[0, 0], [3 + e, 3], [4, 4]] for e in range(3)
    ]
    padded = weighted(sheets + [[[1, 1], [9, 9], [9, 9]]] * 20, [1] * 5 + [0] * 20)
    result = engine.rank(padded, {"draws": 200}, analyse=True)
    assert result.analysis.bootstrap.failure_modes == analysis(from_levels(sheets)).bootstrap.failure_modes
    assert warnings(result)["few-raters"].failure_modes == ["FM1"]
