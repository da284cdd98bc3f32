from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from surveys.common.forms import posted, refusals_shown_on
from surveys.projects.access import UserRequest, memberships_of, project_view
from surveys.projects.models import Project, Role
from surveys.questionnaires.models import Expert
from surveys.rankings.models import Run
from surveys.taxonomies.models import FailureMode
from surveys.workspace import starting
from surveys.workspace.forms import CopyForm, NewProjectForm
from surveys.workspace.standing import ProjectStanding


@login_required
@require_safe
def projects(request: UserRequest) -> HttpResponse:
    archived, mine = "archived" in request.GET, memberships_of(request.user)
    listed = (
        mine.filter(project__archived_at__isnull=not archived)
        .select_related("project__example")
        .annotate(
            failure_modes=_count(FailureMode.objects.active()),
            experts=_count(Expert.objects.all()),
            rankings=_count(Run.objects.filter(status=Run.Status.DONE)),
        )
    )
    context = {
        "page": Paginator(listed, 30).get_page(request.GET.get("page")),
        "archived": archived,
        "has_archived": mine.filter(project__archived_at__isnull=False).exists(),
    }
    return render(request, "workspace/projects.html", context)


def _count(rows: QuerySet) -> Subquery:
    own = rows.filter(project=OuterRef("project")).order_by()
    return Subquery(own.values("project").annotate(count=Count("id")).values("count"))


@login_required
def new(request: UserRequest) -> HttpResponse:
    form = NewProjectForm(posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            project = starting.from_template(request.user, **form.cleaned_data)
            if form.cleaned_data["people"] and project.failure_modes.exists():
                messages.success(request, _("The project is ready. Send each expert their link."))
                return redirect("panel:panel", project.pk)
            return redirect(project)
    return render(request, "workspace/new.html", {"form": form})


@project_view()
@require_safe
def overview(request: UserRequest, project: Project) -> HttpResponse:
    context = {"project": project, "standing": ProjectStanding(project), "events": project.events.all()[:4]}
    return render(request, "workspace/overview.html", context)


@project_view(read=Role.ANALYST, when_archived=True)
def copy(request: UserRequest, project: Project) -> HttpResponse:
    form = CopyForm(posted(request), initial={"title": _("Copy of %s") % project.title})
    if form.is_valid():
        with refusals_shown_on(form):
            made = starting.copy(project, request.user, **form.cleaned_data)
            messages.success(request, _("This is the copy, and you are its owner."))
            return redirect(made)
    return render(request, "workspace/copy.html", {"project": project, "form": form})
