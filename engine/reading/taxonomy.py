"""The factors, groups and failure modes of a study document."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from engine import limits
from engine.reading.reader import Check, Reader, shown, unless_blank

Records = list[dict[str, Any]]


def read_factors(reader: Reader, value: Any, place: str, levels: int | None) -> Records:
    def weight(value: Any, place: str) -> Any:
        if not isinstance(value, list | tuple):
            return reader.number(value, place)
        triangle = reader.items(value, place, reader.number, 3, 3)
        if None not in triangle and triangle != sorted(triangle):
            reader.refuse(place, "The three numbers must be in rising order: lower, middle, upper.")
        return triangle

    def per_level(check: Check) -> Check:
        fewest, most = levels or limits.MIN_LEVELS, levels or limits.MAX_LEVELS
        return unless_blank(partial(reader.items, check=check, fewest=fewest, most=most))

    checks = {
        **_naming(reader),
        "labels": per_level(reader.label),
        "meanings": per_level(reader.text),
        "weight": weight,
    }
    return _records(reader, value, place, checks, limits.MIN_FACTORS, limits.MAX_FACTORS)


def read_groups(reader: Reader, value: Any, place: str, factors: Sequence[str]) -> Records:
    checks = {
        **_naming(reader),
        "parent": unless_blank(reader.code),
        "factor_weights": unless_blank(
            partial(reader.per_factor, factors=factors, check=reader.number, needed=factors)
        ),
    }
    groups = _records(reader, value, place, checks, 0, limits.MAX_GROUPS)
    parents = {group["code"]: group.get("parent") for group in groups if "code" in group}
    for i, group in enumerate(groups):
        here = f"{place}[{i}].parent"
        if "parent" in group and reader.reference(group["parent"], here, parents, "group"):
            _check_ancestry(reader, group, here, parents)
    return groups


def _check_ancestry(reader: Reader, group: Mapping[str, Any], place: str, parents: Mapping[str, Any]) -> None:
    ancestor = group["parent"]
    for depth in range(2, limits.MAX_GROUP_DEPTH + 2):
        if ancestor is None:
            return
        if ancestor == group.get("code"):
            reader.refuse(place, f"The group {shown(ancestor)} would be inside itself.")
            return
        if depth > limits.MAX_GROUP_DEPTH:
            reader.refuse(place, f"Groups can be nested only {limits.MAX_GROUP_DEPTH} deep.")
        ancestor = parents.get(ancestor)


def read_failure_modes(
    reader: Reader, value: Any, place: str, factors: Sequence[str], groups: Mapping[str, int]
) -> Records:
    def year(key: Any, place: str) -> Any:
        digits = key.strip() if isinstance(key, str) else shown(key)
        if digits.isascii() and digits.isdigit() and len(digits) <= len(str(limits.MAX_YEAR)) and int(digits):
            return str(int(digits))
        return reader.refuse(place, f"Must be a year such as 2024, not {shown(key)}.")

    def incidents(value: Any, place: str) -> Any:
        if isinstance(value, Mapping) and len(value) > limits.MAX_INCIDENT_YEARS:
            return reader.refuse(
                place, f"Has {len(value):,} years; the limit is {limits.MAX_INCIDENT_YEARS}."
            )
        return reader.keyed(value, place, year, partial(reader.whole, low=0, high=limits.MAX_NUMBER))

    risks = partial(reader.per_factor, factors=factors, check=partial(reader.number, high=1))
    checks: dict[str, Check] = {
        **_naming(reader),
        "group": unless_blank(partial(reader.reference, known=groups, kind="group")),
        "effect": reader.text,
        "cause": reader.text,
        "controls": reader.text,
        "share": reader.number,
        "evaluation_risk": risks,
        "acceptable_risk": risks,
        "incidents": incidents,
    }
    return _records(reader, value, place, checks, 0, limits.MAX_FAILURE_MODES)


def _naming(reader: Reader) -> dict[str, Check]:
    return {"code": reader.code, "name": reader.name, "description": reader.text}


def _records(
    reader: Reader, value: Any, place: str, checks: Mapping[str, Check], fewest: int, most: int
) -> Records:
    return reader.items(
        value, place, partial(reader.record, checks=checks, required=("code", "name")), fewest, most
    )
