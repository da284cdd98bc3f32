"""The whole analysis of a run, and its summary."""

from collections.abc import Callable

import numpy as np

from engine.analysis.agreement import agreement
from engine.analysis.comparison import compare_methods
from engine.analysis.result import FEWEST_RATERS, FIRM, Analysis, Bootstrap, ClosePair, Summary
from engine.analysis.sensitivity import lambda_sweep, named, without_each_expert, without_each_factor
from engine.analysis.simulation import any_weights, bootstrap
from engine.analysis.tipping import TippingSearch
from engine.arrays import clearly_within
from engine.model import Model

Progress = Callable[[float], None]


def stage(progress: Progress, start: float, end: float) -> Progress:
    """Report a part's own 0..1 as that stretch of the whole."""
    return lambda done: progress(min(start + (end - start) * done, end))


def analyse_model(model: Model, progress: Progress) -> Analysis:
    prepared = model.prepared
    redrawn = bootstrap(model, stage(progress, 0, 0.65))
    reweighted = any_weights(model, stage(progress, 0.65, 0.85))
    without_expert = without_each_expert(model, stage(progress, 0.85, 0.88))
    without_factor = without_each_factor(prepared, model.settings.top)
    search = TippingSearch(prepared)
    tipping_points = search.tipping_points()
    progress(0.92)
    comparison = compare_methods(model)
    progress(0.96)
    firmly_top, contenders = _top(model, redrawn)
    leader = redrawn.failure_modes.get(prepared.codes[prepared.order[0]])
    summary = Summary(
        firmly_top=firmly_top,
        contenders=contenders,
        too_close=_too_close(model, redrawn),
        first=named(prepared, prepared.ranks == 1),
        first_chance=leader.clear_first_chance if leader else None,
        first_lost_by_weight=search.first_place_changes(),
        first_lost_without_factor=[scenario.code for scenario in without_factor if scenario.ranks[0] > 1],
        first_lost_without_expert=[scenario.code for scenario in without_expert if scenario.ranks[0] > 1],
        first_sole_raters=_sole_raters(model, prepared.order[0]),
        first_lost_by_method=[name for name, ranks in comparison.ranks.items() if ranks[0] > 1],
    )
    return Analysis(
        summary=summary,
        bootstrap=redrawn,
        any_weights=reweighted,
        without_factor=without_factor,
        without_expert=without_expert,
        lambda_sweep=lambda_sweep(prepared),
        tipping_points=tipping_points,
        agreement=agreement(model),
        comparison=comparison,
    )


def _sole_raters(model: Model, mode: int) -> list[str]:
    lone_ratings = model.study.ranked_ratings[:, model.raters[:, mode] == 1, mode]
    return [model.study.experts[i].code for i in np.flatnonzero(lone_ratings.any(1))]


def _top(model: Model, redrawn: Bootstrap) -> tuple[list[str], list[str]]:
    prepared, firm, contenders = model.prepared, [], []
    # A cell with one or two raters barely varies between draws, which is not the same as being sure.
    may_be_firm = clearly_within(prepared.ranks, redrawn.top) & (model.fewest_raters >= FEWEST_RATERS)
    for i in prepared.order if redrawn.draws else []:
        code = prepared.codes[i]
        drawn = redrawn.failure_modes[code]
        if may_be_firm[i] and drawn.clear_top_chance >= FIRM:
            firm.append(code)
        elif prepared.ranks[i] <= redrawn.top or drawn.top_chance + FIRM >= 1:
            contenders.append(code)
    return firm, contenders


def _too_close(model: Model, redrawn: Bootstrap) -> list[ClosePair]:
    prepared = model.prepared
    codes, ranks = [prepared.codes[i] for i in prepared.order], prepared.ranks[prepared.order]
    edge = ranks[: redrawn.top + 1][-1]  # a tie at the edge of the top is followed to its end
    return [
        ClosePair(codes[i], codes[i + 1], chance)
        for i, chance in enumerate(redrawn.ahead_of_next)
        if ranks[i + 1] <= edge and (chance < FIRM or ranks[i] == ranks[i + 1])
    ]
