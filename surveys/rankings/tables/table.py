"""A captioned table that keeps its numbers as numbers until they are shown."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from django.core.paginator import Page
from django.utils.translation import gettext as _

from surveys.common.figures import percent

MISSING = "–"


class Named(NamedTuple):
    """A failure mode in a cell. A page links it; a file gives its code a column of its own."""

    code: str
    name: str

    def __str__(self) -> str:
        return f"{self.code} {self.name}"


def decimal(number: float, places: int) -> str:
    return f"{number:z,.{places}f}".replace("-", "−")


@dataclass(frozen=True)
class Column:
    """Text, unless `places` (decimals) or `percent` says how its numbers are shown."""

    heading: str
    places: int | None = None
    percent: bool = False

    @property
    def is_number(self) -> bool:
        return self.percent or self.places is not None

    def text(self, value: Any) -> str:
        if value is None:
            return MISSING
        if isinstance(value, int | float) and self.is_number:
            return percent(value) if self.percent else decimal(value, self.places or 0)
        return str(value)


class Cell(NamedTuple):
    text: str
    is_number: bool
    named: Named | None


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    note: str = ""

    def cells(self) -> Iterator[list[Cell]]:
        """The rows as they are shown."""
        for row in self.rows:
            yield [
                Cell(column.text(value), column.is_number, value if isinstance(value, Named) else None)
                for column, value in zip(self.columns, row, strict=True)
            ]

    def part(self, start: int, stop: int) -> "Table":
        return replace(self, rows=self.rows[start:stop])

    def on(self, page: Page) -> "Table":
        """The rows that fall on this page."""
        return self.part(page.paginator.per_page * (page.number - 1), page.end_index())

    def without_empty_columns(self) -> "Table":
        kept = [at for at in range(len(self.columns)) if any(row[at] is not None for row in self.rows)]
        rows = [[row[at] for at in kept] for row in self.rows]
        return replace(self, columns=[self.columns[at] for at in kept], rows=rows)

    def flat(self) -> "Table":
        """For files: each failure mode as two columns, its code and its name."""
        split = [any(isinstance(row[at], Named) for row in self.rows) for at in range(len(self.columns))]
        columns = [
            part
            for column, named in zip(self.columns, split, strict=True)
            for part in ([Column(_("Code")), column] if named else [column])
        ]
        rows = [
            [
                part
                for value, named in zip(row, split, strict=True)
                for part in ((value or (None, None)) if named else [value])
            ]
            for row in self.rows
        ]
        return replace(self, columns=columns, rows=rows)
