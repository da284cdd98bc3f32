"""Where a project stands, and the one thing to do next."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from surveys.projects.models import Project
from surveys.questionnaires.delphi import roster
from surveys.questionnaires.delphi.cautions import Caution, cautions_about
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.models import Proposal, Round
from surveys.rankings.actions.listing import actions_of
from surveys.rankings.findings import Findings
from surveys.rankings.models import Action, Run
from surveys.rankings.runs.lookups import latest_run
from surveys.rankings.staleness import changes_since
from surveys.rankings.words.summary import Point, summarise


class Step(NamedTuple):
    heading: str
    text: str
    button: str
    address: str


@dataclass
class ProjectStanding:
    project: Project

    @cached_property
    def round(self) -> Round:
        return current_round(self.project)

    @cached_property
    def failure_modes(self) -> int:
        return self.project.failure_modes.active().count()

    @cached_property
    def panel(self) -> list[roster.RosterEntry]:
        return roster.roster_of(self.round)

    @cached_property
    def turnout(self) -> roster.Turnout:
        return roster.turnout_of(self.panel)

    @cached_property
    def cautions(self) -> list[Caution]:
        return cautions_about(self.round, self.panel)

    @cached_property
    def proposals(self) -> int:
        return Proposal.objects.filter(round__project=self.project, status=Proposal.Status.OPEN).count()

    @cached_property
    def run(self) -> Run | None:
        return latest_run(self.project)

    @cached_property
    def changes(self) -> list[str]:
        return changes_since(self.run) if self.run else []

    @cached_property
    def fix_first(self) -> Point | None:
        return summarise(Findings(self.run.result)).first if self.run else None

    @cached_property
    def actions(self) -> list[Action]:
        return actions_of(self.project)

    @property
    def open_actions(self) -> int:
        return sum(action.is_open for action in self.actions)

    @property
    def overdue_actions(self) -> int:
        return sum(action.is_overdue for action in self.actions)

    @cached_property
    def next_step(self) -> Step:
        return self._setting_up() or self._ranking() or self._acting()

    def _setting_up(self) -> Step | None:
        if not self.failure_modes:
            text = _("List the ways in which things could go wrong. Type them, paste them or import a file.")
            return self._step(
                _("Add failure modes"), text, _("Add failure modes"), "taxonomies:failure_modes"
            )
        if not self.panel:
            text = _("Each expert gets a private link to the questionnaire, and needs no account.")
            return self._step(_("Choose your experts"), text, _("Add experts"), "panel:panel")
        return None

    def _ranking(self) -> Step | None:
        if self.project.runs.filter(status__in=[Run.Status.QUEUED, Run.Status.RUNNING]).exists():
            text = _("It usually takes a few seconds.")
            return self._step(_("A ranking is under way"), text, _("Watch it"), "runs:latest")
        turnout = self.turnout
        awaiting = self.round.is_open and turnout.submitted < turnout.asked
        if awaiting and not turnout.progress.answered:
            text = _("Nobody has answered in this round yet. Send each expert their link.")
            return self._step(_("Invite your experts"), text, _("Go to the panel"), "panel:panel")
        if self.run and not self.changes:
            return None
        if awaiting:
            text = _("%(done)d of %(all)d experts have submitted. You can remind the others, or rank now.")
            text %= {"done": turnout.submitted, "all": turnout.asked}
            return self._step(_("Answers are coming in"), text, _("Go to the panel"), "panel:panel")
        if not self.round.has_answers():
            text = _("Nobody has answered, and nobody can: the round is closed, or no expert has a link.")
            return self._step(_("There is nothing to rank yet"), text, _("Go to the panel"), "panel:panel")
        if not self.run and all(row.expert.is_worksheet for row in self.panel):
            text = _(
                "Rank it as it is. To hear your colleagues too, add them on the Panel tab, now or later."
            )
            return self._step(_("Rank your worksheet"), text, _("Launch a ranking"), "runs:launch")
        text = " ".join(self.changes) or _("The answers are in. One click weighs and ranks them.")
        heading = _("Rank again") if self.run else _("Rank the failure modes")
        return self._step(heading, text, _("Launch a ranking"), "runs:launch")

    def _acting(self) -> Step:
        if self.overdue_actions:
            text = _("Chase them, or give them a new date.")
            return self._step(_("Some actions are overdue"), text, _("See the actions"), "actions:list")
        if self.actions:
            text = _("When they are done, a round that asks everything again shows whether they worked.")
            return self._step(_("Follow up the actions"), text, _("See the actions"), "actions:list")
        text = _(
            "Read what comes first and how sure that is, then record an action for each that you choose."
        )
        return self._step(_("Decide what to fix"), text, _("Read the results"), "runs:latest")

    def _step(self, heading: str, text: str, button: str, page: str) -> Step:
        return Step(heading, text, button, reverse(page, args=[self.project.pk]))
