import random
from contextlib import suppress

import pytest
from django.core.exceptions import ValidationError

from surveys.taxonomies import factors, failure_modes, given_weights, groups, options, ordering, outline


def random_edit(project, user, chance):
    def pick(items):
        return chance.choice(list(items))

    mode, factor = pick(project.failure_modes.all()), pick(project.factors.all())
    group, other = pick([*project.groups.all(), None]), pick([*project.groups.all(), None])
    numbers = {each.code: chance.random() for each in project.factors.active()}
    edits = [
        lambda: failure_modes.add_failure_mode(project, user, name="New", group=group),
        lambda: failure_modes.change_failure_mode(
            mode, user, confirm=True, group=group, acceptable_risk=numbers
        ),
        lambda: failure_modes.replace_failure_mode(mode, user, name="Other"),
        lambda: failure_modes.remove_failure_modes(project, user, [mode]),
        lambda: failure_modes.restore_failure_mode(mode, user),
        lambda: groups.add_group(project, user, name="New", parent=group),
        lambda: (
            group and groups.change_group(group, user, confirm=True, parent=other, factor_weights=numbers)
        ),
        lambda: group and groups.remove_group(group, user, confirm=True),
        lambda: factors.add_factor(project, user, name="New", confirm=True),
        lambda: factors.replace_factor(factor, user, name="Other"),
        lambda: factors.remove_factor(factor, user, confirm=True),
        lambda: factors.restore_factor(factor, user, confirm=True),
        lambda: given_weights.set_weights(project, user, numbers),
        lambda: options.change_options(project, user, confirm=True, levels=chance.randint(3, 10)),
        lambda: ordering.move(pick([mode, factor, group or mode]), user, to=chance.randint(1, 4)),
    ]
    with suppress(ValidationError):
        pick(edits)()


@pytest.mark.parametrize("seed", range(3))
def test_no_run_of_edits_loses_a_rating_or_spoils_a_round(answered_project, owner, valid, next_round, seed):
    project, chance = answered_project, random.Random(seed)
    ordering.renumber(project)
    for step in range(60):
        if step == 20:
            next_round(project)
        random_edit(project, owner, chance)
        study = valid(project)
        assert study["failure_modes"] == outline.in_order(study)

    assert project.events.count() > 30
    assert project.rounds.first().ratings.count() == 6 * 4 * 5
