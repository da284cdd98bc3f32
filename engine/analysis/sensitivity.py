"""The ranking with one thing changed at a time."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.analysis.result import ROWS_WITHOUT_EXPERT, LambdaStep, Scenario, Sweep, SweepStep
from engine.arrays import Integers, Mask, crisp, shares, spearman
from engine.model import Model
from engine.prepared import Prepared

SWEEP_UPPERS = np.arange(1, 10) / 10


def weight_sweeps(prepared: Prepared) -> list[Sweep]:
    upper_per_crisp = prepared.scaled_to(np.ones(len(prepared.factors)))[2]
    sweeps = []
    for j, factor in enumerate(prepared.factors):
        moved = prepared.moved(j, SWEEP_UPPERS / upper_per_crisp[j])
        triangles = prepared.scaled_to(moved).transpose(0, 2, 1).tolist()
        ranks = prepared.ranks_for(moved)[:, prepared.order].tolist()
        steps = [
            SweepStep(
                upper, float(moved[i, j]), dict(zip(prepared.factors, triangles[i], strict=True)), ranks[i]
            )
            for i, upper in enumerate(SWEEP_UPPERS.tolist())
        ]
        sweeps.append(Sweep(factor, steps))
    return sweeps


def lambda_sweep(prepared: Prepared) -> list[LambdaStep]:
    values = [step / 10 for step in range(11)] if prepared.method.uses_lambda else []
    ranks = (prepared.ranks_with(options=replace(prepared.options, lambda_=value)) for value in values)
    return [LambdaStep(value, row[prepared.order].tolist()) for value, row in zip(values, ranks, strict=True)]


def without_each_factor(prepared: Prepared, top: int) -> list[Scenario]:
    scenarios = []
    for j, factor in enumerate(prepared.factors):
        kept = np.delete(np.arange(len(prepared.factors)), j)
        weights = prepared.scaled_to(np.insert(shares(crisp(prepared.weights)[kept]), j, 0))[:, kept]
        ranks = prepared.ranks_with(weights, prepared.panel[:, kept], prepared.options.for_factors(kept))
        scenarios.append(_scenario(prepared, factor, ranks, top))
    return scenarios


def without_each_expert(model: Model, progress: Callable[[float], None]) -> list[Scenario]:
    """As in the bootstrap, a cell that nobody else rated keeps its value."""
    prepared, experts = model.prepared, np.flatnonzero(model.takes_part)
    scenarios = []
    for start in range(0, len(experts) if len(experts) > 1 else 0, prepared.chunk):
        absent = experts[start : start + prepared.chunk]
        counts = model.takes_part * (np.arange(len(model.takes_part)) != absent[:, None])
        for i, ranks in zip(absent, model.ranks_of_redrawn(counts.astype(float)), strict=True):
            code = model.study.experts[i].code
            scenarios.append(_scenario(prepared, code, ranks, model.settings.top, ROWS_WITHOUT_EXPERT))
        progress(len(scenarios) / len(experts))
    return scenarios


def named(prepared: Prepared, chosen: Mask) -> list[str]:
    """The codes of the chosen failure modes, most urgent first."""
    return [prepared.codes[i] for i in prepared.order[chosen[prepared.order]]]


def _scenario(prepared: Prepared, code: str, ranks: Integers, top: int, rows: int | None = None) -> Scenario:
    was_top, is_top = prepared.ranks <= top, ranks <= top
    return Scenario(
        code=code,
        ranks=ranks[prepared.order[:rows]].tolist(),
        first=named(prepared, ranks == 1),
        entered_top=named(prepared, is_top & ~was_top),
        left_top=named(prepared, was_top & ~is_top),
        largest_move=int(np.abs(ranks - prepared.ranks).max()),
        spearman=spearman(prepared.ranks, ranks),
    )
