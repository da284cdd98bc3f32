"""What a new project can start from: the templates, and the five published studies as examples."""

import json
from collections.abc import Callable
from functools import partial
from importlib.resources import files
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

import engine
from engine import sources
from surveys.taxonomies.scales import STANDARD, standard_factor

Document = dict[str, Any]

EXAMPLES = ("bus", "transit", "rail", "bogie", "mine")
DEFAULT_LEVELS = 10

# The source names these by their ISO clause alone, which does not tell an expert what goes wrong.
MINE_NAMES = {
    "3-2": "Too few staff, or staff not competent",
    "3-3": "Inadequate infrastructure",
    "3-4": "Unfit equipment or work environment",
    "4-4": "Purchasing not controlled",
    "5-2": "Processes and products not monitored",
}
RAIL_NAMES = {"u32": "Faulty packaging", "u33": "Too much carried", "u42": "Line in poor condition"}


class Template(NamedTuple):
    title: Any  # lazily translated, like the summary
    summary: Any
    credit: str
    taxonomy: Callable[[], Document]


def example_study(key: str) -> Document:
    return _read(f"examples/{key}.study.json")


def template_study(key: str, title: str, levels: int | None = None) -> Document:
    """A study with no experts: the template's failure modes, and the standard factors."""
    template, levels = TEMPLATES[key], levels or DEFAULT_LEVELS
    return {
        "format": engine.FORMAT,
        "version": engine.FORMAT_VERSION,
        "title": title,
        **({"description": template.credit} if template.credit else {}),
        "levels": levels,
        "factors": [standard_factor(code, levels) for code in STANDARD],
        **template.taxonomy(),
        "experts": [],
    }


def _read(path: str) -> Document:
    return json.loads(files("surveys.taxonomies").joinpath(path).read_text("utf-8"))


def _taxonomy_of(key: str, renamed: dict[str, str] | None = None) -> Document:
    """Only the wording: another team's weights, shares and incidents must not decide a new ranking."""
    study, kept = example_study(key), ("code", "name", "description", "parent", "group")
    taxonomy = {
        kind: [{field: entry[field] for field in kept if field in entry} for entry in study[kind]]
        for kind in ("groups", "failure_modes")
    }
    for entry in (*taxonomy["groups"], *taxonomy["failure_modes"]):
        entry["name"] = (renamed or {}).get(entry["code"], entry["name"])
    return taxonomy


def _transit() -> Document:
    """The source leaves FM27 and its group unnamed. The group's other member is about drivers."""
    taxonomy = _taxonomy_of("transit", {"C16": "Drivers"})
    taxonomy["failure_modes"] = [mode for mode in taxonomy["failure_modes"] if mode["code"] != "FM27"]
    return taxonomy


def _bogie() -> Document:
    """Many are called just "Crack", so each name gets its component."""
    taxonomy = _taxonomy_of("bogie", {"A22": "Tread braking unit"})
    components = {group["code"]: group["name"] for group in taxonomy["groups"]}
    for mode in taxonomy["failure_modes"]:
        mode["name"] = f"{components[mode['group']]}: {mode['name'].lower()}"
    return taxonomy


TEMPLATES = {
    "hfacs": Template(
        _("Human factors (HFACS)"),
        _("19 ways in which people and organisations fail, on four levels. Suits any industry."),
        "The categories are those of Shappell and Wiegmann's Human Factors Analysis and Classification "
        "System (HFACS).",
        partial(_read, "hfacs.json"),
    ),
    "bus": Template(
        _("HFACS for inter-city buses"),
        _("20 causes of bus accidents, from the regulator to the driver."),
        f"The failure modes are adapted from {sources.BUS_STUDY} (CC BY 4.0).",
        partial(_taxonomy_of, "bus"),
    ),
    "transit": Template(
        _("Public transport service"),
        _("30 ways in which a city's bus service lets its passengers down."),
        f"The failure modes are adapted from {sources.TRANSIT_STUDY}.",
        _transit,
    ),
    "rail": Template(
        _("Dangerous goods by rail"),
        _("17 risks from people, machines, materials, the environment and management."),
        f"The failure modes are adapted from {sources.RAIL_STUDY}.",
        partial(_taxonomy_of, "rail", RAIL_NAMES),
    ),
    "bogie": Template(
        _("Railway bogie"),
        _("73 mechanical failures of a bogie's 28 components."),
        f"The failure modes are adapted from {sources.BOGIE_STUDY} (CC BY 4.0).",
        _bogie,
    ),
    "mine": Template(
        _("Quality management (ISO 9001)"),
        _("23 management errors by clause of ISO 9001:2008, first used in a coal mine."),
        f"The failure modes are adapted from {sources.MINE_STUDY}.",
        partial(_taxonomy_of, "mine", MINE_NAMES),
    ),
    "blank": Template(
        _("Blank"),
        _("No failure modes yet. Type, paste or import your own."),
        "",
        lambda: {"groups": [], "failure_modes": []},
    ),
}
