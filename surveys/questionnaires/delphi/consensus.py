"""How far a round's experts agree, and what changed from round to round."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import numpy as np
from django.db.models import Count, Exists, F, OuterRef, Q, Subquery
from django.utils.translation import gettext as _

import engine
from engine.consensus import FEWEST_TO_AGREE, Agreements
from surveys.projects.models import Project
from surveys.questionnaires.delphi.sealing import contents_of
from surveys.questionnaires.models import Expert, Round
from surveys.taxonomies.layout import Document

STABLE_BELOW = 0.15


@dataclass(frozen=True)
class RoundFigures:
    """A cell is one failure mode on one risk factor."""

    number: int
    is_open: bool
    opened_at: datetime
    closed_at: datetime | None  # by hand or by its deadline
    experts: int
    responded: int  # experts who gave an answer in this round, or submitted it
    submitted: int
    cells: int
    cells_asked: int
    cells_agreed: int
    consensus_limit: float  # the widest interquartile range that counts as consensus
    compared: int  # ratings given again, by experts who had one in the round before
    changed: int
    agreed_before: int | None

    @property
    def response_rate(self) -> float | None:
        return self.responded / self.experts if self.experts else None

    @property
    def consensus_share(self) -> float | None:
        return self.cells_agreed / self.cells if self.cells else None

    @property
    def changed_share(self) -> float | None:
        return self.changed / self.compared if self.compared else None

    @property
    def advice(self) -> str:
        """Why another round is unlikely to help. Empty if it may, or while too little has been heard."""
        heard = self.submitted if self.is_open else self.responded
        if heard < max(FEWEST_TO_AGREE, self.experts / 2):
            return ""
        if self.consensus_share == 1:
            return _("Every question has consensus, so another round is unlikely to help.")
        if self.changed_share is None or self.compared < self.cells_asked / 2:
            return ""
        if self.changed_share < STABLE_BELOW:
            return _(
                "Only %(changed)d of the %(compared)d ratings given again changed, so another round is "
                "unlikely to help. Where the experts still differ, a discussion will do more."
            ) % {"changed": self.changed, "compared": self.compared}
        if self.cells_agreed <= (self.agreed_before or 0):
            return _(
                "Ratings changed, but consensus did not grow, so another round is unlikely to help. "
                "Check that everyone reads the disputed failure modes in the same way."
            )
        return ""


class Dispute(NamedTuple):
    """A cell that lacks consensus. With no answers, its figures are 0."""

    failure_mode: Document
    factor: Document
    answers: int
    median: float
    lower_quartile: float
    upper_quartile: float
    distribution: list[int]

    @property
    def tallest(self) -> int:
        return max(self.distribution)


def figures_by_round(project: Project) -> list[RoundFigures]:
    figures: list[RoundFigures] = []
    previous = None
    for round_ in project.rounds.all():
        contents = contents_of(round_)
        agreed = agreements_in(round_, contents).consensus
        asked, responded, submitted = _response(round_, contents)
        compared, changed = _change(previous, round_, contents) if previous else (0, 0)
        figures.append(
            RoundFigures(
                number=round_.number,
                is_open=round_.is_open,
                opened_at=round_.opened_at,
                closed_at=None if round_.is_open else round_.closed_at or round_.deadline,
                experts=asked,
                responded=responded,
                submitted=submitted,
                cells=agreed.size,
                cells_asked=agreed.size - round_.settled_cells.filter(_among(contents)).count(),
                cells_agreed=int(agreed.sum()),
                consensus_limit=engine.consensus_limit(contents["levels"], project.consensus_iqr),
                compared=compared,
                changed=changed,
                agreed_before=figures[-1].cells_agreed if figures else None,
            )
        )
        previous = round_
    return figures


def agreements_in(round_: Round, contents: Document) -> Agreements:
    """Per (failure mode, factor), in the order of `contents`. Answers carried over count."""
    modes, factors = (
        {entry["id"]: index for index, entry in enumerate(contents[kind])}
        for kind in ("failure_modes", "factors")
    )
    counts = np.zeros((len(modes), len(factors), contents["levels"]), dtype=np.int64)
    rows = round_.ratings.filter(level__isnull=False).values_list("failure_mode", "factor", "level")
    for mode, factor, level, count in rows.annotate(Count("id")):
        if mode in modes and factor in factors:
            counts[modes[mode], factors[factor], level - 1] = count
    return engine.cell_agreements(counts, round_.project.consensus_iqr)


def disputes_in(round_: Round, contents: Document) -> list[Dispute]:
    """The widest spread first."""
    cells = agreements_in(round_, contents)
    figures = (cells.count, cells.median, cells.lower_quartile, cells.upper_quartile, cells.distribution)
    disputes = [
        Dispute(
            contents["failure_modes"][mode],
            contents["factors"][factor],
            *(figure[mode, factor].tolist() for figure in figures),
        )
        for mode, factor in np.argwhere(~cells.consensus)
    ]
    return sorted(disputes, key=lambda cell: cell.lower_quartile - cell.upper_quartile)


def _response(round_: Round, contents: Document) -> tuple[int, int, int]:
    """How many were asked, responded and submitted. An imported worksheet is not asked."""
    panel = Expert.everyone.filter(pk__in=contents["experts"])
    people = [expert.pk for expert in panel if not expert.is_worksheet] or contents["experts"]
    theirs = {"expert": OuterRef("pk")}
    submitted = Q(Exists(round_.participations.filter(submitted_at__isnull=False, **theirs)))
    rated = Exists(round_.ratings.filter(carried=False, **theirs))
    weighed = Exists(round_.judgements.filter(carried=False, **theirs))
    counts = Expert.everyone.filter(pk__in=people).aggregate(
        responded=Count("pk", filter=submitted | Q(rated) | Q(weighed)),
        submitted=Count("pk", filter=submitted),
    )
    return len(people), counts["responded"], counts["submitted"]


def _change(previous: Round, round_: Round, contents: Document) -> tuple[int, int]:
    """Counted in the database, since a round can hold a million ratings."""
    earlier = previous.ratings.filter(**{key: OuterRef(key) for key in ("expert", "failure_mode", "factor")})
    given_again = round_.ratings.filter(_among(contents), carried=False, level__isnull=False)
    steps = given_again.annotate(step=F("level") - Subquery(earlier.values("level"))).values_list("step")
    by_step = {step: count for step, count in steps.annotate(count=Count("*")) if step is not None}
    compared = sum(by_step.values())
    return compared, compared - by_step.get(0, 0)


def _among(contents: Document) -> Q:
    modes, factors = ([entry["id"] for entry in contents[kind]] for kind in ("failure_modes", "factors"))
    return Q(failure_mode__in=modes, factor__in=factors)
