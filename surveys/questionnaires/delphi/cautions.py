"""What the analyst should know about the panel while it is still cheap to change."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.translation import gettext as _

import engine
from engine import limits
from engine.errors import listing
from surveys.projects.models import Project, WeightingQuestion
from surveys.questionnaires.answers.asking import weighting_asked
from surveys.questionnaires.delphi.roster import RosterEntry, turnout_of
from surveys.questionnaires.models import Expert, Participation, Round

LONG_IN_MINUTES = 120


class Caution(NamedTuple):
    text: str
    links: Sequence[tuple[str, str]] = ()  # words and address


def cautions_about(round_: Round, roster: Sequence[RosterEntry]) -> list[Caution]:
    """None once the round is closed, or while nobody is asked."""
    if not round_.is_open or not any(row.awaited for row in roster):
        return []
    return [
        *_worksheets(round_, roster),
        *_unrated(round_, roster),
        *_unused_weights(round_, roster),
        *_too_long(roster),
        *_too_many_ratings(roster),
    ]


def _worksheets(round_: Round, roster: Sequence[RosterEntry]) -> list[Caution]:
    """Until somebody has submitted: by then it has been read, and the panel's list goes on saying it."""
    sheets = [row.expert for row in roster if row.expert.is_worksheet]
    submitted = Participation.objects.filter(round__project=round_.project, submitted_at__isnull=False)
    if not sheets or submitted.exclude(expert__in=sheets).exists():
        return []
    return [_worksheet(round_.project, sheet) for sheet in sheets]


def _worksheet(project: Project, sheet: Expert) -> Caution:
    text = _(
        "Your worksheet's ratings count as one more expert (%(code)s), in every round. Leave them out if "
        "they are out of date, or if these same people wrote them."
    ) % {"code": sheet.code}
    if project.ask_confidence:
        sure = _("Where they do not say how sure they are, they count for more than an expert's own.")
    else:
        sure = _("While they count, your experts are not asked how sure they are, so that all count alike.")
    links = [
        (_("Leave the worksheet out…"), reverse("panel:remove", args=[project.pk, sheet.pk])),
        (
            _("Check that the scale matches yours"),
            reverse("taxonomies:questionnaire", args=[project.pk]),
        ),
    ]
    return Caution(f"{text} {sure}", links)


def _unrated(round_: Round, roster: Sequence[RosterEntry]) -> Iterator[Caution]:
    """A failure mode added after everyone has submitted is one that nobody comes back for."""
    turnout = turnout_of(roster)
    if turnout.submitted < turnout.asked or turnout.progress.complete:
        return
    rated = round_.ratings.filter(failure_mode=OuterRef("pk"))
    modes = round_.project.failure_modes.active().exclude(Exists(rated))
    if codes := list(modes.values_list("code", flat=True)):
        text = _(
            "Everyone has submitted, but nobody has rated %s, which a ranking would leave out. "
            "Ask the experts to open their links again, or open another round."
        )
        yield Caution(text % listing(codes))


def _unused_weights(round_: Round, roster: Sequence[RosterEntry]) -> Iterator[Caution]:
    """A study file can bring a default that ignores what the experts are asked."""
    asked = weighting_asked(round_)
    default = engine.WEIGHTINGS.get(round_.project.settings.get("weighting"))
    if not default or asked == WeightingQuestion.NONE or all(row.submitted for row in roster):
        return
    if default.question != asked.replace("-", "_"):
        text = _(
            "Experts are asked how much each risk factor counts, but this project came with “%(default)s” as "
            "its weights. To use their answers, choose them when you launch a ranking."
        )
        yield Caution(text % {"default": default.title})


def _too_long(roster: Sequence[RosterEntry]) -> Iterator[Caution]:
    unstarted = (row.progress.minutes_left for row in roster if row.awaited and not row.started)
    if (minutes := max(unstarted, default=0)) >= LONG_IN_MINUTES:
        text = _(
            "The questionnaire takes an expert up to about %d hours, and few finish one so long. "
            "On an expert's own page, you can give them only the groups that they know."
        )
        yield Caution(text % round(minutes / 60))


def _too_many_ratings(roster: Sequence[RosterEntry]) -> Iterator[Caution]:
    if (asked := sum(row.progress.asked for row in roster)) > limits.MAX_RATINGS:
        text = _(
            "This panel is asked %(asked)s questions in all, and a round with more than %(limit)s ratings "
            "cannot be ranked. Give experts only some groups, on their own pages, or split the project."
        )
        yield Caution(text % {"asked": f"{asked:,}", "limit": f"{limits.MAX_RATINGS:,}"})
