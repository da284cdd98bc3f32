"""One round as a study file: what is exported, frozen into a run and handed to the engine."""

from collections import defaultdict

from django.db.models import Case, F, QuerySet, TextField, Value, When

import engine
from surveys.questionnaires.answers import judgements
from surveys.questionnaires.delphi.sealing import contents_of
from surveys.questionnaires.models import Expert, Judgement, Rating, Round
from surveys.taxonomies.layout import Document, filled, layout_document


def study_of(round_: Round, *, names: bool = False) -> Document:
    project = round_.project
    contents = contents_of(round_)
    settings = project.settings | filled(vars(project), ["consensus_iqr"])
    return {
        "format": engine.FORMAT,
        "version": engine.FORMAT_VERSION,
        **filled(vars(project), ["title", "description"]),
        **layout_document(project, contents),
        "experts": _experts(round_, contents, names),
        **({"settings": dict(sorted(settings.items()))} if settings else {}),
    }


def answers_of(round_: Round, expert: Expert) -> Document:
    """As in the study file, and also with a null level wherever the expert could not judge."""
    contents = contents_of(round_)
    replies = judgements.replies_of(round_.judgements.filter(expert=expert))
    weights = judgements.to_study(replies, [factor["code"] for factor in contents["factors"]])
    return weights | {"ratings": _ratings(round_.ratings.filter(expert=expert), contents)[expert.pk]}


def _experts(round_: Round, contents: Document, names: bool) -> list[Document]:
    factors = [factor["code"] for factor in contents["factors"]]
    weighing: dict[int, list[Judgement]] = defaultdict(list)
    for judgement in round_.judgements.all():
        weighing[judgement.expert_id].append(judgement)
    ratings = _ratings(round_.ratings.filter(level__isnull=False), contents)
    keys = ["code", *(["name"] if names else []), "weight", "expertise"]
    panel = Expert.everyone.filter(id__in=contents["experts"]).values("id", "from_worksheet", *keys)
    return [
        # A worksheet leaves as it came, nameless, and so is known for one when it is imported again.
        filled(expert | {"name": ""} if expert["from_worksheet"] else expert, keys)
        | judgements.to_study(judgements.replies_of(weighing[expert["id"]]), factors)
        | ({"ratings": ratings[expert["id"]]} if ratings.get(expert["id"]) else {})
        for expert in panel
    ]


def _ratings(stored: QuerySet[Rating], contents: Document) -> dict[int, Document]:
    """Per expert id, in the layout's order, so that the same answers always give the same file."""
    shown = Case(When(comment_hidden=False, then=F("comment")), default=Value(""), output_field=TextField())
    rows = stored.values_list("expert_id", "failure_mode_id", "factor_id", "level", "confidence", shown)
    cells: dict[tuple[int, int], list[tuple[int, Document]]] = defaultdict(list)
    for expert_id, mode_id, factor_id, level, confidence, comment in rows:
        answer: Document = {"level": level}
        if confidence:
            answer["confidence"] = confidence
        if comment:
            answer["comment"] = comment
        cells[mode_id, factor_id].append((expert_id, answer))

    ratings: dict[int, Document] = defaultdict(dict)
    for mode in contents["failure_modes"]:
        for factor in contents["factors"]:
            for expert_id, answer in cells.get((mode["id"], factor["id"]), ()):
                ratings[expert_id].setdefault(mode["code"], {})[factor["code"]] = answer
    return ratings
