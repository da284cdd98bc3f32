"""Warnings about weights that do not count as the reader would expect."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.arrays import NOISE, crisp
from engine.errors import listing
from engine.model import Model
from engine.result import Caution, ExpertSummary


def about_weights(model: Model, experts: Sequence[ExpertSummary]) -> Iterator[Caution]:
    if model.prepared.method.uses_weights:
        yield from _reversed_weights(model)
        if model.settings.weighting == "given":
            yield from _given_factor_weights(model)
        if question := model.weighting.question:
            yield from _weighting_answers(model, experts, question)
    if model.settings.expert_weighting == "given":
        yield from _given_expert_weights(model)
    if codes := [e.code for e in experts if e.ratings and not all(e.weight_by_factor.values())]:
        message = (
            f"The weight of {listing(codes)} is zero on one factor or more, so those ratings count only "
            "where no expert with a weight gave one."
        )
        yield Caution("unheard-experts", message, [], codes)


def _reversed_weights(model: Model) -> Iterator[Caution]:
    prepared = model.prepared
    if prepared.method.can_reverse_weights and np.ptp(crisp(prepared.weights)) > NOISE:
        message = (
            "This method can read the weights backwards: the worst rating on a light factor can outrank the "
            "worst on a heavy one. Compare with another method before you decide."
        )
        yield Caution("reversed-weights", message, [], [])


def _given_factor_weights(model: Model) -> Iterator[Caution]:
    factors, used = model.study.factors, set(model.weights_from)
    blank = [factor.code for factor in factors if factor.weight is None]
    if None in used and 0 < len(blank) < len(factors):
        message = (
            f"No weight is given for {listing(blank)}. A blank counts as 1 beside the other factors' "
            "weights, whatever their scale."
        )
        yield Caution("blank-factor-weights", message, [], [])
    owners = [
        f"group {group.code}"
        for group in model.study.groups
        if group.code in used and not any((group.factor_weights or {}).values())
    ]
    if None in used and not blank and not any(np.any(factor.weight or 0) for factor in factors):
        owners.insert(0, "the study")
    if owners:
        message = f"The factor weights of {listing(owners)} are all zero, so the factors count the same."
        yield Caution("zero-factor-weights", message, [], [])


def _weighting_answers(model: Model, experts: Sequence[ExpertSummary], question: str) -> Iterator[Caution]:
    counted = model.counted_weighers
    verdicts = [
        (e, {"best_worst": e.best_worst, "pairwise": e.pairwise}.get(question))
        for e in (experts[i] for i in counted)
    ]
    if codes := [expert.code for expert, check in verdicts if check and not check.consistent]:
        message = (
            f"The factor comparisons of {listing(codes)} partly contradict each other. They were used as "
            "given; see how far the ranking depends on the weights."
        )
        yield Caution("inconsistent-comparisons", message, [], codes)
    silent = [e.code for e in experts if e.ratings and e.factor_weights is None]
    if len(silent) > len(counted):
        message = (
            f"The factor weights rest on only {len(counted)} of the experts: {listing(silent)} "
            "gave ratings but did not complete that part."
        )
        yield Caution("few-weight-answers", message, [], silent)
    if codes := [experts[i].code for i in model.weigher.own if i not in counted]:
        message = f"The factor weights leave out the answers of {listing(codes)}, whose weight is zero."
        if model.settings.expert_weighting == "entropy":
            message += " Entropy gives no weight to an expert whose ratings single out no failure mode."
        yield Caution("unheard-weight-answers", message, [], codes)


def _given_expert_weights(model: Model) -> Iterator[Caution]:
    panel = [model.study.experts[i] for i in np.flatnonzero(model.takes_part)]
    blank = [expert.code for expert in panel if expert.weight is None]
    if len(blank) == len(panel):
        message = "No expert who answered has been given a weight, so all count the same."
        yield Caution("no-expert-weights", message, [], [])
    elif blank:
        message = (
            f"No weight is given for {listing(blank)}. A blank counts as 1 beside the other experts' "
            "weights, whatever their scale."
        )
        yield Caution("blank-expert-weights", message, [], blank)
    elif not any(expert.weight for expert in panel):
        message = "Every expert who answered has a weight of zero, so all count the same."
        yield Caution("zero-expert-weights", message, [], [])
