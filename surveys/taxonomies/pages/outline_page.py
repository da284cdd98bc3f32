"""The Failure modes tab. Every editor is this same page with a form open at one place in the list."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from engine import limits
from surveys.projects.models import Project
from surveys.taxonomies import outline
from surveys.taxonomies.editing import AnyItem
from surveys.taxonomies.layout import filled
from surveys.taxonomies.ordering import skeleton
from surveys.taxonomies.pages.outline_forms import SelectionForm

ROWS_TO_A_PAGE = 100


class Row(NamedTuple):
    """A group's heading, or a failure mode. `first` and `last` are among its siblings."""

    key: str
    pk: int
    section: outline.Section
    first: bool
    last: bool

    @property
    def is_heading(self) -> bool:
        return self.key.startswith("group")


@dataclass
class Block:
    """As much of one section as is on this page."""

    section: outline.Section
    heading: Row | None = None
    group: Any = None
    modes: list[tuple[Row, Any]] = field(default_factory=list)

    @property
    def takes_subgroups(self) -> bool:
        return len(self.section.path) < limits.MAX_GROUP_DEPTH


def key_of(item: AnyItem | None) -> str:
    return f"{item._meta.model_name}-{item.pk}" if item else ""


def back_to_list(request: HttpRequest, project: Project, at: str = "", focus: str = "") -> HttpResponse:
    return redirect(_address(request, project, at, focus))


def _address(request: HttpRequest, project: Project, at: str, focus: str = "") -> str:
    """The page of the list that holds the row `at`, with the focus on one of that row's controls."""
    query = {"q": request.GET.get("q"), "at": at, "focus": focus if at else "top"}
    return reverse("taxonomies:failure_modes", args=[project.pk], query=filled(query, query))


def show_list(request: HttpRequest, project: Project, at: str = "", **editor: Any) -> HttpResponse:
    """`editor` is the context of editor.html. It opens at the row `at`, or else above the list."""
    search = request.GET.get("q", "").replace("\0", "").strip()
    at = at or request.GET.get("at", "")
    layout = skeleton(project.groups.all(), project.failure_modes.active())
    rows = _rows(outline.sections(layout))
    if search:
        rows = _matching(project, rows, search, at if editor else "")
    index = next((index for index, row in enumerate(rows) if row.key == at), None)
    number = request.GET.get("page") or (index or 0) // ROWS_TO_A_PAGE + 1
    page = Paginator(rows, ROWS_TO_A_PAGE).get_page(number)
    context = {
        "project": project,
        "page": page,
        "blocks": _blocks(project, list(page)),
        "total": len(layout["failure_modes"]),
        "has_groups": bool(layout["groups"]),
        "retired": project.failure_modes.filter(retired=True).count(),
        "closed_round": closed_round(project),
        "search": search,
        "keep": f"?{urlencode({'q': search})}" if search else "",
        "at": at if any(row.key == at for row in page) else "",
        "focus": request.GET.get("focus", ""),
        "editor": editor and editor | {"back": _address(request, project, at)},
        "controls": project.can_edit and not editor,
        "selection": SelectionForm(project) if project.can_edit and not editor else None,
        # Shown at the foot of the window, since the top of a long list is out of sight.
        "notes": messages.get_messages(request),
        "messages": [],
    }
    return render(request, "taxonomies/failure_modes.html", context)


def closed_round(project: Project) -> Any:
    latest = project.rounds.defer("sealed").latest("number")
    return None if latest.is_open else latest


def _rows(sections: list[outline.Section]) -> list[Row]:
    first: dict[str | None, int] = {}
    last: dict[str | None, int] = {}
    for group in (path[-1] for path, _modes in sections if path):
        first.setdefault(group["parent"], group["id"])
        last[group["parent"]] = group["id"]
    rows = []
    for section in sections:
        if section.path:
            pk, parent = section.path[-1]["id"], section.path[-1]["parent"]
            rows.append(Row(f"group-{pk}", pk, section, pk == first[parent], pk == last[parent]))
        ids = [mode["id"] for mode in section.failure_modes]
        rows += [Row(f"failuremode-{pk}", pk, section, pk == ids[0], pk == ids[-1]) for pk in ids]
    return rows


def _matching(project: Project, rows: list[Row], search: str, edited: str) -> list[Row]:
    """Failure modes that hold the text, and all of a group whose name does."""
    found = Q(code__icontains=search) | Q(name__icontains=search) | Q(description__icontains=search)
    ids = set(project.failure_modes.filter(found).values_list("id", flat=True))
    return [
        row
        for row in rows
        if row.key == edited
        or (not row.is_heading and row.pk in ids)
        or any(search.casefold() in group["name"].casefold() for group in row.section.path)
    ]


def _blocks(project: Project, rows: list[Row]) -> list[Block]:
    modes = project.failure_modes.in_bulk([row.pk for row in rows if not row.is_heading])
    groups = project.groups.in_bulk([row.pk for row in rows if row.is_heading])
    blocks: list[Block] = []
    for row in rows:
        if not blocks or blocks[-1].section is not row.section:
            blocks.append(Block(row.section))
        if row.is_heading and row.pk in groups:
            blocks[-1].heading, blocks[-1].group = row, groups[row.pk]
        elif not row.is_heading and row.pk in modes:
            blocks[-1].modes.append((row, modes[row.pk]))
    return blocks
