"""What the preview page shows of a reading."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from engine import limits
from surveys.common.decoding import ENCODINGS
from surveys.common.packing import to_json
from surveys.exchange.importing.forms import basis_of, choices_from, prefixed
from surveys.exchange.importing.plan import Plan, plan_import
from surveys.exchange.importing.storing import read_for
from surveys.exchange.models import Upload
from surveys.exchange.offline.returned import read_returned
from surveys.exchange.reading import Choices, Kind, Note, Reading, read_file
from surveys.exchange.reading.vocabulary import FACTOR_NAMES
from surveys.taxonomies.layout import Document
from surveys.taxonomies.outline import group_paths

SHOWN_ROWS = 12
SHOWN_COLUMNS = 120
MAPPED_EXPERTS = 30


@dataclass
class Preview:
    upload: Upload
    fields: Mapping[str, Any]
    choices: Choices
    reading: Reading
    plan: Plan | None = None
    experts: dict[str, str] = field(default_factory=dict)
    errors: list[Note] = field(default_factory=list)

    @property
    def fingerprint(self) -> str:
        """Of all that the analyst is shown, so that nothing else can be stored in its name."""
        plan = self.plan
        effects = plan and [
            {code: mode.pk for code, mode in plan.matched.items()},
            [answers.expert and answers.expert.pk for answers in plan.answers],
            plan.conflicts,
        ]
        return hashlib.sha256(to_json([self.reading.study, effects])).hexdigest()


def preview_of(upload: Upload, fields: Mapping[str, Any]) -> Preview:
    errors = []
    try:
        choices = choices_from(fields)
    except ValidationError as refusal:
        errors = list(map(Note, refusal.messages))
        choices = _without(fields, refusal)
    data, project, experts = bytes(upload.data), upload.project, prefixed(fields, "expert")
    if upload.expert:
        reading = read_returned(upload.expert, data, skip_bad_rows=choices.skip_bad_rows)
        experts = {upload.expert.code: upload.expert.code}
    elif project:
        reading = read_for(project, data, upload.filename, choices)
    else:
        reading = read_file(data, upload.filename, choices)
    plan = plan_import(project, reading.study, reading, experts) if project and reading.study else None
    errors += reading.errors + (plan.errors if plan else [])
    return Preview(upload, fields, choices, reading, plan, experts, errors)


def _without(fields: Mapping[str, Any], refusal: ValidationError) -> Choices:
    """The other corrections still hold while one is mistyped."""
    rest = {name: fields[name] for name in fields if name not in refusal.message_dict}
    try:
        return choices_from(rest)
    except ValidationError as further:
        return _without(rest, further)


def page_context(preview: Preview) -> dict[str, Any]:
    reading, plan, upload = preview.reading, preview.plan, preview.upload
    context: dict[str, Any] = {
        "upload": upload,
        "project": upload.project,
        "reading": reading,
        "choices": preview.choices,
        "fields": preview.fields,
        "plan": plan,
        "errors": preview.errors,
        "warnings": reading.warnings + (plan.warnings if plan else []),
        "can_skip": reading.skipped or any(error.skippable for error in reading.errors),
        "fingerprint": preview.fingerprint,
        "kind": _kind_name(reading.kind) if not upload.expert else "",
        "encodings": ENCODINGS,
        "name_length": limits.NAME_LENGTH,
    }
    if reading.draft and reading.draft["failure_modes"]:
        context |= _contents(reading.draft, plan)
    if plan and upload.project and not upload.expert:
        context["panel"] = list(upload.project.experts.all()) if len(plan.answers) <= MAPPED_EXPERTS else None
    return context | (_corrections(preview) if reading.layout else {})


def _kind_name(kind: Kind | None) -> str:
    names = {
        Kind.STUDY: _("Read as a study file."),
        Kind.LIST: _("Read as a list of failure modes, with no ratings."),
        Kind.WORKSHEET: _("Read as an FMEA worksheet. Its ratings become one expert's answers."),
        Kind.PANEL: _("Read as the answers of named experts."),
        Kind.INCIDENTS: _("Read as incident counts."),
    }
    return names[kind] if kind else ""


def _contents(study: Document, plan: Plan | None) -> dict[str, Any]:
    sheets = [expert.get("ratings", {}) for expert in study["experts"]]
    ratings = sum(len(cells) for sheet in sheets for cells in sheet.values())
    factors, paths = study["factors"] if ratings else [], group_paths(study)

    def mean_level(mode: str, factor: str) -> float | None:
        levels = [level for sheet in sheets if (level := sheet.get(mode, {}).get(factor, {}).get("level"))]
        return fmean(levels) if levels else None

    rows = [
        {
            **mode,
            "path": " › ".join(paths[mode.get("group")]),
            "levels": [mean_level(mode["code"], factor["code"]) for factor in factors],
            "total": sum(mode["incidents"].values()) if "incidents" in mode else None,
            "known": plan.matched.get(mode["code"]) if plan else None,
        }
        for mode in study["failure_modes"][:SHOWN_ROWS]
    ]
    counted = any("incidents" in mode for mode in study["failure_modes"])
    return {"study": study, "rows": rows, "factors": factors, "ratings": ratings, "counted": counted}


def _corrections(preview: Preview) -> dict[str, Any]:
    layout, project = preview.reading.layout, preview.upload.project
    assert layout is not None
    factors = dict(project.factors.active().values_list("code", "name")) if project else dict(FACTOR_NAMES)
    factors |= {scale.code: scale.name for scale in layout.scales}
    roles = _roles(factors, new_factor=not project)
    columns = [column for column in layout.columns if column.heading or column.samples]
    return {
        "layout": layout,
        "basis": basis_of(layout),
        "columns": [
            (column, [*roles.items(), *([] if column.choice in roles else [_odd_role(column.choice)])])
            for column in columns[:SHOWN_COLUMNS]
        ],
        "more_columns": max(0, len(columns) - SHOWN_COLUMNS),
        "scales": [
            (scale, preview.fields.get(f"range-{scale.code}", ""), list(scale.words.items()))
            for scale in layout.scales
        ],
        "level_counts": range(limits.MIN_LEVELS, limits.MAX_LEVELS + 1),
        "levels": range(1, (layout.levels if project else preview.choices.levels or limits.MAX_LEVELS) + 1),
    }


def _roles(factors: dict[str, str], new_factor: bool) -> dict[str, str]:
    return {
        "ignore": _("Not read"),
        "name": _("Failure mode"),
        "code": _("Code"),
        "group": _("Group"),
        "description": _("Description"),
        "effect": _("Effect"),
        "cause": _("Cause"),
        "controls": _("Current controls"),
        **{f"rating:{code}": _("Rating: %s") % name for code, name in factors.items()},
        **({"rating": _("Rating: another factor")} if new_factor else {}),
        "rpn": _("RPN (only checked)"),
        "expert": _("Expert"),
        "factor": _("Which risk factor"),
        "level": _("Level of that factor"),
        "confidence": _("How sure"),
        "comment": _("Comment"),
        "incidents": _("Incidents in this year"),
        "year": _("Year"),
        "count": _("Incidents in that year"),
    }


def _odd_role(choice: str) -> tuple[str, str]:
    role, _colon, factor = choice.partition(":")
    names = {"rating": _("Rating: %s"), "confidence": _("How sure: %s"), "comment": _("Comment: %s")}
    return choice, names[role] % factor
