import engine
from tests.engine.studies import from_levels


def agreement(sheets, **settings):
    return engine.rank(from_levels(sheets), {"draws": 20, **settings}, analyse=True).analysis.agreement


def test_cells_are_listed_in_the_rankings_order():
    severity = agreement([[[1, 1], [9, 9]], [[2, 1], [3, 9]]]).factors[0]
    assert (severity.median, severity.iqr, severity.consensus) == ([6, 1.5], [3, 0.5], [False, True])
    assert severity.distribution[0] == [0, 0, 1, 0, 0, 0, 0, 0, 1, 0]


def test_the_projects_own_rule_decides_consensus():
    sheets = [[[1, 1], [9, 9]], [[2, 1], [3, 9]]]
    assert [agreement(sheets, consensus_iqr=rule).consensus_share for rule in (0, None, 3)] == [0.5, 0.75, 1]


def test_kendalls_w_is_over_what_every_rater_rated():
    sheets = [[[1, 1], [2, 1], [9, 1]], [[3, 1], [4, 1], [0, 1]], [[0, 0]] * 3]
    severity, occurrence = agreement(sheets).factors
    assert (severity.kendall_w, severity.experts, severity.rated_by_all) == (1, 2, 2)
    assert occurrence.kendall_w is None


def test_disagreement_that_moves_the_top_is_discussed_first():
    sheets = [[[7, 7], [4, 7], [1, 1]], [[7, 7], [9, 7], [10, 1]]] * 2
    first, second = agreement(sheets, top=1).discuss
    assert (first.code, first.factor, first.moves_top) == ("FM2", "S", True)
    assert (first.low_level, first.rank_if_low, first.high_level, first.rank_if_high) == (4, 2, 9, 1)
    assert (second.code, second.moves_top) == ("FM3", False)


def test_a_lone_rating_is_neither_agreement_nor_dispute():
    found = agreement([[[9, 9], [1, 1]], [[9, 0], [0, 0]]])
    assert (found.consensus_share, found.discuss) == (0.25, [])
    assert [factor.consensus_share for factor in found.factors] == [0.5, None]
    assert agreement([[[9, 9], [1, 1]]]).consensus_share is None
