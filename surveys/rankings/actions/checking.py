"""What an action expected, against what the panel said in a later round."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import floor

from django.db.models import Avg, Count
from django.utils.translation import gettext as _

from surveys.projects.models import Project
from surveys.questionnaires.models import Rating
from surveys.rankings.models import Action
from surveys.rankings.tables import Column, Named, Table


@dataclass(frozen=True)
class Check:
    action_id: int
    factor: str
    expected: int
    round: int  # the latest in which the cell was rated again
    level: float  # the plain mean of that round's new ratings
    raters: int
    met: bool  # the mean, rounded, is the expected level or lower


def checks_of(project: Project, actions: Iterable[Action]) -> list[Check]:
    """One for each expected level that a later round asked about. Carried-over answers check nothing."""
    checkable = [action for action in actions if action.expected and action.status != Action.Status.DROPPED]
    if not checkable:
        return []
    ratings = Rating.objects.filter(
        round__in=project.rounds.filter(number__gt=min(action.after_round for action in checkable)),
        failure_mode__in=project.actions.values("failure_mode"),
        carried=False,
        level__isnull=False,
    )
    means = ratings.values_list("failure_mode_id", "factor__code", "round__number").annotate(
        Avg("level"), Count("id")
    )
    latest = {(mode, factor): found for mode, factor, *found in means.order_by("round__number")}
    checks = []
    for action in checkable:
        for factor, expected in sorted(action.expected.items()):
            number, level, raters = latest.get((action.failure_mode_id, factor), (0, 0, 0))
            if number > action.after_round:
                met = floor(level + 0.5) <= expected
                checks.append(Check(action.pk, factor, expected, number, float(level), raters, met))
    return checks


def checks_table(project: Project, actions: list[Action]) -> Table:
    by_id = {action.pk: action for action in actions}
    factors = dict(project.factors.values_list("code", "name"))
    rows = []
    for check in checks_of(project, actions):
        action = by_id[check.action_id]
        verdict = _("Met") if check.met else _("Not met")
        if not check.met and action.status != Action.Status.DONE:
            verdict = _("Not yet")
        rows.append(
            [
                Named(action.failure_mode.code, action.failure_mode.name),
                action.description,
                factors.get(check.factor, check.factor),
                check.expected,
                check.level,
                check.round,
                check.raters,
                verdict,
            ]
        )
    return Table(
        _("What the panel said afterwards"),
        [
            Column(_("Failure mode")),
            Column(_("Action")),
            Column(_("Risk factor")),
            Column(_("Expected"), places=0),
            Column(_("Panel's mean"), places=1),
            Column(_("Round"), places=0),
            Column(_("Experts"), places=0),
            Column(_("Outcome")),
        ],
        rows,
        note=_(
            "An expectation is met when the plain mean of the new ratings, rounded, is the expected level or "
            "lower. Answers that were only carried over do not count."
        ),
    )
