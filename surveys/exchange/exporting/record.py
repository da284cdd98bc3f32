"""What the workbook and the report both say about a run, its panel and its actions."""

from django.utils import timezone
from django.utils.translation import gettext as _

from surveys.common.moments import moment
from surveys.questionnaires.delphi.consensus import figures_by_round
from surveys.rankings.actions.estimating import levels_text
from surveys.rankings.models import Action, Run
from surveys.rankings.runs.choices import settings_in_words
from surveys.rankings.staleness import changes_since
from surveys.rankings.tables import Column, Named, Table


def caveats(run: Run) -> list[str]:
    """What a reader must know before relying on the run."""
    what_if = _("This run is a what-if: its weights were set by hand, and are not the panel's.")
    return [*([what_if] if run.what_if else []), *changes_since(run)]


def run_record(run: Run) -> Table:
    number = _("Run %(number)d") % {"number": run.number}
    rows = [
        [_("Study"), run.result["title"]],
        [_("Run"), f"{number}: {run.label}" if run.label else number],
        [_("Round"), str(run.round.number)],
        [_("Answers as of"), moment(run.frozen_at)],
        [_("Computed"), moment(run.finished_at or run.created_at)],
        *([[_("Launched by"), run.launched_by]] if run.launched_by else []),
        *map(list, settings_in_words(run.settings)),
        [_("Engine version"), run.engine_version],
        [_("Input fingerprint (SHA-256)"), run.fingerprint],
        [_("This file was made"), moment(timezone.now())],
    ]
    note = _(
        "The fingerprint is the SHA-256 of the run's own study file. With the same engine version, "
        "“fmeaweb rank FILE --analyse” on that file gives these results again."
    )
    return Table(_("Record of the run"), [Column(_("Item")), Column(_("Value"))], rows, note)


def rounds(run: Run) -> Table:
    columns = [
        Column(_("Round"), 0),
        Column(_("Opened")),
        Column(_("Closed")),
        Column(_("Experts"), 0),
        Column(_("Responded"), 0),
        Column(_("Response rate"), percent=True),
        Column(_("Questions with consensus"), percent=True),
        Column(_("Ratings changed"), percent=True),
    ]
    rows = [
        [
            figures.number,
            timezone.localdate(figures.opened_at),
            timezone.localdate(figures.closed_at) if figures.closed_at else _("Still open"),
            figures.experts,
            figures.responded,
            figures.response_rate,
            figures.consensus_share,
            figures.changed_share,
        ]
        for figures in figures_by_round(run.project)
    ]
    note = _("As they stood when this file was made. The run ranks round %(number)d.") % vars(run.round)
    return Table(_("Response by round"), columns, rows, note).without_empty_columns()


def action_list(run: Run, actions: list[Action]) -> Table:
    columns = map(
        Column,
        [_("Failure mode"), _("Action"), _("Responsible"), _("Due"), _("Status"), _("Expected levels")],
    )
    rows = [
        [
            Named(action.failure_mode.code, action.failure_mode.name),
            action.description,
            action.owner or None,
            action.due,
            _("%s, overdue") % action.get_status_display()
            if action.is_overdue
            else action.get_status_display(),
            levels_text(action.expected, dict.fromkeys([*run.result["weights"], *action.expected])) or None,
        ]
        for action in actions
    ]
    return Table(_("Actions"), list(columns), rows, _("As they stood when this file was made."))
