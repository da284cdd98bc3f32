"""Where each expert stands in a round, in the same number of queries for a panel of any size."""

from collections.abc import Iterable
from dataclasses import dataclass

from surveys.questionnaires.asking import Progress, panel_progress
from surveys.questionnaires.models import Expert, Invitation, Participation, Round


@dataclass(frozen=True)
class Standing:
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
    def mail_went_wrong(self) -> bool:
        return self.mail is not None and self.mail.status in Invitation.WENT_WRONG


def roster_of(round_: Round, experts: Iterable[Expert] | None = None) -> list[Standing]:
    """For today's panel, unless given experts."""
    panel = list(round_.project.experts.all() if experts is None else experts)
    progress = panel_progress(round_, panel)
    members = set(round_.sealed["experts"] if round_.sealed else progress)
    participations = {row.expert_id: row for row in round_.participations.all()}
    mails = {row.expert_id: row for row in round_.invitations.defer("message")}
    return [
        Standing(
            expert,
            expert.pk in members,
            progress[expert.pk],
            participations.get(expert.pk),
            mails.get(expert.pk),
        )
        for expert in panel
    ]
