"""The ranking if actions work. It is an estimate: the expected levels are not the panel's answers."""

from collections.abc import Iterable
from functools import lru_cache

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

import engine
from surveys.rankings.findings import Findings
from surveys.rankings.models import Action, Run
from surveys.rankings.runs.moves import Move, moves_between
from surveys.rankings.tables import Column, Table

Cells = dict[str, dict[str, int]]  # by failure mode, then factor
ESTIMATES_KEPT = 16
RULE = gettext_lazy(
    "Each expected level stands in for every expert's rating; the weights, and how sure the experts were, "
    "stay as they are. Where several actions bear on one rating, the lowest expected level counts: their "
    "effects do not add up."
)


def counts_by_default(action: Action, run: Run) -> bool:
    """Not a dropped action, nor a finished one whose effect a later round already shows."""
    shown_already = action.status == Action.Status.DONE and action.after_round < run.round.number
    return action.status != Action.Status.DROPPED and not shown_already


def expected_levels(run: Run, actions: Iterable[Action]) -> Cells:
    """The lowest level that any of the actions expects, for each cell that the run ranks."""
    ranked = {row["code"] for row in run.result["ranking"]}
    cells: Cells = {}
    for action in actions:
        mode = action.failure_mode.code
        for factor, level in action.expected.items():
            if mode in ranked and factor in run.result["weights"] and level <= run.result["levels"]:
                levels = cells.setdefault(mode, {})
                levels[factor] = min(level, levels.get(factor, level))
    return cells


def estimate(run: Run, actions: Iterable[Action]) -> list[Move]:
    """The run's ranking set against the one if these actions work, in the order of the latter."""
    if not run.result:
        raise ValidationError(_("This run has no result."))
    cells = expected_levels(run, actions)
    key = tuple((mode, tuple(sorted(levels.items()))) for mode, levels in sorted(cells.items()))
    after = map(vars, _estimate(run.pk, run.fingerprint, key)) if cells else run.result["ranking"]
    return moves_between(run.result["ranking"], after)


@lru_cache(ESTIMATES_KEPT)
def _estimate(
    run_id: int, fingerprint: str, cells: tuple[tuple[str, tuple[tuple[str, int], ...]], ...]
) -> list[engine.Standing]:
    study = Run.objects.get(pk=run_id, fingerprint=fingerprint).study
    return engine.estimate(study, None, {mode: dict(levels) for mode, levels in cells})


def levels_text(levels: dict[str, int], factors: Iterable[str]) -> str:
    return ", ".join(f"{code}\u00a0=\u00a0{levels[code]}" for code in factors if code in levels)


def estimate_table(run: Run, actions: list[Action], only: set[str] | None = None) -> Table:
    """In the run's order: the top of either ranking, and those that an action bears on (`only` of these)."""
    cells, moves = expected_levels(run, actions), estimate(run, actions)
    by_code, top = {move.code: move for move in moves}, run.settings["top"]
    leading = {move.code for move in moves[:top]} | {row["code"] for row in run.result["ranking"][:top]}
    wanted = leading | (cells.keys() if only is None else only & cells.keys())
    shown = [by_code[row["code"]] for row in run.result["ranking"] if row["code"] in wanted]
    places = Findings(run.result).score_places
    return Table(
        _("The ranking now, and as estimated if the actions work"),
        [
            Column(_("Failure mode")),
            Column(_("Rank now"), places=0),
            Column(_("Estimated rank"), places=0),
            Column(_("Change")),
            Column(_("Expected levels")),
            Column(_("Score now"), places),
            Column(_("Estimated score"), places),
        ],
        [
            [
                move.named,
                move.rank_before,
                move.rank,
                move.change,
                levels_text(cells.get(move.code, {}), run.result["weights"]),
                move.score_before,
                move.score,
            ]
            for move in shown
        ],
        note=str(RULE),
    )
