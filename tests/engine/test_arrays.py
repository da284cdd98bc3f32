from collections import Counter
from itertools import product

import numpy as np
import pytest
from scipy.stats import spearmanr

from engine import action_priority
from engine.arrays import ranks_of, spearman


@pytest.mark.parametrize(
    ("scores", "expected"),
    [
        ([1, 3, 2, 2], [4, 1, 2, 2]),
        ([1000, 5, 5 + 9e-7, 5 - 2e-6], [1, 2, 2, 4]),
        ([0, 9e-13, -2e-12], [1, 1, 3]),
        ([-1000, -5, -5 - 9e-7], [3, 1, 1]),
        ([0], [1]),
    ],
)
def test_near_equal_scores_share_the_better_rank(scores, expected):
    assert ranks_of(np.array(scores, float)).tolist() == expected


def test_spearman_with_ties_agrees_with_scipy():
    first, second = np.random.default_rng(0).integers(5, size=(2, 30)).astype(float)
    assert spearman(ranks_of(first), ranks_of(second)) == pytest.approx(spearmanr(first, second).statistic)
    assert spearman(ranks_of(first), np.ones(30, int)) is None


def test_action_priorities_have_the_handbooks_totals():
    letters = Counter(action_priority(*levels) for levels in product(range(1, 11), repeat=3))
    assert letters == {"H": 318, "M": 214, "L": 468}


def test_action_priority_rounds_half_up():
    assert [action_priority(s, 6, 1) for s in (8.49, 8.5 - 1e-14, 8.5)] == ["M", "H", "H"]
