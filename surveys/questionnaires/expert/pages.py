"""Each step of the questionnaire as a page, for the expert and for the analyst's preview alike."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from engine import limits
from surveys.questionnaires.answers.asking import SECONDS_PER_QUESTION
from surveys.questionnaires.answers.changes import now_stamp
from surveys.questionnaires.delphi.feedback import FEWEST_ANSWERS
from surveys.questionnaires.expert import sentences
from surveys.questionnaires.expert.forms import ProposalForm
from surveys.questionnaires.expert.rating_screens import rating_screens
from surveys.questionnaires.expert.rows import Screen
from surveys.questionnaires.expert.sitting import (
    CHECK,
    COMPARISONS,
    DONE,
    LIVE,
    PROPOSE,
    REVIEW,
    WEIGHTS,
    WELCOME,
    Sitting,
)
from surveys.questionnaires.expert.weight_screens import weight_screen
from surveys.questionnaires.models import Confidence

REVIEWED_AT_A_TIME = 50
SCREENS_BEHIND, SCREENS_AHEAD = 3, 25


def page(
    request: HttpRequest, sitting: Sitting, name: str, status: int = 200, **context: Any
) -> HttpResponse:
    context |= {
        "sitting": sitting,
        "project": sitting.project,
        "now": now_stamp(),
        "live_steps": " ".join(LIVE),
        "seconds_per_question": SECONDS_PER_QUESTION,
        "confidences": Confidence.choices,
        "longest_comment": limits.TEXT_LENGTH,
        "fewest_answers": FEWEST_ANSWERS,
    }
    return render(request, f"questionnaires/expert/{name}.html", {"step": name} | context, status=status)


def screen_of(sitting: Sitting, step: str) -> Screen | None:
    if step in sitting.modes:
        return rating_screens(sitting, [step])[0]
    return weight_screen(sitting, step) if step in sitting.steps and sitting.questions(step) else None


def screens_around(sitting: Sitting, step: str) -> list[Screen]:
    """What the script fetches ahead, so that the expert can carry on without a connection."""
    rated = list(sitting.modes)
    at = rated.index(step) if step in sitting.modes else 0
    weights = [weight_screen(sitting, WEIGHTS)] if WEIGHTS in sitting.steps and at < SCREENS_BEHIND else []
    return weights + rating_screens(sitting, rated[max(0, at - SCREENS_BEHIND) : at + SCREENS_AHEAD + 1])


def show(request: HttpRequest, sitting: Sitting, step: str) -> HttpResponse:
    """A step that does not exist, or has nothing to show, leads on to one that does."""
    if screen := screen_of(sitting, step):
        return page(request, sitting, "questions", screen=screen)
    if step == CHECK:
        if clashes := sentences.clashes(sitting):
            back = COMPARISONS if COMPARISONS in sitting.steps else WEIGHTS
            return page(request, sitting, CHECK, clashes=clashes, back=back, onward=sitting.onward(step))
        return redirect(sitting.url(sitting.onward(step)))
    if step == REVIEW:
        return review(request, sitting)
    if step == PROPOSE:
        return propose(request, sitting, ProposalForm(sitting, None))
    submitted = sitting.participation and sitting.participation.submitted_at
    if step == WELCOME or (step == DONE and (submitted or not sitting.expert)):
        return page(request, sitting, step)
    return redirect(
        sitting.url(WEIGHTS if step == COMPARISONS and WEIGHTS in sitting.steps else sitting.resume())
    )


def review(request: HttpRequest, sitting: Sitting, *, refused: bool = False) -> HttpResponse:
    listed = Paginator(list(sitting.modes), REVIEWED_AT_A_TIME).get_page(request.GET.get("page"))
    weights = [screen_of(sitting, step) for step in (WEIGHTS, COMPARISONS) if listed.number == 1]
    return page(
        request,
        sitting,
        REVIEW,
        status=400 if refused else 200,
        refused=refused,
        page=listed,
        weights=list(filter(None, weights)),
        screens=rating_screens(sitting, list(listed)),
        unanswered=[step for step in sitting.steps if sitting.unanswered(step)],
        unsure=[step for step in sitting.steps if sitting.lacks_confidence(step)],
        clashes=sentences.clashes(sitting),
        back=sitting.before(REVIEW),
    )


def propose(request: HttpRequest, sitting: Sitting, form: ProposalForm) -> HttpResponse:
    came_from = request.GET.get("from", "")
    return page(
        request,
        sitting,
        PROPOSE,
        status=400 if form.errors else 200,
        form=form,
        back=came_from if came_from in sitting.steps else REVIEW,
        proposals=sitting.expert.proposals.all() if sitting.expert else [],
    )
