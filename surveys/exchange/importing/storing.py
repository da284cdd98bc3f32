"""Stores a file that has been read: all of it, or nothing. The pages and the API both come here."""

from collections import defaultdict
from collections.abc import Mapping

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from surveys.common.errors import refusal_by_place
from surveys.exchange.importing.matching import has_own_code
from surveys.exchange.importing.plan import Answers, Plan, plan_import
from surveys.exchange.offline.key import KEY_SHEET
from surveys.exchange.reading import Choices, Kind, Note, Reading, read_file
from surveys.exchange.reading.grid import identity
from surveys.projects import history
from surveys.projects.models import Project
from surveys.questionnaires.answers.bulk_answers import store_answers
from surveys.questionnaires.delphi.sealing import locked_round
from surveys.questionnaires.recruiting import experts as panel
from surveys.questionnaires.study_import import create_project
from surveys.taxonomies import failure_modes, groups
from surveys.taxonomies.layout import Document, filled, wording_of
from surveys.taxonomies.models import Group
from surveys.taxonomies.outline import group_paths

KEEP, REPLACE = "keep", "replace"


def import_as_project(user: User, reading: Reading, title: str = "") -> Project:
    """Raises ValidationError, keyed by place, for a reading that has errors."""
    study = _study_of(reading)
    return create_project(user, study | filled({"title": title.strip()}, ["title"]))


def read_for(project: Project, data: bytes, filename: str, choices: Choices | None = None) -> Reading:
    """Read a file with the project's factors, labels and scale in mind."""
    reading = read_file(data, filename, choices, wording_of(project))
    if reading.layout and KEY_SHEET in reading.layout.sheets:
        message = _("This is one expert's questionnaire. Upload it from that expert's page, under Panel.")
        return Reading(errors=[Note(message)])
    return reading


@transaction.atomic
def import_into(
    project: Project,
    user: User,
    reading: Reading,
    *,
    experts: Mapping[str, str] | None = None,
    conflicts: str = "",
    submit: bool = False,
) -> Plan:
    """Add the file's failure modes, answers and incident counts. What is there keeps its wording.

    `experts` maps the file's expert codes to the project's, or to "new". Where the file contradicts what is
    stored, `conflicts` must say KEEP or REPLACE. `submit` marks the panel's own experts as finished.
    """
    round_ = locked_round(project)
    plan = plan_import(project, _study_of(reading), reading, experts)
    _refuse(plan.errors)
    if plan.conflicts and conflicts not in (KEEP, REPLACE):
        message = ngettext(
            "The file differs from what is stored in %d place. Choose whether to keep or replace it.",
            "The file differs from what is stored in %d places. Choose whether to keep or replace them.",
            len(plan.conflicts),
        )
        raise ValidationError({"conflicts": message % len(plan.conflicts)})
    replace = conflicts == REPLACE
    codes = {code: mode.code for code, mode in plan.matched.items()} | _add_modes(
        project, user, plan, reading
    )
    for entry in plan.study["failure_modes"]:
        if (mode := plan.matched.get(entry["code"])) and (counts := entry.get("incidents")):
            merged = mode.incidents | counts if replace else counts | mode.incidents
            failure_modes.change_failure_mode(mode, user, incidents=merged)
    for answers in plan.answers:
        if given := _to_store(answers, codes, replace):
            expert = answers.expert or panel.add_expert(
                project,
                user,
                _name(answers, plan),
                from_worksheet=reading.kind == Kind.WORKSHEET,
                **filled(answers.entry, ["weight", "expertise"]),
            )
            store_answers(expert, user, given, round_.number, submit=submit or not answers.expert)
    if replace and plan.conflicts:
        history.record(project, user, _("Replaced stored values with a file's: %d.") % len(plan.conflicts))
    return plan


def _refuse(errors: list[Note]) -> None:
    if errors:
        raise refusal_by_place((error.place, error.message) for error in errors)


def _study_of(reading: Reading) -> Document:
    _refuse(reading.errors)
    assert reading.study is not None
    return reading.study


def _add_modes(project: Project, user: User, plan: Plan, reading: Reading) -> dict[str, str]:
    """Gives the code that each new failure mode got, by its code in the file."""
    if not (entries := plan.new_modes):
        return {}
    paths, known = group_paths(plan.study), list(project.groups.all())
    group_of = {
        code: _group(project, user, paths[code], known)
        for code in dict.fromkeys(entry.get("group") for entry in entries)
    }
    taken = {identity(code) for code in project.failure_modes.values_list("code", flat=True)}
    drafts = []
    for entry in entries:
        keeps_code = has_own_code(entry, reading) and identity(entry["code"]) not in taken
        taken.add(identity(entry["code"]) if keeps_code else "")
        code = entry["code"] if keeps_code else ""
        drafts.append(entry | {"code": code, "group": group_of[entry.get("group")]})
    added = failure_modes.add_failure_modes(project, user, drafts)
    return {entry["code"]: mode.code for entry, mode in zip(entries, added, strict=True)}


def _group(project: Project, user: User, path: tuple[str, ...], known: list[Group]) -> Group | None:
    """The group at this path, made if need be. A lone name may mean a group at any depth."""
    parent: Group | None = None
    for name in path:
        named = [group for group in known if identity(group.name) == identity(name)]
        found = [group for group in named if group.parent_id == (parent and parent.pk)]
        if not found and len(path) == len(named) == 1:
            found = named
        if not found:
            found = [groups.add_group(project, user, name=name, parent=parent)]
            known += found
        parent = found[0]
    return parent


def _to_store(answers: Answers, codes: dict[str, str], replace: bool) -> Document:
    ratings: Document = defaultdict(dict)
    for (mode, factor), rating in (answers.fresh | (answers.differing if replace else {})).items():
        ratings[codes[mode]][factor] = rating
    weights = answers.weights if replace or not answers.weights_differ else {}
    return filled({"ratings": dict(ratings)}, ["ratings"]) | weights


def _name(answers: Answers, plan: Plan) -> str:
    """A worksheet's one nameless expert is called after the file."""
    return answers.entry.get("name") or (
        plan.study["title"] if len(plan.answers) == 1 else answers.entry["code"]
    )
