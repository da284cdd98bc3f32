import numpy as np
import pytest
from scipy.stats import friedmanchisquare

import engine


def agreement(levels, scale, rule=None):
    return engine.cell_agreements(engine.level_counts(levels, scale), rule)


def test_quartiles_agree_with_numpy():
    random = np.random.default_rng(0)
    for size in range(1, 40):
        levels = random.integers(1, 11, size).tolist()
        cell = agreement(levels, 10)
        assert [cell.lower_quartile, cell.median, cell.upper_quartile] == pytest.approx(
            np.percentile(levels, [25, 50, 75])
        )
        assert cell.distribution.tolist() == [levels.count(level) for level in range(1, 11)]


@pytest.mark.parametrize(
    ("levels", "scale", "rule", "expected"),
    [([3, 7], 10, None, True), ([3, 8], 10, None, False), ([2, 4], 5, None, False), ([2, 4], 5, 1, True)],
)
def test_consensus(levels, scale, rule, expected):
    assert agreement(levels, scale, rule).consensus == expected


def test_a_cell_without_answers():
    cell = agreement([], 3)
    assert (cell.count, cell.distribution.tolist(), cell.iqr, cell.consensus) == (0, [0, 0, 0], 0, False)


def test_many_cells_at_once():
    cells = engine.cell_agreements(engine.level_counts([[1, 0, 5], [2, 0, 1]], 5))
    assert (cells.count.tolist(), cells.median.tolist()) == ([2, 0, 2], [1.5, 0, 3])
    assert cells.consensus.tolist() == [True, False, False]


def plain_kendall_w(sheets):
    experts, modes = len(sheets), len(sheets[0])
    ranks = [[sum(x < level for x in row) + (row.count(level) + 1) / 2 for level in row] for row in sheets]
    spread = sum((sum(column) - experts * (modes + 1) / 2) ** 2 for column in zip(*ranks, strict=True))
    ties = sum(row.count(level) ** 3 - row.count(level) for row in sheets for level in set(row))
    return 12 * spread / (experts**2 * (modes**3 - modes) - experts * ties)


@pytest.mark.parametrize(("experts", "modes"), [(2, 5), (7, 12), (30, 150)])
def test_kendalls_w_agrees_with_a_plain_version_and_with_friedmans_statistic(experts, modes):
    levels = np.random.default_rng(modes).integers(1, 6, (experts, modes), dtype=np.int8)
    assert engine.kendall_w(levels) == pytest.approx(plain_kendall_w(levels.tolist()))
    friedman = friedmanchisquare(*levels.T.astype(float)).statistic
    assert engine.kendall_w(levels) == pytest.approx(friedman / (experts * (modes - 1)))


@pytest.mark.parametrize("levels", [[[1, 2, 3]], [[1], [2]], [[2, 2], [3, 3]]])
def test_kendalls_w_can_be_undefined(levels):
    assert engine.kendall_w(np.array(levels)) is None


def test_a_lone_answer_is_not_consensus():
    assert engine.cell_agreements(engine.level_counts([[4, 4], [0, 4]], 5)).consensus.tolist() == [
        False,
        True,
    ]
