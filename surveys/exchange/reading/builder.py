"""Gathers lines into the failure modes, groups and experts of a study."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from engine import limits
from surveys.exchange.reading.answers import Answer
from surveys.exchange.reading.grid import identity, one_line
from surveys.exchange.reading.lines import Line
from surveys.exchange.reading.outcome import Note, Reading, Unreadable, quoted
from surveys.exchange.reading.size import over_limit
from surveys.exchange.reading.table import DETAILS, Table
from surveys.exchange.reading.vocabulary import EXPERT_LABEL

_CODE = re.compile(rf"[a-z]|[a-z]{{0,2}}\d{{1,4}}|{EXPERT_LABEL.pattern}", re.IGNORECASE)


@dataclass(eq=False)
class Mode:
    code: str  # As the file gives it: it may be missing or repeated.
    name: str
    groups: tuple[str, ...]
    details: dict[str, str]
    place: Note
    incidents: dict[str, int] = field(default_factory=dict)


class Builder:
    def __init__(self, reading: Reading, codes_identify: bool, ours: bool) -> None:
        self.reading, self.codes_identify, self.ours = reading, codes_identify, ours
        self.modes: list[Mode] = []
        self.known: dict[tuple[object, ...], Mode] = {}
        self.experts: dict[str, tuple[str, dict[Mode, dict[str, Any]]]] = {}
        self.seen: Counter[tuple[object, ...]] = Counter()
        self.last: Mode | None = None

    def add_text(self, table: Table, line: Line) -> None:
        for role, text in _details(table, line).items():
            if self.last and text not in self.last.details.get(role, ""):
                joined = f"{self.last.details.get(role, '')}\n{text}".strip()
                self.last.details[role] = self._fitted(joined, limits.TEXT_LENGTH, table, line)

    def add(self, table: Table, line: Line, answers: list[Answer], incidents: dict[str, int]) -> None:
        """Take the line in, unless it has errors or turns out to contradict an earlier one."""
        self.last = None
        code = one_line(line.get(table.one("code")))
        name, details = one_line(line.get(table.one("name"))) or code, _details(table, line)
        key: tuple[object, ...] = (identity(code),)
        if not (self.codes_identify and code):
            key = tuple(
                map(identity, (*line.groups, name, details.get("cause", ""), details.get("effect", "")))
            )
        if not table.repeats_modes:
            self.seen[table.sheet.name, key] += 1
            if (repeat := self.seen[table.sheet.name, key]) > 1:
                message = f"{quoted(name)} repeats an earlier row, and is kept as a failure mode of its own."
                self.reading.warn(message, table.sheet.name, f"row {line.row.number}")
                key += (repeat,)
        mode = self.known.get(key)
        if mode:
            self._check_repeats(table, line, mode, answers, incidents)
        if line.errors:
            return
        self.last = mode = mode or self._new_mode(table, line, key, code, name, details)
        mode.incidents |= incidents
        for answer in answers:
            ratings = self.experts.setdefault(identity(answer.expert), (answer.expert, {}))[1]
            ratings.setdefault(mode, {})[answer.factor] = answer.rating
        _within(len(self.experts), limits.MAX_EXPERTS, "experts", table, line)

    def _new_mode(
        self, table: Table, line: Line, key: tuple[object, ...], code: str, name: str, details: dict[str, str]
    ) -> Mode:
        if len(name) > limits.NAME_LENGTH:
            details.setdefault("description", name)
        mode = self.known[key] = Mode(
            code,
            self._fitted(name, limits.NAME_LENGTH, table, line),
            tuple(self._fitted(group, limits.NAME_LENGTH, table, line) for group in line.groups),
            {role: self._fitted(text, limits.TEXT_LENGTH, table, line) for role, text in details.items()},
            table.note("", f"row {line.row.number}"),
        )
        self.modes.append(mode)
        _within(len(self.modes), limits.MAX_FAILURE_MODES, "failure modes", table, line)
        return mode

    def _fitted(self, text: str, length: int, table: Table, line: Line) -> str:
        if len(text) <= length:
            return text
        message = f"{quoted(text)} was cut to {length:,} characters."
        self.reading.warn(message, table.sheet.name, f"row {line.row.number}")
        return text[: length - 1] + "…"

    def _check_repeats(
        self, table: Table, line: Line, mode: Mode, answers: list[Answer], incidents: dict[str, int]
    ) -> None:
        def refuse(message: str, cell: str) -> None:
            line.errors.append(Note(message, table.sheet.name, cell, skippable=True))

        for answer in answers:
            earlier = self.experts.get(identity(answer.expert), ("", {}))[1].get(mode, {}).get(answer.factor)
            if earlier and earlier != answer.rating:
                refuse(
                    f"{quoted(answer.expert)} has rated {answer.factor} of {quoted(mode.name)} already, "
                    f"as {earlier['level']}. Keep one of the two answers.",
                    answer.cell,
                )
        for year in incidents.keys() & mode.incidents.keys():
            refuse(f"{quoted(mode.name)} has a count for {year} already.", f"row {line.row.number}")

    def parts(self) -> dict[str, Any]:
        """The study's groups, failure modes and experts."""
        codes = dict(zip(self.modes, _unique([mode.code for mode in self.modes], "FM"), strict=True))
        self.reading.own_codes = {code for mode, code in codes.items() if code == mode.code}
        groups: dict[tuple[str, ...], dict[str, str]] = {}
        modes = []
        for mode, code in codes.items():
            entry: dict[str, Any] = {"code": code, "name": mode.name, **mode.details}
            for depth, name in enumerate(mode.groups, 1):
                parent = {"parent": entry["group"]} if depth > 1 else {}
                new = {"code": f"G{len(groups) + 1}", "name": name, **parent}
                entry["group"] = groups.setdefault(tuple(map(identity, mode.groups[:depth])), new)["code"]
            modes.append(entry | ({"incidents": mode.incidents} if mode.incidents else {}))
        # Viewers see codes, and codes outlive erasure, so a person's name never becomes one.
        labels = [label if self.ours or _CODE.fullmatch(label) else "" for label, _ in self.experts.values()]
        experts = [
            {"code": code, "ratings": {codes[mode]: given for mode, given in ratings.items()}}
            | ({} if code == label else {"name": label[: limits.NAME_LENGTH]})
            for code, (label, ratings) in zip(_unique(labels, "E"), self.experts.values(), strict=True)
        ]
        return {"groups": list(groups.values()), "failure_modes": modes, "experts": experts}


def _details(table: Table, line: Line) -> dict[str, str]:
    if not table.having(*DETAILS):
        return {}
    texts = {role: [text for c in table.having(role) if (text := line.get(c))] for role in DETAILS}
    return {role: "\n".join(dict.fromkeys(found)) for role, found in texts.items() if found}


def _within(number: int, limit: int, what: str, table: Table, line: Line) -> None:
    if number > limit:
        raise Unreadable(over_limit(limit, what), table.sheet.name, f"row {line.row.number}")


def _unique(wanted: list[str], prefix: str) -> list[str]:
    """The codes as given, with the missing ones made up and the repeated ones numbered on."""
    taken, used = set(map(identity, wanted)), set()
    made_up = (f"{prefix}{n}" for n in count(1))
    codes = []
    for code in wanted:
        if not code or len(code) > limits.CODE_LENGTH:
            code = next(c for c in made_up if identity(c) not in taken)
        elif identity(code) in used:
            stem = code[: limits.CODE_LENGTH - 5]
            code = next(c for n in count(2) if identity(c := f"{stem}-{n}") not in taken)
        taken.add(identity(code))
        used.add(identity(code))
        codes.append(code)
    return codes
