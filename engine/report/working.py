"""Each step of a run as a captioned table."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Integers, crisp
from engine.model import Model
from engine.ranking.base import Outcome, Step, components
from engine.report.rows import DECIMALS
from engine.result import Table


def step_table(
    step: Step, factors: Sequence[str], kind: str, codes: Sequence[str], order: Integers, prefix: str = ""
) -> Table:
    """A step's arrays as columns: those of each factor together, then those that span the factors."""
    if step.per_factor:
        kind, codes, order = "Factor", factors, np.arange(len(factors))
    columns = [
        (f"{factor} {label}".strip(), values[j])
        for j, factor in enumerate(factors)
        for label, values in step.columns.items()
        if values.ndim == 2
    ]
    columns += [(label, values) for label, values in step.columns.items() if values.ndim == 1]
    cells = [(values[order].round(DECIMALS) + 0).tolist() for _, values in columns]  # adding 0 mends −0.0
    rows = [[codes[i], *row] for i, *row in zip(order.tolist(), *cells, strict=True)]
    return Table(prefix + step.caption, [kind, *(label for label, _ in columns)], rows)


def working_tables(model: Model, outcome: Outcome) -> list[Table]:
    prepared, scale = model.prepared, model.prepared.method.scale
    weights = {**components("lmu", prepared.weights, -2), "crisp": crisp(prepared.weights)}
    steps = [
        *([Step("Factor weights", weights, per_factor=True)] if prepared.method.uses_weights else []),
        Step(scale.caption, components(scale.components, prepared.panel)),
        *outcome.steps,
        Step("Scores and ranks", {"Score": outcome.score, "Rank": prepared.ranks}),
    ]
    tables = [
        step_table(step, prepared.factors, "Failure mode", prepared.codes, prepared.order) for step in steps
    ]
    return [*_expert_tables(model), *tables]


def _expert_tables(model: Model) -> list[Table]:
    factors, weigher = model.study.factor_codes, model.weigher
    codes = [expert.code for expert in model.study.experts]
    step = Step("Expert weights", {"": model.expert_weights.T, "Mean": model.expert_weights.mean(-1)})
    tables = [step_table(step, factors, "Expert", codes, np.flatnonzero(model.takes_part))]
    if weigher.own and model.prepared.method.uses_weights:
        own = np.stack(list(weigher.own.values()), axis=-1)
        columns = {"": own[1]} if (own == own[1]).all() else components("lmu", own)
        if weigher.deviation:
            columns["k"] = np.array(list(weigher.deviation.values()))
        step = Step("Each expert's factor weights", columns)
        tables.append(
            step_table(step, factors, "Expert", [codes[i] for i in weigher.own], np.arange(own.shape[-1]))
        )
    return tables
