"""What goes into a reading (the analyst's corrections) and what comes out of it."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from openpyxl.utils import get_column_letter

MAX_NOTES = 1000


class Kind(StrEnum):
    STUDY = "study"
    LIST = "list"
    WORKSHEET = "worksheet"
    PANEL = "panel"
    INCIDENTS = "incidents"


KIND_NAMES = {
    Kind.STUDY: "a study file",
    Kind.LIST: "a list of failure modes",
    Kind.WORKSHEET: "an FMEA worksheet with one set of ratings",
    Kind.PANEL: "several experts' answers",
    Kind.INCIDENTS: "incident counts",
}
COMBINATIONS = ("none", "experts", "groups")


@dataclass(frozen=True)
class Choices:
    """The analyst's corrections. Whatever is left unset is worked out from the file."""

    sheet: str | None = None
    combine: str | None = None  # One of COMBINATIONS: what several rated sheets stand for.
    header_row: int | None = None  # 0 means that there is none.
    columns: dict[str, str] = field(default_factory=dict)  # Column letter: role.
    levels: int | None = None
    reverse: dict[str, bool] = field(default_factory=dict)  # Factor code: whether low numbers are worst.
    ranges: dict[str, tuple[float, float]] = field(default_factory=dict)  # Factor code, or "*" for all.
    words: dict[str, dict[str, int]] = field(default_factory=dict)  # Factor code: {word: level}.
    encoding: str | None = None
    skip_bad_rows: bool = False


@dataclass(frozen=True)
class Note:
    """An error or a warning, with its place."""

    message: str
    sheet: str = ""
    cell: str = ""  # "B3", "row 7", "column C", "line 2, column 5" or a path in a study file.
    skippable: bool = False  # Leaving its row out mends it.
    option: str = ""  # What mends it on the command line.

    @property
    def place(self) -> str:
        return ", ".join(filter(None, [f"sheet “{self.sheet}”" if self.sheet else "", self.cell]))

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class Unreadable(Exception):
    """Reading cannot go on."""

    def __init__(self, message: str, sheet: str = "", cell: str = "") -> None:
        self.note = Note(message, sheet, cell)
        super().__init__(str(self.note))


@dataclass
class Column:
    index: int
    heading: str
    role: str = "ignore"
    factor: str = ""  # Of a rating, or of a confidence or comment that is about one factor.
    expert: str = ""  # Where each expert has columns of their own.
    year: str = ""
    samples: list[str] = field(default_factory=list)

    @property
    def letter(self) -> str:
        return get_column_letter(self.index + 1)

    @property
    def choice(self) -> str:
        """The role as Choices.columns spells it."""
        return f"{self.role}:{self.factor}" if self.factor else self.role


@dataclass
class FactorScale:
    """How one factor's cells become levels."""

    code: str
    name: str
    reverse: bool = False
    range: tuple[float, float] | None = None  # Spread over the levels; None where cells are levels already.
    words: dict[str, int | None] = field(default_factory=dict)  # Cells that are no numbers, and their levels.


@dataclass
class Layout:
    """What was understood of a worksheet."""

    sheets: list[str]
    sheet: str
    combine: str = "none"
    rated_sheets: list[str] = field(default_factory=list)
    header_row: int = 0
    columns: list[Column] = field(default_factory=list)
    levels: int = 10
    scales: list[FactorScale] = field(default_factory=list)


@dataclass
class Reading:
    """`study` is a valid study document, or None while there are errors."""

    study: dict[str, Any] | None = None
    kind: Kind | None = None
    layout: Layout | None = None
    encoding: str = ""  # Set where it had to be guessed, or was chosen.
    errors: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    skipped: list[Note] = field(default_factory=list)  # Errors whose rows were left out on request.
    draft: dict[str, Any] | None = None  # The rows that could be read, for a preview; never to be stored.
    own_codes: set[str] = field(default_factory=set)  # Failure mode codes that the file itself gives.

    def warn(self, message: str, sheet: str = "", cell: str = "") -> None:
        add_note(self.warnings, Note(message, sheet, cell))

    def refuse(self, message: str, sheet: str = "", cell: str = "", option: str = "") -> None:
        self.errors.append(Note(message, sheet, cell, option=option))


def add_note(notes: list[Note], note: Note) -> None:
    if len(notes) < MAX_NOTES:
        notes.append(note)
    elif len(notes) == MAX_NOTES:
        notes.append(Note(f"Only the first {MAX_NOTES:,} are listed.", skippable=note.skippable))


def quoted(text: str, most: int = 40) -> str:
    text = " ".join(text.split())
    return f"“{text}”" if len(text) <= most else f"“{text[: most - 1]}…”"
