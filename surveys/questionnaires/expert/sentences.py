"""Comparisons of risk factors, and contradictions between them, in plain words."""

from typing import NamedTuple

from django.utils.translation import gettext as _

import engine
from engine.consistency import Contradiction
from engine.terms import IMPORTANCE_MIDDLE
from surveys.projects.models import WeightingQuestion
from surveys.questionnaires.answers import judgements
from surveys.questionnaires.expert.sitting import Sitting


class Clash(NamedTuple):
    said: list[str]
    why: str


def importance_grades() -> list[str]:
    """From grade 1 up. The offline workbook asks in these words too, as in those of `strength_faces`."""
    return [_("Hardly at all"), _("A little"), _("Moderately"), _("A lot"), _("Very much")]


def strength_faces() -> dict[str, str]:
    faces = [_("The same"), _("A little more"), _("Clearly more"), _("Much more"), _("Vastly more")]
    return dict(zip(engine.IMPORTANCE_TERMS, faces, strict=True))


def comparison_sentence(more: str, less: str, times: float) -> str:
    """`times` is on the scale of 1 to 9; below 1, it is `less` that matters more."""
    if times < 1:
        more, less, times = less, more, 1 / times
    sentences = [
        _("%(more)s and %(less)s matter the same."),
        _("%(more)s matters a little more than %(less)s."),
        _("%(more)s matters clearly more than %(less)s."),
        _("%(more)s matters much more than %(less)s."),
        _("%(more)s matters vastly more than %(less)s."),
    ]
    return sentences[round(times) // 2] % {"more": more, "less": less}


def clashes(sitting: Sitting) -> list[Clash]:
    """Where the expert's comparisons do not fit together. They may keep them."""
    codes = list(sitting.factors)
    names = {code: factor["name"] for code, factor in sitting.factors.items()}
    parts = judgements.to_study(sitting.replies, codes)
    if sitting.weighting == WeightingQuestion.PAIRWISE and "pairwise" in parts:
        return [
            _chain(each, names) for each in engine.check_pairwise(parts["pairwise"], codes).contradictions
        ]
    if sitting.weighting != WeightingQuestion.BEST_WORST or "best_worst" not in parts:
        return []
    part = parts["best_worst"]
    check = engine.check_best_worst(part, codes)
    ends = {"best": names[part["best"]], "worst": names[part["worst"]]}
    widest = IMPORTANCE_MIDDLE[part["best_to_others"][part["worst"]]["importance"]]
    told = {each.middle for each in check.contradictions}
    why = _("You put %(best)s first and %(worst)s last, so no gap should be wider than theirs.") % ends
    return [_chain(each, names) for each in check.contradictions] + [
        Clash(
            [
                comparison_sentence(names[each.more], names[each.less], IMPORTANCE_MIDDLE[each.importance]),
                comparison_sentence(ends["best"], ends["worst"], widest),
            ],
            why,
        )
        for each in check.too_strong
        if not told & {each.more, each.less}
    ]


def _chain(found: Contradiction, names: dict[str, str]) -> Clash:
    first, middle, last = names[found.first], names[found.middle], names[found.last]
    if found.first_over_last < 1:
        why = _(
            "These go round in a circle: the first two put %(first)s above %(last)s, and the third below."
        )
    elif found.first_over_middle * found.middle_over_last > found.first_over_last:
        why = _("The first two add up to a wider gap between %(first)s and %(last)s than the third gives.")
    else:
        why = _("The first two add up to a narrower gap between %(first)s and %(last)s than the third gives.")
    said = [
        comparison_sentence(first, middle, found.first_over_middle),
        comparison_sentence(middle, last, found.middle_over_last),
        comparison_sentence(first, last, found.first_over_last),
    ]
    return Clash(said, why % {"first": first, "last": last})
