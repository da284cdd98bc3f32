"""Taking an expert off the panel, and erasing who they were."""

from collections.abc import Iterable

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from surveys.common.errors import NeedsConfirmation
from surveys.projects import history
from surveys.projects.models import Project
from surveys.questionnaires.delphi.sealing import locked_round
from surveys.questionnaires.models import Expert, Round
from surveys.taxonomies.layout import layout_will_change
from surveys.taxonomies.options import change_options


@transaction.atomic
def remove_expert(expert: Expert, user: User | None, *, confirm: bool = False) -> None:
    """Their answers in an open round are deleted. Closed rounds and past runs keep theirs."""
    round_ = locked_round(expert.project)
    expert.refresh_from_db()
    if expert.removed_at:
        return
    is_open = round_.is_open
    if is_open and count_answers(round_, [expert]) and not confirm:
        raise NeedsConfirmation(removal_warning(expert, round_))
    frees_confidence = _holds_back_confidence(expert, round_)
    layout_will_change.send(Project, project=expert.project)
    if is_open:
        delete_answers(round_, [expert])
    expert.removed_at, expert.token = timezone.now(), None
    expert.save(update_fields=["removed_at", "token"])
    expert.invitations.all().delete()
    if not (expert.ratings.exists() or expert.judgements.exists()):
        _erase(expert)
    history.record(expert.project, user, _("Removed expert %s from the panel.") % expert.code)
    if frees_confidence:
        change_options(expert.project, user, ask_confidence=True, confirm=True)


def removal_warning(expert: Expert, round_: Round) -> str:
    """Empty if removing the expert would delete nothing."""
    count = count_answers(round_, [expert]) if round_.is_open else 0
    if count and expert.is_worksheet:
        text = _("This deletes the worksheet's ratings from round %d.")
        if _holds_back_confidence(expert, round_):
            text += " " + _("Experts will then be asked how sure they are.")
        return text % round_.number
    text = ngettext(
        "This deletes the %(count)d answer of expert %(code)s in round %(round)d. "
        "To keep it, revoke the link instead.",
        "This deletes the %(count)d answers of expert %(code)s in round %(round)d. "
        "To keep them, revoke the link instead.",
        count,
    )
    return text % {"count": count, "code": expert.code, "round": round_.number} if count else ""


@transaction.atomic
def erase_details(expert: Expert, user: User | None) -> None:
    """For owners. The code, answers and comments stay, here and in past runs, which never held a name."""
    expert.project.lock()
    expert.refresh_from_db()
    if not expert.erased_at:
        _erase(expert)
        history.record(expert.project, user, _("Erased the personal details of expert %s.") % expert.code)


def removed_experts(project: Project) -> QuerySet[Expert]:
    return Expert.everyone.filter(project=project, removed_at__isnull=False)


def count_answers(round_: Round, experts: Iterable[Expert]) -> int:
    return sum(answers.filter(expert__in=experts).count() for answers in (round_.ratings, round_.judgements))


def delete_answers(round_: Round, experts: Iterable[Expert]) -> None:
    for rows in (round_.ratings, round_.judgements, round_.participations):
        rows.filter(expert__in=experts).delete()


def _holds_back_confidence(expert: Expert, round_: Round) -> bool:
    """An import stops asking how sure for a worksheet's sake. Once others have rated, it must stay so."""
    if not expert.is_worksheet or expert.project.ask_confidence:
        return False
    return round_.is_open and not round_.ratings.exclude(expert=expert).exists()


def _erase(expert: Expert) -> None:
    expert.name, expert.email, expert.token, expert.erased_at = "", "", None, timezone.now()
    expert.save(update_fields=["name", "email", "token", "erased_at"])
    # A mail server's refusal quotes the address, and a message may greet the expert by name.
    expert.invitations.all().delete()
    # Their workbook, or any worksheet, that was uploaded but never imported may name them too.
    expert.uploads.all().delete()
    expert.project.uploads.filter(expert=None).delete()
