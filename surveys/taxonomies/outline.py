"""The order in which failure modes are listed and asked: group by group. Free of Django."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

Entry = dict[str, Any]


class Section(NamedTuple):
    """A group with its own failure modes. `path` runs from its outermost group to itself."""

    path: tuple[Entry, ...]
    failure_modes: list[Entry]


def sections(layout: Mapping[str, Any]) -> list[Section]:
    """Each group followed by its subgroups, and last, with an empty path, what is in no group.

    `layout` is a study file or a round's wording.
    """
    children: dict[str | None, list[Entry]] = defaultdict(list)
    members: dict[str | None, list[Entry]] = defaultdict(list)
    for group in layout.get("groups", []):
        children[group.get("parent")].append(group)
    for mode in layout["failure_modes"]:
        members[mode.get("group")].append(mode)

    def below(path: tuple[Entry, ...], parent: str | None) -> Iterator[Section]:
        for group in children[parent]:
            yield Section((*path, group), members[group["code"]])
            yield from below((*path, group), group["code"])

    return [*below((), None), Section((), members[None])]


def in_order(layout: Mapping[str, Any]) -> list[Entry]:
    return [mode for section in sections(layout) for mode in section.failure_modes]


def with_paths(layout: Mapping[str, Any]) -> list[Entry]:
    """In order, each with its groups' names as `path`: a worksheet repeats a name from group to group."""
    return [
        mode | {"path": " › ".join(group["name"] for group in section.path)}
        for section in sections(layout)
        for mode in section.failure_modes
    ]


def group_paths(layout: Mapping[str, Any]) -> dict[str | None, tuple[str, ...]]:
    """By group code: the names from its outermost group down to itself."""
    groups = {group["code"]: group for group in layout.get("groups", [])}

    def path(code: str | None) -> tuple[str, ...]:
        return (*path(groups[code].get("parent")), groups[code]["name"]) if code else ()

    return {code: path(code) for code in (None, *groups)}
