"""Everything that one expert has said, in every round, as a file for them to keep."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from engine.terms import IMPORTANCE_MIDDLE
from surveys.common.csv_text import csv_text
from surveys.questionnaires.answers.judgements import Kind
from surveys.questionnaires.delphi.sealing import contents_of
from surveys.questionnaires.expert.sentences import comparison_sentence
from surveys.questionnaires.models import Expert, Judgement, Round
from surveys.taxonomies.outline import in_order
from surveys.taxonomies.scales import levels_of


def own_answers_csv(expert: Expert) -> str:
    headings = [
        _("Round"),
        _("About"),
        _("Risk factor"),
        _("Answer"),
        _("Meaning"),
        _("How sure"),
        _("Comment"),
    ]
    rounds = expert.project.rounds.all()
    return csv_text([headings, *([each.number, *row] for each in rounds for row in _rows(each, expert))])


def _rows(round_: Round, expert: Expert) -> Iterator[list[Any]]:
    """In the wording that the round had."""
    contents = contents_of(round_)
    names = dict(expert.project.factors.values_list("code", "name"))
    names |= {factor["code"]: factor["name"] for factor in contents["factors"]}
    for judgement in round_.judgements.filter(expert=expert).order_by("id"):
        yield [_("Weights"), *_judgement(judgement, names), judgement.get_confidence_display(), ""]

    ratings = {(each.failure_mode_id, each.factor_id): each for each in round_.ratings.filter(expert=expert)}
    scales = [(factor, levels_of(factor, contents["levels"])) for factor in contents["factors"]]
    for mode in in_order(contents):
        for factor, scale in scales:
            if rating := ratings.get((mode["id"], factor["id"])):
                meaning = scale[rating.level - 1].label if rating.level else _("I can’t judge this")
                sure = rating.get_confidence_display() if rating.level else ""
                yield [mode["name"], factor["name"], rating.level or "", meaning, sure, rating.comment]

    for proposal in round_.proposals.filter(expert=expert):
        yield [proposal.name, "", "", _("Proposed by you"), "", proposal.description]


def _judgement(row: Judgement, names: dict[str, str]) -> list[Any]:
    """Its risk factor, answer and meaning."""
    first, second, chosen = (names.get(code, code) for code in (row.first, row.second, row.value))
    if row.kind in (Kind.BEST, Kind.WORST):
        return [chosen, "", _("Matters most") if row.kind == Kind.BEST else _("Matters least")]
    if row.kind == Kind.IMPORTANCE:
        return [first, int(row.value), _("How much it matters, from 1 to 5")]
    times = IMPORTANCE_MIDDLE[row.value] if row.kind == Kind.COMPARISON else int(row.value)
    more, less = (first, second) if times > 0 else (second, first)
    return [more, abs(times), comparison_sentence(more, less, abs(times))]
