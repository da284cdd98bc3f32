"""The ranking of groups, at each depth."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Array, divergence, shares
from engine.limits import MAX_GROUP_DEPTH
from engine.model import Model
from engine.ranking.base import Step
from engine.report.rows import total_incidents
from engine.report.working import step_table
from engine.result import RankedGroup, Table
from engine.study import FailureMode, Group


def member_shares(members: Sequence[FailureMode]) -> tuple[Array, str]:
    """Each member's share of its group, and where the shares come from."""
    if all(mode.share is not None for mode in members):
        return shares(np.array([mode.share for mode in members], float)), "share"
    if all(mode.incidents for mode in members):
        series = (np.array(list(mode.incidents.values()), float) for mode in members)
        # Dividing by max − min, as the paper does, would not change a divergence.
        if (found := np.array([divergence(counts.max() - counts) for counts in series])).any():
            return shares(found), "incidents"
    return shares(np.ones(len(members))), "equal"


def rank_groups(model: Model, score: Array) -> tuple[list[RankedGroup], list[Table]]:
    """The ranked groups, and the working behind them."""
    study = model.study
    members: dict[str, list[int]] = {group.code: [] for group in study.groups}
    for i, mode in enumerate(study.ranked_modes):
        for group in study.lineages[mode.group]:
            members[group.code].append(i)
    rows, tables = [], []
    for depth in range(1, MAX_GROUP_DEPTH + 1):
        peers = [
            (g, members[g.code])
            for g in study.groups
            if members[g.code] and len(study.lineages[g.code]) == depth
        ]
        if peers:
            ranked, working = _rank_peers(model, score, peers, depth)
            rows += ranked
            tables += working
    return rows, tables


def _rank_peers(
    model: Model, score: Array, peers: Sequence[tuple[Group, list[int]]], depth: int
) -> tuple[list[RankedGroup], list[Table]]:
    prepared, modes, method = model.prepared, model.study.ranked_modes, model.prepared.method
    found = [member_shares([modes[i] for i in members]) for _, members in peers]
    memberships = [(np.array(members), own) for (_, members), (own, _) in zip(peers, found, strict=True)]
    if method.score_groups:
        outcome = method.score_groups(prepared.panel, memberships, model.weigh)
        scores, steps = outcome.score, list(outcome.steps)
    else:
        scores, steps = np.array([score[members] @ own for members, own in memberships]), []
    ranks = method.ranks(scores)
    order = np.argsort(ranks, kind="stable")
    rows = []
    for g in order:
        (group, members), (own, source) = peers[g], found[g]
        by_urgency = sorted(zip(members, own.tolist(), strict=True), key=lambda pair: prepared.ranks[pair[0]])
        totals = [total for i in members if (total := total_incidents(modes[i])) is not None]
        rows.append(
            RankedGroup(
                code=group.code,
                name=group.name,
                rank=int(ranks[g]),
                score=float(scores[g]),
                depth=depth,
                parent=group.parent,
                shares={modes[i].code: share for i, share in by_urgency},
                shares_from=source,
                incidents=sum(totals) if len(totals) == len(members) else None,
            )
        )
    steps.append(Step("Scores and ranks", {"Score": scores, "Rank": ranks}))
    title = "Groups" if depth == 1 else f"Groups at depth {depth}"
    codes = [group.code for group, _ in peers]
    return rows, [step_table(step, prepared.factors, "Group", codes, order, f"{title}: ") for step in steps]
