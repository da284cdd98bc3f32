"""The failure modes, weights and experts of a result."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Array, crisp, ranks_of, shares, spearman
from engine.consistency import check_best_worst, check_pairwise
from engine.errors import listing
from engine.model import Model
from engine.ranking.base import Outcome
from engine.result import ExpertSummary, IncidentCheck, RankedMode, Unranked, Weight
from engine.study import FailureMode, Study
from engine.tables import action_priority

DECIMALS = 10  # of figures that are only shown; scores and factor weights are never rounded


def weights_by_factor(factors: Sequence[str], weights: Array) -> dict[str, Weight]:
    return dict(zip(factors, map(Weight, weights.T.tolist(), crisp(weights).tolist()), strict=True))


def total_incidents(mode: FailureMode) -> int | None:
    return sum(mode.incidents.values()) if mode.incidents else None


def ranking_rows(model: Model, outcome: Outcome) -> list[RankedMode]:
    study, prepared = model.study, model.prepared
    levels, raters = model.mean_levels.T.round(DECIMALS).tolist(), model.raters.T.tolist()
    terms = outcome.terms().round(14)
    parts = (shares(terms, -2) * terms.any(-2)).T.round(DECIMALS).tolist()
    classic = [j for code in "SOD" if (j := study.factor_position(code)) is not None]
    has_priority = study.levels == 10 and len(classic) == 3
    rows = []
    for i in prepared.order.tolist():
        mode = study.ranked_modes[i]
        rows.append(
            RankedMode(
                code=mode.code,
                name=mode.name,
                rank=int(prepared.ranks[i]),
                score=float(outcome.score[i]),
                group=mode.group,
                top_group=study.lineages[mode.group][-1].code if mode.group else None,
                levels=dict(zip(prepared.factors, levels[i], strict=True)),
                raters=dict(zip(prepared.factors, raters[i], strict=True)),
                parts=dict(zip(prepared.factors, parts[i], strict=True)),
                weights_from=model.weights_from[i],
                action_priority=action_priority(*(levels[i][j] for j in classic)) if has_priority else None,
                incidents=total_incidents(mode),
            )
        )
    return rows


def unranked_rows(study: Study) -> list[Unranked]:
    rows = []
    for mode, rated in zip(
        study.failure_modes, np.count_nonzero(study.ratings, axis=0).T.tolist(), strict=True
    ):
        if missing := [factor for factor, has in zip(study.factors, rated, strict=True) if not has]:
            names = listing([f"{factor.name} ({factor.code})" for factor in missing])
            reason = f"Nobody rated it on {names}." if any(rated) else "Nobody rated it."
            codes = [factor.code for factor in missing]
            rows.append(Unranked(mode.code, mode.name, mode.group, reason, codes))
    return rows


def incident_check(ranking: Sequence[RankedMode]) -> IncidentCheck | None:
    known = [(-row.rank, row.incidents) for row in ranking if row.incidents is not None]
    if len(known) < 2:
        return None
    by_urgency, by_incidents = ranks_of(np.array(known, float).T)
    return IncidentCheck(spearman(by_urgency, by_incidents), len(known))


def expert_rows(model: Model) -> list[ExpertSummary]:
    factors, own = model.study.factor_codes, model.weigher.own
    weights = model.expert_weights.round(15)  # drops the stand-in for zero
    return [
        ExpertSummary(
            code=expert.code,
            weight=float(weights[i].mean()),
            weight_by_factor=dict(zip(factors, weights[i].tolist(), strict=True)),
            ratings=int(model.ratings_given[i]),
            factor_weights=weights_by_factor(factors, own[i]) if i in own else None,
            k=model.weigher.deviation.get(i),
            best_worst=check_best_worst(expert.best_worst, factors) if expert.best_worst else None,
            pairwise=check_pairwise(expert.pairwise, factors) if expert.pairwise else None,
        )
        for i, expert in enumerate(model.study.experts)
    ]
