import pytest

from surveys.rankings.tables.ranking import factor_parts
from tests.rankings.cases import findings_of, with_inherited_weights


def test_a_subgroup_shows_the_weights_that_it_inherits():
    table = factor_parts(findings_of(with_inherited_weights()), "FM1")
    assert [row[3] for row in table.rows] == pytest.approx([0.8, 0.1, 0.1])
    assert "“Brakes”" in table.note


def test_a_method_that_ignores_groups_shows_the_studys_weights():
    table = factor_parts(findings_of(with_inherited_weights(), method="z-gra"), "FM1")
    assert [row[3] for row in table.rows] == pytest.approx([1 / 3] * 3)
    assert "measured from the mildest" in table.note
    assert "Brakes" not in table.note
