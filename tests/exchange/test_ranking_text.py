import engine
from surveys.exchange.ranking_text import ranking_text
from tests.rankings.cases import rated, with_inherited_weights

STEPS = [(level, level, level) for level in range(9, 1, -1)]


def text(study, **settings):
    return ranking_text(engine.rank(study, {"draws": 50, **settings}, analyse=True).to_dict(), study)


def rows(printed):
    return [line.split() for line in printed.splitlines() if line[:4].strip().isdigit()]


def test_a_possibility_is_not_rounded_into_a_certainty():
    study = rated(*[STEPS] * 5)
    result = engine.rank(study, {"draws": 50}, analyse=True).to_dict()
    drawn = result["analysis"]["bootstrap"]["failure_modes"]
    drawn["FM5"]["top_chance"], drawn["FM6"]["top_chance"] = 0.996, 0.004
    assert [row[-1] for row in rows(ranking_text(result, study))[3:7]] == ["100%", ">99%", "<1%", "0%"]


def test_a_top_five_of_three_is_not_mentioned():
    printed = text(rated(*[STEPS[:3]] * 5))
    assert "top 5" not in printed.lower()
    assert [row[-1] for row in rows(printed)] == ["100%", "0%", "0%"]


def test_when_all_tie_none_is_firmly_in_the_top():
    assert "Firmly in the top 5: none" in text(rated(*[[(5, 5, 5)] * 12] * 5))


def test_any_weights_have_their_own_headings():
    printed = text(rated(STEPS))
    assert "Any weights: ranks  Any weights: top 5" in printed
    assert "Likely rank" not in printed


def test_different_scores_are_printed_differently():
    printed = text(rated([(10, 10, 10), (1, 1, 5), (1, 1, 4), (1, 1, 2), (1, 1, 1)]), method="pofia")
    assert len({row[4] for row in rows(printed)}) == 5


def test_only_the_weights_in_use_are_printed():
    study = with_inherited_weights()
    assert "Weights in Brakes: S 0.800, O 0.100, D 0.100" in text(study)
    assert "0.333" not in text(study)
    del study["failure_modes"][1]["group"]
    assert "Weights elsewhere (given): S 0.333" in text(study)
