"""A sheet's table: its header, and the role of each column once the analyst's corrections are in."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from surveys.exchange.cells import FACTOR_HEADING
from surveys.exchange.reading.candidates import Candidate, survey
from surveys.exchange.reading.company import RATED_BY
from surveys.exchange.reading.doubts import doubts
from surveys.exchange.reading.factors import Factors
from surveys.exchange.reading.grid import Row, Sheet, fold, one_line
from surveys.exchange.reading.header import Header, find_header
from surveys.exchange.reading.headings import year_of
from surveys.exchange.reading.outcome import Choices, Column, Note, quoted
from surveys.exchange.reading.product import missing_factor, set_aside_products
from surveys.exchange.reading.roles import MAX_GROUP_COLUMNS, guess_roles

DETAILS = ("description", "effect", "cause", "controls")
_SINGLE = ("name", "code", "expert", "factor", "rpn", "year", "count")
_PER_FACTOR = ("rating", "confidence", "comment")
ROLES = ("ignore", "group", *_SINGLE, *DETAILS, *_PER_FACTOR, "level", "incidents")
_SURVEYED_CELLS = 150_000


@dataclass(eq=False)
class Table:
    sheet: Sheet
    header: Header
    columns: list[Column]
    filled: int = 0  # How many rows seem to hold ratings or counts.
    expert: str = ""  # Where the sheet stands for an expert,
    group: str = ""  # or for a group.
    errors: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    _having: dict[tuple[str, ...], tuple[Column, ...]] = field(default_factory=dict)

    def having(self, *roles: str) -> tuple[Column, ...]:
        """Remembered, since every row asks: use it only once the roles are settled."""
        if roles not in self._having:
            self._having[roles] = tuple(c for role in roles for c in self.columns if c.role == role)
        return self._having[roles]

    def one(self, role: str) -> Column | None:
        found = self.having(role)
        return found[0] if found else None

    @property
    def body(self) -> list[Row]:
        return self.sheet.rows[self.header.body_start :]

    @cached_property
    def repeats_modes(self) -> bool:
        """Whether a failure mode takes several rows: one for each expert, factor or year."""
        return bool(self.having("expert", "factor", "year"))

    @cached_property
    def is_ours(self) -> bool:
        """Exported by this program, so that a blank means nothing but a blank."""
        texts = [column.heading for column in self.columns]
        texts += [row.at(column.index) for column in self.having("factor") for row in self.body[:1]]
        return any(FACTOR_HEADING.fullmatch(text) for text in texts)

    def note(self, message: str, cell: str = "", option: str = "") -> Note:
        return Note(message, self.sheet.name, cell, option=option)


def find_table(sheet: Sheet, choices: Choices, factors: Factors) -> Table:
    header = find_header(sheet, choices.header_row)
    surveyed = sheet.rows[header.body_start :][: max(20, _SURVEYED_CELLS // (len(header.headings) or 1))]
    candidates = survey(header.headings, surveyed, factors)
    set_aside_products(candidates, surveyed)
    guess_roles(candidates, factors)
    used = [c for c in candidates if c.texts]
    if not header.rows and len(used) == 1:
        used[0].column.role = "name"
    table = Table(sheet, header, [c.column for c in candidates])
    if (extra := missing_factor(candidates, surveyed)) and extra.column.letter not in choices.columns:
        _add_factor(table, extra, factors)
    passed_over = [c for c in candidates if c.column.role == "ignore"]
    _correct(table, choices, factors)
    _name_by_content(table, candidates, choices)
    _name_experts(candidates)
    for c in candidates:
        if c.column.role == "incidents":
            c.column.year = year_of(c.heading.below or c.heading.text)
    values = [c for c in candidates if c.column.role in ("rating", "level", "incidents", "count")]
    table.filled = max((len(c.texts) for c in values), default=0)
    _check(table, choices)
    _warn(table, passed_over, choices)
    return table


def _add_factor(table: Table, candidate: Candidate, factors: Factors) -> None:
    column, usual = candidate.column, factors.standard(RATED_BY.get(candidate.meaning.role, ""))
    vacant = usual and all(other.factor != usual for other in table.columns)
    column.role, column.factor = "rating", usual if vacant else factors.new(column.heading)
    message = f"{quoted(column.heading)} was read as a risk factor, since the RPN multiplies it in."
    table.warnings.append(table.note(message, f"column {column.letter}"))


def _correct(table: Table, choices: Choices, factors: Factors) -> None:
    by_letter = {column.letter: column for column in table.columns}
    chosen = {letter.upper(): choice for letter, choice in choices.columns.items()}
    for letter, column in by_letter.items():
        if letter not in chosen and column.role in (*_SINGLE, "rating") and column.choice in chosen.values():
            column.role, column.factor = "ignore", ""
    for letter, choice in chosen.items():
        role, _, factor = choice.partition(":")
        if letter not in by_letter:
            table.errors.append(table.note("There is no such column.", f"column {letter}"))
        elif role not in ROLES or (factor and role not in _PER_FACTOR):
            message = f"{quoted(choice)} is no role. Choose from {', '.join(ROLES)}."
            table.errors.append(table.note(message, f"column {letter}"))
        else:
            column = by_letter[letter]
            if role == "rating" and not factor:
                factor = factors.named(column.heading) or factors.new(column.heading)
            elif role == "rating" and factors.name(factor) == factor:
                factors.names[factor] = column.heading[:60] or factor
            column.role, column.factor = role, factor


def _name_by_content(table: Table, candidates: list[Candidate], choices: Choices) -> None:
    """Rated rows under a heading that is not known, such as "Finding": the first varied text names them."""
    rated = [c for c in candidates if c.column.role == "rating" and c.numeric]
    if len(rated) < 2 or any(c.column.role in ("name", "expert") for c in candidates):
        return
    unknown = [
        c
        for c in candidates[: rated[0].column.index]
        if c.column.role == c.meaning.role == "ignore"
        and c.textual
        and c.column.letter not in choices.columns
    ]
    unknown = [c for c in unknown if not all(re.fullmatch(r"\S*\d", text) for text in c.texts)]  # Codes.
    most = max((len(set(c.texts)) for c in unknown), default=0)
    if best := next((c for c in unknown if 2 * len(set(c.texts)) > most), None):
        best.column.role = "name"
        message = f"No column is headed “Failure mode”, so {quoted(best.column.heading)} was read as that."
        table.warnings.append(table.note(message, f"column {best.column.letter}"))


def _name_experts(candidates: list[Candidate]) -> None:
    """Where a factor has several columns, each is one expert's."""
    sets = defaultdict(list)
    for candidate in candidates:
        if candidate.column.role in ("rating", "level"):
            sets[candidate.column.factor].append(candidate)
    if max(map(len, sets.values()), default=0) < 2:
        return
    rated = [candidate for group in sets.values() for candidate in group]
    labellings = [
        [c.expert for c in rated],
        *([getattr(c.heading, line) for c in rated] for line in ("below", "text", "above")),
        [f"E{n}" for group in sets.values() for n in range(1, len(group) + 1)],
    ]
    most = max(map(len, sets.values()))
    for labels in labellings:
        pairs = {(c.column.factor, fold(label)) for c, label in zip(rated, labels, strict=True)}
        same_people = len(set(map(fold, labels))) == most or labels is labellings[0]
        if all(labels) and len(pairs) == len(rated) and same_people:
            break
    for candidate, label in zip(rated, labels, strict=True):
        candidate.column.expert = one_line(label)
    last = ""
    for c in candidates:
        last = c.column.expert or last
        if c.column.role in ("confidence", "comment"):
            c.column.expert = c.expert or last


def _check(table: Table, choices: Choices) -> None:
    def refuse(message: str, column: Column | None = None, option: str = "") -> None:
        table.errors.append(table.note(message, f"column {column.letter}" if column else "", option))

    if choices.header_row and not table.header.rows:
        refuse(f"Row {choices.header_row} is empty, so it cannot be the header.")
    elif not table.having("name", "code") and not table.header.rows:
        refuse(
            "No header was found: no row has a heading such as “Failure mode”. "
            "Add one, or choose the header row and say what each column holds.",
            option="--header-row N, --column LETTER=name and --column LETTER=rating:S (or O, D)",
        )
    elif not table.one("name") and not (table.one("code") and table.filled):
        refuse(
            f"No column of row {table.header.number} is headed “Failure mode”. Choose the one that is.",
            option="--column LETTER=name",
        )
    for role, count in Counter(column.role for column in table.columns).items():
        if count > 1 and role in _SINGLE:
            refuse(f"Only one column can have the role “{role}”.", table.having(role)[1])
    if len(table.having("group")) > MAX_GROUP_COLUMNS:
        refuse(f"Groups go {MAX_GROUP_COLUMNS} deep at most.", table.having("group")[-1])
    for role, partner in (("factor", "level"), ("level", "factor"), ("year", "count"), ("count", "year")):
        if table.one(role) and not table.one(partner):
            refuse(f"A “{role}” column needs a “{partner}” column with it.", table.one(role))
    for column in table.having("incidents"):
        if not column.year:
            refuse("A column of incident counts needs a year as its heading.", column)
    if table.one("expert") and any(column.expert for column in table.columns):
        refuse("Experts are named here, so a factor cannot have several columns.", table.one("expert"))


def _warn(table: Table, passed_over: list[Candidate], choices: Choices) -> None:
    if (table.header.rows or not table.errors) and not table.one("level") and not table.is_ours:
        table.warnings += [table.note(*doubt) for doubt in doubts(table.having("rating"), passed_over)]
    if not table.one("name") and (code := table.one("code")):
        table.warnings.append(table.note("The failure modes have only codes.", f"column {code.letter}"))
    if not table.header.rows and choices.header_row is None and not table.errors:
        table.warnings.append(table.note("There is no header, so every row was read as a failure mode."))
