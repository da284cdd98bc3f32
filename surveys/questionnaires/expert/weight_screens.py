"""The questions about how much each risk factor matters, as plain sentences."""

from django.utils.translation import gettext as _

from engine.terms import IMPORTANCE_MIDDLE
from surveys.projects.models import WeightingQuestion
from surveys.questionnaires.answers import judgements
from surveys.questionnaires.answers.judgements import Kind, Question
from surveys.questionnaires.expert.fields import key_of
from surveys.questionnaires.expert.rows import Option, Row, Screen
from surveys.questionnaires.expert.sentences import comparison_sentence, importance_grades, strength_faces
from surveys.questionnaires.expert.sitting import COMPARISONS, Sitting
from surveys.questionnaires.models import Judgement
from surveys.taxonomies.scales import question_of

USUAL_TIMES = (9, 7, 5, 3, 1, -3, -5, -7, -9)


def weight_screen(sitting: Sitting, step: str) -> Screen:
    before: judgements.Replies = {}
    if sitting.expert and sitting.round.number > 1:
        own = Judgement.objects.filter(expert=sitting.expert, round__number=sitting.round.number - 1)
        before = judgements.replies_of(own)
    rows = []
    for question in sitting.questions(step):
        answer = sitting.judgements.get(question)
        last = _tidy(question, before[question].value) if question in before else ""
        value = _tidy(question, answer.value) if answer else ""
        row = _row(sitting, question, [value, last])
        row.last = last if row.option(last) else ""
        if answer and row.option(value):
            row.fill(answer, value)
        rows.append(row)
    title, text = _headings(sitting.weighting, step)
    best_worst = sitting.weighting == WeightingQuestion.BEST_WORST
    meanings = [(factor["name"], question_of(factor)) for factor in sitting.factors.values()]
    return Screen(
        step=step,
        place=_("Before the ratings"),
        title=title,
        text=text,
        rows=rows,
        back=sitting.before(step),
        next=sitting.after(step),
        onward=sitting.onward(step),
        details=[each for each in meanings if each[1] and sitting.weighting == WeightingQuestion.PAIRWISE],
        must_differ=best_worst and step != COMPARISONS,
    )


def _tidy(question: Question, value: str) -> str:
    """Equal is stored as 1 or -1, by which of the two an imported study named first."""
    return "1" if question.kind == Kind.PAIRWISE and value == "-1" else value


def _headings(weighting: str, step: str) -> tuple[str, str]:
    if step == COMPARISONS:
        return _("By how much?"), _("Your first impression is enough.")
    text = _(
        "You will rate each failure mode on several risk factors. First, say how much each factor"
        " should count in deciding what to fix first."
    )
    if weighting == WeightingQuestion.BEST_WORST:
        return _("What matters most?"), text
    if weighting == WeightingQuestion.PAIRWISE:
        how = _("In each row, choose towards the one that matters more: the further out, the stronger.")
        return _("Which matters more?"), f"{text} {how}"
    return _("How much does each matter?"), text


def _row(sitting: Sitting, question: Question, given: list[str]) -> Row:
    key = key_of(question)
    if question.kind in (Kind.BEST, Kind.WORST):
        most = question.kind == Kind.BEST
        options = [
            Option(code, factor["name"], meaning=question_of(factor) if most else "", digit=str(number))
            for number, (code, factor) in enumerate(sitting.factors.items(), start=1)
        ]
        return Row(key, _("Which matters most?") if most else _("Which matters least?"), "", options, "list")
    first = sitting.factors[question.first]
    if question.kind == Kind.IMPORTANCE:
        grades = importance_grades()
        options = [Option(str(n), str(n), grade, digit=str(n)) for n, grade in enumerate(grades, start=1)]
        return Row(key, first["name"], question_of(first), options, ends=(grades[0], grades[-1]))
    one, other = first["name"], sitting.factors[question.second]["name"]
    names = {"one": one, "other": other}
    if question.kind == Kind.COMPARISON:
        options = [
            Option(term, face, comparison_sentence(one, other, IMPORTANCE_MIDDLE[term]), digit=str(number))
            for number, (term, face) in enumerate(strength_faces().items(), start=1)
        ]
        title = _("How much more does %(one)s matter than %(other)s?") % names
        return Row(key, title, "", options, "words", asks_confidence=sitting.project.ask_confidence)
    # An imported answer may lie between the usual steps.
    steps = sorted({*USUAL_TIMES, *(int(value) for value in given if value)}, reverse=True)
    options = [_pair_option(times, one, other) for times in steps]
    if list(sitting.factors).index(question.first) > list(sitting.factors).index(question.second):
        options, names = options[::-1], {"one": other, "other": one}
    return Row(key, _("%(one)s or %(other)s?") % names, "", options, ends=(names["one"], names["other"]))


def _pair_option(times: int, one: str, other: str) -> Option:
    more, less = (one, other) if times > 0 else (other, one)
    return Option(
        str(times), "=" if times == 1 else str(abs(times)), comparison_sentence(more, less, abs(times))
    )
