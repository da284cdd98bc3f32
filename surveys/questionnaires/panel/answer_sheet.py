"""One expert's answers in a round, laid out to be read."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from engine.terms import IMPORTANCE_MIDDLE
from surveys.questionnaires.answers import judgements
from surveys.questionnaires.expert.sentences import comparison_sentence
from surveys.questionnaires.models import Confidence, Expert, Rating, Round
from surveys.taxonomies.layout import Document


class RatingRow(NamedTuple):
    failure_mode: Document
    cells: list[tuple[Document, Rating | None]]


def rating_rows(
    round_: Round, expert: Expert, modes: list[Document], factors: list[Document]
) -> list[RatingRow]:
    ratings = round_.ratings.filter(expert=expert, failure_mode__in=[mode["id"] for mode in modes])
    by_cell = {(rating.failure_mode_id, rating.factor_id): rating for rating in ratings}
    return [
        RatingRow(mode, [(factor, by_cell.get((mode["id"], factor["id"]))) for factor in factors])
        for mode in modes
    ]


def weights_in_words(round_: Round, expert: Expert, contents: Document) -> list[str]:
    """Only a finished part, as in a run."""
    names = {factor["code"]: factor["name"] for factor in contents["factors"]}
    parts = judgements.to_study(judgements.replies_of(round_.judgements.filter(expert=expert)), list(names))
    lines = [
        _("%(factor)s: importance %(grade)d of 5.") % {"factor": names[code], "grade": grade}
        for code, grade in parts.get("importance", {}).items()
    ]
    lines += [
        _("%(more)s against %(less)s: %(times)d to 1.")
        % {"more": names[pair["more"]], "less": names[pair["less"]], "times": pair["times"]}
        for pair in parts.get("pairwise", [])
    ]
    if part := parts.get("best_worst"):
        best, worst = names[part["best"]], names[part["worst"]]
        lines.append(_("%(best)s matters most, and %(worst)s least.") % {"best": best, "worst": worst})
        lines += [_compared(best, names[code], entry) for code, entry in part["best_to_others"].items()]
        lines += [_compared(names[code], worst, entry) for code, entry in part["others_to_worst"].items()]
    return lines


def _compared(more: str, less: str, entry: Document) -> str:
    """In the words that the expert chose from."""
    sentence = comparison_sentence(more, less, IMPORTANCE_MIDDLE[entry["importance"]])
    return f"{sentence} ({Confidence(entry['confidence']).label})" if "confidence" in entry else sentence
