"""What the analyst does with the failure modes that experts propose."""

from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from surveys.projects import history
from surveys.projects.models import Project
from surveys.questionnaires.models import Proposal
from surveys.taxonomies.failure_modes import add_failure_mode
from surveys.taxonomies.models import FailureMode


def proposals_in(project: Project) -> QuerySet[Proposal]:
    proposals = Proposal.objects.filter(round__project=project)
    return proposals.select_related("round", "expert", "group").defer("round__sealed")


@transaction.atomic
def accept(proposal: Proposal, user: User, **changes: Any) -> FailureMode:
    """Add it, with any other `name`, `description` or `group`. A declined one can still be accepted."""
    project = _lock(proposal)
    proposed = {"name": proposal.name, "description": proposal.description, "group": proposal.group}
    mode = add_failure_mode(project, user, **(proposed | changes))
    proposal.status = Proposal.Status.ACCEPTED
    proposal.save(update_fields=["status"])
    text = _("Accepted a proposal of expert %(expert)s as failure mode %(mode)s.")
    history.record(project, user, text % {"expert": proposal.expert.code, "mode": mode.code})
    return mode


@transaction.atomic
def decline(proposal: Proposal, user: User) -> None:
    project = _lock(proposal)
    if proposal.status == Proposal.Status.OPEN:
        proposal.status = Proposal.Status.DECLINED
        proposal.save(update_fields=["status"])
        history.record(project, user, _("Declined a proposal of expert %s.") % proposal.expert.code)


def _lock(proposal: Proposal) -> Project:
    project = proposal.round.project
    project.lock()
    proposal.refresh_from_db()
    if proposal.status == Proposal.Status.ACCEPTED:
        raise ValidationError(_("This proposal has already been accepted."))
    return project
