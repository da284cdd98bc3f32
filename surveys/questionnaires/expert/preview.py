"""The analyst walks through the questionnaire. Its forms are sent by GET, and nothing is stored."""

from contextlib import suppress

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from surveys.projects.access import project_view
from surveys.projects.models import Project
from surveys.questionnaires.answers.changes import fault_in_judgement
from surveys.questionnaires.answers.judgements import Question
from surveys.questionnaires.expert import pages
from surveys.questionnaires.expert.fields import change_of
from surveys.questionnaires.expert.sitting import WELCOME, Sitting
from surveys.questionnaires.models import Judgement


@project_view()
@require_safe
def preview(request: HttpRequest, project: Project) -> HttpResponse:
    sitting = Sitting(project)
    sitting.judgements = _pretended(request, sitting)
    step = request.GET.get("step", WELCOME)
    if "go" in request.GET and (screen := pages.screen_of(sitting, step)):
        step = screen.leads_to(request.GET["go"])
    return pages.show(request, sitting, step)


def _pretended(request: HttpRequest, sitting: Sitting) -> dict[Question, Judgement]:
    """The weights answers in the address, since the comparisons and their check depend on them."""
    codes, given = list(sitting.factors), {}
    for name in request.GET:
        with suppress(ValueError):
            change = change_of(name, request.GET.get(name, ""))
            question = change.about
            if not isinstance(question, Question) or change.part != "value":
                continue
            if not fault_in_judgement(change, question, sitting.weighting, codes):
                given[question] = Judgement(**question._asdict(), value=change.value)
    return given
