"""A finished run, ranked again with other weights."""

from collections.abc import Mapping
from functools import lru_cache

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

import engine
from surveys.common.errors import study_errors_as_refusals
from surveys.rankings import launching
from surveys.rankings.models import Run
from surveys.rankings.runs.moves import Move, moves_between

RUNS_KEPT_READY = 16  # each takes under two megabytes, however large its panel


def obstacle(run: Run) -> str:
    """Why this run has no what-if, if it has none."""
    if run.status != Run.Status.DONE:
        return _("This run has no result.")
    method = engine.METHODS[run.settings["method"]]
    if not method.uses_weights:
        return _("%(method)s ignores the weights, so changing them changes nothing.") % {
            "method": method.title
        }
    return ""


def rerank(run: Run, weights: Mapping[str, float]) -> list[Move]:
    """The ranking with these weights (one for each factor, on any scale), set against the run's own."""
    _refuse_obstacle(run)
    ready = prepared(run)
    with study_errors_as_refusals():
        after = ready.rerank(weights)
    return moves_between(map(vars, ready.standings(ready.outcome().score)), map(vars, after))


def save_as_run(
    run: Run, user: User, weights: Mapping[str, float], label: str = "", *, once: bool = False
) -> Run:
    """Queue a run of the same frozen answers, with these as its given weights."""
    _refuse_obstacle(run)
    with study_errors_as_refusals():
        document = engine.with_weights(run.study, None, weights)
    saved = Run(
        project=run.project,
        round=run.round,
        label=label.strip() or _("What-if on run %(number)d") % {"number": run.number},
        what_if=True,
        outline=run.outline,
        frozen_at=run.frozen_at,
    )
    return launching.queue(saved, document, user, once=once)


def prepared(run: Run) -> engine.Prepared:
    return _prepared(run.pk, run.fingerprint)


@lru_cache(RUNS_KEPT_READY)
def _prepared(run_id: int, fingerprint: str) -> engine.Prepared:
    return engine.prepare(Run.objects.get(pk=run_id, fingerprint=fingerprint).study)


def _refuse_obstacle(run: Run) -> None:
    if reason := obstacle(run):
        raise ValidationError(reason)
