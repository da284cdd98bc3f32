from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from surveys.common.errors import NeedsConfirmation
from surveys.common.forms import posted, refusals_as_messages, refusals_shown_on
from surveys.projects.access import UserRequest, project_view
from surveys.projects.models import Project, Role
from surveys.taxonomies import groups, ordering
from surveys.taxonomies.pages import buttons
from surveys.taxonomies.pages.outline_forms import GroupForm
from surveys.taxonomies.pages.outline_page import back_to_list, key_of, show_list


@project_view(read=Role.ANALYST)
def add(request: UserRequest, project: Project) -> HttpResponse:
    parent = buttons.by_id(project.groups.all(), request.GET["group"]) if request.GET.get("group") else None
    form = GroupForm(project, posted(request), initial={"parent": parent and parent.pk})
    if form.is_valid():
        with refusals_shown_on(form):
            group = groups.add_group(project, request.user, **form.values())
            messages.success(request, _("Added the group %(group)s.") % {"group": group})
            return back_to_list(request, project, key_of(group))
    return show_list(request, project, key_of(parent), form=form, title=_("Add a group"), adding=True)


@project_view(read=Role.ANALYST)
def edit(request: UserRequest, project: Project, group_id: int) -> HttpResponse:
    group = get_object_or_404(project.groups, pk=group_id)
    initial = vars(group) | {"parent": group.parent_id, "place": ordering.place_of(group)}
    form = GroupForm(project, posted(request), initial=initial)
    if form.is_valid():
        with refusals_shown_on(form), transaction.atomic():
            changes = form.changes()
            new_place = changes.pop("place", None)
            groups.change_group(group, request.user, confirm=form.confirmed, **changes)
            if new_place:
                ordering.move(group, request.user, to=new_place)
            messages.success(request, _("Saved %(new)s.") % {"new": group.code})
            return back_to_list(request, project, key_of(group))
    title = _("Edit the group %(code)s") % {"code": group.code}
    return show_list(request, project, key_of(group), form=form, title=title, group=group)


@project_view()
@require_POST
def remove(request: UserRequest, project: Project, group_id: int) -> HttpResponse:
    group = get_object_or_404(project.groups, pk=group_id)
    at, heir = key_of(group), group.failure_modes.active().first() or group.children.first() or group.parent
    with refusals_as_messages(request):
        try:
            groups.remove_group(group, request.user, confirm=buttons.confirmed(request))
        except NeedsConfirmation as refusal:
            title = _("Delete the group “%(name)s”?") % {"name": group.name}
            return show_list(request, project, at, **buttons.question(request, refusal, title))
        messages.success(request, _("Deleted the group %(group)s.") % {"group": group})
        at = key_of(heir)
    return back_to_list(request, project, at)
