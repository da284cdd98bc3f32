"""The workbook's questions and their drop-down lists, shared by the writing and the reading of it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from surveys.projects.models import WeightingQuestion
from surveys.questionnaires.answers import judgements
from surveys.questionnaires.answers.judgements import BEST, WORST, Kind, Question
from surveys.questionnaires.expert.sentences import importance_grades, strength_faces
from surveys.questionnaires.models import Confidence
from surveys.taxonomies.layout import Document
from surveys.taxonomies.scales import levels_of

Options = dict[str, Any]  # What the list shows, and the answer that it stands for.


class WeightRow(NamedTuple):
    """In a comparison, an empty factor code stands for the best or the worst, not yet known."""

    reference: str
    text: str
    question: Question
    options: Options

    def asks(self, ends: tuple[str, str] | None) -> Question | None:
        """The question once the best and the worst are known. None if it then asks nothing."""
        kind, first, second = self.question
        if kind != Kind.COMPARISON:
            return self.question
        if not ends:
            return None
        more, less = first or ends[0], second or ends[1]
        return Question(kind, more, less) if more != less else None


def rating_headings() -> list[str]:
    return [_("Code"), _("Failure mode"), _("Risk factor"), _("Your rating"), _("How sure?"), _("Comment")]


def weight_headings() -> list[str]:
    return [_("Reference"), _("Question"), _("Your answer"), _("How sure?")]


def factor_label(factor: Mapping[str, Any]) -> str:
    return f"{factor['name']} ({factor['code']})"


def level_options(factor: Mapping[str, Any], levels: int) -> Options:
    shown = {f"{level.number} – {level.label}": level.number for level in levels_of(factor, levels)}
    return {**shown, _("I can't judge this"): None}


def confidence_options() -> Options:
    return {str(label): value for value, label in Confidence.choices}


def weight_rows(weighting: str, factors: list[Document]) -> list[WeightRow]:
    names = {factor["code"]: factor["name"] for factor in factors}
    if weighting == WeightingQuestion.BEST_WORST:
        return _best_worst(factors)
    if weighting == WeightingQuestion.PAIRWISE:
        return [_pair(question, names) for question in judgements.pairs(list(names))]
    if weighting == WeightingQuestion.IMPORTANCE:
        grades = {f"{grade} – {word}": str(grade) for grade, word in enumerate(importance_grades(), 1)}
        return [
            WeightRow(code, _("How much does %s matter?") % name, Question(Kind.IMPORTANCE, code), grades)
            for code, name in names.items()
        ]
    return []


def _best_worst(factors: list[Document]) -> list[WeightRow]:
    choices = {factor_label(factor): factor["code"] for factor in factors}
    strengths = {label: term for term, label in strength_faces().items()}
    over = _("How much more does the most important one matter than %(name)s? (Skip this if it is that one.)")
    under = _(
        "How much more does %(name)s matter than the least important one? (Skip this if you chose it above.)"
    )
    return [
        WeightRow("most", _("Which risk factor matters most in deciding what to fix first?"), BEST, choices),
        WeightRow("least", _("Which matters least?"), WORST, choices),
        *(
            WeightRow(f"most : {f['code']}", over % f, Question(Kind.COMPARISON, "", f["code"]), strengths)
            for f in factors
        ),
        *(
            WeightRow(f"{f['code']} : least", under % f, Question(Kind.COMPARISON, f["code"], ""), strengths)
            for f in factors
            if len(factors) > 2
        ),
    ]


def _pair(question: Question, names: dict[str, str]) -> WeightRow:
    first, second = names[question.first], names[question.second]
    if first == second:
        first, second = f"{first} ({question.first})", f"{second} ({question.second})"
    wording = _("%(name)s, %(times)d times as much")
    options = {
        **{wording % {"name": first, "times": times}: str(times) for times in range(9, 1, -1)},
        _("Both the same"): "1",
        **{wording % {"name": second, "times": times}: str(-times) for times in range(2, 10)},
    }
    text = _("Which matters more, %(first)s or %(second)s?") % {"first": first, "second": second}
    return WeightRow(f"{question.first} : {question.second}", text, question, options)
