"""A project's factors, groups and failure modes, to and from their form in the study file.

A layout has two parts. Its wording is what the experts were asked, and a closed round keeps a copy.
The analyst's inputs (weights, shares, incidents) are not answers, and can change at any time.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.dispatch import Signal

from surveys.projects.models import Project
from surveys.taxonomies.models import Factor, FailureMode, Group

Document = dict[str, Any]

# Sent with `project`, inside the edit's transaction and before it changes any wording.
layout_will_change = Signal()

WORDING = {
    "factors": ("code", "name", "description", "labels", "meanings"),
    "groups": ("code", "name", "description"),
    "failure_modes": ("code", "name", "description", "effect", "cause", "controls"),
}
INPUTS = {
    "factors": ("weight",),
    "groups": ("factor_weights",),
    "failure_modes": ("share", "evaluation_risk", "acceptable_risk", "incidents"),
}
PER_FACTOR = ("factor_weights", "evaluation_risk", "acceptable_risk")


def filled(entry: Mapping[str, Any], keys: Iterable[str]) -> Document:
    """The study file leaves out what is empty."""
    return {key: entry[key] for key in keys if entry.get(key) not in (None, "", [], {})}


def wording_of(project: Project) -> Document:
    """Today's wording, with each entry's database `id`."""
    return {
        "levels": project.levels,
        "factors": list(project.factors.active().values("id", *WORDING["factors"])),
        "groups": [
            {**group, "parent": group["parent__code"]}
            for group in project.groups.values("id", *WORDING["groups"], "parent__code")
        ],
        "failure_modes": [
            {**mode, "group": mode["group__code"]}
            for mode in project.failure_modes.active().values("id", *WORDING["failure_modes"], "group__code")
        ],
    }


def layout_document(project: Project, wording: Document) -> Document:
    """The study file's levels, factors, groups and failure modes: this wording, with today's inputs."""
    factor_codes = [factor["code"] for factor in wording["factors"]]
    document: Document = {"levels": wording["levels"]}
    for kind, input_keys in INPUTS.items():
        inputs = {row["id"]: row for row in getattr(project, kind).values("id", *input_keys)}
        document[kind] = [
            filled(entry, (*WORDING[kind], "parent", "group"))
            | filled(_in_order(inputs.get(entry["id"], {}), factor_codes), input_keys)
            for entry in wording[kind]
        ]
    return document


def _in_order(inputs: Document, factor_codes: list[str]) -> Document:
    """Maps in a fixed order whatever the database did to them, and without retired factors."""
    ordered = {
        key: {code: inputs[key][code] for code in factor_codes if code in inputs[key]}
        for key in PER_FACTOR
        if key in inputs
    }
    if len(ordered.get("factor_weights", factor_codes)) < len(factor_codes):
        # A closed round may have a factor that was retired before the group got its weights.
        ordered["factor_weights"] = {}
    return inputs | ordered | {"incidents": dict(sorted(inputs.get("incidents", {}).items()))}


@transaction.atomic
def store_layout(project: Project, study: Mapping[str, Any]) -> None:
    """Fill a new project from a study that the engine has accepted."""

    def columns(kind: str) -> list[Document]:
        keys = WORDING[kind] + INPUTS[kind]
        return [
            {"project": project, "position": position, **filled(entry, keys)}
            for position, entry in enumerate(study.get(kind, []))
        ]

    Factor.objects.bulk_create(Factor(**row) for row in columns("factors"))
    groups = {
        group.code: group for group in Group.objects.bulk_create(Group(**row) for row in columns("groups"))
    }
    for entry in study.get("groups", []):
        groups[entry["code"]].parent = groups.get(entry.get("parent"))
    Group.objects.bulk_update([group for group in groups.values() if group.parent], ["parent"])
    FailureMode.objects.bulk_create(
        FailureMode(group=groups.get(entry.get("group")), **row)
        for row, entry in zip(columns("failure_modes"), study["failure_modes"], strict=True)
    )
