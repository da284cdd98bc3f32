"""Where each expert stands in a round, in the same number of queries for a panel of any size."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from surveys.questionnaires.answers.asking import Progress, panel_progress
from surveys.questionnaires.models import Expert, Invitation, Participation, Round


@dataclass(frozen=True)
class RosterEntry:
    expert: Expert
    in_round: bool  # false if they joined after it closed
    progress: Progress
    participation: Participation | None
    mail: Invitation | None  # the latest about this round

    @property
    def started(self) -> bool:
        return self.participation is not None

    @property
    def submitted(self) -> bool:
        return self.participation is not None and self.participation.submitted_at is not None

    @property
    def awaited(self) -> bool:
        """Whether there is a person with a link, who can be expected to answer."""
        return self.expert.token is not None and not self.expert.is_worksheet

    @property
    def mail_went_wrong(self) -> bool:
        return self.mail is not None and self.mail.status in Invitation.WENT_WRONG


class Turnout(NamedTuple):
    """Of those who are waited for, or have submitted. A worksheet is neither."""

    asked: int
    started: int
    submitted: int
    progress: Progress


def turnout_of(roster: Iterable[RosterEntry]) -> Turnout:
    people = [
        row
        for row in roster
        if row.in_round and (row.awaited or (row.submitted and not row.expert.is_worksheet))
    ]
    return Turnout(
        len(people),
        sum(row.started for row in people),
        sum(row.submitted for row in people),
        Progress(sum(row.progress.answered for row in people), sum(row.progress.asked for row in people)),
    )


def roster_of(round_: Round, experts: Iterable[Expert] | None = None) -> list[RosterEntry]:
    """For today's panel, unless given experts."""
    panel = list(round_.project.experts.all() if experts is None else experts)
    progress = panel_progress(round_, panel)
    members = set(round_.sealed["experts"] if round_.sealed else progress)
    participations = {row.expert_id: row for row in round_.participations.all()}
    mails = {row.expert_id: row for row in round_.invitations.defer("message")}
    return [
        RosterEntry(
            expert,
            expert.pk in members,
            progress[expert.pk],
            participations.get(expert.pk),
            mails.get(expert.pk),
        )
        for expert in panel
    ]
