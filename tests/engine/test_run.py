import json

import pytest

import engine
from tests.engine.studies import EXAMPLES, from_levels, scores, simulated, warnings
from tests.studies import example


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_result_is_plain_json_with_the_fixed_names(name):
    result = engine.rank(example(name), {"draws": 50}, analyse=True).to_dict()
    assert json.loads(json.dumps(result, allow_nan=False)) == result
    assert result.keys() >= {"method", "weighting", "expert_weighting", "unranked", "warnings"}
    assert result["weights"]["S"].keys() == {"fuzzy", "crisp"}
    assert result["ranking"][0].keys() & result["groups"][0].keys() >= {"code", "name", "rank", "score"}
    assert result["analysis"]["bootstrap"].keys() >= {"draws", "top", "failure_modes"}
    assert engine.rank(example(name), result["settings"], analyse=True).to_dict() == result


def test_the_analysis_is_left_out_unless_asked_for():
    assert "analysis" not in engine.rank(example("mine")).to_dict()


def test_a_result_holds_no_names_of_experts_or_comments():
    document = simulated()
    document["experts"][0]["name"] = "Expert A"
    document["experts"][0]["ratings"]["FM1"]["S"]["comment"] = "Said by Expert A"
    assert "Expert A" not in json.dumps(engine.rank(document, {"draws": 20}, analyse=True).to_dict())


def test_progress_rises_to_one():
    seen = []
    engine.rank(simulated(), analyse=True, progress=seen.append)
    assert (seen[0], seen[-1], sorted(seen)) == (0, 1, seen)
    assert len(seen) > 10


def test_an_exception_in_progress_cancels():
    def cancel(done):
        if done > 0.2:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        engine.rank(simulated(), analyse=True, progress=cancel)


@pytest.mark.parametrize("method", ["z-aras", "pf-codas", "cpt-vikor"])
def test_an_unranked_failure_mode_is_left_out_of_every_calculation(method):
    sheets = [[[3, 7], [8, 2], [5, 6]], [[4, 9], [7, 2], [1, 6]]]
    settings = {"method": method, "weighting": "entropy", "expert_weighting": "entropy"}
    result = engine.rank(from_levels([[*sheet, [10, 0], [0, 0]] for sheet in sheets]), settings)
    assert scores(result.ranking) == scores(engine.rank(from_levels(sheets), settings).ranking)
    assert [(row.code, row.missing) for row in result.unranked] == [("FM4", ["O"]), ("FM5", ["S", "O"])]
    assert warnings(result)["unranked"].failure_modes == ["FM4", "FM5"]


def test_a_row_says_why_it_stands_there():
    row = engine.rank(from_levels([[[(9, "L"), 4, 2]], [[(7, "L"), 0, 4]]]), {"method": "z-aras"}).ranking[0]
    assert (row.levels, row.raters) == ({"S": 8, "O": 4, "D": 3}, {"S": 2, "O": 1, "D": 2})
    assert row.parts["O"] == pytest.approx(4 / (8 * 0.3**0.5 + 4 + 3))
    assert row.action_priority == "M"


@pytest.mark.parametrize(("sheet", "levels"), [([[3, 3, 3]], 5), ([[3, 3]], 10)])
def test_action_priority_needs_ten_levels_and_the_three_classic_factors(sheet, levels):
    assert engine.rank(from_levels([sheet], levels)).ranking[0].action_priority is None


def test_prospect_theory_can_misorder_a_split_panel_and_says_so():
    # FM3's mean is at least FM1's in all six components, yet it is the larger loss against the reference.
    sheets = [[[level, 1] for level in levels] for levels in ([5, 5, 1, 4], [5, 9, 9, 4])]
    warning = warnings(engine.rank(from_levels(sheets), {"method": "cpt-vikor"}))["dominance"]
    assert warning.failure_modes == ["FM3"]
    assert "FM3 ranks below FM1" in warning.message


def test_doubt_is_part_of_how_pofia_reads_a_rating():
    result = engine.rank(from_levels([[[(5, "H"), 5], [(5, "L"), 5]]]), {"method": "pofia"})
    assert [row.code for row in result.ranking] == ["FM2", "FM1"]
    assert "dominance" not in warnings(result)


class TestDiscountedSeverity:
    document = from_levels([[[(10, "VL"), 5], [4, 5], [(10, "M"), 5], [(7, "VL"), 5], [(8, "L"), 5]]])

    def test_a_buried_catastrophe_is_flagged(self):
        result = engine.rank(self.document)
        assert scores(result.ranking)["FM1"] < scores(result.ranking)["FM2"]
        assert warnings(result)["discounted-severity"].failure_modes == ["FM5", "FM1"]

    def test_severity_is_also_known_by_name(self):
        text = json.dumps(self.document).replace('"S"', '"SEV"').replace("Factor S", "Severity of harm")
        assert "discounted-severity" in warnings(engine.rank(json.loads(text)))

    @pytest.mark.parametrize("settings", [{"confidence": "weight"}, {"method": "rpn"}])
    def test_nothing_shrinks_otherwise(self, settings):
        result = engine.rank(self.document, settings)
        assert result.ranking[0].code == "FM1"
        assert "discounted-severity" not in warnings(result)


@pytest.mark.parametrize("method", engine.METHODS)
def test_the_working_is_whole_tables_that_end_in_the_scores(method):
    result = engine.rank(simulated(), {"method": method})
    for table in result.working:
        assert {len(row) for row in table.rows} == {len(table.columns)}
        assert len(set(table.columns)) == len(table.columns)
    last = next(table for table in result.working if table.caption == "Scores and ranks")
    assert last.rows == [[row.code, pytest.approx(row.score, abs=1e-9), row.rank] for row in result.ranking]


@pytest.mark.parametrize("method", [key for key, method in engine.METHODS.items() if method.relative_parts])
def test_a_factor_rated_alike_throughout_has_no_part_in_a_relative_score(method):
    ranking = engine.rank(from_levels([[[1, 9, 9], [1, 5, 5], [1, 2, 2]]]), {"method": method}).ranking
    assert [list(row.parts.values()) for row in ranking] == [[0, 0.5, 0.5], [0, 0.5, 0.5], [0, 0, 0]]


def test_moora_as_published_is_the_reverse_order_without_a_detection_factor():
    document = from_levels([[[9, 8], [5, 6], [2, 3]]])
    usual, printed = (
        scores(engine.rank(document, {"method": "pf-moora", "as_published": flag}).ranking)
        for flag in (False, True)
    )
    assert printed == pytest.approx({code: 1 - score for code, score in usual.items()})


def test_a_sure_rating_below_an_unsure_milder_one_is_no_dominance_in_pofia():
    sheets = [[[10, 10], [(level, "VL")] * 2] for level in (9, 10)]
    result = engine.rank(from_levels(sheets), {"method": "pofia"})
    assert result.ranking[0].code == "FM2"
    assert "dominance" not in warnings(result)
