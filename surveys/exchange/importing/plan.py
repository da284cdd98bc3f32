"""What importing a file into a project would do. Making a plan changes nothing."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from engine.errors import listing
from surveys.exchange.importing.matching import match_experts, match_failure_modes
from surveys.exchange.reading import Note, Reading
from surveys.exchange.reading.grid import identity
from surveys.projects.models import Project
from surveys.questionnaires.answers import asking, judgements
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Confidence, Expert, Round
from surveys.questionnaires.study_import import QUESTION_OF_PART
from surveys.taxonomies.layout import Document
from surveys.taxonomies.models import FailureMode


class Conflict(NamedTuple):
    """Something stored that the file gives otherwise."""

    about: str
    stored: str
    given: str


@dataclass
class Answers:
    """One expert's part of the file. Failure modes go by the file's codes."""

    entry: Document
    expert: Expert | None
    fresh: dict[tuple[str, str], Document] = field(default_factory=dict)
    differing: dict[tuple[str, str], Document] = field(default_factory=dict)
    weights: Document = field(default_factory=dict)
    weights_differ: bool = False
    unchanged: int = 0


@dataclass
class Plan:
    study: Document
    matched: dict[str, FailureMode] = field(default_factory=dict)
    answers: list[Answers] = field(default_factory=list)
    incidents: int = 0  # How many counts are new.
    conflicts: list[Conflict] = field(default_factory=list)
    errors: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)

    @property
    def new_modes(self) -> list[Document]:
        return [entry for entry in self.study["failure_modes"] if entry["code"] not in self.matched]

    @property
    def ratings(self) -> int:
        return sum(len(answers.fresh) for answers in self.answers)

    @property
    def adds_nothing(self) -> bool:
        weights = any(answers.weights for answers in self.answers)
        return not (self.new_modes or self.ratings or weights or self.incidents or self.conflicts)


def plan_import(
    project: Project, study: Document, reading: Reading, experts: Mapping[str, str] | None = None
) -> Plan:
    plan, round_ = Plan(study), current_round(project)
    plan.matched = match_failure_modes(project, study, reading, plan.errors, plan.warnings)
    _plan_incidents(plan)
    factors = {factor.code: factor for factor in project.factors.active()}
    if not any(entry.get(part) for entry in study["experts"] for part in ("ratings", *QUESTION_OF_PART)):
        return plan
    if problems := _why_no_answers(round_, study, {code: factor.name for code, factor in factors.items()}):
        plan.errors += map(Note, problems)
        return plan
    whose = match_experts(list(project.experts.all()), study, reading, experts or {}, plan.errors)
    for entry in study["experts"]:
        answers = Answers(entry, whose[entry["code"]])
        _plan_ratings(plan, round_, answers, {code: factor.pk for code, factor in factors.items()})
        _plan_weights(plan, round_, answers, list(factors))
        plan.answers.append(answers)
    given = [rating for answers in plan.answers for rating in answers.fresh.values() if rating["level"]]
    if project.ask_confidence and any(not rating.get("confidence") for rating in given):
        message = _(
            "Ratings that do not say how sure the expert is count in full, while the panel's others may be "
            "lowered for doubt."
        )
        plan.warnings.append(Note(message))
    return plan


def _why_no_answers(round_: Round, study: Document, factors: dict[str, str]) -> list[str]:
    problems = []
    if not round_.is_open:
        message = _("Round %(number)d is closed. Reopen it, or open the next, to import answers.")
        problems.append(message % {"number": round_.number})
    if study["levels"] != round_.project.levels:
        message = _("The file's scale has %(theirs)d levels, and the project's has %(ours)d.")
        problems.append(message % {"theirs": study["levels"], "ours": round_.project.levels})
    for factor in study["factors"]:
        if identity(factors.get(factor["code"], "")) != identity(factor["name"]):
            problems.append(_("The project has no risk factor %(code)s called “%(name)s”.") % factor)
    return problems


def _plan_incidents(plan: Plan) -> None:
    for entry in plan.study["failure_modes"]:
        mode = plan.matched.get(entry["code"])
        for year, count in entry.get("incidents", {}).items():
            if not mode or year not in mode.incidents:
                plan.incidents += 1
            elif mode.incidents[year] != count:
                about = _("%(mode)s: incidents in %(year)s") % {"mode": mode, "year": year}
                plan.conflicts.append(Conflict(about, str(mode.incidents[year]), str(count)))


def _plan_ratings(plan: Plan, round_: Round, answers: Answers, factor_ids: dict[str, int]) -> None:
    expert = answers.expert
    asked = {(cell.failure_mode_id, cell.factor_id) for cell in asking.asked_cells(round_, expert)}
    # An answer carried over from the last round is there to be given again, and that round keeps it.
    rows = round_.ratings.filter(expert=expert, carried=False) if expert else round_.ratings.none()
    stored: dict[tuple[int, int], Mapping[str, Any]] = {
        (row["failure_mode_id"], row["factor_id"]): row
        for row in rows.values("failure_mode_id", "factor_id", "level", "confidence", "comment")
    }
    unasked = []
    for code, cells in answers.entry.get("ratings", {}).items():
        mode = plan.matched.get(code)
        for factor, rating in cells.items():
            cell = (mode.pk if mode else 0, factor_ids[factor])
            if mode and cell not in asked:
                unasked.append(f"{mode.code} {factor}")
            elif cell not in stored:
                answers.fresh[code, factor] = {"confidence": "", **rating}
            elif all(_same(stored[cell][key], value) for key, value in rating.items()):
                answers.unchanged += 1
            else:
                # The old confidence was about the old level.
                moved = stored[cell]["level"] != rating["level"]
                answers.differing[code, factor] = ({"confidence": ""} if moved else {}) | rating
                plan.conflicts.append(
                    Conflict(f"{expert}, {mode}, {factor}", _said(stored[cell]), _said(rating))
                )
    if unasked:
        message = ngettext(
            "This round does not ask %(expert)s about %(cells)s, so that rating is left out.",
            "This round does not ask %(expert)s about %(cells)s, so those ratings are left out.",
            len(unasked),
        )
        plan.warnings.append(Note(message % {"expert": expert or _("anyone"), "cells": listing(unasked)}))


def _same(stored: object, given: object) -> bool:
    return str(stored).split() == str(given).split()


def _said(rating: Mapping[str, Any]) -> str:
    parts = [str(rating["level"] or _("cannot judge"))]
    if rating.get("confidence"):
        parts.append(str(Confidence(rating["confidence"]).label).lower())
    if rating.get("comment"):
        parts.append(f"“{rating['comment']}”")
    return ", ".join(parts)


def _plan_weights(plan: Plan, round_: Round, answers: Answers, factors: list[str]) -> None:
    for part, question in QUESTION_OF_PART.items():
        if not answers.entry.get(part):
            continue
        if question != asking.weighting_asked(round_) or len(plan.study["factors"]) != len(factors):
            message = _("This round does not ask the weights question that %s answered, so that is left out.")
            plan.warnings.append(Note(message % answers.entry["code"]))
            continue
        given = judgements.from_study({part: answers.entry[part]})
        rows = round_.judgements.filter(expert=answers.expert, carried=False) if answers.expert else []
        stored = judgements.replies_of(rows)
        if not given.items() <= stored.items():
            answers.weights = {part: answers.entry[part]}
        if any(stored.get(asked, reply) != reply for asked, reply in given.items()):
            answers.weights_differ = True
            about = _("%s, how much the risk factors matter") % answers.expert
            plan.conflicts.append(Conflict(about, _("answered"), _("answered otherwise")))
