"""Every method on the same answers."""

import numpy as np

from engine.analysis.result import Comparison
from engine.analysis.sensitivity import named
from engine.arrays import clearly_within, spearman
from engine.model import Model
from engine.ranking import METHODS


def compare_methods(model: Model) -> Comparison:
    prepared = model.prepared
    scores = {name: model.prepare(name).outcome().score for name in METHODS}
    ranks = np.array([METHODS[name].ranks(score) for name, score in scores.items()])
    aligned, top = ranks[:, prepared.order], model.settings.top
    always = np.all(clearly_within(ranks, top), axis=0)
    return Comparison(
        methods=list(METHODS),
        ranks=dict(zip(METHODS, aligned.tolist(), strict=True)),
        scores={name: score[prepared.order].tolist() for name, score in scores.items()},
        spearman=[[spearman(first, second) for second in ranks] for first in ranks],
        mean_rank=aligned.mean(0).round(4).tolist(),
        best_rank=aligned.min(0).tolist(),
        worst_rank=aligned.max(0).tolist(),
        first={name: named(prepared, row == 1) for name, row in zip(METHODS, ranks, strict=True)},
        top_in_all=named(prepared, always),
        top_in_some=named(prepared, (ranks <= top).any(0) & ~always),
    )
