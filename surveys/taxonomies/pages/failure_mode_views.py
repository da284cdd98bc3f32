from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from surveys.common.errors import NeedsConfirmation
from surveys.common.forms import posted, refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.taxonomies import failure_modes, ordering
from surveys.taxonomies.failure_modes import named
from surveys.taxonomies.models import FailureMode
from surveys.taxonomies.pages import buttons
from surveys.taxonomies.pages.outline_forms import FailureModeForm, PasteForm, SelectionForm
from surveys.taxonomies.pages.outline_page import ROWS_TO_A_PAGE, back_to_list, key_of, show_list


@project_view()
def index(request: UserRequest, project: Project) -> HttpResponse:
    return show_list(request, project)


@project_view(read=Role.ANALYST)
def add(request: UserRequest, project: Project) -> HttpResponse:
    group = buttons.by_id(project.groups.all(), request.GET["group"]) if request.GET.get("group") else None
    form = FailureModeForm(project, posted(request), initial={"group": group and group.pk})
    if form.is_valid():
        with refusals_shown_on(form):
            mode = failure_modes.add_failure_mode(project, request.user, **form.values())
            messages.success(request, _("Added %(modes)s.") % {"modes": named([mode])})
            if "another" in request.POST:
                return redirect(f"{request.path}?group={mode.group_id or ''}")
            return back_to_list(request, project, key_of(mode))
    last = project.failure_modes.active().filter(group=group).last() if group else None
    title = _("Add a failure mode")
    return show_list(
        request, project, key_of(last or group), form=form, title=title, adding=True, another=True
    )


@project_view(read=Role.ANALYST)
def paste(request: UserRequest, project: Project) -> HttpResponse:
    form = PasteForm(project, posted(request))
    if form.is_valid():
        with refusals_shown_on(form):
            pasted, group = form.cleaned_data["names"], form.cleaned_data["group"]
            added = failure_modes.add_missing(project, request.user, pasted, group)
            if added:
                messages.success(request, _("Added %(modes)s.") % {"modes": named(added)})
            if repeats := len(pasted) - len(added):
                text = _("Left out as repeats of a name in the same group: %(count)d.")
                messages.warning(request, text % {"count": repeats})
            return back_to_list(request, project, key_of(added[0] if added else group))
    return show_list(request, project, form=form, title=_("Paste a list of failure modes"), adding=True)


@project_view(read=Role.ANALYST)
def edit(request: UserRequest, project: Project, failure_mode_id: int) -> HttpResponse:
    mode = get_object_or_404(project.failure_modes, pk=failure_mode_id)
    place = 1 if mode.retired else ordering.place_of(mode)
    form = FailureModeForm(
        project, posted(request), initial=vars(mode) | {"group": mode.group_id, "place": place}
    )
    if form.is_valid():
        with refusals_shown_on(form), transaction.atomic():
            changes = form.changes()
            new_place = changes.pop("place", None)
            saved = mode
            if form.replacing:
                saved = failure_modes.replace_failure_mode(mode, request.user, **changes)
            else:
                failure_modes.change_failure_mode(mode, request.user, confirm=form.confirmed, **changes)
            if new_place:
                ordering.move(saved, request.user, to=new_place)
            text = _("Retired %(old)s and added %(new)s.") if form.replacing else _("Saved %(new)s.")
            messages.success(request, text % {"old": mode.code, "new": saved.code})
            return back_to_list(request, project, key_of(saved))
    title = _("Edit %(code)s") % {"code": mode.code}
    return show_list(request, project, key_of(mode), form=form, title=title, mode=mode)


@project_view()
@require_POST
def move(request: UserRequest, project: Project) -> HttpResponse:
    item, direction = buttons.pressed_arrow(
        request, group=project.groups.all(), failuremode=project.failure_modes.all()
    )
    with refusals_as_messages(request):
        ordering.move(item, request.user, by=buttons.STEPS[direction])
    return back_to_list(request, project, key_of(item), direction)


@project_view()
@require_POST
def selected(request: UserRequest, project: Project) -> HttpResponse:
    """Remove the ticked failure modes, or move them to a group."""
    form = SelectionForm(project, request.POST)
    if not form.is_valid():
        messages.error(request, " ".join(str(error) for errors in form.errors.values() for error in errors))
        return back_to_list(request, project)
    modes, removing = list(form.cleaned_data["modes"]), "remove" in request.POST
    at, confirm = key_of(modes[0]), buttons.confirmed(request)
    with refusals_as_messages(request):
        try:
            if removing:
                at = _remove(request, project, modes, confirm)
            else:
                failure_modes.regroup(
                    project, request.user, modes, form.cleaned_data["group"], confirm=confirm
                )
                messages.success(request, _("Moved %(modes)s.") % {"modes": named(modes)})
        except NeedsConfirmation as refusal:
            title = _("Remove these failure modes?") if removing else _("Move to another group?")
            return show_list(request, project, at, **buttons.question(request, refusal, title))
    return back_to_list(request, project, at)


def _remove(request: UserRequest, project: Project, modes: list[FailureMode], confirm: bool) -> str:
    """Returns the key of a row next to where they were."""
    staying = ordering.siblings(modes[0]).exclude(pk__in=[mode.pk for mode in modes])
    neighbour = staying.filter(position__gt=modes[0].position).first() or staying.last() or modes[0].group
    retired, deleted = failure_modes.remove_failure_modes(project, request.user, modes, confirm=confirm)
    if retired:
        text = _("Retired %(modes)s. Nothing is lost: restore from the list of retired failure modes.")
        messages.success(request, text % {"modes": named(retired)})
    if deleted:
        messages.success(request, _("Deleted %(modes)s.") % {"modes": named(deleted)})
    return key_of(neighbour)


@project_view()
def retired(request: UserRequest, project: Project) -> HttpResponse:
    modes = project.failure_modes.filter(retired=True).select_related("group")
    page = Paginator(modes, ROWS_TO_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "taxonomies/retired.html", {"project": project, "page": page})


@project_view()
@require_POST
def restore(request: UserRequest, project: Project, failure_mode_id: int) -> HttpResponse:
    mode = get_object_or_404(project.failure_modes, pk=failure_mode_id)
    with refusals_as_messages(request):
        failure_modes.restore_failure_mode(mode, request.user)
        messages.success(request, _("Restored %(modes)s.") % {"modes": named([mode])})
    return back_to_list(request, project, key_of(mode))
