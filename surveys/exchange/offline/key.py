"""The hidden sheet that says whose questionnaire a workbook is, and for which round and scale."""

from django.utils.translation import gettext as _

from surveys.exchange.reading.grid import Sheet, clean
from surveys.exchange.reading.outcome import Reading, Unreadable
from surveys.questionnaires.models import Expert, Round
from surveys.taxonomies.layout import Document

KEY_SHEET = "fmeaweb key"
_KINDS = ("factors", "failure_modes")


def key_rows(round_: Round, expert: Expert, wording: Document) -> list[tuple[str, ...]]:
    """With the ids and names behind the codes, since a deleted item's code can be used again."""
    items = [
        (f"{kind} {item['code']}", str(item["id"]), item["name"]) for kind in _KINDS for item in wording[kind]
    ]
    return [*_owner(round_, expert).items(), *items]


def _owner(round_: Round, expert: Expert) -> dict[str, str]:
    project = round_.project
    return {
        # Another server has the same ids, but not the same moment of creation.
        "project": f"{project.pk} {project.created_at.timestamp():.0f}",
        "expert": clean(expert.code),
        "round": str(round_.number),
        "levels": str(project.levels),
    }


def check_key(sheets: list[Sheet], round_: Round, expert: Expert) -> None:
    found = {row.at(0): row.at(1) for sheet in sheets if sheet.name == KEY_SHEET for row in sheet.rows}
    if not found:
        raise Unreadable(
            _("This is not a questionnaire downloaded from here. Other worksheets go in through Import.")
        )
    messages = {
        "project": _("This workbook belongs to another project."),
        "expert": _("This is the workbook of expert %(theirs)s, not of %(ours)s."),
        "round": _("This workbook is for round %(theirs)s, and the project is in round %(ours)s."),
        "levels": _("This workbook has a scale of %(theirs)s levels, and the project now has %(ours)s."),
    }
    for name, ours in _owner(round_, expert).items():
        if found.get(name) != ours:
            raise Unreadable(messages[name] % {"theirs": found.get(name, "")[:40], "ours": ours})


def still_asked(sheets: list[Sheet], wording: Document, reading: Reading) -> Document:
    """Today's wording, less what the workbook did not ask. Warns of what has been renamed since."""
    rows = {row.at(0): row for sheet in sheets if sheet.name == KEY_SHEET for row in sheet.rows}
    kept: Document = {**wording, **{kind: [] for kind in _KINDS}}
    for kind in _KINDS:
        for item in wording[kind]:
            row = rows.get(clean(f"{kind} {item['code']}"))
            if not row or row.at(1) != str(item["id"]):
                continue
            kept[kind].append(item)
            if row.at(2) != clean(item["name"]):
                message = _("%(code)s was “%(then)s” in the workbook, and is now “%(name)s”.")
                reading.warn(message % {**item, "then": row.at(2)})
    return kept
