"""A project's Settings tab: its description, its history, archiving and deleting."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from surveys.common.forms import posted
from surveys.projects import lifecycle
from surveys.projects.access import UserRequest, project_view
from surveys.projects.forms import DeleteForm, DescriptionForm
from surveys.projects.models import Project, Role


@project_view()
def settings(request: UserRequest, project: Project) -> HttpResponse:
    form = DescriptionForm(posted(request), initial=vars(project))
    if form.is_valid():
        lifecycle.describe(project, request.user, **form.cleaned_data)
        messages.success(request, _("Saved."))
        return redirect("projects:settings", project.pk)
    return render(request, "projects/settings.html", {"project": project, "form": form})


@project_view()
@require_safe
def history(request: UserRequest, project: Project) -> HttpResponse:
    page = Paginator(project.events.all(), 50).get_page(request.GET.get("page"))
    return render(request, "projects/history.html", {"project": project, "page": page})


@project_view(write=Role.OWNER, when_archived=True)
@require_POST
def archive(request: UserRequest, project: Project) -> HttpResponse:
    lifecycle.set_archived(project, request.user, "restore" not in request.POST)
    return redirect("projects:settings", project.pk)


@project_view(read=Role.OWNER, when_archived=True)
def delete(request: UserRequest, project: Project) -> HttpResponse:
    form = DeleteForm(posted(request), project)
    if form.is_valid():
        lifecycle.delete(project)
        messages.success(request, _("“%(title)s” is deleted.") % {"title": project.title})
        return redirect("workspace:projects")
    return render(request, "projects/delete.html", {"project": project, "form": form})
