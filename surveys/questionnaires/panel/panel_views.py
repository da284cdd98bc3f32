"""The list of experts with their progress, and adding to it."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_safe

from surveys.common.forms import posted, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.questionnaires.delphi.cautions import cautions_about
from surveys.questionnaires.delphi.roster import roster_of, turnout_of
from surveys.questionnaires.delphi.sealing import current_round
from surveys.questionnaires.panel.forms import ListForm, NewExpertForm
from surveys.questionnaires.panel.frame import panel_page
from surveys.questionnaires.panel.links import links_are_local
from surveys.questionnaires.recruiting import experts, leaving
from surveys.questionnaires.recruiting.people import Person, read_people

LINES_NAMED = 10


@project_view()
def panel(request: UserRequest, project: Project) -> HttpResponse:
    form = NewExpertForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            expert = experts.add_expert(project, request.user, **form.cleaned_data)
            messages.success(request, _("Added expert %s.") % expert.code)
            return redirect("panel:panel", project.pk)
    context = _progress(project)
    rows = [(row, row.expert.link(request) if project.sees_names else None) for row in context["roster"]]
    return panel_page(
        request,
        project,
        "panel",
        form=form,
        rows=rows,
        cautions=cautions_about(context["round"], context["roster"]),
        removed=leaving.removed_experts(project).filter(erased_at__isnull=True),
        links_are_local=links_are_local(request),
        **context,
    )


@project_view()
@require_safe
def progress(request: UserRequest, project: Project) -> HttpResponse:
    """The parts of the panel page that change by themselves."""
    return panel_page(request, project, "progress", **_progress(project))


def _progress(project: Project) -> dict[str, Any]:
    round_ = current_round(project)
    roster = roster_of(round_)
    return {
        "round": round_,
        "roster": roster,
        "turnout": turnout_of(roster),
        "undelivered": sum(row.mail_went_wrong for row in roster),
        "mail_enabled": settings.MAIL_ENABLED,
        "shows_mail": settings.MAIL_ENABLED and project.sees_names,
    }


@project_view(read=Role.ANALYST)
def add_list(request: UserRequest, project: Project) -> HttpResponse:
    form = ListForm(posted(request), request.FILES or None)
    if form.is_valid():
        with refusals_shown_on(form):
            people = read_people(form.cleaned_data["people"])
            _report(request, people, experts.add_experts(project, request.user, people))
            if guessed := form.cleaned_data.get("guessed"):
                text = _("The file is not UTF-8, and was read as %s. Check the accents in the names.")
                messages.warning(request, text % guessed)
            return redirect("panel:panel", project.pk)
    return panel_page(request, project, "add_list", form=form)


def _report(request: UserRequest, people: list[Person], added: experts.Added) -> None:
    if count := len(added.experts):
        messages.success(request, ngettext("Added %d expert.", "Added %d experts.", count) % count)
    if count := len(added.repeats):
        text = ngettext(
            "Left out %(count)d who is already on the panel or in the list (%(where)s).",
            "Left out %(count)d who are already on the panel or in the list (%(where)s).",
            count,
        )
        messages.info(request, text % {"count": count, "where": _lines_of(added.repeats)})
    # Among lines with addresses, one without may be a title that was pasted with the list.
    unaddressed = [person for person in people if not person.email and person not in added.repeats]
    if unaddressed and any(person.email for person in people):
        text = _(
            "There is no address on %s. If that is not a person, remove the expert that was made from it."
        )
        messages.warning(request, text % _lines_of(unaddressed))


def _lines_of(people: list[Person]) -> str:
    lines = [str(line) for line in sorted({person.line for person in people})]
    shown = ", ".join(lines[:LINES_NAMED]) + ("…" if lines[LINES_NAMED:] else "")
    return ngettext("line %s", "lines %s", len(lines)) % shown
