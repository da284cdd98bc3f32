"""Walks a table's body and gives its rows of data, with every "as above" written out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from surveys.exchange.reading.asides import Aside, Asides
from surveys.exchange.reading.grid import FromLeft, Row, identity, one_line
from surveys.exchange.reading.outcome import Column, Note, add_note, quoted
from surveys.exchange.reading.roles import MAX_GROUP_COLUMNS
from surveys.exchange.reading.states import initial_rows
from surveys.exchange.reading.table import DETAILS, Table
from surveys.exchange.reading.values import is_unrated, number_in
from surveys.exchange.reading.vocabulary import DITTO


@dataclass(slots=True)
class Line:
    row: Row
    cells: dict[int, str]  # By column index.
    groups: tuple[str, ...] = ()
    more_text: bool = False  # It only carries on the text of the line before.
    errors: list[Note] = field(default_factory=list)

    def get(self, column: Column | None) -> str:
        return self.cells.get(column.index, "") if column else ""

    def cell(self, column: Column) -> str:
        return f"{column.letter}{self.row.number}"


class Lines:
    """Iterate once; `warnings` then says what was left out or filled in."""

    def __init__(self, table: Table) -> None:
        self.table, self.asides = table, Asides(table)
        self.used = [column for column in table.columns if column.role != "ignore"]
        self.name = table.columns[self.asides.name]
        self.group_columns = table.having("group")
        self.blank_is_above = [_blank_is_above(table, column) for column in self.group_columns]
        self.groups = [""] * len(self.group_columns)
        self.section = ""
        self.previous: Line | None = None
        self.warnings: list[Note] = []
        self.filled_in: list[int] = []

    def __iter__(self) -> Iterator[Line]:
        mode, last_number = Aside.SAME_HEADER, self.table.header.number
        left_out: list[int] = []
        revised: list[int] = []
        for row in initial_rows(self.table, revised):
            after_gap, last_number = row.number > last_number + 1, row.number
            aside = self.asides.judge(row, first=self.previous is None, after_gap=after_gap)
            if aside in (Aside.SAME_HEADER, Aside.OTHER_HEADER, Aside.LEGEND):
                mode = aside
            if aside is Aside.OTHER_HEADER:
                message = (
                    "Another table starts here, with its columns in another order. "
                    "Skip it, or choose this row as the header."
                )
                yield Line(row, {}, errors=[self.error(message, f"row {row.number}")])
            elif mode is Aside.OTHER_HEADER or (mode is Aside.LEGEND and not self.asides.is_complete(row)):
                left_out.append(row.number)
            elif aside is Aside.SECTION:
                self.section = one_line(row.own_texts()[0]).rstrip(":： ")
                self.groups = [""] * len(self.groups)
                self._warn(f"{quoted(self.section)} was read as a heading over the rows below.", row)
            elif aside is Aside.REMARK:
                self._warn(f"{quoted(row.own_texts()[0])} was taken for a note, and not read.", row)
            elif aside is None and (line := self._line(row)):
                yield line
        if left_out:
            message = "These look like a legend or another table, and were not read."
            self.warnings.append(self.table.note(message, rows_text(left_out)))
        if revised:
            message = "These are ratings after action, and were not read."
            self.warnings.append(self.table.note(message, rows_text(revised)))
        if self.filled_in:
            message = "A blank failure mode was read as “the same as above”."
            self.warnings.append(self.table.note(message, rows_text(self.filled_in)))

    def error(self, message: str, cell: str) -> Note:
        return Note(message, self.table.sheet.name, cell, skippable=True)

    def _warn(self, message: str, row: Row) -> None:
        add_note(self.warnings, self.table.note(message, f"row {row.number}"))

    def _line(self, row: Row) -> Line | None:
        above = self.previous.cells if self.previous else {}
        line = Line(row, {})
        for column in self.used:
            text = row.at(column.index)
            if len(text) < 14 and text.lower() in DITTO and not self.table.is_ours:
                text = above.get(column.index, text)
            if text and not isinstance(text, FromLeft):
                line.cells[column.index] = text
        moved = self._follow_groups(line)
        if not row.own(self.name.index):
            if not any(row.own(index) and not is_unrated(row.own(index)) for index in self.asides.values):
                return self._more_text(line, moved)
            self._continue(line, moved)
        if (expert := self.table.one("expert")) and expert.index in above:
            line.cells.setdefault(expert.index, above[expert.index])
        self.previous = line
        return line

    def _follow_groups(self, line: Line) -> bool:
        """Work out the line's groups, and say whether they are other than the last line's."""
        moved = False
        for depth, column in enumerate(self.group_columns):
            text = one_line(line.get(column))
            if text and not text.strip("-–— "):
                self.groups[depth] = ""
            elif text:
                moved = moved or identity(text) != identity(self.groups[depth])
                self.groups[depth] = text
            elif moved or (line.row.own(self.name.index) and not self.blank_is_above[depth]):
                self.groups[depth] = ""
        path = filter(None, [self.table.group, self.section, *self.groups])
        line.groups = tuple(dict.fromkeys(path))[-MAX_GROUP_COLUMNS:]
        return moved or (self.previous is not None and self.previous.groups != line.groups)

    def _more_text(self, line: Line, moved: bool) -> Line | None:
        line.cells = {c.index: text for c in self.table.having(*DETAILS) if (text := line.row.own(c.index))}
        if line.cells and (moved or not self.previous):
            self._warn("The row names no failure mode, and was not read.", line.row)
        line.more_text = True
        return line if line.cells and self.previous and not moved else None

    def _continue(self, line: Line, moved: bool) -> None:
        """A row with ratings and no name of its own is another cause, effect or answer of the one above."""
        table, row = self.table, line.row
        new = {role: any(row.own(c.index) for c in table.having(role)) for role in DETAILS}
        if not line.get(self.name):
            explained = any(new.values()) or table.repeats_modes
            if moved or not explained or not self.previous or not self.previous.get(self.name):
                line.errors.append(self.error("The row names no failure mode.", line.cell(self.name)))
                return
            self.filled_in.append(row.number)
        inherited = list(table.having("name", "description"))
        inherited += [] if new["effect"] else table.having("effect")
        inherited += [] if new["cause"] else table.having("cause", "controls")
        if not table.repeats_modes:
            # Severity goes with the effect, and the other ratings with the cause.
            inherited += [
                c for c in table.having("rating") if not new["effect" if c.factor == "S" else "cause"]
            ]
            inherited += table.having("rating") if self._rpn_inherits(line) else []
        elif not (new["effect"] or new["cause"]):
            inherited += table.having("code", "factor")
        for column in inherited:
            if self.previous and (text := self.previous.get(column)):
                line.cells.setdefault(column.index, text)

    def _rpn_inherits(self, line: Line) -> bool:
        """Whether the row's own RPN was worked out with the ratings above in place of its blanks."""
        above = self.previous or line
        numbers = [number_in(line.get(c) or above.get(c)) for c in self.table.having("rating")]
        rpn = number_in(line.get(self.table.one("rpn")))
        return rpn is not None and rpn.value == math.prod(n.value if n else math.nan for n in numbers)


def _blank_is_above(table: Table, column: Column) -> bool:
    """Someone who mostly writes a group out again on the next row means "none" by a blank."""
    texts = [row.own(column.index) for row in table.body[:5000] if row.own_texts()]
    repeats = sum(bool(upper) and upper == lower for upper, lower in pairwise(texts))
    return not table.is_ours and repeats <= texts.count("")


def rows_text(numbers: list[int]) -> str:
    if len(numbers) == 1:
        return f"row {numbers[0]}"
    if numbers[-1] - numbers[0] == len(numbers) - 1:
        return f"rows {numbers[0]} to {numbers[-1]}"
    more = f" and {len(numbers) - 8:,} more" if len(numbers) > 8 else ""
    return f"rows {', '.join(map(str, numbers[:8]))}{more}"
