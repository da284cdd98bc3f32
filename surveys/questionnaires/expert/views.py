"""The expert's pages. The link is the credential: there is no session and no cookie, so nothing expires."""

from collections.abc import Callable
from functools import wraps

from django.core.exceptions import BadRequest, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe

from surveys.common.downloads import CSV, Download
from surveys.common.forms import refusals_shown_on
from surveys.questionnaires.answers import answering
from surveys.questionnaires.answers.admission import NotTakingAnswers
from surveys.questionnaires.expert import pages, plain_forms
from surveys.questionnaires.expert.forms import ProposalForm
from surveys.questionnaires.expert.own_answers import own_answers_csv
from surveys.questionnaires.expert.sitting import DONE, PROPOSE, REVIEW, WELCOME, Sitting
from surveys.questionnaires.models import Expert


def expert_view(view: Callable[[HttpRequest, Sitting, Expert], HttpResponse]) -> Callable[..., HttpResponse]:
    """A revoked link is forgotten, so it gets the same page as one that never was."""

    @csrf_exempt
    @wraps(view)
    def opened(request: HttpRequest, token: str) -> HttpResponse:
        expert = Expert.objects.select_related("project").filter(token=token).first()
        if expert is None:
            return render(request, "questionnaires/expert/unknown_link.html", status=404)
        return view(request, Sitting(expert.project, expert), expert)

    return opened


@require_http_methods(["GET", "HEAD", "POST"])
@expert_view
def start(request: HttpRequest, sitting: Sitting, expert: Expert) -> HttpResponse:
    step = request.GET.get("step", "")
    if request.method == "POST":
        try:
            return _posted(request, sitting, expert, step)
        except NotTakingAnswers as refusal:
            return pages.page(request, sitting, "refused", status=409, reason=refusal.message)
    if not sitting.is_open:
        return pages.page(request, sitting, "closed")
    return pages.show(request, sitting, step if expert.consented_at and sitting.participation else WELCOME)


def _posted(request: HttpRequest, sitting: Sitting, expert: Expert, step: str) -> HttpResponse:
    token, number = expert.token or "", _number(request, "round")
    if step == WELCOME:
        answering.consent(token, number)
        return redirect(sitting.url(sitting.resume()))
    # Refuses, before anything is read against today's questions, a form that is for another round or scale.
    answering.save(token, number, [], levels=_number(request, "levels"))
    if step == REVIEW:
        if any(map(sitting.lacks_confidence, sitting.steps)):
            return pages.review(request, sitting, refused=True)
        answering.submit(token, number)
        return redirect(sitting.url(DONE))
    if step == PROPOSE:
        form = ProposalForm(sitting, request.POST)
        if form.is_valid():
            with refusals_shown_on(form):
                given = form.cleaned_data
                answering.propose(token, number, given["name"], given["description"], given.get("group"))
                return redirect(request.get_full_path())
        return pages.propose(request, sitting, form)
    return _posted_answers(request, sitting, expert, step)


def _posted_answers(request: HttpRequest, sitting: Sitting, expert: Expert, step: str) -> HttpResponse:
    go, levels = request.POST.get("go", "next"), sitting.project.levels
    if not (screen := pages.screen_of(sitting, step)):
        return pages.page(request, sitting, "refused", status=409)
    posted = plain_forms.read(screen, request.POST, levels, keep=go == "next")
    try:
        answering.save(expert, sitting.round.number, posted.changes, levels=levels)
    except NotTakingAnswers:
        raise
    except ValidationError as refusal:
        return pages.page(request, sitting, "refused", status=400, reason=" ".join(refusal.messages))

    sitting = Sitting(sitting.project, expert)
    screen = pages.screen_of(sitting, step) or screen
    gaps = plain_forms.gaps(screen) if go == "next" else []
    if posted.held or gaps:
        plain_forms.show_again(screen, posted.held)
        return pages.page(request, sitting, "questions", screen=screen, reasons=posted.reasons, gaps=gaps)
    return redirect(sitting.url(screen.leads_to(go)))


def _number(request: HttpRequest, name: str) -> int:
    try:
        return int(request.POST.get(name, ""))
    except ValueError as error:
        raise BadRequest(f"The form lacks its {name}.") from error


@require_safe
@expert_view
def ahead(request: HttpRequest, sitting: Sitting, expert: Expert) -> HttpResponse:
    asked = sitting.is_open and expert.consented_at
    screens = pages.screens_around(sitting, request.GET.get("step", "")) if asked else []
    return pages.page(request, sitting, "ahead", screens=screens)


@require_safe
@expert_view
def download(request: HttpRequest, sitting: Sitting, expert: Expert) -> HttpResponse:
    return Download(own_answers_csv(expert).encode("utf-8-sig"), "my-answers.csv", CSV).response()


@require_safe
@expert_view
def offline_worker(request: HttpRequest, sitting: Sitting, expert: Expert) -> HttpResponse:
    """Served here, since a service worker only sees the addresses below its own."""
    return render(request, "questionnaires/expert/offline_worker.js", content_type="text/javascript")
