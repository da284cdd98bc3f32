"""One expert's answers about weights, to and from their form in the study file."""

from collections.abc import Iterable, Mapping
from itertools import combinations
from typing import Any, NamedTuple

from surveys.questionnaires.models import Judgement
from surveys.taxonomies.layout import Document, filled

Kind = Judgement.Kind


class Question(NamedTuple):
    kind: str
    first: str = ""
    second: str = ""


class Reply(NamedTuple):
    value: str
    confidence: str = ""


Replies = dict[Question, Reply]
BEST, WORST = Question(Kind.BEST), Question(Kind.WORST)


def replies_of(judgements: Iterable[Judgement]) -> Replies:
    return {Question(row.kind, row.first, row.second): Reply(row.value, row.confidence) for row in judgements}


def best_and_worst(replies: Replies, factors: list[str]) -> tuple[str, str] | None:
    """None until the expert has named two different factors that still exist."""
    best, worst = (replies.get(question, Reply("")).value for question in (BEST, WORST))
    return (best, worst) if best != worst and best in factors and worst in factors else None


def comparisons(best: str, worst: str, factors: list[str]) -> list[Question]:
    """The best against each other factor, then each remaining one against the worst."""
    pairs = [(best, other) for other in factors if other != best]
    pairs += [(other, worst) for other in factors if other not in (best, worst)]
    return [Question(Kind.COMPARISON, more, less) for more, less in pairs]


def pairs(factors: list[str]) -> list[Question]:
    return [Question(Kind.PAIRWISE, *sorted(pair)) for pair in combinations(factors, 2)]


def to_study(replies: Replies, factors: list[str]) -> Document:
    """Only whole parts: half of a weighting question gives no weights."""
    parts = {
        "importance": _importance(replies, factors),
        "pairwise": _pairwise(replies, factors),
        "best_worst": _best_worst(replies, factors),
    }
    return filled(parts, parts)


def _importance(replies: Replies, factors: list[str]) -> Document | None:
    questions = [Question(Kind.IMPORTANCE, code) for code in factors]
    if not all(question in replies for question in questions):
        return None
    return {question.first: int(replies[question].value) for question in questions}


def _pairwise(replies: Replies, factors: list[str]) -> list[Document] | None:
    entries = []
    for question in pairs(factors):
        if question not in replies:
            return None
        times = int(replies[question].value)
        more, less = (question.first, question.second) if times > 0 else (question.second, question.first)
        entries.append({"more": more, "less": less, "times": abs(times)})
    return entries


def _best_worst(replies: Replies, factors: list[str]) -> Document | None:
    if not (ends := best_and_worst(replies, factors)):
        return None
    best, worst = ends
    part: Document = {"best": best, "worst": worst, "best_to_others": {}, "others_to_worst": {}}
    for question in comparisons(best, worst, factors):
        if question not in replies:
            return None
        reply = replies[question]
        entry = {"importance": reply.value} | filled(reply._asdict(), ["confidence"])
        if question.first == best:
            part["best_to_others"][question.second] = entry
        else:
            part["others_to_worst"][question.first] = entry
    return part


def from_study(expert: Mapping[str, Any]) -> Replies:
    replies: Replies = {
        Question(Kind.IMPORTANCE, code): Reply(str(grade))
        for code, grade in expert.get("importance", {}).items()
    }
    for pair in expert.get("pairwise", []):
        question = pairs([pair["more"], pair["less"]])[0]
        replies[question] = Reply(str(pair["times"] if question.first == pair["more"] else -pair["times"]))
    if part := expert.get("best_worst"):
        best, worst = part["best"], part["worst"]
        replies[BEST], replies[WORST] = Reply(best), Reply(worst)
        entries = {(more, worst): entry for more, entry in part.get("others_to_worst", {}).items()}
        entries |= {(best, less): entry for less, entry in part["best_to_others"].items()}
        for (more, less), entry in entries.items():
            replies[Question(Kind.COMPARISON, more, less)] = Reply(
                entry["importance"], entry.get("confidence") or ""
            )
    return replies
