"""One expert in front of one round: which screens there are, and which still need an answer."""

from collections import defaultdict
from functools import cached_property

from django.urls import reverse
from django.utils.crypto import salted_hmac

from surveys.projects.models import Project, WeightingQuestion
from surveys.questionnaires.answers import asking, judgements
from surveys.questionnaires.answers.asking import Cell, Progress
from surveys.questionnaires.answers.judgements import BEST, WORST, Kind, Question, Replies
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.expert.fields import key_of
from surveys.questionnaires.models import Expert, Judgement, Participation
from surveys.taxonomies.layout import Document, wording_of
from surveys.taxonomies.outline import with_paths

WELCOME, WEIGHTS, COMPARISONS, CHECK = "welcome", "weights", "comparisons", "check"
REVIEW, PROPOSE, DONE = "review", "propose", "done"
# What these show depends on the answers before them, so they cannot be fetched ahead.
LIVE = (COMPARISONS, CHECK, REVIEW)


class Sitting:
    """Without an expert, it is the analyst's preview."""

    def __init__(self, project: Project, expert: Expert | None = None) -> None:
        self.project, self.expert, self.round = project, expert, current_round(project)
        self.weighting = asking.weighting_asked(self.round)
        self.address = (
            reverse("expert:start", args=[expert.token])
            if expert
            else reverse("expert:preview", args=[project.pk])
        )

    def url(self, step: str) -> str:
        return f"{self.address}?step={step}"

    @property
    def is_open(self) -> bool:
        return self.round.is_open and not self.project.archived_at

    @property
    def storage_key(self) -> str:
        """Names the unsent answers in the browser. It outlives a reissued link, and is no credential."""
        owner = f"{self.project.created_at.timestamp()} {self.expert.pk if self.expert else ''}"
        return salted_hmac("unsent answers", owner).hexdigest()[:16]

    @cached_property
    def participation(self) -> Participation | None:
        return self.round.participations.filter(expert=self.expert).first() if self.expert else None

    @property
    def has_last_answers(self) -> bool:
        """Not if they missed the rounds before, or joined since: to them it is all new."""
        earlier = self.project.rounds.filter(number__lt=self.round.number)
        return (earlier.filter(ratings__expert=self.expert) if self.expert else earlier).exists()

    @cached_property
    def wording(self) -> Document:
        return wording_of(self.project)

    @cached_property
    def factors(self) -> dict[str, Document]:
        return {factor["code"]: factor for factor in self.wording["factors"]}

    @cached_property
    def cells(self) -> dict[int, dict[int, Cell]]:
        """By failure mode id, then factor id."""
        cells: dict[int, dict[int, Cell]] = defaultdict(dict)
        for cell in asking.asked_cells(self.round, self.expert):
            cells[cell.failure_mode_id][cell.factor_id] = cell
        return dict(cells)

    @cached_property
    def modes(self) -> dict[str, Document]:
        """The failure modes that are asked about, by step."""
        return {f"rate-{mode['id']}": mode for mode in with_paths(self.wording) if mode["id"] in self.cells}

    @cached_property
    def judgements(self) -> dict[Question, Judgement]:
        rows = self.round.judgements.filter(expert=self.expert) if self.expert else []
        return {Question(row.kind, row.first, row.second): row for row in rows}

    @property
    def replies(self) -> Replies:
        return judgements.replies_of(self.judgements.values())

    @property
    def best_and_worst_fields(self) -> list[tuple[str, str]]:
        """For the preview to pass from page to page, having nowhere to store them."""
        return [
            (f"{key_of(end)}.value", self.replies[end].value) for end in (BEST, WORST) if end in self.replies
        ]

    @cached_property
    def steps(self) -> list[str]:
        """The screens with questions, in order."""
        weights = {
            WeightingQuestion.NONE.value: [],
            WeightingQuestion.BEST_WORST.value: [WEIGHTS, COMPARISONS],
        }
        return [*weights.get(self.weighting, [WEIGHTS]), *self.modes]

    def questions(self, step: str) -> list[Question]:
        """Those of the two screens about weights."""
        asked = asking.weight_questions(self.weighting, list(self.factors), self.replies)
        return [question for question in asked if (question.kind == Kind.COMPARISON) == (step == COMPARISONS)]

    def after(self, step: str) -> str:
        """The comparisons are checked for contradictions on the way to the first failure mode."""
        if step == COMPARISONS or (step == WEIGHTS and self.weighting == WeightingQuestion.PAIRWISE):
            return CHECK
        return COMPARISONS if step == WEIGHTS and COMPARISONS in self.steps else self.onward(step)

    def onward(self, step: str) -> str:
        """The next failure mode, or after the last the review."""
        rated = list(self.modes)
        return [*rated, REVIEW][rated.index(step) + 1 if step in self.modes else 0]

    def before(self, step: str) -> str:
        path = [WELCOME, *self.steps, REVIEW]
        return path[path.index(step) - 1]

    @cached_property
    def progress(self) -> Progress:
        given = judgements.replies_of(row for row in self.judgements.values() if not row.carried)
        weights = asking.weights_progress(self.weighting, list(self.factors), given)
        cells = [cell for row in self.cells.values() for cell in row.values()]
        return Progress(weights.answered + sum(cell.answered for cell in cells), weights.asked + len(cells))

    def unanswered(self, step: str) -> bool:
        if step in self.modes:
            return not all(cell.answered for cell in self.cells[self.modes[step]["id"]].values())
        questions = self.questions(step)
        if BEST in questions and not judgements.best_and_worst(self.replies, list(self.factors)):
            return True
        return any(each not in self.judgements or self.judgements[each].carried for each in questions)

    def lacks_confidence(self, step: str) -> bool:
        """Such an answer would count at full strength, above that of an expert who said "very sure"."""
        if not self.project.ask_confidence:
            return False
        if step in self.modes:
            cells = self.cells[self.modes[step]["id"]].values()
            return any(cell.answered and cell.lacks_confidence for cell in cells)
        given = [self.judgements[each] for each in self.questions(step) if each in self.judgements]
        return step == COMPARISONS and any(not row.carried and not row.confidence for row in given)

    def resume(self) -> str:
        """The first unfinished screen from where they last answered. The review lists any before it."""
        if self.participation and self.participation.submitted_at:
            return DONE
        last = max(self.steps, key=self._last_answered, default=REVIEW)
        rest = self.steps[self.steps.index(last) :] if self.steps else []
        return next((step for step in rest if self.unanswered(step) or self.lacks_confidence(step)), REVIEW)

    def _last_answered(self, step: str) -> int:
        if step in self.modes:
            return max(cell.stamp or 0 for cell in self.cells[self.modes[step]["id"]].values())
        given = [self.judgements[each] for each in self.questions(step) if each in self.judgements]
        return max((row.stamp for row in given), default=0)
