"""The hidden sheet that says whose questionnaire a workbook is, and for which round and scale."""

from django.utils.translation import gettext as _

from surveys.exchange.reading.grid import Sheet, clean
from surveys.exchange.reading.outcome import Unreadable
from surveys.questionnaires.models import Expert, Round

KEY_SHEET = "fmeaweb key"


def key_of(round_: Round, expert: Expert) -> dict[str, str]:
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
    for name, ours in key_of(round_, expert).items():
        if found.get(name) != ours:
            raise Unreadable(messages[name] % {"theirs": found.get(name, "")[:40], "ours": ours})
