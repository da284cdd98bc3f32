"""Whether a run still describes its round, found without unpacking its frozen study."""

import hashlib

from django.db.models import Count
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from surveys.common.packing import to_json
from surveys.questionnaires.delphi.sealing import contents_of, current_round
from surveys.questionnaires.models import Expert, Round
from surveys.rankings.models import Run
from surveys.taxonomies.layout import layout_document


def outline_of(round_: Round) -> str:
    """A digest of the layout, of who has answered how much, and of what their answers weigh."""
    project = round_.project
    contents = contents_of(round_)
    ratings, judgements = (
        dict(answers.values_list("expert_id").annotate(Count("id")).order_by())
        for answers in (round_.ratings.filter(level__isnull=False), round_.judgements.all())
    )
    experts = Expert.everyone.filter(id__in=contents["experts"]).order_by("id")
    panel = [
        [*inputs, ratings.get(pk, 0), judgements.get(pk, 0)]
        for pk, *inputs in experts.values_list("id", "code", "weight", "expertise")
        if pk in ratings or pk in judgements
    ]
    outline = [layout_document(project, contents), panel, project.consensus_iqr]
    return hashlib.sha256(to_json(outline)).hexdigest()


def changes_since(run: Run) -> list[str]:
    """Sentences that say why the run is out of date; none if it is not."""
    round_, changes = run.round, []
    arrived = sum(
        answers.filter(saved_at__gt=run.frozen_at).count() for answers in (round_.ratings, round_.judgements)
    )
    if arrived:
        changes.append(
            ngettext(
                "%(count)d answer has arrived or changed since this run.",
                "%(count)d answers have arrived or changed since this run.",
                arrived,
            )
            % {"count": arrived}
        )
    elif run.outline != outline_of(round_):
        changes.append(_("The failure modes, risk factors or panel have changed since this run."))
    latest = current_round(run.project)
    if latest.number > round_.number:
        changes.append(_("This run is of an earlier round: the latest is round %(number)d.") % vars(latest))
    return changes
