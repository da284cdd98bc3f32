"""Any spreadsheet as rows of text, which is all that the rest of the reader sees."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from surveys.exchange.reading.outcome import Unreadable

MAX_ROWS = 1_048_576
MAX_COLUMNS = 16_384
MAX_CELLS = 10_000_000
MAX_CELL_LENGTH = 32_767
_CHECKED_AT = {12_001, 50_001, 200_001, 500_001}

# Joiners stay, since some scripts and emoji are spelt with them.
_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069"
    r"\ud800-\udfff\ufeff\ufffe\uffff]"
)


class FromAbove(str):
    """The text of a merged cell, in a row below its first."""

    __slots__ = ()


class FromLeft(str):
    """The text of a merged cell, in a column after its first."""

    __slots__ = ()


class Formula(str):
    """A formula that was saved without its value."""

    __slots__ = ()


_MERGED = (FromAbove, FromLeft)


class Row(NamedTuple):
    number: int
    cells: list[str]

    def at(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    def own(self, index: int) -> str:
        """The cell's text, unless it only shows through a merge."""
        text = self.cells[index] if index < len(self.cells) else ""
        return "" if isinstance(text, _MERGED) else text

    def own_texts(self) -> list[str]:
        return [text for text in self.cells if text and not isinstance(text, _MERGED)]


@dataclass
class Sheet:
    name: str  # Empty for a text file's only table.
    rows: list[Row] = field(default_factory=list)  # Empty rows are left out.
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)  # Row number and column index.
    too_large: str = ""  # Why only its first rows were read.
    delimited: bool = False  # A stray separator can shift its cells.
    prose: list[str] = field(default_factory=list)  # The lines of a document that are in no table.


SizeCheck = Callable[[Sheet], str]


def add_row(sheet: Sheet, row: Row, check: SizeCheck | None) -> None:
    """Reading the sheet should stop once this has set `too_large`."""
    sheet.rows.append(row)
    if check and len(sheet.rows) in _CHECKED_AT:
        sheet.too_large = check(sheet)


class Budget:
    """Counts a file's rows and cells as they are read, so that memory stays bounded."""

    def __init__(self) -> None:
        self.rows = self.cells = 0

    def spend(self, cells: int, rows: int = 0) -> None:
        self.rows += rows
        self.cells += cells
        if self.rows > MAX_ROWS:
            raise Unreadable(f"The file has more than {MAX_ROWS:,} rows, which is the limit.")
        if self.cells > MAX_CELLS:
            raise Unreadable(f"The file has more than {MAX_CELLS:,} cells, which is the limit.")


@lru_cache(maxsize=4096)  # Also makes the many equal cells of a long file share one string.
def clean(text: str) -> str:
    """Text without invisible characters and stray spaces. Line breaks stay."""
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    lines = (" ".join(line.split()).strip("\u200c\u200d") for line in text.splitlines())
    return "\n".join(filter(None, lines))


def one_line(text: str) -> str:
    return str(text).replace("\n", " ")


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """Words for comparing with a vocabulary: no case, accents or punctuation."""
    letters = (c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", "".join(letters)))


@lru_cache(maxsize=8192)
def identity(text: str) -> str:
    """What two spellings of one name share. Signs stay: "+5 V lost" is not "-5 V lost"."""
    return " ".join(text.casefold().split())
