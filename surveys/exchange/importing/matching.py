"""Which of a project's failure modes and experts a file means."""

from collections import defaultdict
from collections.abc import Mapping

from django.utils.translation import gettext as _

from engine.errors import listing
from surveys.exchange.reading import Kind, Note, Reading
from surveys.exchange.reading.grid import identity
from surveys.projects.models import Project
from surveys.questionnaires.models import Expert
from surveys.taxonomies.layout import Document
from surveys.taxonomies.models import FailureMode
from surveys.taxonomies.outline import group_paths

NEW = "new"


def match_failure_modes(
    project: Project, study: Document, reading: Reading, errors: list[Note], warnings: list[Note]
) -> dict[str, FailureMode]:
    """By the file's code. A code alone never decides against a name: many sheets just number their rows."""
    existing = list(project.failure_modes.active().select_related("group"))
    by_code = {identity(mode.code): mode for mode in existing}
    by_name = defaultdict(list)
    for mode in existing:
        by_name[identity(mode.name)].append(mode)
    paths = group_paths(study)
    matched: dict[str, FailureMode] = {}
    coded = {
        entry["code"]: by_code[identity(entry["code"])]
        for entry in study["failure_modes"]
        if has_own_code(entry, reading) and identity(entry["code"]) in by_code
    }

    def likeness(entry: Document, mode: FailureMode) -> int | None:
        """None if they cannot be the same; else higher the more they are known to share."""
        if identity(entry["name"]) not in (identity(mode.name), identity(mode.code)):
            return None
        pairs = [
            ("".join(paths[entry.get("group")][-1:]), mode.group.name if mode.group else ""),
            *((entry.get(key, ""), getattr(mode, key)) for key in ("cause", "effect")),
        ]
        same = [identity(ours) == identity(theirs) for ours, theirs in pairs if ours and theirs]
        return len(same) + (coded.get(entry["code"]) == mode) if all(same) else None

    def candidates(entry: Document) -> dict[FailureMode, int]:
        modes = filter(None, [*by_name[identity(entry["name"])], coded.get(entry["code"])])
        return {mode: score for mode in modes if (score := likeness(entry, mode)) is not None}

    found = [(entry, candidates(entry)) for entry in study["failure_modes"]]
    taken: set[FailureMode] = set()
    for entry, scores in sorted(found, key=lambda pair: -max(pair[1].values(), default=0)):
        free = {mode: score for mode, score in scores.items() if mode not in taken}
        top = max(free.values(), default=0)
        best = [mode for mode, score in free.items() if score == top]
        facts = {"name": entry["name"], "codes": listing([mode.code for mode in best])}
        if len(best) == 1:
            matched[entry["code"]] = best[0]
            taken.add(best[0])
        elif best:
            errors.append(Note(_("“%(name)s” could be %(codes)s. Give its code, group or cause.") % facts))
        elif twin := coded.get(entry["code"]) or next(iter(by_name[identity(entry["name"])]), None):
            message = _(
                "“%(name)s” differs from the project's %(twin)s, so it is added as a new failure mode."
            )
            warnings.append(Note(message % {"name": entry["name"], "twin": f"{twin.code} “{twin.name}”"}))
    return matched


def has_own_code(entry: Document, reading: Reading) -> bool:
    return reading.kind is Kind.STUDY or entry["code"] in reading.own_codes


def match_experts(
    panel: list[Expert], study: Document, reading: Reading, chosen: Mapping[str, str], errors: list[Note]
) -> dict[str, Expert | None]:
    """By the file's code; None is a new expert. `chosen` holds a project's expert's code, or NEW."""
    by_code = {expert.code: expert for expert in panel}
    matched: dict[str, Expert | None] = {}
    for entry in study["experts"]:
        label = entry.get("name") or entry["code"]
        if choice := chosen.get(entry["code"]):
            found = [by_code[choice]] if choice in by_code else []
            if not found and choice != NEW:
                errors.append(Note(_("The panel has no expert %(code)s.") % {"code": choice}))
        elif reading.kind is Kind.WORKSHEET:  # A classic worksheet does not say whose it is.
            found = []
        else:
            found = [e for e in panel if identity(label) in map(identity, (e.code, e.name, e.email))]
        if len(found) > 1:
            message = _("“%(label)s” could be %(codes)s. Choose which.")
            errors.append(Note(message % {"label": label, "codes": listing([e.code for e in found])}))
        elif found and found[0] in matched.values():
            errors.append(Note(_("Two of the file's experts would both be %s.") % found[0].code))
        matched[entry["code"]] = found[0] if found else None
    return matched
