"""What a reader should know before trusting a ranking. The codes are stable; docs/methods.md lists them."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.analysis.result import FEWEST_RATERS, SMALLEST_PANEL, Analysis
from engine.analysis.sensitivity import named
from engine.arrays import NOISE, crisp
from engine.errors import listing
from engine.model import Model
from engine.panel import CONFIDENCE_READINGS
from engine.prepared import Prepared
from engine.report.weight_warnings import about_weights
from engine.result import Caution, ExpertSummary, RankedGroup, Unranked
from engine.study import Study
from engine.terms import usual_factor

SEVERE_FROM = 0.7  # of the scale's span
LARGEST_DISCOUNT = 1 / 3
PAIRS_NAMED = 3


def find_warnings(
    model: Model,
    unranked: Sequence[Unranked],
    experts: Sequence[ExpertSummary],
    groups: Sequence[RankedGroup],
    analysis: Analysis | None,
) -> list[Caution]:
    return [
        *_discounted_severity(model),
        *_mixed_confidence(model),
        *_dominance(model.prepared),
        *_about_ranking(model, unranked),
        *_zero_shares(groups),
        *about_weights(model, experts),
        *(_about_draws(model, analysis) if analysis else ()),
    ]


def _severity(study: Study) -> int | None:
    code = usual_factor("S", {factor.code: factor.name for factor in study.factors})
    return None if code is None else study.factor_codes.index(code)


def _discounted_severity(model: Model) -> Iterator[Caution]:
    prepared, severity = model.prepared, _severity(model.study)
    scale = prepared.method.scale
    if severity is None or not (scale.discounts and model.panel.discount):
        return
    stated = crisp(model.panel.join(scale, as_stated=True)[:, severity])
    lost = 1 - crisp(prepared.panel[:, severity]) / stated
    severe = (model.mean_levels[severity] - 1) / (model.study.levels - 1) >= SEVERE_FROM - NOISE
    if codes := named(prepared, severe & (lost > LARGEST_DISCOUNT + NOISE)):
        message = (
            f"The panel rated the severity of {listing(codes)} as high but was unsure, and this method takes "
            "off more than a third for that doubt. The rank may understate the danger: compare with a run "
            f"that uses “{CONFIDENCE_READINGS['weight'].title}” (the setting confidence: weight)."
        )
        yield Caution("discounted-severity", message, codes, [])


def _mixed_confidence(model: Model) -> Iterator[Caution]:
    panel = model.panel
    unstated = panel.confidence == 0
    reads_confidence = model.prepared.method.scale.discounts or not panel.discount
    if reads_confidence and unstated.any() and not unstated.all():
        codes = [model.study.experts[i].code for i in np.unique(panel.expert[unstated])]
        message = (
            f"Some ratings do not say how sure the expert was ({unstated.sum():,} of {unstated.size:,}, from "
            f"{listing(codes)}). They count as certain, and so for more than the others."
        )
        yield Caution("mixed-confidence", message, [], codes)


def _dominance(prepared: Prepared) -> Iterator[Caution]:
    direction, order = np.array(prepared.method.scale.direction), prepared.order
    risk = (prepared.panel * direction[:, None, None])[..., order]
    ranks = prepared.ranks[order]
    misplaced = ranks[:, None] > ranks
    for row in risk.reshape(-1, len(order)):
        misplaced &= row[:, None] >= row - NOISE
    if rows := np.flatnonzero(misplaced.any(1)).tolist():
        codes = [prepared.codes[i] for i in order]
        pairs = [f"{codes[i]} ranks below {codes[misplaced[i].argmax()]}" for i in rows]
        message = (
            "Some failure modes rank below another although they are rated at least as badly on every "
            f"factor: {listing(pairs, PAIRS_NAMED)}."
        )
        if prepared.method.uses_group_weights:
            message += " This method also reads evaluation risks and each group's own weights."
        yield Caution("dominance", message, [codes[i] for i in rows], [])


def _about_ranking(model: Model, unranked: Sequence[Unranked]) -> Iterator[Caution]:
    prepared = model.prepared
    if model.settings.as_published:
        message = (
            "This run follows the paper's own computation, which can put a milder failure mode above a "
            "worse one. Use it to reproduce the paper, not to decide what to fix."
        )
        yield Caution("as-published", message, [], [])
    if codes := [row.code for row in unranked]:
        message = f"Not ranked, for want of a rating on one factor or more: {listing(codes)}."
        yield Caution("unranked", message, codes, [])
    if len(prepared.codes) > 1 and prepared.ranks.max() == 1:
        yield Caution("all-tied", "All failure modes have the same score, so none comes first.", [], [])


def _zero_shares(groups: Sequence[RankedGroup]) -> Iterator[Caution]:
    derived = (group.shares for group in groups if group.shares_from == "incidents")
    if codes := list(dict.fromkeys(code for shares in derived for code in shares if not shares[code])):
        message = (
            f"The group scores leave out {listing(codes)}. A share drawn from incidents is 0 when the count "
            "is the same every year, or known for one year only, however high it is. Give each failure mode "
            "a share to count them."
        )
        yield Caution("zero-share", message, codes, [])


def _about_draws(model: Model, analysis: Analysis) -> Iterator[Caution]:
    bootstrap = analysis.bootstrap
    if bootstrap.panel_too_small:
        message = (
            "The panel is too small to say how firm the ranking is: that takes ratings from "
            f"{SMALLEST_PANEL} experts, and there are ratings from {bootstrap.counted}"
        )
        message += " with a weight above zero." if bootstrap.counted < bootstrap.experts else "."
        yield Caution("panel-too-small", message, [], [])
    elif codes := named(model.prepared, model.fewest_raters < FEWEST_RATERS):
        message = (
            f"On some factor, the rating of {listing(codes)} rests on fewer than {FEWEST_RATERS} experts, so "
            "those rank intervals look firmer than they are."
        )
        yield Caution("few-raters", message, codes, [])
    simulations = {"the panel": bootstrap, "the weights": analysis.any_weights}
    if cut := [
        f"{s.draws:,} draws of {what}" for what, s in simulations.items() if 0 < s.draws < s.draws_asked
    ]:
        message = f"At this size there are {listing(cut)}, not the {bootstrap.draws_asked:,} asked for."
        yield Caution("fewer-draws", message, [], [])
