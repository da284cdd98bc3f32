"""Upload or paste, look at the preview, import."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from surveys.common.forms import posted
from surveys.exchange.importing import storing, uploads
from surveys.exchange.importing.forms import UploadForm, WorkbookForm
from surveys.exchange.importing.preview import Preview, page_context, preview_of
from surveys.exchange.offline.workbook import questionnaire_file
from surveys.exchange.reading import Note
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.questionnaires.delphi.sealing import current_round

analysts_only = project_view(read=Role.ANALYST)


def start(request: UserRequest, project: Project | None = None) -> HttpResponse:
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        upload = uploads.hold(request.user, *form.content(), project)
        if project:
            return redirect("importing:preview_into", project.pk, upload.pk)
        return redirect("importing:preview", upload.pk)
    return _page(request, "start", {"form": form, "project": project})


def check(request: UserRequest, project: Project | None = None, *, upload_id: int) -> HttpResponse:
    upload = uploads.held_for(request.user, project).filter(pk=upload_id).first()
    if not upload:
        return _page(request, "gone", {"project": project}, status=404)
    if "cancel" in request.POST:
        upload.delete()
        return redirect("importing:into", project.pk) if project else redirect("importing:new")
    upload.project = project  # This one knows the user's role.
    preview = preview_of(upload, request.POST.dict())
    refusals = []
    if "import" in request.POST and not preview.errors:
        try:
            return _import(request, preview)
        except ValidationError as refusal:
            refusals = list(map(Note, refusal.messages))
    return _page(request, "preview", page_context(preview) | {"refusals": refusals})


@transaction.atomic
def _import(request: UserRequest, preview: Preview) -> HttpResponse:
    upload, project, fields = preview.upload, preview.upload.project, preview.fields
    if fields.get("seen") != preview.fingerprint:
        raise ValidationError(_("The preview has changed since you saw it. Check it, then import."))
    uploads.use_up(upload)
    if not project:
        project = storing.import_as_project(request.user, preview.reading, fields.get("title", ""))
        messages.success(request, _("The file was imported."))
        return redirect(project)
    plan = storing.import_into(
        project,
        request.user,
        preview.reading,
        experts=preview.experts,
        conflicts=fields.get("conflicts", "") if preview.plan and preview.plan.conflicts else "",
        submit=bool(upload.expert),
    )
    messages.success(request, _("The file was imported."))
    return redirect("panel:panel" if plan.answers else "taxonomies:failure_modes", project.pk)


@analysts_only
def offline(request: UserRequest, project: Project, expert_id: int) -> HttpResponse:
    expert = get_object_or_404(project.experts, pk=expert_id)
    form = WorkbookForm(posted(request), request.FILES or None)
    if form.is_valid():
        upload = uploads.hold(request.user, *form.content(), project, expert)
        return redirect("importing:preview_into", project.pk, upload.pk)
    context = {"form": form, "project": project, "expert": expert, "round": current_round(project)}
    return _page(request, "offline", context)


@analysts_only
@require_safe
def workbook(request: UserRequest, project: Project, expert_id: int) -> HttpResponse:
    expert = get_object_or_404(project.experts, pk=expert_id)
    return questionnaire_file(current_round(project), expert).response()


def _page(request: UserRequest, name: str, context: dict[str, Any], status: int = 200) -> HttpResponse:
    frame = "project.html" if context["project"] else "base.html"
    return render(request, f"exchange/importing/{name}.html", context | {"frame": frame}, status=status)


start_new, start_into = login_required(start), analysts_only(start)
check_new, check_into = login_required(check), analysts_only(check)
