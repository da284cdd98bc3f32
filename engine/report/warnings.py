"""What a reader should know before trusting a ranking. The codes are stable:

unranked, discounted-severity, dominance, as-published, inconsistent-comparisons, few-weight-answers,
no-expert-weights, unheard-experts, all-tied, few-raters, panel-too-small, fewer-draws.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.analysis.result import FEWEST_RATERS, SMALLEST_PANEL, Analysis
from engine.analysis.sensitivity import named
from engine.arrays import NOISE, crisp
from engine.errors import listing
from engine.model import Model
from engine.prepared import Prepared
from engine.result import Caution, ExpertSummary, Unranked
from engine.study import Study

SEVERE_FROM = 0.7  # of the scale's span
LARGEST_DISCOUNT = 1 / 3
PAIRS_NAMED = 3


def find_warnings(
    model: Model, unranked: Sequence[Unranked], experts: Sequence[ExpertSummary], analysis: Analysis | None
) -> list[Caution]:
    return [
        *_discounted_severity(model),
        *_dominance(model.prepared),
        *_about_ranking(model, unranked),
        *_about_experts(model, experts),
        *(_about_draws(model, analysis) if analysis else ()),
    ]


def _severity(study: Study) -> int | None:
    """The factor coded S, or else one called severity: a team's own codes must not silence the warning."""
    if (coded := study.factor_position("S")) is not None:
        return coded
    return next((j for j, factor in enumerate(study.factors) if "severity" in factor.name.casefold()), None)


def _discounted_severity(model: Model) -> Iterator[Caution]:
    prepared, severity = model.prepared, _severity(model.study)
    scale = prepared.method.scale
    if severity is None or not (scale.discounts and model.panel.discount):
        return
    stated = crisp(model.panel.join(scale, as_stated=True)[:, severity])
    lost = 1 - crisp(prepared.panel[:, severity]) / stated
    severe = (model.mean_levels[severity] - 1) / (model.study.levels - 1) >= SEVERE_FROM - NOISE
    if codes := named(prepared, severe & (lost > LARGEST_DISCOUNT + NOISE), None):
        message = (
            f"The panel rated the severity of {listing(codes)} as high but was unsure, and this method takes "
            "off more than a third for that doubt. The rank may understate the danger: compare with a run "
            "in which confidence is set to “weight”."
        )
        yield Caution("discounted-severity", message, codes, [])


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


def _about_experts(model: Model, experts: Sequence[ExpertSummary]) -> Iterator[Caution]:
    question = model.weighting.question if model.prepared.method.uses_weights else None
    verdicts = [
        (e, {"best_worst": e.best_worst, "pairwise": e.pairwise}.get(question or "")) for e in experts
    ]
    if codes := [expert.code for expert, check in verdicts if check and not check.consistent]:
        message = (
            f"The factor comparisons of {listing(codes)} partly contradict each other. They were used as "
            "given; see how far the ranking depends on the weights."
        )
        yield Caution("inconsistent-comparisons", message, [], codes)
    silent = [e.code for e in experts if e.ratings and e.factor_weights is None]
    if question and len(silent) > len(model.weigher.own):
        message = (
            f"The factor weights rest on only {len(model.weigher.own)} of the experts: {listing(silent)} "
            "gave ratings but did not complete that part."
        )
        yield Caution("few-weight-answers", message, [], silent)
    if model.settings.expert_weighting == "given" and all(e.weight is None for e in model.study.experts):
        yield Caution(
            "no-expert-weights", "No expert has been given a weight, so all count the same.", [], []
        )
    if codes := [e.code for e in experts if e.ratings and not all(e.weight_by_factor.values())]:
        message = (
            f"The weight of {listing(codes)} is zero on one factor or more, so those ratings count only "
            "where nobody else gave one."
        )
        yield Caution("unheard-experts", message, [], codes)


def _about_draws(model: Model, analysis: Analysis) -> Iterator[Caution]:
    bootstrap = analysis.bootstrap
    if bootstrap.panel_too_small:
        message = (
            f"The panel is too small to say how firm the ranking is: that takes ratings from "
            f"{SMALLEST_PANEL} "
            f"experts, and there are ratings from {bootstrap.experts}."
        )
        yield Caution("panel-too-small", message, [], [])
    elif codes := named(model.prepared, model.raters.min(0) < FEWEST_RATERS, None):
        message = (
            f"Fewer than {FEWEST_RATERS} experts rated {listing(codes)} on some factor, so those rank "
            "intervals look firmer than they are."
        )
        yield Caution("few-raters", message, codes, [])
    simulations = {"the panel": bootstrap, "the weights": analysis.any_weights}
    if cut := [
        f"{s.draws:,} draws of {what}" for what, s in simulations.items() if 0 < s.draws < s.draws_asked
    ]:
        message = f"At this size there are {listing(cut)}, not the {bootstrap.draws_asked:,} asked for."
        yield Caution("fewer-draws", message, [], [])
