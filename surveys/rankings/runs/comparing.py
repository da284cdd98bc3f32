"""Two finished runs: what differed going in, and what that did to the ranking."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from engine.arrays import spearman
from engine.errors import listing
from surveys.rankings.findings import Findings
from surveys.rankings.models import Run
from surveys.rankings.runs.choices import SETTING_NAMES
from surveys.rankings.runs.moves import Move, moves_between
from surveys.taxonomies.layout import Document

NOTHING: Document = {}


@dataclass(frozen=True)
class Difference:
    name: str  # a setting's key, or a factor's code
    first: Any
    second: Any


@dataclass(frozen=True)
class Comparison:
    settings: list[Difference]  # only those that differ
    inputs: list[str]  # a sentence for each kind of difference between the two frozen studies
    weights: list[Difference]  # every factor's crisp weight; None where a run has or uses none
    moves: list[Move]  # from the first run to the second
    spearman: float | None  # over the failure modes that both rank; None if either is all ties


def compare(first: Run, second: Run) -> Comparison:
    if not (first.result and second.result):
        raise ValidationError(_("Only runs that are done can be compared."))
    moves = moves_between(first.result["ranking"], second.result["ranking"])
    old, new = _weights(first), _weights(second)
    return Comparison(
        settings=[
            Difference(name, first.settings.get(name), second.settings.get(name))
            for name in SETTING_NAMES
            if first.settings.get(name) != second.settings.get(name)
        ],
        inputs=list(_input_differences(first, second)),
        weights=[Difference(code, old.get(code), new.get(code)) for code in old | new],
        moves=moves,
        spearman=_correlation(moves),
    )


def _correlation(moves: list[Move]) -> float | None:
    pairs = np.array([(move.rank_before, move.rank) for move in moves if move.rank_before and move.rank])
    if len(pairs) < 2:
        return None
    # Ranked again among themselves, which closes the gaps left by those that only one run ranks.
    return spearman(*(np.searchsorted(np.sort(ranks), ranks) + 1 for ranks in pairs.T))


def _weights(run: Run) -> dict[str, float | None]:
    used = Findings(run.result).uses_study_weights
    return {code: weight["crisp"] if used else None for code, weight in run.result["weights"].items()}


def _input_differences(first: Run, second: Run) -> Iterator[str]:
    if first.round_id != second.round_id:
        rounds = {"first": first.round.number, "second": second.round.number}
        yield _("The first is of round %(first)d, and the second of round %(second)d.") % rounds
    kinds = {
        "factors": _("Risk factors"),
        "groups": _("Groups"),
        "failure_modes": _("Failure modes"),
        "experts": _("Experts"),
    }
    for kind, title in kinds.items():
        old, new = (_by_code(run.study, kind) for run in (first, second))
        changed = _("whose weights or weighting answers differ") if kind == "experts" else _("that differ")
        unlike = [code for code in new if code in old and old[code] != new[code]]
        reweighed = [code for code in unlike if kind != "experts" and _but_for_weights(old[code], new[code])]
        findings = {
            _("only in the first"): [code for code in old if code not in new],
            _("only in the second"): [code for code in new if code not in old],
            changed: [code for code in unlike if code not in reweighed],
            _("with other given weights"): reweighed,
        }
        yield from (f"{title} {how}: {listing(codes)}." for how, codes in findings.items() if codes)
    counts = _rating_changes(first.study, second.study)
    sentences = {
        "removed": _("Ratings only in the first: %(count)s."),
        "added": _("Ratings only in the second: %(count)s."),
        "level": _("Ratings with another level: %(count)s."),
        "confidence": _("Ratings with the same level, but more or less sure: %(count)s."),
    }
    yield from (text % {"count": f"{counts[key]:,}"} for key, text in sentences.items() if counts[key])


def _but_for_weights(old: Document, new: Document) -> bool:
    """Whether two risk factors, or two groups, are otherwise alike."""
    weightless = {"weight": None, "factor_weights": None}
    return {**old, **weightless} == {**new, **weightless}


def _by_code(study: Document, kind: str) -> dict[str, Document]:
    return {entry["code"]: {**entry, "ratings": None} for entry in study.get(kind, [])}


def _rating_changes(first: Document, second: Document) -> Counter[str]:
    counts: Counter[str] = Counter()
    old, new = (
        {expert["code"]: expert.get("ratings", NOTHING) for expert in study["experts"]}
        for study in (first, second)
    )
    for old_modes, new_modes in _paired(old, new):
        for old_cells, new_cells in _paired(old_modes, new_modes):
            for before, after in _paired(old_cells, new_cells):
                if not (before and after):
                    counts["removed" if before else "added"] += 1
                elif before["level"] != after["level"]:
                    counts["level"] += 1
                elif before.get("confidence") != after.get("confidence"):
                    counts["confidence"] += 1
    return counts


def _paired(old: Document, new: Document) -> Iterator[tuple[Document, Document]]:
    """The two values under each key where they differ."""
    pairs = ((old.get(key, NOTHING), new.get(key, NOTHING)) for key in old | new)
    return (pair for pair in pairs if pair[0] != pair[1])
